import type { Metadata } from 'next';
import { getConfig } from '../../config';
import { absoluteUrl } from '../../content/addresses';
import { translator } from '../../i18n';
import type { PageData } from '../../pages/page';
import type { Site } from '../../pages/views';
import { iconsOf, socialImageOf } from './images';
import { NOINDEX, robotsFor } from './robots';
import { descriptionOf, nameOf, type Page, titleOf } from './summary';

export const canonicalOf = (route: Page, site: Site): string =>
  route.seo.plugin?.canonical ?? new URL(route.href, site.content.siteUrl).href;

function feedsOf(route: Page, site: Site): { url: string; title: string }[] {
  const { siteFeed, archiveFeed } = route.seo;
  const title = `${nameOf(route, site)} – ${site.title}`;
  return [
    ...(siteFeed ? [{ url: siteFeed, title: site.title }] : []),
    ...(archiveFeed ? [{ url: archiveFeed, title }] : []),
  ];
}

function alternatesOf({ translations }: Page, site: Site): Record<string, string | undefined> {
  const links = Object.entries(translations.alternates);
  return Object.fromEntries(links.map(([code, href]) => [code, absoluteUrl(href, site.content)]));
}

function openGraphType(route: Page, site: Site): Metadata['openGraph'] {
  if (route.kind !== 'entry' || route.isFrontPage) return { type: 'website' };
  const { date, modified, author } = route.entry;
  return {
    type: 'article',
    publishedTime: date ?? undefined,
    modifiedTime: modified ?? undefined,
    authors: absoluteUrl(author?.href ?? '', site.content),
  };
}

function socialTags(route: Page, site: Site, summary?: string): Metadata {
  const meta = route.seo.plugin?.meta ?? {};
  const title = meta['og:title'] ?? nameOf(route, site);
  const description = meta['og:description'] ?? summary;
  const image = socialImageOf(route, site);
  return {
    openGraph: {
      ...openGraphType(route, site),
      title,
      description,
      url: canonicalOf(route, site),
      siteName: meta['og:site_name'] ?? site.title,
      locale: site.language.replace('-', '_'),
      images: image,
    },
    twitter: {
      card: meta['twitter:card'] === 'summary' ? 'summary' : 'summary_large_image',
      title: meta['twitter:title'] ?? title,
      description: meta['twitter:description'] ?? description,
      images: absoluteUrl(meta['twitter:image'] ?? '', site.content) ?? image,
      site: meta['twitter:site'],
      creator: meta['twitter:creator'],
    },
  };
}

function pageMetadata(route: Page, site: Site): Metadata {
  const { title, meta = {} } = route.seo.plugin ?? {};
  const description = meta.description ?? descriptionOf(route, site);
  return {
    title: title || titleOf(route, site),
    description,
    robots: robotsFor(route),
    alternates: {
      canonical: canonicalOf(route, site),
      languages: alternatesOf(route, site),
      types: { 'application/rss+xml': feedsOf(route, site) },
    },
    ...socialTags(route, site, description),
  };
}

/** Everything in a page's head. What an SEO plugin would print wins over the defaults. */
export function metadataFor({ route, site }: PageData): Metadata {
  const icons = iconsOf(site);
  if (route.kind === 'entry' || route.kind === 'archive') {
    return { ...pageMetadata(route, site), icons };
  }
  if (route.kind !== 'not-found') return { title: site.title, icons };
  if (route.closed) {
    const { title, isIndexable } = route.closed;
    return {
      title: title || site.title,
      robots: isIndexable && !getConfig().noindex ? undefined : NOINDEX,
      icons,
    };
  }
  const title = `${translator(site.language)('notFoundTitle')} – ${site.title}`;
  return { title, robots: NOINDEX, icons };
}
