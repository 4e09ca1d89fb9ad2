import { getConfig } from '../../config';
import { usesTheme } from '../../config/choices';
import { warn } from '../../config/process';
import { toPublicText } from '../../content/addresses';
import { htmlResponse } from '../../content/plain-page';
import { printDocument, toDrawing } from '../../content/plugins/drawing';
import { getRoute } from '../../pages/route';
import { getQueryVariables, getSiteAt } from '../../pages/site';
import type { Route, Site } from '../../pages/views';
import { FORM_TIMEOUT_MS } from '../../routing/limits';
import { ownTemplates } from '../../routing/own-templates';
import {
  COMMENT_PATH,
  ENDPOINT_PATH,
  LOGIN_PATH,
  FORM_MARK,
  restRouteOf,
} from '../../routing/paths';
import { hasPluginVariable } from '../../routing/query-variables';
import { normaliseUri } from '../../routing/uri';
import { readerAddress } from '../../security/address';
import { sendOn } from '../../security/responses';
import { SESSION_HEADER, sessionIn } from '../../security/session';
import { findJson } from '../../wordpress/find-json';
import { isGuarded } from '../../wordpress/relay/envelope';
import { newMark } from '../../wordpress/relay/read';
import { type Claims, relay } from '../../wordpress/relay/send';
import { keepOnSite, logInElsewhere, publicPage, readersPage } from '../accounts/responses';
import { hasViewer } from '../media/uploads';
import { withRobotsTag } from '../seo/robots';
import { getThemePage, themeClaims } from '../theme/read';
import type { Personal } from '../theme/uncached';
import { ANSWER_TYPE, answerInPage } from './form-answer';
import { toBackendHeaders, toPublicHeaders } from './headers';
import { backToPart, type Part } from './part';
import { isPassed, markRedirect } from './redirects';
import { type Reason, reasonForError, reasonForStatus, unsentResponse } from './unsent';

/** A reader's request that may go to WordPress. */
export interface Admitted {
  request: Request;
  /** What WordPress is asked. */
  url: URL;
  body?: Buffer;
  /** Whether the browser will show the answer, rather than hand it to a script. */
  isPage: boolean;
  /** `acting`: a download or a counted link. `private`: a preview or an unlocked post. `page`: any, for a reader who is logged in. */
  kind: 'form' | 'acting' | 'private' | 'page';
  personal?: Personal;
  part?: Part;
}

const TEXT = /^text\/|[/+](?:json|xml|javascript)\b/;

const isEndpoint = (url: URL): boolean =>
  ENDPOINT_PATH.test(url.pathname) || restRouteOf(url) !== undefined;

/** Whether the site shows this address in its own design, and so can show a form's answer there. */
function isOwnPage(route: Route | undefined, isLoggedIn: boolean): boolean {
  const own = usesTheme() ? ownTemplates() : undefined;
  // A stranger may not get a members' post.
  if (route?.kind !== 'entry') return isLoggedIn && !own && route?.kind !== 'archive';
  return own ? route.templates.some((name) => own.includes(name)) : !route.drawing;
}

/** What to ask for in place of the theme's page, if anything. */
async function answerClaims(
  uri: string,
  part: Part | undefined,
  isLoggedIn: boolean,
): Promise<Claims | undefined> {
  if (!part && usesTheme() && ownTemplates().length === 0) return undefined;
  const route = await getRoute(normaliseUri(uri)).catch(() => undefined);
  if (!part && !isOwnPage(route, isLoggedIn)) return undefined;
  const isOpen = route?.kind === 'entry' || route?.kind === 'archive';
  return { for: 'answer', area: part?.area, open: isOpen ? 'yes' : 'unknown' };
}

/** While WordPress is down, a counted link leads where it last did. */
async function knownRedirect(path: string): Promise<string | null> {
  if (usesTheme()) return new Headers((await getThemePage(path)).headers).get('location');
  const route = await getRoute(normaliseUri(path));
  return route.kind === 'redirect' ? route.location : null;
}

/** Returns WordPress's answer, or why there is none. */
async function send(
  { request, url, body, kind }: Admitted,
  uri: string,
  claims: Claims,
  { content }: Site,
  signal: AbortSignal,
): Promise<Response | Reason> {
  const headers = toBackendHeaders(request.headers, content);
  // A host's page cache may answer for a passed-through page, but knows only some of the cookies that make one personal.
  const mayBeCached =
    isPassed(url) && !body && !uri.includes('?') && !headers.has('cookie') && !claims.session;
  const init = { method: request.method, headers, body: body && new Uint8Array(body), signal };
  const ask = (cache: RequestCache): Promise<Response> =>
    relay(uri, claims, content, { ...init, cache });
  let response = await ask(mayBeCached ? 'default' : 'no-store');
  // That cache may hold the redirect with which WordPress sends its own visitors here.
  if (mayBeCached && !isGuarded(response) && response.headers.has('location')) {
    await response.body?.cancel();
    response = await ask('no-store');
  }
  const { status } = response;
  const isFatal =
    status >= 500 &&
    response.headers.get('content-type')?.startsWith('text/html') &&
    (body || (kind === 'page' && status !== 503));
  if (!isFatal && (isGuarded(response) || (mayBeCached && status < 500))) return response;
  await response.body?.cancel();
  warn(`WordPress did not take ${request.method} ${url.pathname} (HTTP ${status}).`);
  return reasonForStatus(status, isGuarded(response));
}

