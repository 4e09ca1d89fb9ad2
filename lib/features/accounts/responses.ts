import { toHtml } from 'hast-util-to-html';
import { h } from 'hastscript';
import { getChoices } from '../../config/choices';
import { isLocal } from '../../content/links';
import { plainPage } from '../../content/plain-page';
import { ALERT_STYLE } from '../../content/plugins/browser/names';
import { accountStrings } from '../../i18n';
import { getKnownSiteAt } from '../../pages/site';
import { fetchOwn, onBehalfOf } from '../../routing/own-site';
import { ADMIN_PATH, LOGIN_PATH } from '../../routing/paths';
import { withoutTracking } from '../../routing/query-variables';
import { inReact } from '../../routing/theme-paths';
import { localPath, normaliseUri, segmentsFromUri } from '../../routing/uri';
import { PRIVATE_HEADERS } from '../../security/responses';
import { toSessionCookie } from '../../security/session';
import { UNLOCKED } from '../password/paths';

const KEPT = /^(?:content-type|location|x-robots-tag|retry-after)$/;

/** A stranger's page, from the cache: for a cookie that is no session, or with a notice while WordPress is down. */
export async function publicPage(request: Request, why: 'no-session' | 'down'): Promise<Response> {
  const url = new URL(request.url);
  const stranger = onBehalfOf(request.headers);
  stranger.delete('cookie');
  const page = await fetchOwn(localPath(url) + url.search, { headers: stranger }, url.origin);
  const headers = new Headers([...page.headers].filter(([name]) => KEPT.test(name)));
  headers.set('cache-control', PRIVATE_HEADERS['cache-control']);
  const init = { status: page.status, headers };
  if (why === 'no-session') headers.append('set-cookie', toSessionCookie('-'));
  if (why === 'no-session' || !headers.get('content-type')?.startsWith('text/html'))
    return new Response(page.body, init);
  const { publicPage: text } = accountStrings(
    (await getKnownSiteAt(url.pathname))?.language ?? 'en',
  );
  const style = `${ALERT_STYLE};position:fixed;inset:auto 1em 0;z-index:2147483647`;
  return new Response((await page.text()) + toHtml(h('p', { role: 'status', style }, text)), init);
}

/** React's page for a reader who is logged in, with WordPress's own status and cookies. A stream could have neither. */
export async function readersPage(
  request: Request,
  init: ResponseInit & { headers: Headers },
): Promise<Response> {
  const { origin, pathname, searchParams } = new URL(request.url);
  const uri = normaliseUri(`${pathname}?${withoutTracking(searchParams)}`);
  const path = [UNLOCKED, ...segmentsFromUri(uri).map(encodeURIComponent)].join('/');
  const page = await fetchOwn(inReact(path), { headers: onBehalfOf(request.headers) }, origin);
  if (page.headers.has('location')) init.headers.set('location', page.headers.get('location')!);
  init.headers.set('content-type', 'text/html; charset=utf-8');
  return new Response(page.body, page.ok ? init : { ...init, status: page.status });
}

/** For a login form's reader, where the site lets nobody log in. */
export async function logInElsewhere(path: string): Promise<Response> {
  const site = await getKnownSiteAt(path);
  const { elsewhere, logIn } = accountStrings(site?.language ?? 'en');
  const link = getChoices().adminRedirect ? [h('a', { href: LOGIN_PATH }, logIn)] : [];
  const content = [h('p', { role: 'alert' }, elsewhere), ...link];
  const init = { status: path === LOGIN_PATH ? 404 : 403, headers: PRIVATE_HEADERS };
  return plainPage(site?.title ?? logIn, site?.language ?? 'en', content, init);
}

/** A form in a widget names the request that rendered it as the page to come back to. */
const NO_PAGE = /^[^?#]*\/(?:offprint-empty|graphql)\/?(?:[?#]|$)|[?&]graphql(?:[=&]|$)/;

/** After a login, a reader stays on the site, and never lands in wp-admin. */
export function keepOnSite(
  headers: Headers,
  request: Request,
  isLogin: boolean,
  home: string,
): void {
  const location = headers.get('location');
  if (!location) return;
  const from = URL.parse(request.headers.get('referer') ?? '');
  const back = from && !ADMIN_PATH.test(from.pathname) ? localPath(from) + from.search : home;
  // A browser drops tabs, and reads a backslash as a slash.
  const isAway = !/^(?:[?#]|wp-login\.php)/.test(location) && !isLocal(location.replace(/\s/g, '')); // prettier-ignore
  if (/^\/wp-admin(?:[/?#]|$)/.test(location) || (isLogin && isAway)) headers.set('location', home);
  else if (NO_PAGE.test(location)) headers.set('location', back);
}
