import type { EntryFragment, SiteFragment } from '@/graphql/generated/graphql';
import { type ContentContext, toPlainText } from '../../../lib/content';
import { toHref } from '../../../lib/pages/to-view';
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
  function menu(items: SiteFragment['primaryMenu'], parent: string | null = null): object[] {
    const ids = new Set(items.map(({ id }) => id));
    return items
      .filter(({ parentId }) => (parentId && ids.has(parentId) ? parentId : null) === parent)
      .map(({ id, label, url }) => {
        const href = toHref(url, site);
        return {
          label: toPlainText(label),
          href: places.at(href)?.path ?? href,
          children: menu(items, id),
        };
      });
  }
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
