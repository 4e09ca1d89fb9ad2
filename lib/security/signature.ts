import { createHmac, hash, timingSafeEqual } from 'node:crypto';

export const MAX_AGE_SECONDS = 300;

const sign = (timestamp: string, body: string | Buffer, secret: string): string =>
  `sha256=${createHmac('sha256', secret).update(`${timestamp}.`).update(body).digest('hex')}`;

/** Compares in constant time. Hashing first hides the length too. */
export function isSame(a: string, b: string): boolean {
  return timingSafeEqual(hash('sha256', a, 'buffer'), hash('sha256', b, 'buffer'));
}

/** HMAC-SHA256 over "timestamp.body", the same in both directions. */
export function signatureHeaders(
  body: string,
  secret: string,
  now = Date.now(),
): Record<string, string> {
  const timestamp = String(Math.floor(now / 1000));
  return {
    'x-offprint-timestamp': timestamp,
    'x-offprint-signature': sign(timestamp, body, secret),
  };
}

export function checkSignature(
  headers: Headers,
  body: Buffer,
  secret: string,
): 'valid' | 'wrong' | 'expired' {
  const timestamp = headers.get('x-offprint-timestamp') ?? '';
  if (!isSame(headers.get('x-offprint-signature') ?? '', sign(timestamp, body, secret))) {
    return 'wrong';
  }
  return Math.abs(Date.now() / 1000 - Number(timestamp)) <= MAX_AGE_SECONDS ? 'valid' : 'expired';
}

/** Lets WordPress start as it would for a visitor to an address. Unlike a signature, it grants no access. */
export const visitHeader = (uri: string, secret: string): Record<string, string> => ({
  'x-offprint-visit': `${createHmac('sha256', secret).update(`visit:${uri}`).digest('hex')} ${uri}`,
});
