import { waitUntil } from '@vercel/functions';
import { type NextRequest, NextResponse } from 'next/server';
import { getChoices, usesTheme } from '../config/choices';
import { MAX_SEARCH_LENGTH } from './limits';
import { nudgeHealth } from './nudge';
import { splitOwnList } from './own-lists';
import { isOwnRoute } from './own-routes';
import { COMMENT_PATH, FILE_PATH, isPassedThrough, RELAY_ROUTE, relayRouteFor } from './paths';
import { fetchVariables, hasVariable, withoutJunk, withoutTracking } from './query-variables';
import { seoRouteFor } from './rewrites';
import { IN_REACT } from './theme-paths';
import { decoded, querySegment } from './uri';

const MAX_ADDRESS_LENGTH = 2000;

const ENGINE_ROUTES = /^\/(?:api|_next)\//;
const UPLOADS = /^\/wp-content\/uploads\//;
const SCANNED =
  /\/\.(?!well-known\/)|^\/(?:(?:wp-admin|wp-includes|wp-json|cgi-bin|phpmyadmin)(?:\/|$)|wp-content\/(?!uploads\/))|(?<!^\/index)\.(?:php\d?|env|ini|sql|bak|ya?ml|log|cgi|jsp)(?:\/|$)/i;

export { MAX_SEARCH_LENGTH, withoutTracking };

/** Whether the site answers this path with a 4xx of its own. */
export const isRefused = (path: string): boolean =>
  path.length > MAX_ADDRESS_LENGTH || !isWellFormed(path) || SCANNED.test(path);

const refuse = (status: number, text: string): Response =>
  new Response(text, { status, headers: { 'content-type': 'text/plain; charset=utf-8' } });

function isWellFormed(path: string): boolean {
  const text = decoded(path);
  return text !== undefined && !/[\x00-\x1f\x7f]/.test(text);
}

/**
 * Refuses what cannot be a page, without asking WordPress, and makes `/?p=1` and its kin cacheable.
 * `pluginVariables` are the names that WordPress reads from a query beside its own.
 */
function screen(request: NextRequest, pluginVariables: string[]): Response {
  const { pathname, searchParams } = request.nextUrl;
  if (ENGINE_ROUTES.test(pathname)) return NextResponse.next();
  if (!isWellFormed(pathname)) return refuse(400, 'This address is malformed.');
  if (SCANNED.test(pathname)) return refuse(404, 'Not found.');

  const { uri, filters } = splitOwnList(`${pathname}?${withoutTracking(searchParams)}`);
  const asked = withoutJunk(uri.split('?')[1] ?? '', pluginVariables);
  const parts = [
    hasVariable(asked, pluginVariables) && asked,
    String(new URLSearchParams(filters)),
  ];
  const query = parts.filter(Boolean).join('&');
  const isRead = !UPLOADS.test(pathname) && query !== '';
  if (pathname.length + (isRead ? query.length : 0) > MAX_ADDRESS_LENGTH) {
    return refuse(414, `An address may have ${MAX_ADDRESS_LENGTH} characters.`);
  }
  if ((searchParams.get('s')?.length ?? 0) > MAX_SEARCH_LENGTH) {
    return refuse(414, `A search may have ${MAX_SEARCH_LENGTH} characters.`);
  }
  if (!isRead) return NextResponse.next();

  const target = new URL(request.url);
  const slash = usesTheme() && pathname.endsWith('/') ? '/' : '';
  target.pathname =
    seoRouteFor(pathname, query) ?? `${pathname.replace(/\/$/, '')}/${querySegment(query)}${slash}`;
  target.search = searchParams.has(IN_REACT) ? `${IN_REACT}=1` : '';
  return NextResponse.rewrite(target);
}

/** For WordPress's own query variables alone, and so with no wait. */
export const screenRequest = (request: NextRequest): Response => screen(request, []);

export async function routeRequest(request: NextRequest): Promise<Response> {
  const { origin, pathname, searchParams } = request.nextUrl;
  if (isOwnRoute(pathname)) return NextResponse.next();
  if (!ENGINE_ROUTES.test(pathname) && isWellFormed(pathname)) {
    // Rewrites take these on.
    const isFile = FILE_PATH.test(pathname) && !pathname.includes('/.');
    if (isFile || isPassedThrough(pathname, getChoices().passThrough)) return NextResponse.next();
    const relay = COMMENT_PATH.test(pathname)
      ? RELAY_ROUTE
      : relayRouteFor(request, new URL(request.url));
    if (relay) return NextResponse.rewrite(new URL(relay, request.url));
  }
  const query = withoutTracking(searchParams);
  const screened = screen(request, []);
  // What is refused costs WordPress nothing.
  if (!screened.ok || ENGINE_ROUTES.test(pathname)) return screened;
  if (process.env.VERCEL) waitUntil(nudgeHealth());
  const isUnknown = query && !hasVariable(query, []);
  return isUnknown ? screen(request, await fetchVariables(origin)) : screened;
}
