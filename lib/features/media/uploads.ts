import { warn } from '../../config/process';
import { UPLOADS_PATH } from '../../content/links';
import { applyRange } from './range';
import { safeFilePath, type UploadSource } from './sources';

const ASKED = ['range', 'if-range', 'if-none-match', 'if-modified-since'];
const ANSWERED = ['content-type', 'content-length', 'content-range', 'etag', 'last-modified'];
const FOUND = [200, 206, 304, 416];
const MOST_REDIRECTS = 3;
const WAIT_FOR_HEADERS_MS = 15_000;
/** WordPress gives an edited image a new name, so a file seldom changes. */
const CACHE =
  'public, max-age=86400, s-maxage=86400, stale-while-revalidate=604800, stale-if-error=604800';

function refusal(status: number, message: string): Response {
  return new Response(message, { status, headers: { 'cache-control': 'no-store' } });
}

const pick = (headers: Headers, names: string[]): Record<string, string> =>
  Object.fromEntries([...headers].filter(([name, value]) => value && names.includes(name)));

async function ask(url: URL, source: UploadSource, request: Request): Promise<Response> {
  const asked = pick(request.headers, ASKED);
  const headers = new Headers({ ...source.headers, 'accept-encoding': 'identity', ...asked });
  // The limit ends with the headers: a long video may take as long as it takes.
  const patience = new AbortController();
  const timer = setTimeout(() => patience.abort(), WAIT_FOR_HEADERS_MS);
  const { signal } = patience;
  try {
    return await fetch(url, {
      method: request.method,
      headers,
      signal,
      redirect: 'manual',
      cache: 'no-store',
    });
  } finally {
    clearTimeout(timer);
  }
}

/** Follows redirects only as long as they stay inside the configured folders. Else says why not. */
async function fetchFile(
  start: URL,
  sources: UploadSource[],
  request: Request,
): Promise<Response | string> {
  let url = start;
  for (let hop = 0; hop <= MOST_REDIRECTS; hop++) {
    const address: string = url.origin + url.pathname;
    const source = sources.find(({ folder }) => address.startsWith(folder.href));
    if (!source || !safeFilePath(address.slice(source.folder.href.length))) {
      return `${start.host} redirects to ${address}`;
    }

    const response = await ask(url, source, request);
    if (FOUND.includes(response.status)) return response;
    await response.body?.cancel();
    if (response.status >= 500 || response.status === 429 || response.status === 401) {
      throw new Error(`${url.origin} answered ${response.status}`);
    }
    const location = response.headers.get('location');
    const next = location ? URL.parse(location, url.href) : null;
    if (!next) return `${url.host} answered ${response.status}`;
    url = next;
  }
  return `${start.host} redirects too often`;
}

/** Browsers' own viewers refuse a sandbox. */
export const hasViewer = (type: string): boolean =>
  /^(?:application\/pdf|(?:audio|video)\/[\w.-]+)$/.test(type);

function relay(origin: Response): Response {
  const headers = new Headers({
    'accept-ranges': 'bytes',
    'cache-control': origin.status === 416 ? 'no-store' : CACHE,
    'x-content-type-options': 'nosniff',
    ...pick(origin.headers, ANSWERED),
  });
  // fetch has unpacked what an origin compressed regardless, so the stated length is wrong.
  if (origin.headers.has('content-encoding')) headers.delete('content-length');
  // An uploaded SVG or HTML file must not run as the site.
  if (!hasViewer(headers.get('content-type') ?? '') && origin.status !== 304)
    headers.set('content-security-policy', 'sandbox');
  return new Response(origin.body, { status: origin.status, headers });
}

/** Answers a request for `/wp-content/uploads/…` from the first source that has the file. */
export function serveUpload(
  request: Request,
  sources: UploadSource[],
  onMiss?: (reason: string) => void,
): Promise<Response> {
  const path = new URL(request.url).pathname.slice(UPLOADS_PATH.length + 1);
  return serveFile(path, request, sources, onMiss);
}

/** The same for any path below the sources' folders. */
export async function serveFile(
  asked: string,
  request: Request,
  sources: UploadSource[],
  onMiss?: (reason: string) => void,
): Promise<Response> {
  const path = safeFilePath(asked);
  if (!path) return refusal(404, 'There is no such file.');

  let failed = false;
  for (const { folder } of sources) {
    try {
      const response = await fetchFile(new URL(path, folder), sources, request);
      if (typeof response !== 'string') return applyRange(request, relay(response));
      onMiss?.(response);
    } catch (error) {
      warn(`Could not fetch ${path} from ${folder.href}.`, error);
      failed = true;
    }
  }
  return failed
    ? refusal(502, 'The file could not be fetched.')
    : refusal(404, 'There is no such file.');
}
