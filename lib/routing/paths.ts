// The paths that are no ordinary page. next.config.ts imports this file, so it cannot use `@/`.
import type { Rewrite } from '../next/config-types';
import { ACTION_HEADER, RSC_HEADER } from '../next/headers';
import { TOO_LARGE } from './limits';
import { querySegment, segmentsFromUri } from './uri';

export const RELAY_ROUTE = '/api/wordpress';

/** In a query, it asks for WordPress's uncached answer: to a form with files, or after a form's redirect. */
export const FORM_MARK = 'offprint-form';

/** In a query, it names the widget area or the entry in which a form stood. */
export const FORM_PART = 'offprint-part';

/** An address that acts, such as a download, sends its readers to itself below this path, which leads to WordPress. */
export const UNCACHED = '/~uncached';

const URL_ENCODED = 'application/x-www-form-urlencoded.*';
const SCRIPT_BODY = '(?:multipart/form-data|application/json).*';

const IMAGES = 'avif|gif|ico|jpe?g|png|svg|webp';
const ASSET = `(?:wp-content/(?!uploads/)|wp-includes/|wp-admin/(?:css|images|js)/).+\\.(?:css|m?js|cur|eot|otf|ttf|woff2?|wasm|mp[34]|webm|${IMAGES})`;
/** Builders write the first two, with WordPress's URLs in them. A page needs all in an outage. */
const GENERATED = 'wp-content/uploads/.+\\.(?:css|js|eot|otf|ttf|woff2?)';
const DOCUMENT = `(?!api/|_next/|wp-content/uploads/|wp-admin/).+\\.(?:docx?|epub|ics|od[pst]|pdf|pptx?|rtf|vcf|xlsx?|mp[34]|webm|${IMAGES})`;
const FILE = `${ASSET}|${GENERATED}|${DOCUMENT}`;

/** What a careless hand leaves in WordPress's root as text. */
const STRAY = '[^/]*(?:backup|config|credential|debug|dump|error|log|passw|readme|secret)';
const ROOT_FILE = [
  `(?!robots\\.txt|license\\.txt|${STRAY})[\\w-]+\\.txt`,
  '\\.well-known/(?:[\\w-]+/)*[\\w-]+(?:\\.(?:txt|json|xml))?',
  '(?:google|yandex_|pinterest-|naver|baidu_verify_)[\\w-]+\\.html',
  '(?:BingSiteAuth|browserconfig|opensearch)\\.xml',
  '(?:sellers|manifest)\\.json|[\\w-]+\\.(?:webmanifest|kml)',
].join('|');

const whole = (pattern: string): RegExp => new RegExp(`^/(?:${pattern})$`, 'i');

export const FILE_PATH = whole(FILE);
export const ROOT_FILE_PATH = whole(ROOT_FILE);
export const ADMIN_PATH = /^\/(?:wp-admin(?:\/|$)|wp-login\.php$)/;
export const LOGIN_PATH = '/wp-login.php';
export const ENDPOINT_PATH = /^\/wp-admin\/admin-(?:ajax|post)\.php$/;
/** Where WordPress's own comment form posts. */
export const COMMENT_PATH = /^(?:\/~unlocked)?\/wp-comments-post\.php$/;
export const REST_PATH = /^(?:\/index\.php)?\/wp-json(?=\/|$)/;
export const OEMBED_ROUTE = '/oembed/1.0/embed';

export function restRouteOf({ pathname, searchParams }: URL): string | undefined {
  const inPath = REST_PATH.test(pathname) ? pathname.replace(REST_PATH, '') || '/' : undefined;
  return searchParams.get('rest_route') ?? inPath;
}

export function isPassedThrough(path: string, prefixes: string[]): boolean {
  const lower = `${path}/`.toLowerCase();
  return prefixes.some((prefix) => lower.startsWith(`${prefix.toLowerCase()}/`));
}

const EMBEDDED = /^(?:image|audio|video|font|script|style)$/;

type Asked = Pick<Request, 'method' | 'headers'>;

