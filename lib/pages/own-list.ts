import { pageHref, splitOwnList } from '../routing/own-lists';
import type { ArchiveRoute, Route } from './views';

function asLaterPage(first: ArchiveRoute, page: number): ArchiveRoute {
  const { seo, pagination } = first;
  return {
    ...first,
    href: pageHref(first.href, page),
    entries: [],
    pagination: { ...pagination, page },
    seo: { ...seo, plugin: seo.plugin && { ...seo.plugin, canonical: undefined } },
  };
}

/** What `read` gives for an address. One of the developer's own lists has its filters, and any page that they may need. */
export async function withOwnList(
  address: string,
  read: (uri: string) => Promise<Route>,
): Promise<Route> {
  const { uri, filters, later } = splitOwnList(address);
  const route = await read(uri);
  if (!filters) return route;
  const first =
    later && route.kind === 'not-found' && !route.closed && (await read(later.firstUri));
  if (first && first.kind === 'archive') return { ...asLaterPage(first, later.page), filters };
  return 'templates' in route ? { ...route, filters } : route;
}
