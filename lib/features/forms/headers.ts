import { toBackendUrl, toPublicText } from '../../content/addresses';
import type { ContentContext } from '../../content/context';
import { DRAFT_MODE_COOKIE } from '../../next/headers';
import { toHref } from '../../pages/to-view';
import { SESSION_HEADER, toSessionCookie } from '../../security/session';

const FORWARDED = [
  ...['accept', 'accept-language', 'content-type', 'user-agent', 'x-requested-with'],
  ...['x-http-method-override', 'cart-token'],
];
/** With these a plugin's script proves its form. Not any token, since hosts add their own secrets as such. */
const OF_A_FORM = /^x-wp-|nonce|[cx]srf/;
const RETURNED = [
  ...['content-type', 'content-disposition', 'retry-after', 'x-robots-tag', 'x-frame-options'],
  ...['x-wp-total', 'x-wp-totalpages', 'x-wp-nonce', 'nonce', 'nonce-timestamp'],
  ...['cart-token', 'cart-hash'],
];

/** WordPress's login, and the site's own. */
const PRIVATE_COOKIE = /^(?:wordpress(?!_test_)|wp-settings|wp-postpass|offprint|_vercel)/i;

/** PHP reads some other characters in a cookie's name as underscores, and once decoded them. */
const isPrivate = (cookie: string): boolean =>
  PRIVATE_COOKIE.test(cookie.trim()) ||
  cookie.trim().startsWith(DRAFT_MODE_COOKIE) ||
  /^[^=]*%/.test(cookie);

export function toBackendHeaders(from: Headers, context: ContentContext): Headers {
  const passes = (name: string): boolean => FORWARDED.includes(name) || OF_A_FORM.test(name);
  const headers = new Headers([...from].filter(([name]) => passes(name)));
  const cookies = (from.get('cookie') ?? '').split(';').filter((each) => !isPrivate(each));
  if (cookies.join('').trim()) headers.set('cookie', cookies.join(';').trim());
  // Spam checks compare these with WordPress's own host.
  if (from.has('origin')) headers.set('origin', new URL(context.homeUrl).origin);
  if (from.has('referer')) headers.set('referer', toBackendUrl(from.get('referer')!, context));
  return headers;
}

function toPublicCookie(cookie: string, context: ContentContext): string {
  const [pair, ...attributes] = cookie.split(/;\s*/);
  const kept = attributes.flatMap((attribute) => {
    const path = /^path=(\/.*)/i.exec(attribute)?.[1];
    if (path) return `Path=${toHref(path, context).replace(/^[^/].*/, '/')}`;
    const isSecure = /^secure$/i.test(attribute) && context.siteUrl.startsWith('http:');
    return isSecure || /^domain=/i.test(attribute) ? [] : attribute;
  });
  // It holds the key that resets a password.
  if (pair!.startsWith('wp-resetpass'))
    kept.push('SameSite=Lax', ...(context.siteUrl.startsWith('https:') ? ['Secure'] : []));
  return [pair, ...kept].join('; ');
}

/** WordPress's own URLs become root-relative, so that the reader stays on whichever host they came by. */
function toPublicLocation(location: string, context: ContentContext): string {
  const moved = toPublicText(location, context);
  const rest = moved.startsWith(context.siteUrl) ? moved.slice(context.siteUrl.length) : undefined;
  return rest !== undefined && /^(?:$|[/?#])/.test(rest) ? rest.replace(/^[/\\]*/, '/') : moved;
}

export function toPublicHeaders(from: Headers, context: ContentContext): Headers {
  const headers = new Headers([...from].filter(([name]) => RETURNED.includes(name)));
  headers.set('cache-control', 'private, no-store');
  headers.set('x-content-type-options', 'nosniff');
  for (const cookie of from.getSetCookie().filter((each) => !isPrivate(each))) {
    headers.append('set-cookie', toPublicCookie(cookie, context));
  }
  if (from.has(SESSION_HEADER))
    headers.append('set-cookie', toSessionCookie(from.get(SESSION_HEADER)!));
  if (from.has('location')) {
    headers.set('location', toPublicLocation(from.get('location')!, context));
  }
  return headers;
}
