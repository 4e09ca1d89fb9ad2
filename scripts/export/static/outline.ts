import { randomUUID } from 'node:crypto';
import * as graphql from '@/graphql/generated/graphql';
import type { ContentContext } from '../../../lib/content/context';
import { toSiteWithWidgets } from '../../../lib/pages/to-site';
import { toContext } from '../../../lib/pages/to-view';
import type { Site } from '../../../lib/pages/views';
import { query } from '../../../lib/wordpress/client';
import { SetupError } from '../../../wordpress/local/errors';
import { connectedSource, readCatalogue } from '../catalogue';

export type SitemapItems = graphql.SitemapQuery['offprintSitemap']['items'];

/** The site, and the addresses from which the crawl starts. Never taken from an earlier run. */
export interface Outline {
  site: Site;
  /** As WordPress writes them. */
  addresses: string[];
  /** By name, the index among them. */
  sitemaps: Map<string, SitemapItems>;
  searchedTypes: string[];
}

const FEEDS = ['/feed/', '/feed/atom/', '/comments/feed/'];

export function contextOf(addresses: graphql.AddressesFragment, siteUrl: string): ContentContext {
  return { ...toContext(addresses), siteUrl };
}

/** The sitemap leaves out what search engines should not list, and old slugs. */
async function postAddresses(): Promise<string[]> {
  const { items, withheld } = await readCatalogue(connectedSource, []);
  return [...items, ...withheld]
    .filter(({ restrictions }) => restrictions.every((name) => name === 'protected'))
    .flatMap(({ url, formerUrls }) => [url, ...formerUrls]);
}

async function readSitemaps(): Promise<Outline['sitemaps']> {
  const read = async (name: string): Promise<[string, SitemapItems]> => [
    name,
    (await query(graphql.SitemapDocument, { name })).offprintSitemap.items,
  ];
  const sitemaps = new Map([await read('index')]);
  for (const { location } of sitemaps.get('index')!) sitemaps.set(...(await read(location)));
  return sitemaps;
}

export async function readOutline(siteUrl: string): Promise<Outline> {
  const variables = { run: randomUUID() };
  const outline = (await query(graphql.OutlineDocument, variables, { signed: true }))
    .offprintOutline;
  if (outline.hasPlainPermalinks) {
    throw new SetupError(
      'WordPress uses plain permalinks, and an address such as /?p=123 cannot be a file. Choose any other structure under Settings → Permalinks.',
    );
  }
  if (!outline.redirectSources) {
    console.warn(
      'Without the right OFFPRINT_SECRET, old slugs, redirect rules and protected posts are exported only where a page links to them.',
    );
  }
  const { offprintSite, offprintAddresses } = await query(graphql.SiteDocument, {});
  const sitemaps = await readSitemaps();
  const shards = [...sitemaps].filter(([name]) => name !== 'index');
  return {
    site: await toSiteWithWidgets(offprintSite, contextOf(offprintAddresses, siteUrl)),
    addresses: [
      ...FEEDS,
      ...(await postAddresses()),
      ...shards.flatMap(([, items]) => items.map(({ location }) => location)),
      ...outline.archiveUrls,
      ...(outline.redirectSources ?? []),
    ],
    sitemaps,
    searchedTypes: outline.searchedTypes,
  };
}
