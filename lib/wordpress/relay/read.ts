import { randomBytes } from 'node:crypto';
import { getConfig } from '../../config';
import type { ContentContext } from '../../content/context';
import { isLocal, publicUrl } from '../../content/links';
import { ROOT_FILE_PATH } from '../../routing/paths';
import { isSameUri, isSearch, pathOf } from '../../routing/uri';
import { readBodyUpTo } from '../../security/request-body';
import { retryAfterMs } from '../answer';
import { networkError, WordPressError } from '../errors';
import { askPatiently } from '../transport';
import { FRESH_PARAMETER, isCopy, isGuarded, liftHeaders, RELAYED } from './envelope';
import { type Claims, relay } from './send';

/** What WordPress's own front end gives an anonymous visitor, as text. */
export interface Answer {
  status: number;
  type: string;
  text: string;
  location: string | null;
  /** What WordPress has put around the footer, and on its own scripts. */
  mark: string;
  /** As few as a page may carry. */
  cacheTags: string[];
  /** The tags of what WordPress read. Null for a file, of whose changes it knows nothing. */
  withdrawnBy: string[] | null;
}

/** Vercel's functions can send no more. */
const MAX_BYTES = 4_000_000;

const MAX_HOPS = 2;

/** Some plugins name WebP copies only to a browser that takes them, as every browser now does. */
const HEADERS = {
  'user-agent': 'Mozilla/5.0 (compatible; Offprint)',
  accept: 'text/html,image/webp,*/*;q=0.8',
};

export const newMark = (): string => randomBytes(8).toString('hex');

/** Why a response says nothing of what WordPress has at an address now. */
function faultIn(response: Response, uri: string): WordPressError | undefined {
  const { status, headers } = response;
  const failed = headers.get('x-offprint-failed');
  if (failed === 'database') {
    return new WordPressError('database', `WordPress's database failed at ${uri}.`);
  }
  if (status === 429) {
    return new WordPressError('busy', "WordPress's host limits requests.", retryAfterMs(response));
  }
  // The plugin's 503 is a maintenance page.
  if (failed || (status >= 500 && !(status === 503 && isGuarded(response)))) {
    return new WordPressError('server-error', `WordPress failed at ${uri} with HTTP ${status}.`);
  }
  // The web server sends these by itself.
  const isServers = ROOT_FILE_PATH.test(uri) || headers.has('location');
  if (isGuarded(response) || (isServers && !isCopy(response))) return undefined;
  if ([401, 403, 406].includes(status)) {
    return new WordPressError('firewall', `A firewall or login refuses ${uri} (HTTP ${status}).`);
  }
  return new WordPressError(
    'page-cache',
    `A page cache answered ${uri} in WordPress's place (HTTP ${status}). Have it pass on URLs with ${FRESH_PARAMETER} in their query.`,
  );
}

/** An answer, and the headers that came with it. */
export type Reading = Omit<Answer, 'mark'> & { headers: Headers };

async function ask(
  uri: string,
  claims: Claims,
  context: ContentContext,
  signal: AbortSignal,
): Promise<Reading> {
  const init = { headers: HEADERS, signal };
  const response = await relay(uri, { ...claims, for: 'read' }, context, init);
  const body = await readBodyUpTo(response, MAX_BYTES).catch((error: Error) => {
    throw networkError(error, getConfig().wordpressUrl);
  });
  const { status, headers } = response;
  const text = liftHeaders(String(body ?? ''), headers.get(RELAYED) ?? '', headers);
  const fault = faultIn(response, uri);
  if (fault) throw fault;
  const tags = headers.get('x-offprint-tags')?.split(' ') ?? null;
  return {
    status: body ? status : 413,
    type: headers.get('content-type') ?? 'text/plain',
    text,
    location: headers.get('location'),
    cacheTags: tags ?? [],
    withdrawnBy: headers.get('x-offprint-all-tags')?.split(' ') ?? tags,
    headers,
  };
}

/** Asks WordPress, uncached, and follows the redirects that only lead to a variant of the address. */
export async function readFrontEnd(
  uri: string,
  claims: Claims,
  context: ContentContext,
  isVariant: (target: string, asked: string) => boolean,
): Promise<Reading> {
  const options = { lowPriority: isSearch(uri) };
  for (let hop = 0; ; hop++) {
    const answer = await askPatiently((signal) => ask(uri, claims, context, signal), options);
    const target = answer.location && publicUrl(answer.location, context);
    if (!target || !isLocal(target) || target === uri || hop === MAX_HOPS) return answer;
    if (!isVariant(target, uri)) return answer;
    uri = target;
  }
}

/** The site's spelling has no trailing slash, nor what a plugin adds to every query. */
const isOtherSpelling = (target: string, asked: string): boolean =>
  isSameUri(target, asked) || (!asked.includes('?') && isSameUri(pathOf(target), asked));

/** Asks WordPress, uncached. Pages read through `getAnswer` instead. */
export async function askFrontEnd(
  uri: string,
  context: ContentContext,
  preview?: string,
  session?: string,
): Promise<Answer> {
  const mark = newMark();
  const { status, type, text, location, cacheTags, withdrawnBy } = await readFrontEnd(
    uri,
    { mark, preview, session },
    context,
    isOtherSpelling,
  );
  return { status, type, text, location, cacheTags, withdrawnBy, mark };
}
