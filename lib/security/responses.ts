import { getConfig } from '../config';

export const PRIVATE_HEADERS = { 'cache-control': 'private, no-store', 'x-robots-tag': 'noindex' };

interface CookieOptions {
  path: string;
  expires: Date;
  httpOnly: true;
  sameSite: 'lax';
  secure: boolean;
}

/** The browser sends such a cookie only below `path`, so all other pages still come from the cache. */
export function cookieBelow(path: string, expires: Date): CookieOptions {
  const secure = getConfig().siteUrl.startsWith('https:');
  return { path, expires, httpOnly: true, sameSite: 'lax', secure };
}

/** `path` stays relative, since behind a proxy a request does not know its public host. */
export function seeOther(path: string): Response {
  return new Response(null, { status: 303, headers: { ...PRIVATE_HEADERS, location: path } });
}

/** It keeps the method and the body. */
export const sendOn = (location: string): Response =>
  new Response(null, { status: 307, headers: { ...PRIVATE_HEADERS, location } });

export function refuse(status: number, text: string): Response {
  const headers = { ...PRIVATE_HEADERS, 'content-type': 'text/plain; charset=utf-8' };
  return new Response(text, { status, headers });
}
