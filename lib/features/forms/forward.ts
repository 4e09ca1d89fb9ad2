import { connection } from 'next/server';
import { getChoices, usesTheme } from '../../config/choices';
import { warn } from '../../config/process';
import { toPublicText } from '../../content/addresses';
import { isLocal } from '../../content/links';
import { htmlResponse } from '../../content/plain-page';
import { printDocument, toDrawing } from '../../content/plugins/drawing';
import { ACTION_FIELD, RSC_HEADER } from '../../next/headers';
import { getRoute } from '../../pages/route';
import { getKnownSiteAt, getSiteAt } from '../../pages/site';
import { maxBodyBytes } from '../../routing/limits';
import { ownTemplates } from '../../routing/own-templates';
import {
  ADMIN_PATH,
  COMMENT_PATH,
  ENDPOINT_PATH,
  FORM_MARK,
  isPassedThrough,
  restRouteOf,
} from '../../routing/paths';
import { IN_REACT } from '../../routing/theme-paths';
import { normaliseUri } from '../../routing/uri';
import { readerAddress } from '../../security/address';
import { isReaderAllowed } from '../../security/limits';
import { readBodyUpTo } from '../../security/request-body';
import { PRIVATE_HEADERS, refuse } from '../../security/responses';
import { findJson } from '../../wordpress/find-json';
import { isGuarded } from '../../wordpress/relay/envelope';
import { newMark } from '../../wordpress/relay/read';
import { relay } from '../../wordpress/relay/send';
import { getFileContext } from '../media/context';
import { openForReader, toReact } from '../theme/uncached';
import { ANSWER_TYPE, answerInPage } from './form-answer';
import { toBackendHeaders, toPublicHeaders } from './headers';
import { refusalOf } from './refusals';
import { type Reason, unsentResponse } from './unsent';

/** Sending mail and taking a payment are slower than rendering a page. */
const TIMEOUT_MS = 55_000;
const TEXT = /^text\/|[/+](?:json|xml|javascript)\b/;

const isRead = ({ method }: Request): boolean => method === 'GET' || method === 'HEAD';

/** Whether the browser will show the answer, rather than hand it to a script. */
function isNavigation({ headers }: Request): boolean {
  const destination = headers.get('sec-fetch-dest');
  if (destination) return destination === 'document' || destination === 'iframe';
  return !headers.has('x-requested-with') && /html|^(?:\*\/\*)?$/.test(headers.get('accept') ?? '');
}

async function toBackend(url: URL): Promise<Response> {
  if (!getChoices().adminRedirect) return refuse(404, 'Not found.');
  const { wordpressUrl, siteUrl } = await getFileContext();
  if (new URL(wordpressUrl).origin === siteUrl) return refuse(404, 'Not found.');
  const location = wordpressUrl.replace(/\/$/, '') + url.pathname + url.search;
  return new Response(null, { status: 307, headers: { ...PRIVATE_HEADERS, location } });
}

const isEndpoint = (url: URL): boolean =>
  ENDPOINT_PATH.test(url.pathname) || restRouteOf(url) !== undefined;

/** Whether the site shows this address in its own design, and so can show a form's answer there. */
async function isOwnPage(url: URL, uri: string): Promise<boolean> {
  const own = usesTheme() ? ownTemplates() : undefined;
  if (isEndpoint(url) || COMMENT_PATH.test(url.pathname) || own?.length === 0) return false;
  const route = await getRoute(normaliseUri(uri)).catch(() => undefined);
  if (route?.kind !== 'entry') return false;
  return own ? route.templates.some((name) => own.includes(name)) : !route.drawing;
}

/** A plugin may redirect to a page that says how it went, by its query, a cookie or the reader's address. A cached page would not. */
function markRedirect(headers: Headers, request: Request): void {
  const location = headers.get('location') ?? '';
  const target = URL.parse(location, request.url);
  if (!target || !isLocal(location) || ADMIN_PATH.test(target.pathname)) return;
  if (isPassedThrough(target.pathname, getChoices().passThrough)) return;
  const isBack = URL.parse(request.headers.get('referer') ?? '')?.pathname === target.pathname;
  if (!target.search && !isBack && !headers.has('set-cookie')) return;
  const query = `${target.search.replace(`${FORM_MARK}=1`, '').replace(/(?<=[^?&])$/, '&') || '?'}`;
  headers.set('location', `${target.pathname}${query}${FORM_MARK}=1${target.hash}`);
}

