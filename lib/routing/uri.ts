// A cached page cannot read its query string, so middleware moves it into a last path segment.
const QUERY_MARK = '~q-';

/** Undefined for text with a malformed escape. */
export function decoded(text: string): string | undefined {
  try {
    return decodeURIComponent(text);
  } catch {
    return undefined;
  }
}

/** A malformed one is already decoded, and holds a percent sign. */
const decode = (segment: string): string => decoded(segment) ?? segment;

/** Escapes as WordPress writes them in permalinks, leaving what a path may hold as it is. */
const encode = (segment: string): string =>
  encodeURI(segment.toWellFormed())
    .replace(/[?#]/g, encodeURIComponent)
    .replace(/%[0-9A-F]{2}/g, (escape) => escape.toLowerCase());

export const querySegment = (query: string): string =>
  QUERY_MARK + Buffer.from(query).toString('base64url');

/** One spelling of the address, whether Next.js gives its segments encoded (pages) or not (metadata). */
export function uriFromSegments(segments: string[] = []): string {
  const last = segments.at(-1);
  const hasQuery = last?.startsWith(QUERY_MARK);
  const path = (hasQuery ? segments.slice(0, -1) : segments).map(decode).map(encode).join('/');
  if (!last || !hasQuery) return `/${path}`;
  const query = Buffer.from(last.slice(QUERY_MARK.length), 'base64url').toString();
  return `/${path}?${new URLSearchParams(query)}`;
}

/** The decoded segments that `generateStaticParams` takes. */
export function segmentsFromUri(uri: string): string[] {
  const { pathname, searchParams } = new URL(`http://site${uri}`);
  const segments = pathname.split('/').filter(Boolean).map(decode);
  return searchParams.size > 0 ? [...segments, querySegment(String(searchParams))] : segments;
}

/** One spelling of a root-relative address, whatever its escapes and trailing slash. */
export const normaliseUri = (uri: string): string => uriFromSegments(segmentsFromUri(uri));

/** Whether two root-relative addresses differ only in escapes or a trailing slash. */
export function isSameUri(a: string, b: string): boolean {
  return normaliseUri(a) === normaliseUri(b);
}

/** A `Location` header takes only ASCII. */
export const toAscii = (url: string): string => url.replace(/[^\x21-\x7e]+/g, encodeURI);

export const isSearch = (uri: string): boolean => /[?&]s=|^\/search\//.test(uri);

export const pathOf = (uri: string): string => uri.split('?')[0]!;

export const withParameter = (uri: string, name: string, value = '1'): string =>
  `${uri}${uri.includes('?') ? '&' : '?'}${name}=${value}`;

/** With two slashes at its start, a path would name a host. */
export const localPath = ({ pathname }: URL): string => pathname.replace(/^\/+/, '/');
