import { DestinationDocument, PopularUrisDocument } from '@/graphql/generated/graphql';
import { getConfig } from '../../config';
import { usesTheme } from '../../config/choices';
import { isBuilding, singleton } from '../../config/process';
import { isLocal } from '../../content/links';
import { toContext, toHref } from '../../pages/to-view';
import { isRefused } from '../../routing/middleware';
import { ownTemplates } from '../../routing/own-templates';
import { themeSegments } from '../../routing/theme-paths';
import { normaliseUri } from '../../routing/uri';
import { query } from '../../wordpress/client';
import type { Destination } from './rank';

/** A menu or an analytics export may name a file or a feed, which other routes serve. */
const NOT_A_PAGE = /^\/(?:wp-content|api|_next)\/|\/feed(?:\/|$)|\.(?:xml|txt|php)$/;

const isPage = (uri: string): boolean =>
  !NOT_A_PAGE.test(uri) && !isRefused(uri.replace(/\?.*/, ''));
const skip = (reason: string): Destination => ({ kind: 'skipped', reason });

async function lookUp(uri: string): Promise<Destination> {
  if (!isPage(uri)) return skip('not a page');
  const { route, offprintAddresses } = await query(DestinationDocument, { uri });
  if (route.__typename === 'OffprintNotFoundRoute') return skip('not found');
  if ('type' in route && route.type === 'search') return skip('a search');
  const isRedirect = 'location' in route;
  const href = toHref(isRedirect ? route.location : route.url, toContext(offprintAddresses));
  if (!isLocal(href)) return skip('leads off the site');
  return { kind: isRedirect ? 'redirect' : 'page', uri: normaliseUri(href) };
}

/** This is the build's first request, so a fault stops it by name. */
async function findPopular(): Promise<string[]> {
  const { prerenderCount } = getConfig();
  const { offprintPopularUris } = await query(PopularUrisDocument, { first: prerenderCount });
  const [frontPage = '/', ...others] = offprintPopularUris.filter(isPage);
  // Imported here, so that no running server loads the parser.
  const mostViewed = isBuilding() ? await (await import('.')).getMostViewed(lookUp) : [];
  const uris = [frontPage, ...mostViewed, ...others].map(normaliseUri);
  return [...new Set(uris)].slice(0, prerenderCount);
}

/** Each popular address as WordPress spells it, and whether a template of the developer's shows it. */
async function popularInTheme(): Promise<{ uri: string; isReact: boolean }[]> {
  const found = await Promise.all(
    (await findPopular()).map((uri) => query(DestinationDocument, { uri })),
  );
  return found.flatMap(({ route, offprintAddresses }) => {
    if (!('url' in route)) return [];
    const uri = toHref(route.url, toContext(offprintAddresses));
    const isReact = route.templates.some((name) => ownTemplates().includes(name));
    return isLocal(uri) ? { uri, isReact } : [];
  });
}

/** Both routes want the list, and the build asks each in turn. */
const inTheme = (): ReturnType<typeof popularInTheme> =>
  singleton('popular-in-theme', popularInTheme);

/** The addresses to prerender in React. Next.js wants at least one. */
export async function getPopularUris(): Promise<string[]> {
  if (!usesTheme()) return findPopular();
  const pages = isBuilding() ? await inTheme() : [];
  return ['/~none', ...pages.filter(({ isReact }) => isReact).map(({ uri }) => uri)];
}

/** Those to prerender as the theme's own pages, in that route's segments. */
export async function getPopularThemePages(): Promise<{ uri: string[] }[]> {
  const pages = usesTheme() && isBuilding() ? await inTheme() : [];
  const own = pages
    .filter(({ isReact }) => !isReact)
    .map(({ uri }) => ({ uri: themeSegments(uri) }));
  return [{ uri: ['none'] }, ...own];
}
