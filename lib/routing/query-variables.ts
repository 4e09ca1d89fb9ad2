import { warn } from '../config/process';
import { RSC_PARAMETER } from '../next/headers';
import { beforeEachRequest } from '../next/server';
import { fetchOwn } from './own-site';
import { IN_REACT } from './theme-paths';

/** The matcher in middleware.ts takes a request that has this header. */
const HAS_QUERY = 'x-offprint-query';

/** What only analytics reads. Dropping it lets all such links share one cached page. */
const TRACKING = /^(?:utm_|mc_|_ga$|_gl$|(?:fb|g|ms|d|tt)cl(?:k)?id$|ref$)/;

/** Those that the matcher names, and a Query block's. They work even while WordPress's list cannot be had. */
const CORE =
  /^(?:s|p|m|page(?:_id|name|d)?|cpage|attachment_id|name|post_(?:type|format)|cat|category_name|tag|taxonomy|author(?:_name)?|year|monthnum|day|order(?:by)?|feed|query(?:-\d+)?-page)$/;

export const withoutTracking = (query: URLSearchParams): string =>
  String(
    new URLSearchParams(
      [...query].filter(
        ([name]) => ![RSC_PARAMETER, IN_REACT].includes(name) && !TRACKING.test(name),
      ),
    ),
  );

/** A matcher can name a query variable, but cannot ask for any. So a Node server marks such requests first. */
export function markRequestsWithQuery(): void {
  beforeEachRequest(({ request: { url = '', headers } }) => {
    const at = url.indexOf('?');
    if (at >= 0 && withoutTracking(new URLSearchParams(url.slice(at)))) headers[HAS_QUERY] = '1';
  });
}

/** From the site's own cached route, so that the list follows WordPress as any page does. */
export async function fetchVariables(origin: string): Promise<string[]> {
  try {
    const response = await fetchOwn('/api/query-variables', {}, origin);
    return (await response.json()) as string[];
  } catch (error) {
    warn("WordPress's query variables are unknown, so only its own count.", error);
    return [];
  }
}

/** Whether WordPress would read any variable of this query. */
export function hasVariable(query: string, pluginVariables: string[]): boolean {
  // PHP takes `tag[]=a` for the variable `tag`.
  const names = [...new URLSearchParams(query).keys()].map((name) => name.replace(/\[.*/, ''));
  return names.some((name) => CORE.test(name) || pluginVariables.includes(name));
}

/** Beside a plugin's name, only those that something reads. A mailing adds one of its own for each reader. */
export function withoutJunk(query: string, pluginVariables: string[]): string {
  if (pluginVariables.length === 0) return query;
  const isRead = (pair: string): boolean => hasVariable(pair, pluginVariables);
  return query.split('&').filter(isRead).join('&');
}

export const hasOnlyCoreVariables = (query: URLSearchParams): boolean =>
  [...new URLSearchParams(withoutTracking(query)).keys()].every((name) => CORE.test(name));

export const hasPluginVariable = (query: URLSearchParams, pluginVariables: string[]): boolean =>
  [...new URLSearchParams(withoutTracking(query)).keys()].some(
    (name) => !CORE.test(name) && hasVariable(encodeURIComponent(name), pluginVariables),
  );
