import { absoluteUrl } from '../../content/addresses';
import type { Author, EntryRoute, Site } from '../../pages/views';
import { socialImageOf } from './images';
import { canonicalOf } from './metadata';
import { descriptionOf, nameOf, type Page } from './summary';

type Thing = Record<string, unknown>;

const websiteId = (site: Site): string => `${site.content.siteUrl}${site.base}#website`;

function website(site: Site): Thing {
  return {
    '@type': 'WebSite',
    '@id': websiteId(site),
    url: site.content.siteUrl + site.homeHref,
    name: site.title,
    description: site.description || undefined,
    inLanguage: site.language,
  };
}

function person({ name, href, bio }: Author, site: Site): Thing {
  const url = absoluteUrl(href, site.content);
  return { '@type': 'Person', name, url, description: bio.text || undefined };
}

function article(route: EntryRoute, site: Site): Thing {
  const { title, date, modified, author } = route.entry;
  return {
    '@type': 'Article',
    headline: title.text || undefined,
    description: descriptionOf(route, site),
    mainEntityOfPage: canonicalOf(route, site),
    datePublished: date ?? undefined,
    dateModified: modified ?? undefined,
    author: author ? person(author, site) : undefined,
    image: socialImageOf(route, site).url,
    inLanguage: site.language,
    isPartOf: { '@id': websiteId(site) },
  };
}

function breadcrumbList(route: Page, site: Site): Thing {
  const here = { label: nameOf(route, site), href: route.href };
  const steps = [{ label: site.title, href: site.homeHref }, ...route.breadcrumbs, here];
  return {
    '@type': 'BreadcrumbList',
    itemListElement: steps.map(({ label, href }, index) => ({
      '@type': 'ListItem',
      position: index + 1,
      name: label,
      item: absoluteUrl(href, site.content),
    })),
  };
}

function subjectOf(route: Page, site: Site): Thing[] {
  if (route.kind === 'entry') {
    return ['page', 'attachment'].includes(route.entry.type) ? [] : [article(route, site)];
  }
  if (route.subject.type !== 'author') return [];
  const href = route.pagination.links[0]?.href ?? route.href;
  return [person({ name: route.subject.name, href, bio: route.description }, site)];
}

/** An SEO plugin's JSON-LD, where it describes the whole page. Otherwise the site's own is added. */
export function structuredDataFor(route: Page, site: Site): unknown[] {
  const printed = route.seo.plugin?.structuredData ?? [];
  const all = [...printed, ...(route.seo.contentData ?? [])];
  if (printed.some((data) => '@graph' in Object(data))) return all;
  const breadcrumbs = route.isFrontPage ? [] : [breadcrumbList(route, site)];
  const graph = [website(site), ...subjectOf(route, site), ...breadcrumbs];
  return [{ '@context': 'https://schema.org', '@graph': graph }, ...all];
}

/** With no `<` in it, no text can end the script or open a comment. */
export const toScriptJson = (data: unknown): string =>
  JSON.stringify(data).replaceAll('<', '\\u003c');
