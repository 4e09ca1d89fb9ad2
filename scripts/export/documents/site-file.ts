import type { EntryFragment, SiteFragment } from '@/graphql/generated/graphql';
import { type ContentContext, toPlainText } from '../../../lib/content';
import { toMenu } from '../../../lib/pages/to-site';
import { toHref } from '../../../lib/pages/to-view';
import type { MenuItem } from '../../../lib/pages/views';
import type { Places } from './places';

const distinct = <Item extends { path: string }>(items: Item[]): Item[] => [
  ...new Map(items.map((item) => [item.path, item])).values(),
];

/** What the new site needs beside its posts: a name, menus, and the old addresses of its archives. */
export function describeSite(
  about: SiteFragment,
  posts: EntryFragment[],
  site: ContentContext,
  places: Places,
): object {
  const relink = ({ label, href, children }: MenuItem): object => ({
    label,
    href: places.at(href)?.path ?? href,
    children: children.map(relink),
  });
  const menu = (items: SiteFragment['primaryMenu']): object[] => toMenu(items, site).map(relink);
  const authors = posts
    .flatMap(({ author }) => author ?? [])
    .map(({ name, description, url }) => ({
      name: toPlainText(name),
      bio: toPlainText(description),
      path: toHref(url, site),
    }));
  const terms = posts
    .flatMap((post) => post.terms)
    .map(({ taxonomy, name, url }) => ({
      taxonomy,
      name: toPlainText(name),
      path: toHref(url, site),
    }));
  return {
    title: toPlainText(about.title),
    description: toPlainText(about.description),
    originalUrl: site.homeUrl,
    menus: { primary: menu(about.primaryMenu), footer: menu(about.footerMenu) },
    authors: distinct(authors),
    terms: distinct(terms),
  };
}
