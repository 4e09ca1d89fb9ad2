import type { Element, Root } from 'hast';
import { fromParse5 } from 'hast-util-from-parse5';
import { toHtml } from 'hast-util-to-html';
import { toString } from 'hast-util-to-string';
import { parse } from 'parse5';
import type { PluginAssetsFragment } from '@/graphql/generated/graphql';
import { warn } from '../../config/process';
import { parseHtml } from '../../content/parse';
import { htmlResponse, plainPage } from '../../content/plain-page';
import { preparePluginContent } from '../../content/plugins/content';
import { releaseScripts } from '../../content/plugins/held';
import { outputAsPart } from '../../content/plugins/parts';
import { printContent } from '../../content/plugins/print';
import { attribute, find, replaceElements, walk } from '../../content/tree';
import { isNextScript } from '../../next/headers';
import type { Site } from '../../pages/views';
import { fetchOwn } from '../../routing/own-site';
import type { Part } from './part';

/** From wordpress/plugin/src/Relay/FormAnswer.php. */
export const ANSWER_TYPE = 'application/vnd.offprint.answer+json';

interface FormAnswer {
  html: string;
  css: string;
  assets: PluginAssetsFragment | null;
}

const NO_ASSETS = { head: '', footer: '', layout: 'text', themeCss: '', bodyClasses: [] };

/** React would put the cached content back. */
const isReact = (element: Element): boolean =>
  /^(?:script|link)$/.test(element.tagName) &&
  isNextScript(attribute(element, 'src') + attribute(element, 'href'), toString(element));

async function cachedPage(url: URL): Promise<{ page?: Root; status?: number }> {
  try {
    const signal = AbortSignal.timeout(15_000);
    const response = await fetchOwn(url.pathname + url.search, { signal }, url.origin);
    const { ok, status } = response;
    if (!ok && status !== 404) return {};
    return { page: fromParse5(parse(await response.text())) as Root, status };
  } catch (error) {
    warn(`A form's answer is shown without the page around it, ${url.pathname}.`, error);
    return {};
  }
}

/** The site's own page, with the content that WordPress rendered for this one reader. */
export async function answerInPage(
  { html, css, assets }: FormAnswer,
  url: URL,
  site: Site,
  init: ResponseInit,
  part?: Part,
): Promise<Response> {
  const shownAt = part?.page ?? url;
  const path = shownAt.pathname.replace(/^\/+/, '/') + shownAt.search;
  const content = await preparePluginContent(
    { html, css, blocks: null },
    assets ?? { ...NO_ASSETS, hasFrame: false, blocks: null },
    { ...site.content, path },
  );
  const answer = parseHtml(printContent(part ? outputAsPart(content, part.name) : content));
  releaseScripts(answer);
  const { page, status } = await cachedPage(shownAt);
  const isContent = ({ properties }: Element): boolean =>
    properties.dataPluginContent === (part?.name ?? '');
  const holder = page && (find(page, isContent) ?? find(page, ({ tagName }) => tagName === 'main'));
  if (!holder) return plainPage(site.title, site.language, answer, init);
  replaceElements(page, (element) => (isReact(element) ? [] : undefined));
  releaseScripts(page);
  // The site's own forms would post to the browser's URL, whose mark sends them to WordPress.
  walk(page, (element) => {
    const action = attribute(element, 'action');
    if (element.tagName === 'form' && /^(?:#|$)/.test(action))
      element.properties.action = path + action;
  });
  holder.children = answer.children as Element['children'];
  return htmlResponse(toHtml(page), part ? { ...init, status } : init);
}
