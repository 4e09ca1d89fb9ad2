import { inferSettings } from './export/addresses';
import { readChannel } from './export/elements';
import { ExportError, NOT_AN_EXPORT } from './export/error';
import { toMenus } from './export/menus';
import { toAuthor, toItem, toItemTerms, toTerm, type Item } from './export/records';
import type { Author, SiteContent, Term } from './types';

export { ExportError } from './export/error';
export { MAX_EXPORT_MEGABYTES } from './export/text';

/** Reads a WordPress export (WXR 1.0 to 1.2) whole, or throws an {@link ExportError}. */
export async function readExport(path: string): Promise<SiteContent> {
  const site = new Map<string, string>();
  const authors: Author[] = [];
  const declaredTerms: Term[] = [];
  const namedTerms: Term[] = [];
  const items: Item[] = [];

  await readChannel(path, (element) => {
    if (element.name === 'item') {
      items.push(toItem(element, authors));
      namedTerms.push(...toItemTerms(element));
    } else if (/^wp:(wp_)?author$/.test(element.name)) authors.push(toAuthor(element));
    else if (/^wp:(category|tag|term)$/.test(element.name)) declaredTerms.push(toTerm(element));
    else site.set(element.name, element.text.trim());
  });

  const version = site.get('wp:wxr_version');
  if (!version) throw new ExportError(path, NOT_AN_EXPORT);
  if (!/^1\.[0-2]$/.test(version)) {
    throw new ExportError(path, `is in export format ${version}, and only 1.0 to 1.2 can be read`);
  }

  const url = site.get('wp:base_blog_url') || site.get('link') || undefined;
  const terms = distinctTerms([...declaredTerms, ...namedTerms]);
  const { options, postTypes } = inferSettings(items, terms, url);
  return {
    url,
    options: {
      ...(site.get('title') && { blogname: site.get('title') }),
      ...(site.has('description') && { blogdescription: site.get('description') }),
      ...options,
    },
    authors: authors.filter(({ login }) => login),
    terms: terms.filter(({ taxonomy }) => taxonomy !== 'nav_menu'),
    postTypes,
    posts: items.filter(({ type }) => type !== 'attachment' && type !== 'nav_menu_item'),
    attachments: items.filter(({ type }) => type === 'attachment'),
    menus: toMenus(items, terms),
  };
}

/** The first mention of each term. One without a slug (WXR 1.0) may repeat another by name. */
function distinctTerms(terms: Term[]): Term[] {
  const seen = new Set<string>();
  return terms.filter(({ taxonomy, slug, name }) => {
    const [byName, bySlug] = [`name ${taxonomy} ${name}`, `slug ${taxonomy} ${slug}`];
    const isNew = !seen.has(slug ? bySlug : byName);
    seen.add(byName).add(bySlug);
    return isNew;
  });
}
