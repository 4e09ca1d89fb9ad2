import type { Root } from 'hast';
import type { CommentFragment, EntryDiscussionFragment } from '@/graphql/generated/graphql';
import { type ContentContext, prepareFragment, toPlainText } from '../content';
import { toTrusted } from '../content/plugins/markup';
import { attribute, find } from '../content/tree';
import { toHref, toPagination } from './to-view';
import type { Pagination } from './views';
import { withinLimits } from './within-limits';

export interface Comment {
  id: number;
  author: { name: string; href: string; wrotePost: boolean };
  /** ISO 8601, in the site's time zone. */
  date: string | null;
  /** Null past the limits in docs/content.md. */
  body: Root | null;
  acceptsReplies: boolean;
  replies: Comment[];
}

/** WordPress's own comment form, which a plugin has changed. It holds scripts. */
export interface WordPressForm {
  id: string;
  head: Root;
  tree: Root;
}

/** Null behind a password, and where the comments could not be read. */
export type Discussion = {
  isOpen: boolean;
  requiresLogin: boolean;
  requiresNameAndEmail: boolean;
  /** On all pages. */
  total: number;
  /** The lasting address of this page of comments. */
  href: string;
  threads: Comment[];
  pagination: Pagination;
  form?: WordPressForm;
} | null;

function toComment(comment: CommentFragment, context: ContentContext): Comment {
  const { databaseId: id, authorName, authorUrl, isByPostAuthor, date, acceptsReplies } = comment;
  // Not mailto:, which would publish an address.
  const href = /^https?:\/\//i.test(authorUrl) ? toHref(toPlainText(authorUrl), context) : '';
  const author = { name: toPlainText(authorName), href, wrotePost: isByPostAuthor };
  const prepare = (): Root => prepareFragment(comment.html, context, 'comment');
  const body = withinLimits(prepare, `Comment ${id} is not shown.`) ?? null;
  return { id, author, date, body, acceptsReplies, replies: [] };
}

/** A reply whose parent is on an earlier page starts a thread of its own. */
function toThreads(comments: CommentFragment[], context: ContentContext): Comment[] {
  const threads: Comment[] = [];
  const replies = new Map<number | null, Comment[]>();
  for (const fragment of comments) {
    const comment = toComment(fragment, context);
    (replies.get(fragment.parentId) ?? threads).push(comment);
    replies.set(comment.id, comment.replies);
  }
  return threads;
}

function toForm(
  { head, html }: Record<'head' | 'html', string>,
  context: ContentContext,
): WordPressForm {
  const tree = toTrusted(html, context);
  const form = find(tree, ({ tagName }) => tagName === 'form');
  return { id: form ? attribute(form, 'id') : '', head: toTrusted(head, context), tree };
}

export function toDiscussion(
  { discussion }: EntryDiscussionFragment,
  context: ContentContext,
): Discussion {
  if (!discussion) return null;
  const { isOpen, requiresLogin, requiresNameAndEmail, total, pagination } = discussion;
  const threads = toThreads(discussion.comments, context);
  return {
    isOpen,
    requiresLogin,
    requiresNameAndEmail,
    total,
    href: toHref(discussion.url, context),
    threads: discussion.isNewestFirst ? threads.reverse() : threads,
    pagination: toPagination(pagination, context),
    ...(discussion.form && { form: toForm(discussion.form, context) }),
  };
}
