import type { FormattedExecutionResult } from 'graphql';
import { warn } from '../runtime/process';
import { WordPressError } from './errors';

const JSON_START = /\{\s*"(?:data|errors|extensions)"\s*:/;
const CHALLENGE = /cloudflare|captcha|just a moment|wordfence|sucuri|mod_?security|access denied/i;
const PLUGIN_FIELD =
  /(?:Cannot query field|Unknown (?:type|argument)) "(?:route|offprint|\w+" on type "Offprint)/i;

const sample = (text: string): string => JSON.stringify(text.replace(/\s+/g, ' ').slice(0, 160));

function retryAfterMs(response: Response): number | undefined {
  const header = response.headers.get('retry-after') ?? '';
  const wait = /^\d+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now();
  return wait >= 0 ? wait : undefined;
}

function parse(text: string): FormattedExecutionResult | undefined {
  try {
    return JSON.parse(text) as FormattedExecutionResult;
  } catch {
    return undefined;
  }
}

/** Finds the JSON among whatever PHP printed before or after it. */
function findJson(body: string): FormattedExecutionResult | undefined {
  const start = body.search(JSON_START);
  if (start < 0) return undefined;
  const end = body.lastIndexOf('}') + 1;
  const result = parse(body.slice(start, end));
  const noise = body.slice(0, start) + body.slice(end);
  if (result && /[^ \r\n]/.test(noise)) {
    const what = noise.trim() ? `output (a PHP warning?): ${sample(noise)}` : 'byte-order mark';
    warn(`WordPress's JSON came with a stray ${what}`);
  }
  return result;
}

function explain(response: Response, body: string): WordPressError {
  const { status, headers } = response;
  if (status >= 300 && status < 400) {
    const target = headers.get('location');
    const advice = 'Set WORDPRESS_URL to its final address, and check that WPGraphQL is active.';
    return new WordPressError('redirect', `WordPress redirects to ${target}. ${advice}`);
  }
  if (status === 429) {
    const message = "WordPress's host limits requests (HTTP 429). Lower OFFPRINT_CONCURRENCY.";
    return new WordPressError('busy', message, retryAfterMs(response));
  }
  if (status < 500 && headers.get('link')?.includes('api.w.org')) {
    const message =
      'WordPress answers, but the WPGraphQL plugin is missing. Install and activate it.';
    return new WordPressError('no-wpgraphql', message);
  }
  if ([401, 403, 406].includes(status) || (status !== 502 && CHALLENGE.test(body))) {
    const message = `A firewall or login stands before WordPress (HTTP ${status}): ${sample(body)}`;
    return new WordPressError('firewall', message, retryAfterMs(response));
  }
  if (status >= 500) {
    const message = `WordPress failed with HTTP ${status}: ${sample(body)}`;
    return new WordPressError('server-error', message, retryAfterMs(response));
  }
  const kind = body.trimStart().startsWith('<') ? 'HTML' : 'cut-off or foreign text';
  const got = body.trim() ? `${kind} instead of JSON: ${sample(body)}` : 'an empty reply';
  return new WordPressError('not-json', `WordPress sent ${got} (HTTP ${status}).`);
}

export const isUnfinished = (result: FormattedExecutionResult): boolean =>
  Boolean(result.extensions?.offprintResume);

/** The result in WordPress's response, or an error that names why there is none. */
export async function readAnswer(response: Response): Promise<FormattedExecutionResult> {
  const body = Buffer.from(await response.arrayBuffer()).toString();
  const result = findJson(body);
  if (!result || response.status === 429) throw explain(response, body);
  if (isUnfinished(result)) return result;

  const messages = result.errors?.map((error) => error.message).join(' ');
  if (messages && PLUGIN_FIELD.test(messages)) {
    const message = `The Offprint plugin is missing from WordPress, or too old: ${messages}`;
    throw new WordPressError('no-plugin', message);
  }
  // Partial data would be cached as if it were whole.
  if (messages) throw new WordPressError('query', `WPGraphQL refused the query: ${messages}`);
  if (!result.data || Object.keys(result.data).length === 0) throw explain(response, body);
  return result;
}
