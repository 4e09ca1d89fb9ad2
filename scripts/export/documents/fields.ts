import type { ExportedPostFragment as Post } from '@/graphql/generated/graphql';
import { toPlainText } from '../../../lib/content';
import { toLanguageTag } from '../../../lib/i18n/language';
import { toHref } from '../../../lib/pages/to-view';
import type { Place } from './places';
import type { Readdress, Surroundings } from './relink';

const STATUSES: Record<string, string> = {
  drafts: 'draft',
  scheduled: 'scheduled',
  private: 'private',
};

function namesByTaxonomy({ entry }: Post): Record<string, string[]> {
  const names = new Map<string, string[]>();
  for (const { taxonomy, name } of entry.terms) {
    names.set(taxonomy, [...(names.get(taxonomy) ?? []), toPlainText(name)]);
  }
  return Object.fromEntries(names);
}

/** The front matter. Text is plain, and what a post lacks is left out. */
export function fieldsOf(
  post: Post,
  place: Place,
  around: Surroundings,
  readdress: Readdress,
): object {
  const { entry } = post;
  const { restrictions, url } = place.item;
  const { category = [], post_tag: tags = [], ...terms } = namesByTaxonomy(post);
  const image = entry.featuredImage;
  const src = image && toHref(image.url, around.site);
  return {
    title: toPlainText(entry.title),
    id: entry.databaseId,
    type: entry.postType,
    slug: place.slug,
    path: place.path,
    originalUrl: url,
    date: entry.date ?? undefined,
    modified: entry.modified ?? undefined,
    // Most starters hide a post by this field, and know no other.
    draft: restrictions.length > 0 || undefined,
    status: restrictions.map((kind) => STATUSES[kind]).find(Boolean),
    protected: restrictions.includes('protected') || undefined,
    sticky: entry.isSticky || undefined,
    language: toLanguageTag(post.locale),
    author: entry.author ? toPlainText(entry.author.name) : undefined,
    categories: category,
    tags,
    terms: Object.keys(terms).length > 0 ? terms : undefined,
    parent: around.places.byId.get(post.parentId)?.path,
    order: post.menuOrder || undefined,
    excerpt: toPlainText(entry.excerpt),
    featuredImage: src
      ? {
          src: readdress(src, true),
          alt: image.alt,
          caption: toPlainText(image.caption) || undefined,
          width: image.width ?? undefined,
          height: image.height ?? undefined,
        }
      : undefined,
  };
}
