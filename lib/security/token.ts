import { createHmac } from 'node:crypto';
import { isSame } from './signature';

export interface Token {
  text: string;
  postId: number;
  expires: Date;
}

/**
 * Checks a token that the plugin issued (wordpress/plugin/src/Preview/Token.php).
 * WordPress checks it again; this keeps a made-up one from costing WordPress a request.
 */
export function readToken(
  purpose: 'preview' | 'pass' | 'session',
  text: string | null | undefined,
  secret: string | undefined,
): Token | undefined {
  if (!text || !secret) return undefined;
  const [payload = ''] = text.split('.', 1);
  const signature = createHmac('sha256', secret).update(`token:${purpose}:${payload}`);
  if (!isSame(text, `${payload}.${signature.digest('hex')}`)) return undefined;

  const json = Buffer.from(payload, 'base64url').toString();
  const claims = JSON.parse(json) as { post: number; expires: number };
  const expires = new Date(claims.expires * 1000);
  return expires.getTime() > Date.now() ? { text, postId: claims.post, expires } : undefined;
}
