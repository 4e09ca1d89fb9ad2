import { createHmac, randomBytes } from 'node:crypto';
import { getConfig } from '../../config';
import { getChoices } from '../../config/choices';
import type { ContentContext } from '../../content/context';
import { networkError } from '../errors';
import { openEnvelope, withToken } from './envelope';

/** What the site tells the plugin of a request (wordpress/plugin/src/Relay/Relay.php). */
export interface Claims {
  /** `read`: the answer is cached, and needs tags. `answer`: give a page's content in place of the theme's page. */
  for?: 'read' | 'answer';
  /** With `answer`: this widget area, in place of the page's content. */
  area?: string;
  /** With `answer`: whether any stranger gets that page. If not, a plugin's template may close it. */
  open?: 'yes' | 'unknown';
  /** WordPress puts it around the footer, and on the scripts that it prints itself. */
  mark?: string;
  /** The reader's IP address. */
  reader?: string;
  /** Whether readers may log in. */
  accounts?: '1';
  /** A reader's, who is logged in. */
  session?: string;
  /** An editor's token. */
  preview?: string;
  /** A reader's passes for protected posts, with spaces between. */
  passes?: string;
  /** Asks for the theme's own page, unless it has one of these templates, which have slashes between. */
  templates?: string;
  /** Asks for the theme's header and footer alone. */
  frame?: '1';
  /** How many tags a read may have. */
  tags?: string;
}

/** Caches before and inside WordPress pass on whatever has a cookie that begins like its own. */
const LOGGED_IN = 'wordpress_logged_in_offprint=1';

/** With a key of its own, so that it can never pass as the signature of a query. */
function relayHeader(claims: Claims & { token: string }, secret: string | undefined): string {
  const time = String(Math.floor(Date.now() / 1000));
  const given = Object.entries({ ...claims, time }).filter(([, value]) => value);
  const text = String(new URLSearchParams(given));
  const key = secret && createHmac('sha256', secret).update('relay').digest('hex');
  return `${key ? createHmac('sha256', key).update(text).digest('hex') : '-'} ${text}`;
}

/** WordPress says in which folder its pages are, but only the configuration may name a host. */
function baseFor(uri: string, { homeUrl, wordpressUrl }: ContentContext): string {
  const configured = getConfig().wordpressUrl;
  const home = new URL(homeUrl);
  const isScript = /^\/wp-(?:admin\/|login\.php|comments-post\.php)/.test(uri);
  if (isScript || home.host !== new URL(wordpressUrl).host) return configured;
  return new URL(configured).origin + home.pathname.replace(/\/$/, '');
}

export { isGuarded } from './envelope';

/**
 * Sends a request for a path and query to WordPress's own front end, once, and follows no redirect.
 * No page cache there answers it, unless `init.cache` is `default`.
 */
export async function relay(
  uri: string,
  claims: Claims,
  context: ContentContext,
  init: RequestInit = {},
): Promise<Response> {
  const { wordpressUrl, wordpressHeaders, secret, timeoutMs } = getConfig();
  const headers = new Headers(init.headers);
  for (const [name, value] of Object.entries(wordpressHeaders)) headers.set(name, value);
  const token = randomBytes(8).toString('hex');
  const accounts = getChoices().accounts ? '1' : undefined;
  headers.set('x-offprint-relay', relayHeader({ ...claims, accounts, token }, secret));
  if (claims.session)
    headers.set('cookie', [headers.get('cookie'), LOGGED_IN].filter(Boolean).join('; '));
  const isCacheable = /^(?:GET|HEAD)$/.test(init.method ?? 'GET');
  const asked = isCacheable && init.cache !== 'default' ? withToken(uri, token) : uri;
  try {
    const response = await fetch(baseFor(uri, context) + asked, {
      signal: AbortSignal.timeout(timeoutMs),
      ...init,
      headers,
      redirect: 'manual',
      cache: 'no-store',
    });
    return await openEnvelope(response, token);
  } catch (error) {
    throw networkError(error as Error, wordpressUrl);
  }
}
