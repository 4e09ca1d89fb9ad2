import type { FeedChannelFragment, FeedItemFragment } from '@/graphql/generated/graphql';
import { type ContentContext, toPlainText, toPortableHtml } from '../../content';
import { absoluteUrl } from '../../content/addresses';
import { toHref } from '../../pages/to-view';
import { withinLimits } from '../../pages/within-limits';
import { toAdded, toNamespaces } from './added';
import { RSS_NAMESPACES } from './rss';

/** All text is plain, except `html`, and every address is absolute and public, except `guid`. */
export interface FeedItem {
  guid: string;
  title: string;
  url?: string;
  published?: Date;
  updated?: Date;
  author?: string;
  categories: string[];
  summary: string;
  html?: string;
  enclosures: { url: string; length: string; type: string }[];
  /** XML that plugins add. */
  added?: string;
}

export interface Feed {
  title: string;
  description: string;
  language: string;
  url?: string;
  selfUrl?: string;
  /** That of the latest item, so that an unchanged feed keeps its bytes. */
  updated?: Date;
  items: FeedItem[];
  /** The `xmlns:` attributes and the XML that plugins add. */
  namespaces?: Record<string, string>;
  added?: string;
}

function toDate(iso: string | null): Date | undefined {
  return iso && Date.parse(iso) ? new Date(iso) : undefined;
}

function toHtml({ content, url }: FeedItemFragment, context: ContentContext): string | undefined {
  if (!content?.html) return undefined;
  const inPost = { ...context, path: toHref(url, context) };
  const loss = `The feed carries only the excerpt of ${url}.`;
  return withinLimits(() => toPortableHtml(content.html, inPost), loss);
}

function latest(dates: (Date | undefined)[]): Date | undefined {
  return dates.filter((date) => date !== undefined).sort((a, b) => +b - +a)[0];
}

function toItem(item: FeedItemFragment, added: string, context: ContentContext): FeedItem {
  // A podcast's plugin prints its own.
  const enclosures = /<enclosure|rel="enclosure/.test(added) ? [] : item.enclosures;
  const published = toDate(item.date);
  return {
    guid: item.guid,
    title: toPlainText(item.title),
    url: absoluteUrl(item.url, context),
    published,
    updated: latest([published, toDate(item.modified)]),
    author: toPlainText(item.author ?? '') || undefined,
    categories: item.categories.map(toPlainText),
    summary: toPlainText(item.excerpt),
    html: toHtml(item, context),
    added,
    enclosures: enclosures.flatMap(({ url: address, length, type }) => {
      const url = absoluteUrl(address, context);
      return url ? { url, length, type } : [];
    }),
  };
}

export function toFeed(channel: FeedChannelFragment, context: ContentContext): Feed {
  const namespaces = toNamespaces(channel.namespaces);
  const known = { ...(!channel.isAtom && RSS_NAMESPACES), ...namespaces };
  const items = channel.items.map((item) =>
    toItem(item, toAdded(item.added, known, context), context),
  );
  return {
    title: toPlainText(channel.title),
    description: toPlainText(channel.description),
    language: channel.language,
    url: absoluteUrl(channel.url, context),
    selfUrl: absoluteUrl(channel.selfUrl, context),
    updated: latest(items.map((item) => item.updated)),
    items,
    namespaces,
    added: toAdded(channel.added, known, context),
  };
}
