import { createHash } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { promisify } from 'node:util';
import { brotliCompress, constants, gzip } from 'node:zlib';
import { LRUCache } from 'lru-cache';
import Negotiator from 'negotiator';
import type { Answer } from '../cache/ask';

export type Encoding = 'br' | 'gzip' | 'identity';

/** A response that is ready to be written. Headers are names and values in turn. */
export interface Packed {
  status: number;
  headers: string[];
  unchangedHeaders: string[];
  body: Buffer;
  etag: string;
}

const ENCODINGS: Encoding[] = ['br', 'gzip', 'identity'];
const TEXT = /^text\/|^[^;]*(?:json|javascript|xml|wasm)/;
const OF_ONE_TRANSFER = /^(?:date|connection|keep-alive|transfer-encoding|content-length|etag)$/i;

/** The best that is accepted, whatever the order: browsers name gzip first. */
const chosen = new LRUCache<string, Encoding>({
  max: 100,
  memoMethod(header) {
    const accepted = new Negotiator({ headers: { 'accept-encoding': header } }).encodings(
      ENCODINGS,
    );
    return ENCODINGS.find((encoding) => accepted.includes(encoding)) ?? 'identity';
  },
});

export const encodingFor = ({ headers }: IncomingMessage): Encoding =>
  chosen.memo(headers['accept-encoding'] ?? '');

function compress(body: Buffer, encoding: Encoding, isLasting: boolean): Promise<Buffer> {
  if (encoding === 'gzip') return promisify(gzip)(body, { level: 9 });
  const params = {
    // The best takes fifty times as long, for a tenth less.
    [constants.BROTLI_PARAM_QUALITY]: isLasting ? 11 : 6,
    [constants.BROTLI_PARAM_SIZE_HINT]: body.length,
  };
  return promisify(brotliCompress)(body, { params });
}

/** `isLasting`: no edit will change it, so it is worth the best compression. */
export async function pack(
  { response, body }: Answer,
  encoding: Encoding,
  isLasting: boolean,
): Promise<Packed> {
  const { rawHeaders: raw, headers: given } = response;
  const isText =
    TEXT.test(given['content-type'] ?? '') && !/no-transform/.test(given['cache-control'] ?? '');
  const isCompressed = isText && encoding !== 'identity' && body.length > 0;
  // A copy, since a small buffer is a slice of a larger one.
  const bytes = Buffer.from(
    Uint8Array.from(isCompressed ? await compress(body, encoding, isLasting) : body).buffer,
  );
  // Next.js's own, so that either of us recognises it. Weak, as it stands for every encoding.
  const etag =
    given.etag?.replace('W/', '') ?? `"${createHash('sha1').update(body).digest('base64url')}"`;

  const pairs = raw.flatMap((name, at) =>
    at % 2 || OF_ONE_TRANSFER.test(name) ? [] : [[name, raw[at + 1]!]],
  );
  pairs.push(['ETag', `W/${etag}`], ['Content-Length', String(bytes.length)]);
  if (isText && !/accept-encoding/i.test(given.vary ?? '')) pairs.push(['Vary', 'Accept-Encoding']);
  if (isCompressed) pairs.push(['Content-Encoding', encoding]);
  const ofBody = /^content-(?:type|length|encoding)$/i;
  return {
    status: response.statusCode!,
    headers: pairs.flat(),
    unchangedHeaders: pairs.filter(([name]) => !ofBody.test(name!)).flat(),
    body: bytes,
    etag,
  };
}

export function send(packed: Packed, { headers }: IncomingMessage, response: ServerResponse): void {
  const isUnchanged =
    packed.status === 200 &&
    headers['if-none-match']?.includes(packed.etag) &&
    !headers['cache-control']?.includes('no-cache');
  if (isUnchanged) response.writeHead(304, packed.unchangedHeaders).end();
  else response.writeHead(packed.status, packed.headers).end(packed.body);
}
