import { RouteDocument, type RouteQuery } from '@/graphql/generated/graphql';
import { getChoices } from '../config/choices';
import { isSameUri, isSearch } from '../routing/uri';
import { keepHalfADay, readWithFallback } from '../wordpress/read';
import { getAnswer } from '../wordpress/relay/answers';
import { toRoute } from './to-route';
import { toContext, toHref } from './to-view';
import type { Route } from './views';

/** Only a page at its own canonical address is real: other spellings and searches are endless. */
function isExpendable(uri: string, { route, offprintAddresses }: RouteQuery): boolean {
  if (!('url' in route)) return true;
  if (
    route.__typename === 'OffprintArchiveRoute' &&
    /[?&](?!(?:paged|cat|tag|author)=)/.test(uri)
  ) {
    return true;
  }
  return !isSameUri(uri, toHref(route.url, toContext(offprintAddresses)));
}

/** A list outlives a withdrawn post. A post does not outlive itself, or a part of its content. */
function isUsable({ route }: RouteQuery, { route: before }: RouteQuery): boolean {
  // Whatever voided a 404 may have been the publication of that very page.
  if (route.__typename === 'OffprintNotFoundRoute') return Boolean(route.notice || route.actsAt);
  if (!('entry' in route && 'entry' in before)) return true;
  return Boolean(route.entry) && Boolean(route.content) === Boolean(before.content);
}

const isOpen = ({ route }: RouteQuery): boolean => 'url' in route;

/** As JSON: Next.js decodes a cached value four times for a page, and is slow with a syntax tree. */
async function readRoute(uri: string): Promise<string> {
  'use cache';
  const data = await readWithFallback({
    document: RouteDocument,
    variables: { uri, plugins: getChoices().plugins },
    tags: ({ route }) => route.cacheTags,
    isExpendable: (answer) => isExpendable(uri, answer),
    isUsable,
    // A plugin that closes the whole site may say so by no more than being activated.
    closesSite: uri === '/' ? (now, before) => isOpen(before) && !isOpen(now) : undefined,
    lowPriority: isSearch(uri),
  });
  const { route } = data;
  const hasForm = 'discussion' in route && route.discussion?.form;
  if (hasForm || ('plugins' in route && route.plugins)) keepHalfADay();
  return JSON.stringify(await toRoute(data, undefined, { uri, ask: getAnswer }));
}

/** What WordPress has at an address. Pass it through `uriFromSegments` first. */
export async function getRoute(uri: string): Promise<Route> {
  return JSON.parse(await readRoute(uri)) as Route;
}
