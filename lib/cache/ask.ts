import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import http, { type IncomingMessage, type OutgoingHttpHeaders } from 'node:http';
import https from 'node:https';
import { buffer } from 'node:stream/consumers';
import { getConfig } from '../config';
import { ownOrigin } from '../next/server';
import { type Visit, VISIT_HEADER, visits } from './visits';

export interface Answer extends Visit {
  response: IncomingMessage;
  body: Buffer;
}

export { ownOrigin };

/** Asks Next.js itself, past all that stands before it, and not as a reader. */
export async function askNext(path: string, headers: OutgoingHttpHeaders = {}): Promise<Answer> {
  const [id, visit] = [randomUUID(), {}];
  visits().set(id, visit);
  try {
    const origin = ownOrigin() ?? new URL(getConfig().siteUrl);
    const request = (origin.protocol === 'https:' ? https : http).get(origin, {
      path,
      headers: { ...headers, [VISIT_HEADER]: id },
      signal: AbortSignal.timeout(2 * getConfig().timeoutMs),
      // A kept connection would hold up the server's shutdown.
      agent: false,
    });
    const [response] = (await once(request, 'response')) as [IncomingMessage];
    return { response, body: await buffer(response), ...visit };
  } finally {
    visits().delete(id);
  }
}
