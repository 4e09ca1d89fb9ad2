import { getConfig } from '../../config';
import {
  ADMIN_PATH,
  COMMENT_PATH,
  ENDPOINT_PATH,
  LOGIN_PATH,
  OEMBED_ROUTE,
  restRouteOf,
} from '../../routing/paths';
import { decoded } from '../../routing/uri';
import { refuse } from '../../security/responses';

/** WordPress's own namespaces and their index. The plugin refuses its routes by whose code they are. */
const CORE_REST =
  /^\/*(?:$|(?:wp|batch|oembed|wp-(?:site-health|block-editor|abilities))(?:\/|$))/i;

/** Any script but WordPress's front end, any file, and any way out of its folder. */
const CLOSED =
  /^\/+(?:wp-(?:admin|content|includes)|graphql|api|_next|cgi-bin|phpmyadmin)(?:\/|$)|\/\.|\\|[\x00-\x1f]|(?<!^\/index)\.(?:ph\w+|env|ini|sql|bak|ya?ml|log|cgi|jsp|zip|gz)\b/i;

function isClosed(url: URL): boolean {
  const rest = restRouteOf(url);
  if (rest !== undefined && rest !== OEMBED_ROUTE && CORE_REST.test(rest)) return true;
  if (url.searchParams.has('graphql')) return true;
  if (ENDPOINT_PATH.test(url.pathname) || COMMENT_PATH.test(url.pathname)) return false;
  if (url.pathname === LOGIN_PATH) return false;
  const path = decoded(url.pathname);
  return path === undefined || ADMIN_PATH.test(url.pathname) || CLOSED.test(path);
}

/** A request with no `Origin` is no browser's, and carries no reader's cookies. */
function isForeign({ method, headers }: Request): boolean {
  if (method === 'GET' || method === 'HEAD') return false;
  const site = headers.get('sec-fetch-site');
  if (site && site !== 'same-origin' && site !== 'none') return true;
  const origin = headers.get('origin');
  if (!origin || site === 'same-origin') return false;
  const own = [new URL(getConfig().siteUrl).host, headers.get('host')];
  return !own.includes(URL.parse(origin)?.host ?? '');
}

/** What is turned away before WordPress hears of it. The plugin has the last word. */
export function refusalOf(request: Request, url: URL): Response | undefined {
  if (isClosed(url)) return refuse(404, 'Not found.');
  return isForeign(request) ? refuse(403, 'Forms are accepted from this site alone.') : undefined;
}
