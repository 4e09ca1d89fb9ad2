import { DestinationDocument } from '@/graphql/generated/graphql';
import { ANY_CHANGE } from '../../cache/tags';
import { getConfig } from '../../config';
import { toPublicText } from '../../content/addresses';
import type { ContentContext } from '../../content/context';
import { toHref } from '../../pages/to-view';
import { ownTemplates } from '../../routing/own-templates';
import { pathOf, toAscii } from '../../routing/uri';
import { query } from '../../wordpress/client';
import { isWordPressError } from '../../wordpress/errors';
import { keepHalfADay, readWithFallback } from '../../wordpress/read';
import { type Reading, readFrontEnd } from '../../wordpress/relay/read';
import type { Claims } from '../../wordpress/relay/send';
import { getFileContext } from '../media/context';
import { isExpendable } from './expendable';
import { toPublicPage } from './public-page';

/** WordPress's own answer to an anonymous visitor, with public URLs. */
export interface ThemePage {
  status: number;
  headers: [string, string][];
  text: string;
  /** Whose template it has. With `react`, it has no text. Null if WordPress came to none. */
  template: 'theme' | 'plugin' | 'react' | null;
  /** In development: the theme's template, then the names in WordPress's hierarchy. */
  templates?: string[];
  /** Whether each reader's own request must reach WordPress, as for a download. It has no text then. */
  acts: boolean;
  cacheTags: string[];
  withdrawnBy: string[] | null;
}

/** Of 128. The rest are Next.js's own. */
const MAX_TAGS = 116;

/** What a plugin may say of a page to browsers and search engines. */
const KEPT =
  /^(?:content-(?:type|language|security-policy(?:-report-only)?)|x-(?:robots-tag|frame-options|content-type-options)|(?:referrer|permissions|cross-origin-\w+)-policy)$/;

/** The claim is never empty, which would leave it out. No template has a slash in its name. */
export const themeClaims = (templates = ownTemplates()): Claims => ({
  templates: `/${templates.join('/')}`,
});

export function toThemePage(answer: Reading, context: ContentContext): ThemePage {
  const { status, location, cacheTags, withdrawnBy } = answer;
  const headers = [...answer.headers]
    .filter(([name]) => KEPT.test(name) && !(getConfig().noindex && name === 'x-robots-tag'))
    .map(([name, value]): [string, string] => [name, toPublicText(value, context)]);
  if (location)
    headers.push(['location', toAscii(toPublicText(toHref(location, context) || '/', context))]);
  const template = answer.headers.get('x-offprint-template') as ThemePage['template'];
  // 413 is what a read says of an answer that is too large to keep.
  const acts = answer.headers.has('x-offprint-acts') || status === 413;
  const text = acts ? '' : toPublicPage(answer.text, context);
  const names =
    process.env.NODE_ENV === 'development' && answer.headers.get('x-offprint-templates');
  const templates = names ? names.split(' ').map(decodeURIComponent) : undefined;
  return { status, headers, text, template, templates, acts, cacheTags, withdrawnBy };
}

/** The site ignores what a plugin adds to every query, so a reader would be sent there for ever. */
const onlyAddsQuery = (target: string, asked: string): boolean => pathOf(target) === asked;

export const askTheme = (uri: string, claims: Claims, context: ContentContext): Promise<Reading> =>
  readFrontEnd(uri, claims, context, onlyAddsQuery);

/** The web server answers for what looks like a file, and so only a query can tell that WordPress has no such page. */
async function unlessMissing(uri: string, error: unknown): Promise<ThemePage> {
  const isServers = isWordPressError(error) && ['page-cache', 'firewall'].includes(error.fault);
  if (!isServers || !/\.\w+$/.test(pathOf(uri))) throw error;
  const { route } = await query(DestinationDocument, { uri });
  if (route.__typename !== 'OffprintNotFoundRoute') throw error;
  const page = { status: 404, text: 'Not found.', template: null, acts: false, withdrawnBy: null };
  return { ...page, headers: [['content-type', 'text/plain']], cacheTags: [ANY_CHANGE] };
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
    ask: () =>
      askTheme(uri, claims, context).then(
        (answer) => toThemePage(answer, context),
        (error) => unlessMissing(uri, error),
      ),
    tags: ({ cacheTags }) => cacheTags,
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
  if (/<form\b[^>]*\bmethod=.?post/i.test(page.text)) keepHalfADay();
  return page;
}

/** The theme's page for a path and query, in the reader's own spelling: cached, tagged, and kept for an outage. */
export async function getThemePage(uri: string): Promise<ThemePage> {
  return readPage(uri, ownTemplates(), await getFileContext());
}
