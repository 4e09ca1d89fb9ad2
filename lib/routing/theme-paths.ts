// With design: 'wordpress', what leads a page's URL to the theme's. next.config.ts imports this file, so it cannot use `@/`.
import type { Rewrite } from '../next/config-types';
import { ACTION_HEADER, RSC_HEADER } from '../next/headers';
import { RELAY_ROUTE } from './paths';
import { pathOf, segmentsFromUri, withParameter, uriFromSegments } from './uri';

/** In a query, it gets a request past these rewrites, to the page in React. */
export const IN_REACT = 'offprint-react';

export const THEME_ROUTE = '/api/page';

export const inReact = (uri: string): string => withParameter(uri, IN_REACT);

export const withSlash = (uri: string): string => uri.replace(/\/?(?=\?|$)/, '/');

/** A route's segments have no trailing slash, so the first says whether the URL had. */
export const themeSegments = (uri: string): string[] => [
  pathOf(uri).endsWith('/') ? 'slash' : 'bare',
  ...segmentsFromUri(uri),
];

export function uriFromThemeSegments([spelling, ...segments]: string[]): string {
  const uri = uriFromSegments(segments);
  return spelling === 'slash' ? withSlash(uri) : uri;
}

const missing: Rewrite['missing'] = [
  { type: 'query', key: IN_REACT },
  { type: 'header', key: ACTION_HEADER },
  { type: 'header', key: RSC_HEADER },
];

/** The engine's other routes. A query's segment begins with a tilde too. */
const NOT_A_PAGE =
  '(?!api/(?:answer|feed|page|sitemap|social-image)\\b|_next/|wp-content/uploads/|~(?!q-))';

/** `notOwn` is a lookahead that leaves the developer's routes alone. */
export function themeRewrites(notOwn: string): Record<'beforeFiles' | 'afterFiles', Rewrite[]> {
  const page = `${notOwn}${NOT_A_PAGE}.+`;
  return {
    beforeFiles: [
      { source: '/(~preview/.*|~unlocked(?:/(?!~pass).*)?)', destination: RELAY_ROUTE, missing },
      {
        source: `/(${notOwn}(?!api/|_next/|~).*)`,
        destination: RELAY_ROUTE,
        has: [{ type: 'header', key: 'content-type', value: 'multipart/form-data.*' }],
        missing,
      },
    ],
    afterFiles: [
      { source: '/', destination: `${THEME_ROUTE}/slash`, missing },
      // Vercel makes a source's last slash optional.
      { source: `/:uri((?=.*/$)${page})/`, destination: `${THEME_ROUTE}/slash/:uri`, missing },
      { source: `/:uri(${page})`, destination: `${THEME_ROUTE}/bare/:uri`, missing },
    ],
  };
}
