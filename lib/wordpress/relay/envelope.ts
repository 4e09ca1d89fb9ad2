// The plugin's side is wordpress/plugin/src/Relay/Envelope.php.
import { withParameter } from '../../routing/uri';
import { jsonAt } from '../find-json';

/** Page caches ignore a request's headers. A value that is new each time gets past them. */
export const FRESH_PARAMETER = 'offprint-fresh';

export const RELAYED = 'x-offprint-relayed';
/** What a plugin from before there were tokens answers. */
const ANY_TOKEN = '1';

export const withToken = (uri: string, token: string): string =>
  withParameter(uri, FRESH_PARAMETER, token);

/** Whether the plugin saw this very request, and so kept it from what is not open. */
export const isGuarded = (response: Response): boolean => response.headers.has(RELAYED);

/** Whether the plugin made this answer for another request, so that a page cache has kept it. */
export const isCopy = (response: Response): boolean => response.headers.has('x-offprint-copy');

/** Once PHP has sent its headers, the plugin's are in the body. What stands before the first of all is a notice. */
export function liftHeaders(text: string, token: string, headers: Headers): string {
  const start = headers.has(RELAYED) ? 0 : text.indexOf(`<!--${token} `);
  if (start < 0) return text;
  return text
    .slice(start)
    .replace(new RegExp(`<!--${token} ([\\w-]+): (\\S*?)-->`, 'g'), (...found) => {
      headers.set(found[1], decodeURIComponent(found[2]));
      return '';
    });
}

const leadingJson = (text: string): string | undefined =>
  /^[[{]/.test(text) ? jsonAt(text, 0) : undefined;

/** Without the comment or notice that a plugin printed as WordPress shut down. */
function trimJson(text: string): string {
  const json = leadingJson(text) ?? text;
  const rest = text.slice(json.length).trim();
  return rest && !leadingJson(rest) ? json : text;
}

/** WordPress's response as the plugin meant it. */
export async function openEnvelope(response: Response, token: string): Promise<Response> {
  const { status } = response;
  const headers = new Headers(response.headers);
  const type = headers.get('content-type') ?? '';
  const mayHideHeaders = !headers.has(RELAYED) && type.startsWith('text/html');
  const isRead = mayHideHeaders || /[/+]json\b/.test(type);
  let body: BodyInit | null = response.body;
  if (body && isRead && !headers.has('content-disposition')) {
    const text = liftHeaders(await response.text(), token, headers);
    body = headers.has(RELAYED) ? trimJson(text) : text;
    headers.delete('content-length');
  }

  if (![null, token, ANY_TOKEN].includes(headers.get(RELAYED))) {
    headers.delete(RELAYED);
    headers.set('x-offprint-copy', '1');
  }
  // A server's own redirect keeps the query.
  const location = headers
    .get('location')
    ?.replace(new RegExp(`[?&]${FRESH_PARAMETER}=${token}(?=#|$)`), '');
  if (location) headers.set('location', location);
  return new Response(body, { status, headers });
}
