import { z } from 'zod';
import { UnlockDocument } from '@/graphql/generated/graphql';
import { getConfig } from '../../config';
import { warn } from '../../config/process';
import { toAscii } from '../../routing/uri';
import { readerOf } from '../../security/address';
import { isReaderAllowed } from '../../security/limits';
import { readBodyUpTo } from '../../security/request-body';
import { PRIVATE_HEADERS, refuse, seeOther } from '../../security/responses';
import { readToken, type Token } from '../../security/token';
import { query } from '../../wordpress/client';
import { isWordPressError } from '../../wordpress/errors';
import { findPass, keepPass } from './pass';
import { type Refusal, refusalId, UNLOCKED } from './paths';

const MAX_FORM_BYTES = 16_384;

const fields = z.object({
  post: z.coerce.number().pipe(z.int32().positive()),
  // A path on this site, in no spelling that a browser could take for a host.
  href: z.string().regex(/^\/(?!\/)[^\\#\x00-\x20]*$/),
  password: z.string(),
});

async function check(postId: number, password: string, headers: Headers): Promise<Token | Refusal> {
  if (!isReaderAllowed('unlock', headers)) return 'tooMany';
  const reader = readerOf(headers).id;
  try {
    const options = { signed: true, attempts: 1, lowPriority: true };
    const { result } = await query(UnlockDocument, { postId, password, reader }, options);
    if (result.code === 'wrong') return 'wrong';
    if (result.code === 'too_many') return 'tooMany';
    const pass = readToken('pass', result.pass, getConfig().secret);
    if (!pass) warn('WordPress checks no password: its OFFPRINT_SECRET or its clock differs.');
    return pass ?? 'unavailable';
  } catch (error) {
    if (!isWordPressError(error)) throw error;
    warn('A password could not be checked.', error);
    return 'unavailable';
  }
}

/** Takes the password form, and leads to the unlocked post or back to the form. */
export async function unlock(request: Request): Promise<Response> {
  // Another site's page could otherwise use up its visitors' attempts.
  if (request.headers.get('sec-fetch-site') === 'cross-site') {
    return refuse(403, 'Enter the password on this site.');
  }
  const body = await readBodyUpTo(request, MAX_FORM_BYTES);
  if (!body) return refuse(413, `This form may have ${MAX_FORM_BYTES} bytes.`);
  const form = Object.fromEntries(new URLSearchParams(String(body)));
  // The second name is that of a theme's form.
  const { data } = fields.safeParse({ password: form.post_password, ...form });
  if (!data) return refuse(400, 'This form needs a post, its path and a password.');

  const result = await check(data.post, data.password, request.headers);
  if (typeof result === 'string') return seeOther(`${toAscii(data.href)}#${refusalId(result)}`);
  await keepPass(result);
  return seeOther(UNLOCKED + toAscii(data.href));
}

/** The static form cannot see cookies, so it asks here whether its reader has unlocked the post. */
export async function hasPass(request: Request): Promise<Response> {
  const postId = Number(new URL(request.url).searchParams.get('post'));
  return Response.json(Boolean(await findPass(postId)), { headers: PRIVATE_HEADERS });
}