/** A plugin's own endpoint is a variable on any URL, as in `/?wc-ajax=checkout`. */
function isCall({ method, headers }: Asked, query: URLSearchParams): boolean {
  // A server action is the site's own. Without JavaScript it is a multipart form.
  const isAction =
    headers.has(ACTION_HEADER) ||
    (headers.get('content-type')?.startsWith('multipart/') &&
      headers.get('sec-fetch-dest') !== 'empty');
  const isScripted = headers.get('sec-fetch-dest') === 'empty' && !headers.has(RSC_HEADER);
  if (query.has(FORM_MARK)) return !headers.has(RSC_HEADER) && !headers.has(ACTION_HEADER);
  if ([...query.keys()].some((name) => /[-_](?:ajax|api)$/.test(name))) return true;
  if (method !== 'GET' && method !== 'HEAD') return !isAction;
  return isScripted && headers.has('x-requested-with');
}

/** For middleware, which sees any query and the paths that only WordPress has: the route that answers, unless the site's pages do. */
export function relayRouteFor(request: Asked, url: URL): string | undefined {
  const { pathname, search, searchParams } = url;
  if (pathname.startsWith('/~'))
    return pathname.startsWith(UNCACHED) ? RELAY_ROUTE + search : undefined;
  const rest = restRouteOf(url);
  if (rest === OEMBED_ROUTE && request.method === 'GET') {
    const asked = [...searchParams].filter(([name]) => /^(?:url|format|max\w+)$/.test(name));
    const query = new URLSearchParams([['rest_route', rest], ...asked]);
    return `/api/answer/${querySegment(String(query))}`;
  }
  // No page would do for a picture or a script, as for a captcha at `/?puzzle=7`.
  const isFile =
    search && pathname.endsWith('/') && EMBEDDED.test(request.headers.get('sec-fetch-dest') ?? '');
  const isWordPress = rest !== undefined || ADMIN_PATH.test(pathname) || isFile;
  return isWordPress || (search && isCall(request, searchParams))
    ? RELAY_ROUTE + search
    : undefined;
}

const header = (key: string, value: string): NonNullable<Rewrite['has']>[number] => ({
  type: 'header',
  key,
  value,
});

/** `notOwn` is a lookahead that leaves the developer's routes alone. */
const pages = (notOwn: string): string => `/(${notOwn}(?!api/|_next/|~).*)`;

export function relayRewrites(passThrough: string[], notOwn: string): Rewrite[] {
  const escaped = passThrough.map((path) => path.slice(1).replace(/[^\w/%]/g, '\\$&'));
  const page = {
    source: pages(notOwn),
    destination: RELAY_ROUTE,
    // After a server action, Next.js fetches the next page with that action's other headers.
    missing: [RSC_HEADER, ACTION_HEADER].map((key) => ({ type: 'header' as const, key })),
  };
  return [
    ...escaped.map((path) => ({ source: `/(${notOwn}${path}(?:/.*)?)`, destination: RELAY_ROUTE })),
    { source: `${UNCACHED}/(.*)`, destination: RELAY_ROUTE },
    // Next.js would drop such a body and show the page.
    { ...page, has: [header('content-type', URL_ENCODED)] },
    {
      ...page,
      has: [header('content-type', SCRIPT_BODY), header('sec-fetch-dest', 'empty')],
    },
    {
      ...page,
      has: [{ type: 'query', key: FORM_MARK, value: '1' }],
    },
    // On the developer's pages too.
    { ...page, source: pages(''), has: [{ type: 'query', key: FORM_PART }] },
  ];
}

export const tooLargeRewrite = (notOwn: string): Rewrite => ({
  source: pages(notOwn),
  destination: RELAY_ROUTE,
  has: [header(TOO_LARGE, '1')],
});

/** After `public/`, whose files win. */
export const fileRewrites = (except: string): Rewrite[] => [
  { source: `/(${except}(?:${FILE}))`, destination: '/api/file' },
  { source: `/:uri(${except}(?:${ROOT_FILE}))`, destination: '/api/answer/:uri' },
];

/** Where a page that is closed for maintenance sends its readers. */
export const maintenanceHref = (uri: string): string =>
  ['/~maintenance', ...segmentsFromUri(uri).map(encodeURIComponent)].join('/');
