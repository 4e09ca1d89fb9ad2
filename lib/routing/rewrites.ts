// next.config.ts imports this file, so it cannot use `@/`.
import type { Rewrite } from '../next/config-types';
import { querySegment } from './uri';

/** Gets a page whose slug is "feed" or "rss" past the rewrite. */
export const AS_PAGE = 'as-page';

const FORMAT = '(?:feed|rss2?|rdf|atom)';

/** `/tag/rss/` is the archive of a tag. The feed route sends on such pages under other bases. */
export const FEED_PATH = `(?!api/|_next/|(?:tag|category|author)/${FORMAT}/?$)(?:.+/)?${FORMAT}`;

/** WordPress's addresses for feeds and sitemaps, and the routes that serve them. `except` guards the first. */
export const seoRewritesExcept = (except: string): Rewrite[] => [
  {
    source: `/:uri(${except}${FEED_PATH})`,
    destination: '/api/feed/:uri',
    missing: [{ type: 'query', key: AS_PAGE }],
  },
  // A feed that a plugin has added. The route sends on a page that only looks like one.
  {
    source: `/:uri(${except}(?!api/|_next/)(?:.+/)?feed/[\\w-]+(?:/[\\w-]+)?)`,
    destination: '/api/feed/:uri',
    missing: [{ type: 'query', key: AS_PAGE }],
  },
  { source: '/(sitemap|wp-sitemap|sitemap_index).xml', destination: '/api/sitemap/index' },
  {
    source: '/sitemap-:name(site|archives|posts-\\d+|terms-\\d+).xml',
    destination: '/api/sitemap/:name',
  },
  // The shards of WordPress, Yoast SEO and Rank Math.
  { source: '/(wp-sitemap-[\\w-]+|[\\w-]+-sitemap\\d*).xml', destination: '/api/sitemap/moved' },
  { source: '/favicon.ico', destination: '/api/icon' },
];

export const seoRewrites = seoRewritesExcept('');

export const FEED_PATTERN = new RegExp(`^/${FEED_PATH}/?$`);

/**
 * The route for an address with a query string, if it is a feed's or the sitemap's, such as
 * `/?feed=rss2` or `/feed/?paged=2`. `query` has no leading question mark.
 */
export function seoRouteFor(pathname: string, query: string): string | undefined {
  const variables = new URLSearchParams(query);
  if (pathname === '/' && variables.get('sitemap')) {
    return `/api/sitemap/${variables.get('sitemap') === 'index' ? 'index' : 'moved'}`;
  }
  const isFeed = variables.get('feed') || (FEED_PATTERN.test(pathname) && !variables.has(AS_PAGE));
  if (!query || !isFeed) return undefined;
  return `/api/feed${pathname.replace(/\/$/, '')}/${querySegment(query)}`;
}
