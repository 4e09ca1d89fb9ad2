import { FILE_PATH, LOGIN_PATH } from '../routing/paths';
import { decoded } from '../routing/uri';
import type { ContentContext } from './context';

export const UPLOADS_PATH = '/wp-content/uploads';

/** What only WordPress itself can answer. */
const BACKEND_PATH =
  /^\/(?:(?:wp-admin|wp-includes|wp-content|wp-json|graphql)(?:\/|$)|(?:wp-[\w-]+|xmlrpc)\.php)/;

const site = (url: URL): string => url.host.replace(/^www\./, '');

/** The part of `url`'s path below `base`, whichever scheme or www twin either uses. */
export function pathBelow(url: URL, base: string | undefined): string | undefined {
  const root = base ? URL.parse(base) : null;
  if (!root || site(root) !== site(url)) return undefined;
  const folder = root.pathname.replace(/\/$/, '');
  if (url.pathname !== folder && !url.pathname.startsWith(`${folder}/`)) return undefined;
  // Two leading slashes would make the rest a host name.
  return url.pathname.slice(folder.length).replace(/^\/*/, '/');
}

function uploadPath(url: URL, context: ContentContext): string | undefined {
  const { uploadsUrl, mediaUrl, wordpressUrl, homeUrl } = context;
  // Posts from before a move to a CDN still name WordPress's own folder.
  const folders = [wordpressUrl, homeUrl].map((base) => base.replace(/\/$/, '') + UPLOADS_PATH);
  return [uploadsUrl, mediaUrl, ...folders].map((base) => pathBelow(url, base)).find(Boolean);
}

/** A login leads back to the page that its query names. */
function withPublicQuery({ search }: URL, context: ContentContext): string {
  return search.replace(/(?<==)https?(?::|%3A)[^&]*/gi, (value) => {
    const path = publicUrl(decoded(value) ?? value, context);
    return isLocal(path) ? encodeURIComponent(context.siteUrl + path) : value;
  });
}

/**
 * Turns an address in WordPress into a root-relative one on the public site.
 * Other hosts, and what only WordPress can answer (wp-admin, wp-login.php), stay absolute.
 */
export function publicUrl(address: string, context: ContentContext): string {
  const written = address.trim();
  // Fragments, queries and relative paths mean the same on both hosts.
  if (!/^(?:https?:|[/\\])/i.test(written)) return written;
  const url = URL.parse(written, context.homeUrl);
  if (!url) return written;
  const rest = url.search + url.hash;

  const upload = uploadPath(url, context);
  if (upload) return UPLOADS_PATH + upload + rest;

  const paths = [context.homeUrl, context.wordpressUrl].map((base) => pathBelow(url, base));
  if (context.hasAccounts && paths.includes(LOGIN_PATH))
    return LOGIN_PATH + withPublicQuery(url, context) + url.hash;
  if (paths.some((path) => path && BACKEND_PATH.test(path))) return url.href;

  const path = paths[0] ?? pathBelow(url, context.siteUrl) ?? paths[1];
  return path ? path + rest : written;
}

/** The public path of a plugin's, a theme's or WordPress's own static file, if the site serves it. */
export function publicFile(address: string, context: ContentContext): string | undefined {
  const url = /^(?:https?:|\/)/i.test(address) ? URL.parse(address, context.wordpressUrl) : null;
  const path = url && !uploadPath(url, context) ? pathBelow(url, context.wordpressUrl) : undefined;
  return path && BACKEND_PATH.test(path) && FILE_PATH.test(path)
    ? path + url!.search + url!.hash
    : undefined;
}

/** Whether the public site serves this address itself. */
export function isLocal(address: string): boolean {
  return /^\/(?![/\\])/.test(address);
}

export function isUpload(address: string): boolean {
  return address.startsWith(`${UPLOADS_PATH}/`);
}

/** An upload's path as the image optimiser must be given it: on Vercel, with the site's host. */
export const forOptimiser = (path: string): string =>
  (process.env.OFFPRINT_IMAGE_ORIGIN ?? '') + path;

/**
 * The matcher in middleware.ts takes only fixed names that have a value, so it misses a Query block's
 * `?query-7-page=2` and an empty `?s=`. It takes `query-page=1`, which changes nothing in WordPress.
 */
export function markQuery(href: string): string {
  const isOwn = isLocal(href) || href.startsWith('?');
  if (!isOwn || /[?&]query-page=/.test(href)) return href;
  return href.replace(/^[^#]*?[?&](?:query-\d+-page=\d+|s=?(?=[&#]|$))/, '$&&query-page=1');
}