/** Passes a form, a script's call or a passed-through path on to WordPress, and its answer back. */
export async function forward(request: Request): Promise<Response> {
  await connection();
  const asked = new URL(request.url);
  const personal = usesTheme() ? await openForReader(asked, isRead(request)) : undefined;
  if (personal instanceof Response) return personal;
  const url = personal?.url ?? asked;
  if (ADMIN_PATH.test(url.pathname) && !ENDPOINT_PATH.test(url.pathname) && isRead(request)) {
    return toBackend(url);
  }
  const refusal = refusalOf(request, url);
  if (refusal) return refusal;
  // Any answer that is not React's makes the router load the page itself.
  if (request.headers.has(RSC_HEADER)) return htmlResponse('', { headers: PRIVATE_HEADERS });

  const isPassed = isPassedThrough(url.pathname, getChoices().passThrough);
  const isPage = isNavigation(request);
  const body = isRead(request) ? undefined : await readBodyUpTo(request, maxBodyBytes());
  const turnAway = async (reason: Reason): Promise<Response> =>
    unsentResponse(reason, request, { site: await getKnownSiteAt(url.pathname), isPage, body });
  if (!body && !isRead(request)) return turnAway('tooLarge');
  // A form of React's own, sent without JavaScript.
  if (personal && body?.includes(ACTION_FIELD) && !asked.searchParams.has(IN_REACT))
    return toReact(asked);
  const action = !body ? 'relay' : COMMENT_PATH.test(url.pathname) ? 'comment' : 'form';
  if (!isReaderAllowed(action, request.headers)) return turnAway('tooMany');

  // Only from here on may WordPress be asked.
  const site = await getSiteAt(url.pathname);
  const context = site.content;
  const unsent = (reason: Reason): Promise<Response> =>
    unsentResponse(reason, request, { site, isPage, body });
  const reader = readerAddress(request.headers);
  const query = url.search.slice(1).split('&');
  const search = query.filter((pair) => pair && pair !== `${FORM_MARK}=1`).join('&');
  const uri = url.pathname + (search && `?${search}`);
  const mark = isPage && !isPassed ? newMark() : undefined;
  const purpose = mark && url === asked && (await isOwnPage(url, uri)) ? 'answer' : undefined;
  const theme = !purpose && !isEndpoint(url) ? personal : undefined;
  const sent = toBackendHeaders(request.headers, context);
  // A host's page cache may answer for a passed-through page, but knows only some of the cookies that make one personal.
  const mayBeCached = isPassed && !body && !search && !sent.has('cookie');
  const send = (cache: RequestCache): Promise<Response> =>
    relay(uri, { ...(theme?.claims ?? { for: purpose, mark }), reader }, context, {
      method: request.method,
      headers: sent,
      body: body && new Uint8Array(body),
      signal: AbortSignal.timeout(TIMEOUT_MS),
      cache,
    });
  try {
    let response = await send(mayBeCached ? 'default' : 'no-store');
    // That cache may hold the redirect with which WordPress sends its own visitors here.
    if (mayBeCached && !isGuarded(response) && response.headers.has('location')) {
      await response.body?.cancel();
      response = await send('no-store');
    }
    const { status } = response;
    const type = response.headers.get('content-type') ?? '';
    const isCached = mayBeCached && status < 500;
    const isFatal = status >= 500 && type.startsWith('text/html') && body;
    if (isFatal || !(isGuarded(response) || isCached)) {
      await response.body?.cancel();
      warn(`WordPress did not take ${request.method} ${url.pathname} (HTTP ${status}).`);
      return unsent(status === 413 ? 'tooLarge' : 'unsent');
    }

    const headers = toPublicHeaders(response.headers, context);
    if (mark && url === asked) markRedirect(headers, request);
    if (!isPassed) headers.set('x-robots-tag', 'noindex');
    const init = { status, headers };
    if (type.startsWith(ANSWER_TYPE)) {
      const answer = findJson(await response.text(), /\{"html":/g) ?? '';
      return await answerInPage(JSON.parse(answer), new URL(url.origin + uri), site, init);
    }
    const isText = TEXT.test(type) && response.body && !headers.has('content-disposition');
    const text = isText ? await response.text() : undefined;
    // A plugin's JSON often calls itself HTML.
    const isHtml = type.startsWith('text/html') && text !== undefined && !/^\s*[[{]/.test(text);
    if (theme && isHtml) return theme.respond(text, response.headers, init, site);
    if (mark && isHtml && text.includes('<')) {
      return htmlResponse(printDocument(toDrawing(text, mark, { ...context, path: uri })), init);
    }
    if (!isPassed) headers.set('content-security-policy', 'sandbox');
    return new Response(text === undefined ? response.body : toPublicText(text, context), init);
  } catch (error) {
    warn(`Could not pass ${request.method} ${url.pathname} on to WordPress.`, error);
    return unsent('unsent');
  }
}