/** How WordPress is asked, and so how its answer is to be read. */
interface Question {
  uri: string;
  /** Of the page around an answer. The cached page at an acting query would lead here again. */
  pageUri: string;
  /** Set where the site makes a page of the answer. */
  mark?: string;
  theme?: Personal;
  claims: Claims;
}

async function toQuestion({
  request,
  url,
  isPage,
  kind,
  part,
  personal,
}: Admitted): Promise<Question> {
  const query = url.search.slice(1).split('&');
  const search = query.filter((pair) => pair && pair !== `${FORM_MARK}=1`).join('&');
  const uri = url.pathname + (search && `?${search}`);
  const pageUri = kind === 'acting' ? url.pathname : uri;
  const isLogin = url.pathname === LOGIN_PATH;
  const mark = isPage && !isPassed(url) && !isLogin ? newMark() : undefined;
  const reader = { reader: readerAddress(request.headers), session: sessionIn(request.headers) };
  const theme = isEndpoint(url) || isLogin ? undefined : personal;

  // What a plugin does for its own query must happen once, and React's page would ask again.
  if (kind === 'page' && !hasPluginVariable(url.searchParams, await getQueryVariables())) {
    const claims = { ...(theme ? themeClaims() : { ...themeClaims(['*']), mark }), ...reader };
    return { uri, pageUri, mark, theme, claims };
  }
  const mayBeAnswer =
    mark && kind !== 'private' && !isEndpoint(url) && !COMMENT_PATH.test(url.pathname);
  const asAnswer = mayBeAnswer && (await answerClaims(pageUri, part, Boolean(reader.session)));
  if (asAnswer) return { uri, pageUri, mark, claims: { ...asAnswer, mark, ...reader } };
  return { uri, pageUri, mark, theme, claims: { ...(theme?.claims ?? { mark }), ...reader } };
}

function headersFor(
  response: Response,
  admitted: Admitted,
  { mark }: Question,
  site: Site,
): Headers {
  const { request, url, kind, part } = admitted;
  const headers = toPublicHeaders(response.headers, site.content);
  const hasLoggedIn = (response.headers.get(SESSION_HEADER) ?? '-') !== '-';
  if (url.pathname === LOGIN_PATH || hasLoggedIn)
    keepOnSite(headers, request, hasLoggedIn, site.homeHref);
  if (mark && part) backToPart(headers, request, part);
  // A reader who is logged in gets no cached page anyway.
  if (mark && kind !== 'private' && kind !== 'page' && !hasLoggedIn) markRedirect(headers, request);
  if (!isPassed(url) || getConfig().noindex) headers.set('x-robots-tag', 'noindex');
  return headers;
}

async function answer(
  admitted: Admitted,
  site: Site,
  signal: AbortSignal,
): Promise<Response | Reason> {
  const { request, url, isPage, kind, part } = admitted;
  const question = await toQuestion(admitted);
  const { uri, pageUri, mark, theme, claims } = question;
  const response = await send(admitted, uri, claims, site, signal);
  if (typeof response === 'string') return response;
  if (isPage && response.headers.get('x-offprint-refused') === 'login')
    return logInElsewhere(url.pathname);

  const headers = headersFor(response, admitted, question, site);
  const init = { status: response.status, headers };
  const type = response.headers.get('content-type') ?? '';
  const isText = TEXT.test(type) && response.body && !headers.has('content-disposition');
  const text = isText ? await response.text() : undefined;
  if (kind === 'page' && response.headers.get('x-offprint-template') === 'react')
    return readersPage(request, init);
  if (type.startsWith(ANSWER_TYPE)) {
    const json = JSON.parse(findJson(text ?? '', /\{"html":/g) ?? '');
    const page = part?.page ?? new URL(url.origin + pageUri);
    return answerInPage(json, { page, part: part?.name, reader: request.headers }, site, init);
  }
  // A plugin's JSON often calls itself HTML.
  const isHtml = type.startsWith('text/html') && text !== undefined && !/^\s*[[{]/.test(text);
  if (theme && isHtml) return theme.respond(text, response.headers, init, site);
  if (mark && isHtml && text.includes('<')) {
    return htmlResponse(
      withRobotsTag(printDocument(toDrawing(text, mark, { ...site.content, path: uri }))),
      init,
    );
  }
  if (!isPassed(url) && url.pathname !== LOGIN_PATH && !hasViewer(type))
    headers.set('content-security-policy', 'sandbox');
  const moved = text && toPublicText(isHtml ? withRobotsTag(text) : text, site.content);
  return new Response(moved ?? response.body, init);
}

/** Sends a request to WordPress, once, and gives its answer as the reader should get it. */
export async function exchange(admitted: Admitted): Promise<Response> {
  const { request, url, body, isPage, kind } = admitted;
  const site = await getSiteAt(url.pathname);
  // A download may take as long as it takes, once it has begun.
  const patience = new AbortController();
  const limit = kind === 'page' ? getConfig().timeoutMs : FORM_TIMEOUT_MS;
  const timer = setTimeout(() => patience.abort(new DOMException('', 'TimeoutError')), limit);
  const result = await answer(admitted, site, patience.signal).catch((error): Reason => {
    warn(`Could not pass ${request.method} ${url.pathname} on to WordPress.`, error);
    return reasonForError(error);
  });
  clearTimeout(timer);
  if (typeof result !== 'string') return result;
  if (kind === 'page') return publicPage(request, 'down');
  const location = kind === 'acting' && (await knownRedirect(url.pathname).catch(() => null));
  return location ? sendOn(location) : unsentResponse(result, request, { site, isPage, body });
}
