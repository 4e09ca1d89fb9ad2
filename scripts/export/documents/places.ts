import { unescape } from 'node:querystring';
import type { CatalogueItemFragment as Item } from '@/graphql/generated/graphql';
import type { ContentContext } from '../../../lib/content';
import { isLocal, publicUrl } from '../../../lib/content/links';
import { createNamer, safeName } from './names';

/** Where a post was, and where it goes. */
export interface Place {
  item: Item;
  /** In the export: `content/page/about/team`. */
  folder: string;
  slug: string;
  oldAddress: string;
  /** On the new site. */
  path: string;
}

export interface Places {
  all: Place[];
  byId: Map<number, Place>;
  /** The post that was at an address of the old site. */
  at(address: string): Place | undefined;
  /** No host's plain redirect rules can match a query, so those are apart. */
  redirects: Record<'paths' | 'queries', Record<string, string>>;
}

/** One spelling, whatever the escapes, the case and the last slash. */
const comparable = (address: string): string =>
  unescape(address)
    .toLowerCase()
    .replace(/\/(?=\?|$)/, '');

function placeAll(items: Item[], site: ContentContext, postsAt?: string): Place[] {
  const [nameFolder, namePath] = [createNamer(), createNamer()];
  const located = items.map((item) => {
    const oldAddress = publicUrl(item.url, site);
    const isMoved = postsAt !== undefined && item.postType === 'post';
    const stays = isLocal(oldAddress) && !oldAddress.includes('?') && !isMoved;
    // What is public, and above all what stays where it is, has the first choice of names.
    const rank = item.restrictions.length > 0 ? 2 : stays ? 0 : 1;
    return { item, oldAddress, stays, rank };
  });

  return located
    .toSorted((a, b) => a.rank - b.rank)
    .map(({ item, oldAddress, stays }) => {
      const type = safeName(item.postType);
      const names = item.slug.split('/').map((name) => safeName(name) || String(item.databaseId));
      const folder = nameFolder((suffix) => `content/${type}/${names.join('/')}${suffix}`);
      const slug = folder.split('/').slice(2).join('/');
      const base = type === 'post' ? (postsAt ?? '/') : type === 'page' ? '/' : `/${type}/`;
      const wanted = stays ? oldAddress : `${base}${encodeURI(slug)}/`;
      const path = namePath((suffix) => wanted.replace(/\/?$/, (slash) => suffix + slash));
      return { item, folder, slug, oldAddress, path };
    })
    .sort((a, b) => a.item.databaseId - b.item.databaseId);
}

export function planPlaces(items: Item[], site: ContentContext, postsAt?: string): Places {
  const all = placeAll(items, site, postsAt);
  const byId = new Map(all.map((place) => [place.item.databaseId, place]));
  const inUse = new Set(all.map(({ path }) => comparable(path)));
  const byAddress = new Map(all.map((place) => [comparable(place.oldAddress), place]));
  const redirects: Places['redirects'] = { paths: {}, queries: {} };

  for (const place of all) {
    const { formerUrls, databaseId, postType } = place.item;
    const shortLinks = postType === 'page' ? ['p', 'page_id'] : ['p'];
    const addresses = [
      place.oldAddress,
      ...formerUrls.map((url) => publicUrl(url, site)),
      ...shortLinks.map((name) => `/?${name}=${databaseId}`),
    ];
    for (const address of addresses.filter(isLocal)) {
      const key = comparable(address);
      // An old slug that another post has taken since is that post's.
      if (inUse.has(key) || (byAddress.get(key) ?? place) !== place) continue;
      byAddress.set(key, place);
      redirects[address.includes('?') ? 'queries' : 'paths'][address] = place.path;
    }
  }

  function at(address: string): Place | undefined {
    const id = /^\/(?:index\.php)?\?(?:.*&)?(?:p|page_id)=(\d+)/.exec(address)?.[1];
    return id ? byId.get(Number(id)) : byAddress.get(comparable(address));
  }
  return { all, byId, at, redirects };
}
