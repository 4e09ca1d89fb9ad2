import { connection } from 'next/server';
import { findCopy, keepCopy } from '../../cache/last-good';
import { storage } from '../../cache/storage';
import { ALL } from '../../cache/tags';
import { getConfig } from '../../config';
import { toPublicText } from '../../content/addresses';
import { isUpload } from '../../content/links';
import { getRoute } from '../../pages/route';
import { FILE_PATH, UNCACHED } from '../../routing/paths';
import { redirectResponse } from '../../routing/responses';
import { normaliseUri } from '../../routing/uri';
import { isReaderAllowed } from '../../security/limits';
import { refuse } from '../../security/responses';
import { getFileContext } from './context';
import { rootSources, safeFilePath, uploadSources } from './sources';
import { serveFile, serveUpload } from './uploads';

interface Kept {
  version: string | null;
  headers: [string, string][];
  /** Public text, or a font's bytes. */
  text: string | Uint8Array<ArrayBuffer>;
}

const TEXT = /\.(?:css|m?js)$/i;
const FONT = /\.(?:eot|otf|ttf|woff2?)$/i;
const KEPT_MS = 24 * 60 * 60_000;
const MOST_KEPT_CHARACTERS = 4_000_000;

async function fetchFile(request: Request, path: string, from = request): Promise<Response> {
  if (!safeFilePath(path.slice(1))) return refuse(404, 'There is no such file.');
  // WordPress renders a whole page to say that a file is missing.
  if (!isReaderAllowed('file', from.headers)) {
    return refuse(429, 'Too many files were asked for. Try again in a minute.');
  }
  const content = await getFileContext();
  const response = isUpload(path)
    ? await serveUpload(request, uploadSources(getConfig(), content))
    : await serveFile(path.slice(1), request, rootSources(getConfig(), content));
  if (!response.headers.get('content-type')?.startsWith('text/html')) return response;
  await response.body?.cancel();
  return refuse(404, 'There is no such file.');
}

async function fetchText(request: Request, url: URL): Promise<Kept | Response> {
  const response = await fetchFile(new Request(url), url.pathname, request);
  if (response.status !== 200) return response;
  return {
    version: url.searchParams.get('ver'),
    headers: [...response.headers].filter(([name]) => !/^(?:content-length|accept-r)/.test(name)),
    text: FONT.test(url.pathname)
      ? new Uint8Array(await response.arrayBuffer())
      : toPublicText(await response.text(), await getFileContext()),
  };
}

/** A page is no use in an outage without its scripts, styles and fonts. On Vercel, the CDN keeps them. */
async function keptText(request: Request, url: URL): Promise<Kept | Response> {
  if (getConfig().onVercel) return fetchText(request, url);
  const name = `File ${url.pathname}`;
  const askedAt = Date.now();
  const copy = await findCopy<Kept>(name);
  const isCurrent =
    copy?.data.version === url.searchParams.get('ver') &&
    copy.askedAt > Math.max(askedAt - KEPT_MS, await storage().purgeLog.latest([ALL]));
  if (isCurrent) return copy.data;

  const data = await fetchText(request, url);
  if (data instanceof Response) return data.status !== 404 && copy ? copy.data : data;
  if (data.text.length <= MOST_KEPT_CHARACTERS) await keepCopy(name, { data, askedAt }, false);
  return data;
}

/** A redirect rule may name a document that has moved. */
async function redirectFrom(path: string): Promise<Response | undefined> {
  const route = path.startsWith('/wp-') ? undefined : await getRoute(normaliseUri(path));
  if (route && 'actsAt' in route && route.actsAt)
    return redirectResponse(UNCACHED + route.actsAt, 307);
  if (route?.kind !== 'redirect') return undefined;
  return redirectResponse(route.location, route.isPermanent ? 308 : 307);
}

/** Answers for the static files of plugins, themes and WordPress, and for documents outside the uploads. */
export async function fileResponse(request: Request): Promise<Response> {
  await connection();
  const url = new URL(request.url);
  if (!FILE_PATH.test(url.pathname)) return refuse(404, 'There is no such file.');
  if (!TEXT.test(url.pathname) && !FONT.test(url.pathname)) {
    const response = await fetchFile(request, url.pathname);
    return (response.status === 404 && (await redirectFrom(url.pathname))) || response;
  }
  const kept = await keptText(request, url);
  return kept instanceof Response ? kept : new Response(kept.text, { headers: kept.headers });
}

/** Answers for `/wp-content/uploads/…`. */
export async function uploadResponse(request: Request): Promise<Response> {
  const path = new URL(request.url).pathname.slice(1);
  if (!safeFilePath(path)) return refuse(404, 'There is no such file.');
  return serveUpload(request, uploadSources(getConfig(), await getFileContext()));
}
