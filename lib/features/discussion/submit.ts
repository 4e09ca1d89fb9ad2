// The site's own comment form.
import { updateTag } from 'next/cache';
import { headers } from 'next/headers';
import { z } from 'zod';
import { canShow } from '../../config/choices';
import { getSite } from '../../pages/site';
import { isReaderAllowed } from '../../security/limits';
import { isWordPressError } from '../../wordpress/errors';
import { byGraphql } from './by-graphql';
import { HONEYPOT, readDraft } from './draft';
import { type Outcome, sendComment } from './send';

export type { Outcome };

/** Each fault has the code that WordPress would give it. */
const comment = z.object({
  postId: z.int32('comment_closed').positive('comment_closed'),
  parentId: z.int32('parent_missing').nonnegative('parent_missing'),
  name: z.string().max(245, 'comment_author_column_length'),
  email: z.string().max(100, 'comment_author_email_column_length'),
  website: z.string().max(200, 'comment_author_url_column_length'),
  text: z
    .string()
    .regex(/\S/, 'require_valid_comment')
    .refine((text) => [...text].length <= 10_000, 'comment_content_column_length'),
});

async function send(data: z.infer<typeof comment>): Promise<Outcome> {
  const request = new Headers(await headers());
  if (!isReaderAllowed('comment', request)) return { code: 'too_many' };
  const fields = {
    comment_post_ID: String(data.postId),
    comment_parent: String(data.parentId),
    author: data.name,
    email: data.email,
    url: data.website,
    comment: data.text,
  };
  const body = String(new URLSearchParams(fields));
  const type = 'application/x-www-form-urlencoded';
  const way = canShow('commentFields') ? undefined : byGraphql(data);
  return sendComment(
    { postId: data.postId, headers: request, type, body, fields, way },
    await getSite(),
    updateTag,
  );
}

/** Checks a comment's size and rate, and leaves the rest to WordPress. For a Server Action only. */
export async function submitComment(form: FormData): Promise<Outcome> {
  if (form.get(HONEYPOT)) return { code: 'automated' };
  const { parent, text, ...author } = readDraft(form);
  const { data, error } = comment.safeParse({
    ...author,
    text: text.replaceAll('\r\n', '\n'),
    postId: Number(form.get('post')),
    parentId: Number(parent.split(' ', 1)[0]),
  });
  if (!data) return { code: error.issues[0]?.message ?? 'refused' };
  try {
    return await send(data);
  } catch (error) {
    if (!isWordPressError(error)) throw error;
    return { code: 'unsent' };
  }
}
