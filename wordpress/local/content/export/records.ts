import { isOwnAncestor } from '../entries';
import type { Attachment, Author, Comment, Term } from '../types';
import { childrenNamed, integer, rawText, text, type Element } from './elements';

/** An `<item>`: a post, an attachment or a menu item. */
export type Item = Attachment & { type: string; meta: [string, string][] };

/** Fields that only made sense on the exported site, or that would start pinging other sites. */
const DROPPED_FIELDS = /^(_edit_lock|_edit_last|_pingme|_encloseme|_thumbnail_id)$/;

export function toAuthor(element: Element): Author {
  return {
    login: text(element, 'wp:author_login') ?? '',
    id: integer(text(element, 'wp:author_id')),
    name: text(element, 'wp:author_display_name'),
    firstName: text(element, 'wp:author_first_name'),
    lastName: text(element, 'wp:author_last_name'),
    email: text(element, 'wp:author_email'),
    bio: text(element, 'wp:author_description'),
  };
}

/** Reads `<wp:category>`, `<wp:tag>` and `<wp:term>`, which spell the same fields three ways. */
export function toTerm(element: Element): Term {
  const field = (...names: string[]): string | undefined =>
    names.map((name) => text(element, `wp:${name}`)).find(Boolean);
  const slug = field('category_nicename', 'tag_slug', 'term_slug');
  return {
    taxonomy: field('term_taxonomy') ?? (element.name === 'wp:tag' ? 'post_tag' : 'category'),
    id: integer(field('term_id')),
    name: field('cat_name', 'tag_name', 'term_name') ?? slug ?? '',
    slug,
    parent: field('category_parent', 'term_parent'),
    description: field('category_description', 'tag_description', 'term_description'),
    meta: toMeta(element, 'wp:termmeta'),
  };
}

export function toItem(element: Element, authors: Author[]): Item {
  const meta = toMeta(element, 'wp:postmeta');
  const termsByTaxonomy = new Map<string, string[]>();
  for (const { taxonomy, slug, name } of toItemTerms(element)) {
    termsByTaxonomy.set(taxonomy, [...(termsByTaxonomy.get(taxonomy) ?? []), slug ?? name]);
  }
  const type = text(element, 'wp:post_type') ?? 'post';
  const guid = text(element, 'guid');
  return {
    type,
    guid,
    id: integer(text(element, 'wp:post_id')),
    status: text(element, 'wp:status'),
    title: text(element, 'title'),
    slug: text(element, 'wp:post_name'),
    content: rawText(element, 'content:encoded'),
    excerpt: rawText(element, 'excerpt:encoded'),
    author: text(element, 'dc:creator'),
    date: date(element, 'wp:post_date'),
    dateGmt: date(element, 'wp:post_date_gmt'),
    modified: date(element, 'wp:post_modified'),
    modifiedGmt: date(element, 'wp:post_modified_gmt'),
    parent: integer(text(element, 'wp:post_parent')),
    order: integer(text(element, 'wp:menu_order')),
    sticky: text(element, 'wp:is_sticky') === '1' || undefined,
    password: rawText(element, 'wp:post_password'),
    commentStatus: text(element, 'wp:comment_status'),
    pingStatus: text(element, 'wp:ping_status'),
    featuredImage: integer(meta.find(([key]) => key === '_thumbnail_id')?.[1]),
    url: type === 'attachment' ? (text(element, 'wp:attachment_url') ?? guid) : undefined,
    terms: Object.fromEntries(termsByTaxonomy),
    meta: meta.filter(([key]) => !DROPPED_FIELDS.test(key)),
    comments: nest(
      childrenNamed(element, 'wp:comment').map((comment) => ({
        id: integer(text(comment, 'wp:comment_id')),
        parent: integer(text(comment, 'wp:comment_parent')),
        value: toComment(comment, authors),
      })),
      (comment, reply) => (comment.replies ??= []).push(reply),
    ),
    link: text(element, 'link'),
  };
}

/** Builds a tree from parent IDs. What has a missing or circular parent goes to the top. */
export function nest<T>(
  rows: { id?: number; parent?: number; value: T }[],
  attach: (parent: T, child: T) => void,
): T[] {
  const byId = new Map(rows.map((row) => [row.id, row]));
  const parentOf = (row: (typeof rows)[number]): typeof row | undefined =>
    row.parent ? byId.get(row.parent) : undefined;
  return rows.flatMap((row) => {
    const parent = parentOf(row);
    if (!parent || isOwnAncestor(row, parentOf)) return [row.value];
    attach(parent.value, row.value);
    return [];
  });
}

/** The terms that an item names, which the export need not declare. */
export function toItemTerms(element: Element): (Term & { taxonomy: string })[] {
  const terms = childrenNamed(element, 'category').map(({ attributes, text }) => ({
    taxonomy: attributes.domain === 'tag' ? 'post_tag' : attributes.domain || 'category',
    name: text.trim() || attributes.nicename || '',
    slug: attributes.nicename || undefined,
  }));
  // WXR 1.0 lists each term twice, once without its slug.
  const hasSlug = new Set(terms.map((term) => term.slug && `${term.taxonomy} ${term.name}`));
  return terms.filter(
    ({ taxonomy, name, slug }) => slug || (name && !hasSlug.has(`${taxonomy} ${name}`)),
  );
}

function toComment(element: Element, authors: Author[]): Comment {
  const userId = integer(text(element, 'wp:comment_user_id'));
  return {
    content: rawText(element, 'wp:comment_content') ?? '',
    author: text(element, 'wp:comment_author'),
    email: text(element, 'wp:comment_author_email'),
    url: text(element, 'wp:comment_author_url'),
    user: userId ? authors.find(({ id }) => id === userId)?.login : undefined,
    date: date(element, 'wp:comment_date'),
    dateGmt: date(element, 'wp:comment_date_gmt'),
    approved: text(element, 'wp:comment_approved'),
    type: text(element, 'wp:comment_type'),
    meta: toMeta(element, 'wp:commentmeta'),
  };
}

function toMeta(element: Element, name: string): [string, string][] {
  return childrenNamed(element, name).map((field) => [
    text(field, 'wp:meta_key') ?? '',
    rawText(field, 'wp:meta_value') ?? '',
  ]);
}

function date(element: Element, name: string): string | undefined {
  const value = text(element, name);
  return value?.startsWith('0000-') ? undefined : value;
}
