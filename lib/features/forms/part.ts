import { isLocal } from '../../content/links';
import { ENDPOINT_PATH, FORM_MARK, FORM_PART } from '../../routing/paths';
import { isSameUri, localPath } from '../../routing/uri';

/** Where a form stood, if not in its page's own content (see content/plugins/parts.ts). */
export interface Part {
  name: string;
  /** Its ID, if it is a widget area. */
  area?: string;
  /** What WordPress is asked. */
  url: URL;
  /** The page that shows it. */
  page: URL;
}

export function partOf(asked: URL): Part | undefined {
  const name = asked.searchParams.get(FORM_PART);
  if (!name) return undefined;
  const url = new URL(asked);
  for (const own of [FORM_PART, FORM_MARK]) url.searchParams.delete(own);
  const page = new URL(url);
  if (!isLocal(name)) return { name, area: name, url, page };
  if (ENDPOINT_PATH.test(url.pathname)) return { name, url, page };
  const entry = new URL(name, url);
  for (const [key, value] of url.searchParams) entry.searchParams.set(key, value);
  return { name, url: entry, page };
}

/** A plugin that sends the reader back to its form must find that part again. */
export function backToPart(headers: Headers, request: Request, { name, url, page }: Part): void {
  const location = headers.get('location') ?? '';
  if (!isLocal(location)) return;
  const target = new URL(location, page);
  const from = URL.parse(request.headers.get('referer') ?? '') ?? page;
  if (![from, url].some(({ pathname }) => isSameUri(pathname, target.pathname))) return;
  target.searchParams.set(FORM_PART, name);
  headers.set('location', localPath(from) + target.search + target.hash);
}
