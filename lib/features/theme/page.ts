import { toHtml } from 'hast-util-to-html';
import { h } from 'hastscript';
import { noSuchRoute } from '../../cache/no-such-route';
import { getConfig } from '../../config';
import { usesTheme } from '../../config/choices';
import { plainPage } from '../../content/plain-page';
import { translator } from '../../i18n';
import { unavailable } from '../../pages/page';
import { getKnownSiteAt } from '../../pages/site';
import { splitOwnList } from '../../routing/own-lists';
import { maintenanceHref, UNCACHED } from '../../routing/paths';
import { redirectResponse } from '../../routing/responses';
import { uriFromThemeSegments } from '../../routing/theme-paths';
import { keepBriefly } from '../../wordpress/read';
import { templateNote } from '../components/template-note';
import { getReactPage } from './react-page';
import { getThemePage, type ThemePage } from './read';

/** Vercel takes any other status for a failure, and keeps the old page. */
function cacheable(status: number): number {
  if ([200, 301, 302, 307, 308, 404, 410].includes(status)) return status;
  return status < 300 ? 200 : status < 400 ? 302 : 404;
}

/** A later page of the developer's own list is theirs, although WordPress's list is too short to have it. */
async function readPage(address: string): Promise<ThemePage> {
  const { uri, later } = splitOwnList(address);
  const page = await getThemePage(uri);
  const first = later && page.status === 404 && (await getThemePage(later.firstUri));
  return first && first.template === 'react' ? first : page;
}

function withNote({ text, templates: [used, ...names] = [] }: ThemePage): string {
  return used ? text + toHtml(templateNote(`The theme's ${used}`, names)) : text;
}

async function answer(uri: string): Promise<Response> {
  const page = await readPage(uri);
  if (page.status === 503) return redirectResponse(maintenanceHref(uri), 307);
  if (page.template === 'react') {
    const { text, ...init } = await getReactPage(uri);
    return new Response(text, init);
  }
  if (page.acts) return redirectResponse(UNCACHED + uri, 307);
  return new Response(withNote(page), { status: cacheable(page.status), headers: page.headers });
}

async function unavailableWords(uri: string): Promise<{ title: string; language: string }> {
  'use cache';
  keepBriefly();
  const site = await getKnownSiteAt(uri);
  return {
    title: site?.title ?? new URL(getConfig().siteUrl).host,
    language: site?.language ?? 'en',
  };
}

/** No cache keeps its status. */
async function unavailableResponse(uri: string): Promise<Response> {
  const { title, language } = await unavailableWords(uri);
  const t = translator(language);
  const content = [
    h('h1', t('unavailableTitle')),
    h('p', t('unavailableText')),
    h('a', { href: '' }, t('tryAgain')),
  ];
  return plainPage(title, language, content, { status: 500 });
}

/** Answers a page's URL with design: 'wordpress'. */
export async function themeResponse(segments: string[]): Promise<Response> {
  if (!usesTheme() || !/^(?:slash|bare)$/.test(segments[0] ?? '')) return noSuchRoute();
  const uri = uriFromThemeSegments(segments);
  try {
    return await answer(uri);
  } catch (error) {
    // Next.js has logged it. A build stops here.
    unavailable(error);
    return unavailableResponse(uri);
  }
}
