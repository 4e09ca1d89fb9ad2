import { SitemapDocument, type SitemapQuery } from '@/graphql/generated/graphql';
import { notFoundResponse, redirectResponse } from '../seo/responses';
import { xmlResponse } from '../seo/xml';
import { readWithFallback } from '../wordpress/read';
import { toContext } from '../wordpress/to-view';
import { OWN_SHARD, toSitemap, withOwnPages } from './xml';

export const SITEMAP_PATH = '/sitemap.xml';

const isEmpty = ({ offprintSitemap }: SitemapQuery): boolean => offprintSitemap.items.length === 0;

async function getSitemap(name: string, ownPages: string[]): Promise<string | null> {
  'use cache';
  const data = await readWithFallback({
    document: SitemapDocument,
    variables: { name: name === OWN_SHARD ? 'index' : name },
    tags: ({ offprintSitemap }) => offprintSitemap.cacheTags,
    isExpendable: isEmpty,
    // A crawler that asks for every shard must not hold up readers.
    lowPriority: true,
  });
  const items = withOwnPages(name, data.offprintSitemap.items, ownPages);
  if (items.length === 0 && name !== 'index') return null;
  return toSitemap(name, items, toContext(data.offprintAddresses));
}

/** Answers for `index`, for a shard that it lists, or for `moved`: a shard of another sitemap. */
export async function sitemapResponse(name: string, ownPages: string[] = []): Promise<Response> {
  if (name === 'moved') return redirectResponse(SITEMAP_PATH, 308);
  const xml = await getSitemap(name, ownPages);
  return xml ? xmlResponse(xml, 'application/xml') : notFoundResponse();
}
