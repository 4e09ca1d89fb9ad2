import { z } from 'zod';
import { ALL } from '../cache/tags';
import { getConfig } from '../config';
import { readBodyUpTo } from '../security/request-body';
import { checkSignature, isSame, MAX_AGE_SECONDS } from '../security/signature';
import { parseJson } from '../wordpress/find-json';
import { Refusal } from './refusal';

const MAX_BODY_BYTES = 2 ** 20;

const check = z.object({
  id: z.string().max(64),
  /** The page that an editor waits for. */
  path: z.string().startsWith('/').optional(),
  /** The plugin waits 10 s for the answer. */
  waitSeconds: z.number().min(0).max(8),
});

// Next.js never purges a tag that has a comma or over 256 characters.
const tags = z.array(z.string().regex(/^[\x21-\x2b\x2d-\x7e]{1,256}$/));
const delivery = z.object({
  changes: z.array(
    z.object({
      id: z.string().max(64).optional(),
      tags,
      withdrawn: tags.default([]),
      /** Addresses to render at once. */
      paths: z.array(z.string().startsWith('/')).default([]),
    }),
  ),
  check: check.optional(),
});

type Delivery = z.infer<typeof delivery>;
export type DeliveredChange = Delivery['changes'][number];
export type Check = z.infer<typeof check>;

async function readBody(request: Request): Promise<Buffer> {
  const body = await readBodyUpTo(request, MAX_BODY_BYTES);
  if (!body) throw new Refusal(413, `The body is over ${MAX_BODY_BYTES} bytes.`);
  return body;
}

async function readOwn(request: Request): Promise<Delivery> {
  const { secret } = getConfig();
  if (!secret) throw new Refusal(503, 'The site has no OFFPRINT_SECRET. Set it, and deploy again.');
  const body = await readBody(request);
  const verdict = checkSignature(request.headers, body, secret);
  if (verdict === 'wrong') throw new Refusal(401, 'The signature is wrong: the secrets differ.');
  if (verdict === 'expired') {
    throw new Refusal(401, `The timestamp is over ${MAX_AGE_SECONDS} s off: check both clocks.`);
  }
  const json = parseJson(body.toString());
  if (json === undefined) throw new Refusal(400, 'The body is not JSON.');
  const parsed = delivery.safeParse(json);
  if (!parsed.success) throw new Refusal(400, z.prettifyError(parsed.error));
  return parsed.data;
}

/** Where next-wp, Next.js's cms-wordpress example and On-Demand Revalidation put their secret. */
function foreignSecretOf(headers: Headers): string | undefined {
  return (
    headers.get('x-webhook-secret') ??
    headers.get('x-headless-secret-key') ??
    headers.get('authorization')?.match(/^Bearer (.*)$/i)?.[1]
  );
}

/** These senders do not say which lists, menus or neighbours a change touched, so all pages go. */
async function readForeign(request: Request, given: string): Promise<Delivery> {
  const { foreignSecret } = getConfig();
  if (!foreignSecret || !isSame(given, foreignSecret)) {
    throw new Refusal(401, 'The secret is not OFFPRINT_FOREIGN_SECRET.');
  }
  await readBody(request);
  return { changes: [{ tags: [ALL], withdrawn: [], paths: [] }] };
}

/** What is in an authentic webhook. Throws a Refusal for any other. */
export function readDelivery(request: Request): Promise<Delivery> {
  const { headers } = request;
  const foreign = headers.has('x-offprint-signature') ? undefined : foreignSecretOf(headers);
  return foreign === undefined ? readOwn(request) : readForeign(request, foreign);
}
