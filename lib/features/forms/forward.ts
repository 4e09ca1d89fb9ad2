import { connection } from 'next/server';
import { getChoices, usesTheme } from '../../config/choices';
import { htmlResponse } from '../../content/plain-page';
import { ACTION_FIELD, RSC_HEADER } from '../../next/headers';
import { getKnownSiteAt } from '../../pages/site';
import { maxBodyBytes } from '../../routing/limits';
import { splitOwnList } from '../../routing/own-lists';
import {
  ADMIN_PATH,
  COMMENT_PATH,
  ENDPOINT_PATH,
  LOGIN_PATH,
  relayRouteFor,
  UNCACHED,
} from '../../routing/paths';
import { isReadersPage } from '../../routing/reader-paths';
import { IN_REACT } from '../../routing/theme-paths';
import { isReaderAllowed } from '../../security/limits';
import { readBodyUpTo } from '../../security/request-body';
import { PRIVATE_HEADERS, refuse, sendOn } from '../../security/responses';
import { hasReaderCookie, sessionIn } from '../../security/session';
import { logInElsewhere, publicPage } from '../accounts/responses';
import { answerCommentForm } from '../discussion/posted-form';
import { getFileContext } from '../media/context';
import { openForReader, toReact } from '../theme/uncached';
import { exchange } from './exchange';
import { partOf } from './part';
import { isPassed } from './redirects';
import { refusalOf } from './refusals';
import { type Reason, unsentResponse } from './unsent';

const isRead = ({ method }: Request): boolean => method === 'GET' || method === 'HEAD';

function isNavigation({ headers }: Request): boolean {
  const destination = headers.get('sec-fetch-dest');
  if (destination) return destination === 'document' || destination === 'iframe';
  return !headers.has('x-requested-with') && /html|^(?:\*\/\*)?$/.test(headers.get('accept') ?? '');
}

async function toBackend(url: URL): Promise<Response> {
  if (!getChoices().adminRedirect) return refuse(404, 'Not found.');
  const { wordpressUrl, siteUrl } = await getFileContext();
  if (new URL(wordpressUrl).origin === siteUrl) return refuse(404, 'Not found.');
  return sendOn(wordpressUrl.replace(/\/$/, '') + url.pathname + url.search);
}

/** One that would have come from the cache, but for its reader's cookie. */
const isOrdinaryPage = (request: Request, url: URL): boolean =>
  isRead(request) &&
  hasReaderCookie(request.headers) &&
  isReadersPage(url.pathname) &&
  !isPassed(url) &&
  !relayRouteFor(request, url);

const isPrefetch = ({ headers }: Request): boolean =>
  /prefetch/.test(headers.get('sec-purpose') ?? headers.get('purpose') ?? '');

/** Passes a form, a script's call or a passed-through path on to WordPress, unless the site refuses it. */
export async function forward(request: Request): Promise<Response> {
  await connection();
  const asked = new URL(request.url);
  const acts = asked.pathname.startsWith(`${UNCACHED}/`);
  if (acts) asked.pathname = asked.pathname.slice(UNCACHED.length);
  // The browser asks again when its reader follows the link.
  if (acts && isPrefetch(request)) return refuse(503, 'This address is not for prefetching.');
  const personal = usesTheme() ? await openForReader(asked, isRead(request)) : undefined;
  if (personal instanceof Response) return personal;
  const part = partOf(asked);
  const url = part?.url ?? personal?.url ?? asked;
  const isLogin = url.pathname === LOGIN_PATH;
  const isOpen = isLogin ? getChoices().accounts : ENDPOINT_PATH.test(url.pathname);
  if (ADMIN_PATH.test(url.pathname) && !isOpen && isRead(request)) return toBackend(url);
  if (isLogin && !isOpen) return logInElsewhere(url.pathname);
  const refusal = refusalOf(request, url);
  if (refusal) return refusal;
  // Any answer that is not React's makes the router load the page itself.
  if (request.headers.has(RSC_HEADER)) return htmlResponse('', { headers: PRIVATE_HEADERS });

  const isOrdinary = !acts && url === asked && isOrdinaryPage(request, url);
  if (isOrdinary && !sessionIn(request.headers)) return publicPage(request, 'no-session');

  const isPage = isNavigation(request);
  const body = isRead(request) ? undefined : await readBodyUpTo(request, maxBodyBytes());
  const turnAway = async (reason: Reason): Promise<Response> =>
    unsentResponse(reason, request, { site: await getKnownSiteAt(url.pathname), isPage, body });
  if (!body && !isRead(request)) return turnAway('tooLarge');
  // A form of React's own, sent without JavaScript.
  const isDiverted = personal || hasReaderCookie(request.headers);
  if (isDiverted && body?.includes(ACTION_FIELD) && !asked.searchParams.has(IN_REACT))
    return toReact(asked);
  const action = !body ? 'relay' : COMMENT_PATH.test(url.pathname) ? 'comment' : 'form';
  if (!isReaderAllowed(action, request.headers)) return turnAway('tooMany');

  if (body && isPage && action === 'comment') return answerCommentForm(request, body);

  const kind = acts ? 'acting' : url === asked || part ? 'form' : 'private';
  if (!isOrdinary) return exchange({ request, url, body, isPage, kind, personal, part });
  const { uri, later } = splitOwnList(url.pathname + url.search);
  const page = new URL(url.origin + (later?.firstUri ?? uri));
  return exchange({ request, url: page, isPage, kind: 'page', personal });
}
