import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { parse } from 'graphql';
import { query } from '../../../lib/wordpress/client';
import { messageOf } from '../../../wordpress/local/errors';
import { HOST } from '../../../wordpress/local/server/ports';
import { onEnd } from '../../support/lifetime';

type Body = { query: string; variables?: Record<string, unknown> };

/** The URL that answers the build's `query` calls, each once, with this command's limits and secret. */
export async function startRelay(): Promise<string> {
  // Next.js would keep the answers of a URL that it has seen, and no one else should guess it.
  const path = `/${randomUUID()}`;
  const answers = new Map<string, Promise<unknown>>();
  const server = createServer(async (request, response) => {
    if (request.url !== path) return void response.writeHead(404).end();
    try {
      const body = (await json(request)) as Body;
      const key = JSON.stringify(body);
      if (!answers.has(key)) answers.set(key, query(parse(body.query), body.variables ?? {}));
      response.end(JSON.stringify(await answers.get(key)));
    } catch (error) {
      response.writeHead(502).end(messageOf(error));
    }
  });
  await once(server.listen(0, HOST), 'listening');
  onEnd(async () => server.close().closeAllConnections());
  return `http://${HOST}:${(server.address() as AddressInfo).port}${path}`;
}
