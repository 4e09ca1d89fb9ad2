import type { ArchiveSeoFragment, EntrySeoFragment } from '@/graphql/generated/graphql';
import type { ContentContext } from '../../content';
import { absoluteUrl } from '../../content/addresses';
import { type HeadTag, toHeadTags } from './head-tags';
import { type PluginHead, readHead } from './plugin-head';

/** What WordPress adds to a page's metadata. Its addresses are absolute and public. */
export interface Seo {
  /** What an SEO plugin would print, if one is active. */
  plugin?: PluginHead;
  /** The other `meta` and `link` tags that plugins print. */
  tags?: HeadTag[];
  /** The JSON-LD that stands in a post's content, as an FAQ block's does. */
  contentData?: unknown[];
  siteFeed?: string;
  archiveFeed?: string;
}

export function toSeo(
  { seo }: EntrySeoFragment | ArchiveSeoFragment,
  context: ContentContext,
  content = '',
): Seo {
  if (!seo) return {};
  return {
    contentData: content.includes('ld+json')
      ? readHead(content, context)?.structuredData
      : undefined,
    plugin: seo.head ? readHead(seo.head, context) : undefined,
    tags: seo.tags ? toHeadTags(seo.tags, context) : undefined,
    siteFeed: absoluteUrl(seo.siteFeedUrl, context),
    archiveFeed: absoluteUrl(seo.archiveFeedUrl ?? '', context),
  };
}
