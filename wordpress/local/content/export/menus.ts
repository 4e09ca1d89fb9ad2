import type { Menu, MenuItem, Term } from '../types';
import { integer } from './elements';
import { nest, type Item } from './records';

/** An export holds a menu as a term, and each of its items as a post with custom fields. */
export function toMenus(items: Item[], terms: Term[]): Menu[] {
  const published = items
    .filter((post) => post.type === 'nav_menu_item' && (post.status ?? 'publish') === 'publish')
    .sort((a, b) => (a.order ?? 0) - (b.order ?? 0));

  return terms
    .filter(({ taxonomy }) => taxonomy === 'nav_menu')
    .map(({ name, slug }) => {
      const rows = published
        .filter((post) => post.terms?.nav_menu?.includes(slug ?? name))
        .map((post) => ({
          id: post.id,
          parent: integer(field(post, 'menu_item_parent')),
          value: toMenuItem(post, terms),
        }));
      return { name, slug, items: nest(rows, (item, child) => (item.children ??= []).push(child)) };
    });
}

function field(post: Item, name: string): string | undefined {
  return post.meta.find(([key]) => key === `_menu_item_${name}`)?.[1].trim() || undefined;
}

function toMenuItem(post: Item, terms: Term[]): MenuItem {
  const classes = field(post, 'classes')?.matchAll(/s:\d+:"([^"]+)"/g) ?? [];
  return {
    title: post.title,
    description: post.content?.trim() || undefined,
    tooltip: post.excerpt,
    target: field(post, 'target'),
    rel: field(post, 'xfn'),
    classes: [...classes].map((match) => match[1]!),
    ...toTarget(post, terms),
  };
}

function toTarget(post: Item, terms: Term[]): MenuItem {
  const object = field(post, 'object');
  const id = integer(field(post, 'object_id')) ?? 0;
  switch (field(post, 'type')) {
    case 'post_type':
      return { post: id };
    case 'post_type_archive':
      return { archive: object };
    case 'taxonomy': {
      const term = terms.find((term) => term.id === id && term.taxonomy === object);
      // Post 0 never exists, so the loader reports the item as pointing at nothing.
      return term ? { term: { taxonomy: object, slug: term.slug ?? term.name } } : { post: 0 };
    }
    default:
      return { url: field(post, 'url') ?? '' };
  }
}
