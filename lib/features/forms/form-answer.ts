import type { Element } from 'hast';
import { toHtml } from 'hast-util-to-html';
import type { PluginAssetsFragment } from '@/graphql/generated/graphql';
import { parseHtml } from '../../content/parse';
import { htmlResponse, plainPage } from '../../content/plain-page';
import { preparePluginContent } from '../../content/plugins/content';
import { releaseScripts } from '../../content/plugins/held';
import { outputAsPart } from '../../content/plugins/parts';
import { printContent } from '../../content/plugins/print';
import { find } from '../../content/tree';
import type { Site } from '../../pages/views';
import { localPath } from '../../routing/uri';
import { stillPage } from './still-page';

/** From wordpress/plugin/src/Relay/FormAnswer.php. */
export const ANSWER_TYPE = 'application/vnd.offprint.answer+json';

interface FormAnswer {
  html: string;
  css: string;
  assets: PluginAssetsFragment | null;
}

/** Where the form stood, and its reader's headers. */
interface Place {
  page: URL;
  part?: string;
  reader: Headers;
}

const NO_ASSETS = { head: '', footer: '', layout: 'text', themeCss: '', bodyClasses: [] };

/** The site's own page, with the content that WordPress rendered for this one reader. */
export async function answerInPage(
  { html, css, assets }: FormAnswer,
  { page: shownAt, part, reader }: Place,
  site: Site,
  init: ResponseInit,
): Promise<Response> {
  const path = localPath(shownAt) + shownAt.search;
  const content = await preparePluginContent(
    { html, css, blocks: null },
    assets ?? { ...NO_ASSETS, hasFrame: false, blocks: null },
    { ...site.content, path },
  );
  const answer = parseHtml(printContent(part ? outputAsPart(content, part) : content));
  releaseScripts(answer);
  const { page, status } = await stillPage(shownAt, reader);
  const isContent = ({ properties }: Element): boolean =>
    properties.dataPluginContent === (part ?? '');
  const holder = page && (find(page, isContent) ?? find(page, ({ tagName }) => tagName === 'main'));
  if (!holder) return plainPage(site.title, site.language, answer, init);
  holder.children = answer.children as Element['children'];
  return htmlResponse(toHtml(page), part ? { ...init, status } : init);
}
