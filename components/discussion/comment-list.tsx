import type { ReactNode } from 'react';
import { type Comment, type Dictionary, formatDate, REPLY_TO, type Site } from '@/lib/client';
import { Html } from '../content/html';

interface Shared {
  /** The address of this page of comments. */
  href: string;
  hasForm: boolean;
  formId?: string;
  labels: Dictionary['discussion'];
  site: Site;
}

function Byline({ comment, href, labels, site }: Shared & { comment: Comment }): ReactNode {
  const { id, author, date } = comment;
  return (
    <p className="comment-byline">
      <b data-initial={[...author.name][0]}>
        <bdi>
          {author.href ? (
            <a href={author.href} rel="nofollow ugc">
              {author.name}
            </a>
          ) : (
            author.name
          )}
        </bdi>
      </b>
      {author.wrotePost && <small>{labels.postAuthor}</small>}
      {date && (
        <a href={`${href}#comment-${id}`}>
          <time dateTime={date}>{formatDate(date, site)}</time>
        </a>
      )}
    </p>
  );
}

export function CommentList({ comments, ...shared }: Shared & { comments: Comment[] }): ReactNode {
  const { hasForm, formId = 'respond', labels } = shared;
  if (comments.length === 0) return null;
  return (
    <ol className="comment-list">
      {comments.map((comment) => (
        <li key={comment.id} id={`comment-${comment.id}`}>
          <Byline comment={comment} {...shared} />
          <div className="comment-body" dir="auto">
            {comment.body ? <Html tree={comment.body} /> : <i>{labels.tooLong}</i>}
          </div>
          {hasForm && comment.acceptsReplies && (
            <button
              form={formId}
              formNoValidate
              name={REPLY_TO}
              value={`${comment.id} ${comment.author.name}`}
              aria-label={labels.replyTo.replace('{name}', () => comment.author.name)}
            >
              {labels.reply}
            </button>
          )}
          <CommentList comments={comment.replies} {...shared} />
        </li>
      ))}
    </ol>
  );
}
