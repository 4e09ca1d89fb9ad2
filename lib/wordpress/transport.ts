import { setTimeout as sleep } from 'node:timers/promises';
import type { FormattedExecutionResult } from 'graphql';
import pLimit, { type LimitFunction } from 'p-limit';
import { getConfig } from '../config';
import { isBuilding, singleton } from '../config/process';
import { ownBlocks } from '../routing/own-blocks';
import { toAscii } from '../routing/uri';
import { SESSION_HEADER } from '../security/session';
import { signatureHeaders, visitHeader } from '../security/signature';
import { isUnfinished, readAnswer } from './answer';
import { isWordPressError, networkError, WordPressError } from './errors';

export interface SendOptions {
  /** How many times to try. A caller that polls, or must not repeat itself, asks for one. */
  attempts?: number;
  /** For what any stranger can vary, such as searches: it gets half the slots and a short queue. */
  lowPriority?: boolean;
  /** Proves to the plugin that the request comes from this site. */
  signed?: boolean;
  /** The address that the request asks about, for plugins that decide as WordPress starts, or `*`. */
  visits?: string;
  /** A reader's, who is logged in. It needs `signed`. */
  session?: string;
}

const MAX_LOW_PRIORITY_QUEUE = 50;
/** Each time, the plugin has got past at least one more closed address. */
const MAX_RESENDS = 100;
const MAX_PAUSE_MS = 60_000;
/** Next.js gives up on a cached read after 50 s. */
const BUILD_DEADLINE_MS = 45_000;

interface Gate {
  all: LimitFunction;
  lowPriority: LimitFunction;
  /** `Retry-After` holds back every request, not only the one that got it. */
  pausedUntil: number;
}

const gate = (): Gate =>
  singleton('gate', () => ({
    all: pLimit(getConfig().concurrency),
    lowPriority: pLimit(Math.ceil(getConfig().concurrency / 2)),
    pausedUntil: 0,
  }));

async function waitOutPause(deadline: number): Promise<void> {
  while (gate().pausedUntil > Date.now()) {
    if (gate().pausedUntil >= deadline) {
      throw new WordPressError('busy', "WordPress's host asked for a pause (Retry-After).");
    }
    await sleep(gate().pausedUntil - Date.now());
  }
}

async function post(
  body: string,
  { signed, visits, session }: SendOptions,
  signal: AbortSignal,
): Promise<FormattedExecutionResult> {
  const { wordpressUrl, wordpressHeaders, secret } = getConfig();
  const blocks = ownBlocks();
  const postTo = (url: string | URL): Promise<Response> =>
    fetch(url, {
      method: 'POST',
      body,
      headers: {
        'content-type': 'application/json',
        accept: 'application/json',
        'user-agent': 'Offprint',
        ...wordpressHeaders,
        ...(signed && secret ? signatureHeaders(body, secret) : {}),
        ...(visits && secret ? visitHeader(toAscii(visits), secret) : {}),
        ...(blocks ? { 'x-offprint-blocks': blocks } : {}),
        ...(session ? { [SESSION_HEADER]: session } : {}),
      },
      redirect: 'manual',
      cache: 'no-store',
      signal,
    });
  try {
    // This address works under any permalink structure; /graphql needs pretty ones.
    const endpoint = new URL(`${wordpressUrl}/index.php?graphql`);
    const response = await postTo(endpoint);
    // A language plugin may move it to its own variant, such as ?graphql&lang=en.
    const moved = URL.parse(response.headers.get('location') ?? '', endpoint) ?? endpoint;
    const isEndpoint = moved.pathname.endsWith('/index.php') && moved.searchParams.has('graphql');
    const isVariant = isEndpoint && moved.origin === endpoint.origin;
    if (!isVariant || moved.href === endpoint.href) return await readAnswer(response);
    await response.body?.cancel();
    return await readAnswer(await postTo(moved));
  } catch (error) {
    throw isWordPressError(error) ? error : networkError(error as Error, wordpressUrl);
  }
}

type Ask<T> = (signal: AbortSignal) => Promise<T>;

async function askOnce<T>(ask: Ask<T>, deadline: number): Promise<T> {
  await waitOutPause(deadline);
  const patience = Math.min(getConfig().timeoutMs, deadline - Date.now());
  try {
    return await ask(AbortSignal.timeout(Math.max(0, patience)));
  } catch (error) {
    if (isWordPressError(error) && error.retryAfterMs) {
      gate().pausedUntil = Date.now() + Math.min(error.retryAfterMs, MAX_PAUSE_MS);
    }
    throw error;
  }
}

/** Runs a task that occupies one of WordPress's workers, once a slot is free. */
export function queue<T>(task: () => Promise<T>, lowPriority: boolean): Promise<T> {
  if (!lowPriority) return gate().all(task);
  if (gate().lowPriority.pendingCount >= MAX_LOW_PRIORITY_QUEUE) {
    return Promise.reject(new WordPressError('busy', 'Too many searches are waiting.'));
  }
  return gate().lowPriority(() => gate().all(task));
}

/** Makes a request that is safe to repeat, with a time-out, bounded concurrency and back-off. */
export async function askPatiently<T>(ask: Ask<T>, options: SendOptions = {}): Promise<T> {
  const { attempts = isBuilding() ? 6 : 3, lowPriority = false } = options;
  const deadline = Date.now() + (isBuilding() ? BUILD_DEADLINE_MS : getConfig().timeoutMs);
  for (let attempt = 1; ; attempt++) {
    try {
      return await queue(() => askOnce(ask, deadline), lowPriority);
    } catch (error) {
      if (!isWordPressError(error) || !error.mayPass || attempt >= attempts) throw error;
      const wait = error.retryAfterMs ?? 100 * 2 ** attempt * (0.5 + Math.random() / 2);
      if (Date.now() + wait >= deadline) throw error;
      await sleep(wait);
    }
  }
}

/**
 * Posts a GraphQL request. Where plugins end it with `exit` more often than WordPress can recover
 * from, it is sent again with what was found out.
 */
export async function send(
  body: string,
  options: SendOptions = {},
): Promise<FormattedExecutionResult> {
  for (let count = 0; ; count++) {
    const result = await askPatiently((signal) => post(body, options, signal), options);
    if (!isUnfinished(result)) return result;
    if (count === MAX_RESENDS) {
      throw new WordPressError('query', 'Plugins end this request at too many addresses.');
    }
    body = JSON.stringify({ ...JSON.parse(body), extensions: result.extensions });
    options = { ...options, visits: '*' };
  }
}
