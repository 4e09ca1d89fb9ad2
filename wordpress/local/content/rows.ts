import { fingerprint, isOwnAncestor, type Entry, type FindEntry } from './entries';
import type { LinkMover } from './links';
import { metaPairs, sqlDate, type Report } from './steps';
import { termsOf, type TermIndex } from './terms';
import type { Comment, Menu, MenuItem, PostRef } from './types';

/** Footnotes are HTML inside JSON, where quotes are escaped. */
const FOOTNOTE_LINK = /(?<=\shref=\\")[^"]*(?=\\")/g;

/** What it takes to turn the content's own references into local ones. */
export interface Context {
  findEntry: FindEntry;
  /** A local ID, a slug for PHP to look up, or 0. */
  localRef(ref: PostRef | undefined, type?: string): PostRef;
  terms: TermIndex;
  authors: Map<string | undefined, number>;
  links: LinkMover;
  report: Report;
}

export function postRow(entry: Entry, context: Context): object {
  const { post, type } = entry;
  const { findEntry, localRef, links, terms } = context;
  const label = `${type} "${post.title || post.slug || post.id || ''}"`;
  const skip = (part: string, why: string): 0 => {
    context.report.skipped.push({ what: `The ${part} of ${label}`, why });
    return 0;
  };
  const follow = (part: string, ref: PostRef | undefined, refType: string): PostRef =>
    ref ? localRef(ref, refType) || skip(part, 'it is not in the export') : 0;
  const loops = isOwnAncestor(entry, (child) => findEntry(child.post.parent, child.type));

  return {
    ...post,
    label,
    type,
    id: entry.localId,
    key: entry.key,
    author: context.authors.get(post.author),
    content: links.html(post.content ?? ''),
    excerpt: links.html(post.excerpt ?? ''),
    date: sqlDate(post.date),
    dateGmt: sqlDate(post.dateGmt),
    modified: sqlDate(post.modified),
    modifiedGmt: sqlDate(post.modifiedGmt),
    parent: loops
      ? skip('parent', 'it would be its own ancestor')
      : follow('parent', post.parent, type),
    featuredImage: follow('featured image', post.featuredImage, 'attachment'),
    terms: Object.fromEntries(
      termsOf(post).map(([taxonomy, refs]) => [
        taxonomy,
        refs.flatMap((ref) => terms.find(taxonomy, ref).localId || []),
      ]),
    ),
    meta: metaPairs(post.meta).map(([key, value]) => [
      key,
      key === 'footnotes' && typeof value === 'string'
        ? value.replace(FOOTNOTE_LINK, links.escapedUrl)
        : value,
    ]),
    comments: post.comments?.map((comment) => commentRow(comment, context)),
    file: post.file && { ...post.file, bytes: Buffer.from(post.file.bytes).toString('base64') },
  };
}

function commentRow(comment: Comment, context: Context): object {
  return {
    ...comment,
    content: context.links.html(comment.content),
    user: context.authors.get(comment.user),
    date: sqlDate(comment.date),
    dateGmt: sqlDate(comment.dateGmt),
    meta: metaPairs(comment.meta),
    replies: comment.replies?.map((reply) => commentRow(reply, context)),
  };
}

export function menuRow(menu: Menu, context: Context): object {
  const itemRows = (items: MenuItem[] = [], parentKey: string): object[] => {
    const copies = new Map<string, number>();
    return items.map(({ children, ...item }) => {
      const identity = fingerprint(parentKey, item);
      copies.set(identity, (copies.get(identity) ?? 0) + 1);
      const key = `${identity}-${copies.get(identity)}`;
      const { term, post, url } = item;
      return {
        ...item,
        key,
        post: post === undefined ? undefined : context.localRef(post, 'page'),
        term: term && (context.terms.find(term.taxonomy ?? 'category', term.slug).localId ?? 0),
        url: url && context.links.url(url),
        children: itemRows(children, key),
      };
    });
  };
  return { ...menu, items: itemRows(menu.items, menu.slug ?? menu.name) };
}
