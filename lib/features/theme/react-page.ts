// Only WordPress knows which template a URL has, and by then Next.js has chosen a route. So the
// theme's route asks the site itself for the page in React, and answers with that.
import { cacheLife, cacheTag } from 'next/cache';
import { askNext, ownOrigin } from '../../cache/ask';
import { MAX_AGE_SECONDS } from '../../cache/stores/store';
import { ALL, ANY_CHANGE, FALLBACK } from '../../cache/tags';
import type { Stamp } from '../../cache/visits';
import { getConfig } from '../../config';
import { CACHE_HEADER, isNextScript } from '../../next/headers';
import { bypassHeaders, fetchOwn } from '../../routing/own-site';
import { inReact } from '../../routing/theme-paths';
import { segmentsFromUri } from '../../routing/uri';

interface ReactPage {
  status: number;
  headers: [string, string][];
  text: string;
}

type Found = ReactPage & { page?: Stamp; isStale: boolean };

const BRIEF_SECONDS = 5;

function toFound(
  status: number,
  text: string,
  header: (name: string) => unknown,
  page?: Stamp,
): Found {
  const headers = ['content-type', 'location'].flatMap((name): [string, string][] =>
    header(name) ? [[name, String(header(name))]] : [],
  );
  const isStale = [header(CACHE_HEADER), header('x-vercel-cache')].includes('STALE');
  return { status, text, headers, page, isStale };
}

async function ask(uri: string): Promise<Found> {
  const path = inReact(`/${segmentsFromUri(uri).map(encodeURIComponent).join('/')}`);
  if (!getConfig().onVercel && ownOrigin()) {
    const { response, body, page } = await askNext(path);
    return toFound(response.statusCode!, String(body), (name) => response.headers[name], page);
  }
  // This very deployment, where its protection can be passed.
  const own = Object.keys(bypassHeaders()).length > 0 && process.env.VERCEL_URL;
  const response = await fetchOwn(path, {}, own ? `https://${own}` : undefined);
  return toFound(response.status, await response.text(), (name) => response.headers.get(name));
}

async function read(uri: string): Promise<Found> {
  const found = await ask(uri);
  if (!isNextScript('', found.text) && !(found.status === 307 || found.status === 308)) {
    throw new Error(
      `The site cannot ask itself for ${uri} (HTTP ${found.status}). SITE_URL must lead to it. On Vercel, turn on Protection Bypass for Automation.`,
    );
  }
  return found;
}

async function readCached(uri: string): Promise<ReactPage> {
  'use cache';
  const { page, isStale, ...answer } = await read(uri);
  // Vercel does not say what a page was made from.
  for (const tag of page?.tags ?? [ALL, ANY_CHANGE, FALLBACK]) cacheTag(tag);
  const { revalidateSeconds } = getConfig();
  const left = page?.seconds
    ? page.seconds - (Date.now() - page.lastModified) / 1000
    : revalidateSeconds;
  const revalidate =
    isStale || answer.status >= 500 ? BRIEF_SECONDS : Math.max(1, Math.floor(left));
  cacheLife({ stale: 30, revalidate, expire: answer.status >= 500 ? 300 : MAX_AGE_SECONDS });
  return answer;
}

/** The page that a template of the developer's makes, with its tags and lifetime. */
export const getReactPage = (uri: string): Promise<ReactPage> =>
  process.env.NODE_ENV === 'development' ? read(uri) : readCached(uri);
