import { cacheLife } from 'next/cache';
import { toPublicText } from '../../content/addresses';
import type { ContentContext } from '../../content/context';
import { toHref } from '../../pages/to-view';
import { ownTemplates } from '../../routing/own-templates';
import { isSameUri, pathOf, toAscii } from '../../routing/uri';
import { readWithFallback } from '../../wordpress/read';
import { type Reading, readFrontEnd } from '../../wordpress/relay/read';
import type { Claims } from '../../wordpress/relay/send';
import { getFileContext } from '../media/context';
import { fillPasswordForms } from './password-form';

/** WordPress's own answer to an anonymous visitor, with public URLs. */
export interface ThemePage {
  status: number;
  headers: [string, string][];
  text: string;
  /** Whose template it has. With `react`, it has no text. Null if WordPress came to none. */
  template: 'theme' | 'plugin' | 'react' | null;
  /** Whether each reader's own request must reach WordPress, as for a download. It has no text then. */
  acts: boolean;
  withdrawnBy: string[] | null;
}

/** Of 128. The rest are Next.js's own. */
const MAX_TAGS = 116;
const HALF_A_DAY = 12 * 60 * 60;

/** What a plugin may say of a page to browsers and search engines. */
const KEPT =
  /^(?:content-(?:type|language|security-policy(?:-report-only)?)|x-(?:robots-tag|frame-options|content-type-options)|(?:referrer|permissions|cross-origin-\w+)-policy)$/;

/** The claim is never empty, which would leave it out. No template has a slash in its name. */
export const themeClaims = (templates = ownTemplates()): Claims => ({
  templates: `/${templates.join('/')}`,
});

export const toPublicPage = (html: string, context: ContentContext): string =>
  fillPasswordForms(toPublicText(html, context));

export function toThemePage(answer: Reading, context: ContentContext): ThemePage {
  const { status, location, withdrawnBy } = answer;
  const headers = [...answer.headers]
    .filter(([name]) => KEPT.test(name))
    .map(([name, value]): [string, string] => [name, toPublicText(value, context)]);
  if (location) headers.push(['location', toAscii(toHref(location, context) || '/')]);
  const template = answer.headers.get('x-offprint-template') as ThemePage['template'];
  // 413 is what a read says of an answer that is too large to keep.
  const acts = answer.headers.has('x-offprint-acts') || status === 413;
  const text = acts ? '' : toPublicPage(answer.text, context);
  return { status, headers, text, template, acts, withdrawnBy };
}

/** The site ignores what a plugin adds to every query, so a reader would be sent there for ever. */
const onlyAddsQuery = (target: string, asked: string): boolean => pathOf(target) === asked;

export const askTheme = (uri: string, claims: Claims, context: ContentContext): Promise<Reading> =>
  readFrontEnd(uri, claims, context, onlyAddsQuery);

/** Only a page at its own canonical address is real: other spellings and searches are endless. */
function isExpendable(uri: string, { status, text, acts }: ThemePage): boolean {
  if (status !== 200 || acts) return true;
  const link = /<link\b[^>]*\brel=["']canonical["'][^>]*>/.exec(text)?.[0] ?? '';
  const canonical = URL.parse(/href=["']([^"']*)/.exec(link)?.[1] ?? '');
  if (canonical) return !isSameUri(uri, canonical.pathname + canonical.search);
  return /[?&](?!(?:paged?|p|page_id|cat|tag|author)=)|^\/search\//.test(uri);
}

async function readPage(
  uri: string,
  templates: string[],
  context: ContentContext,
): Promise<ThemePage> {
  'use cache';
  const claims = { ...themeClaims(templates), tags: String(MAX_TAGS) };
  const page = await readWithFallback({
    name: `Page ${uri}`,
    ask: async () => toThemePage(await askTheme(uri, claims, context), context),
    tags: ({ withdrawnBy }) => withdrawnBy ?? [],
    isExpendable: (answer) => isExpendable(uri, answer),
    // Whatever voided a 404 may have been the publication of that very page.
    isUsable: ({ status }) => status !== 404,
    // A plugin that closes the whole site may say so by no more than being activated.
    closesSite:
      uri === '/'
        ? (now, before) =>
            before.status === 200 && (now.status !== 200 || now.template !== before.template)
        : undefined,
  });
  // Some forms carry a token with a life of its own, so no reader gets yesterday's page first.
  if (/<form\b[^>]*\bmethod=.?post/i.test(page.text)) {
    cacheLife({ stale: 30, revalidate: HALF_A_DAY, expire: HALF_A_DAY });
  }
  return page;
}

/** The theme's page for a path and query, in the reader's own spelling: cached, tagged, and kept for an outage. */
export async function getThemePage(uri: string): Promise<ThemePage> {
  return readPage(uri, ownTemplates(), await getFileContext());
}
