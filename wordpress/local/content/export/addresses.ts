// An export carries no settings, but each item's address shows what some of them were.
import type { PostType, Term } from '../types';
import type { Item } from './records';

/** The path is what follows the site's own address, such as `/2024/03/hello/`. */
type Located = Item & { path: string };

const BUILT_IN_TYPE = /^(post|page|attachment|nav_menu_item|custom_css|wp_.*)$/;

export function inferSettings(
  items: Item[],
  terms: Term[],
  siteUrl: string | undefined,
): { options: Record<string, unknown>; postTypes: PostType[] } {
  const bare = (url = ''): string => url.replace(/^https?:\/\/|\/$/g, '');
  const home = bare(siteUrl);
  const located = items.flatMap(({ link = '', ...post }): Located[] =>
    home && post.status === 'publish' && bare(link).startsWith(home)
      ? [{ ...post, path: link.slice(link.indexOf(home) + home.length) }]
      : [],
  );
  const ofType = (type: string): Located[] => located.filter((post) => post.type === type);

  const categories = terms.filter(({ taxonomy }) => taxonomy === 'category');
  const parents = new Map(categories.map(({ slug, parent }) => [slug, parent]));
  const structure = commonest(ofType('post').map((post) => structureOf(post, parents)));
  const frontPage = ofType('page').find(({ path }) => path === '/' || path === '')?.id;
  const customTypes = new Set(located.map(({ type }) => type));
  return {
    options: {
      ...(structure !== undefined && { permalink_structure: structure }),
      ...(frontPage && { show_on_front: 'page', page_on_front: frontPage }),
    },
    postTypes: [...customTypes]
      .filter((name) => !BUILT_IN_TYPE.test(name))
      .map((name) => ({
        name,
        base: commonest(ofType(name).map(baseOf)),
        // Where posts have pretty addresses, only plugins' internal records go without.
        public: !structure || ofType(name).some(({ path }) => !path.includes('?')),
      })),
  };
}

function structureOf(
  { path, ...post }: Located,
  parents: Map<string | undefined, string | undefined>,
): string | undefined {
  if (path.includes('?')) return /^\/?\?p=\d+$/.test(path) ? '' : undefined;
  const [year, month, day] = post.date?.split(/[- ]/) ?? [];

  // %category% stands for a category with all its ancestors, as in /craft/sewing/.
  const lineage = (slug: string): string => {
    let found = slug;
    for (
      let up = parents.get(slug);
      up && path.includes(`/${up}/${found}/`);
      up = parents.get(up)
    ) {
      found = `${up}/${found}`;
    }
    return found;
  };
  const category = post.terms?.category?.filter((slug) => path.includes(`/${slug}/`)).map(lineage);

  // The slug goes first, since it may contain any of the others. In /03/03/ the month comes first.
  const tags = {
    postname: post.slug,
    category: category?.sort((a, b) => b.length - a.length)[0],
    year,
    monthnum: month,
    day,
    post_id: post.id?.toString(),
    author: post.author,
  };
  let structure = path;
  for (const [tag, value] of Object.entries(tags)) {
    const literal = value?.replace(/\W/g, '\\$&');
    if (literal)
      structure = structure.replace(new RegExp(`(?<=[/-])${literal}(?=[/.-]|$)`), `%${tag}%`);
  }
  return /%(postname|post_id)%/.test(structure) ? structure : undefined;
}

function baseOf({ parent, path }: Located): string | undefined {
  return parent ? undefined : /^\/([^?]+)\/[^/?]+\/?$/.exec(path)?.[1];
}

/** The value that more than half of the known ones share. */
export function commonest(values: (string | undefined)[]): string | undefined {
  const known = values.filter((value) => value !== undefined);
  const middle = known.toSorted()[Math.floor(known.length / 2)];
  return known.filter((value) => value === middle).length * 2 > known.length ? middle : undefined;
}
