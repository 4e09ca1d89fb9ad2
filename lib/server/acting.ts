import { once } from 'node:events';
import http, { type IncomingMessage, type ServerResponse } from 'node:http';
import https from 'node:https';
import { pipeline } from 'node:stream/promises';
import { RSC_HEADER } from '../next/headers';
import { ownOrigin } from '../next/server';
import { UNCACHED } from '../routing/paths';
import { pathOf } from '../routing/uri';

/** Next.js and its compression put their own on a response. */
const METHODS = ['writeHead', 'flushHeaders', 'write', 'end', 'on'] as const;

const markedLocation = (response: ServerResponse): string | undefined =>
  [response.getHeader('location')]
    .flat()
    .map(String)
    .find((to) => response.statusCode === 307 && to.startsWith(UNCACHED));

/** Keeps a redirect to WordPress's uncached answer from the reader, and lets all else through. Resolves as such a redirect ends. */
function holdRedirect(response: ServerResponse): Promise<void> {
  return new Promise((resolve) => {
    let isHeld = false;
    for (const name of METHODS.filter((each) => each !== 'on')) {
      const own = response[name] as (...args: unknown[]) => unknown;
      const unlessHeld = (...args: unknown[]): unknown => {
        isHeld ||= Boolean(markedLocation(response));
        if (!isHeld) return own.apply(response, args);
        // Next.js itself may wait for the response to close.
        if (name === 'end') resolve();
        return name === 'write' || response;
      };
      Object.assign(response, { [name]: unlessHeld });
    }
  });
}

async function answerFrom(path: string, response: ServerResponse): Promise<void> {
  const { method, headers } = response.req;
  const origin = ownOrigin()!;
  const asked = (origin.protocol === 'https:' ? https : http).request(origin, {
    path,
    method,
    headers,
    agent: false,
  });
  const [answer] = (await once(asked.end(), 'response')) as [IncomingMessage];
  for (const name of METHODS) Reflect.deleteProperty(response, name);
  for (const name of response.getHeaderNames()) response.removeHeader(name);
  const raw = answer.rawHeaders.flatMap((name, at, all) =>
    at % 2 || /^(?:connection|keep-alive)$/i.test(name) ? [] : [name, all[at + 1]!],
  );
  await pipeline(answer, response.writeHead(answer.statusCode!, raw));
}

/**
 * An address that acts is cached as a redirect to WordPress's uncached answer, which lacks whatever
 * the cache ignores in a query. This follows it for the reader, with their whole query.
 * Resolves to whether it did.
 */
export async function followIfActing(
  response: ServerResponse,
  serve: () => Promise<unknown>,
): Promise<boolean> {
  const { method, url = '', headers } = response.req;
  if (!/^(?:GET|HEAD)$/.test(method!) || headers[RSC_HEADER]) return serve().then(() => false);
  const ended = holdRedirect(response);
  await Promise.race([ended, serve()]);
  const location = markedLocation(response);
  if (!location) return false;
  // Next.js may still be compressing the redirect's body.
  await Promise.race([ended, once(response, 'close')]);
  if (!response.destroyed)
    await answerFrom(pathOf(location) + url.slice(pathOf(url).length), response);
  return true;
}
