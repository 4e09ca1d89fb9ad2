import { once } from 'node:events';
import { createServer, type IncomingMessage, request, type ServerResponse } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { freePort } from './machine';

export interface Exchange {
  /** The GraphQL operation's name, 'Cron' for wp-cron.php, or '' for any other request. */
  operation: string;
  variables: Record<string, any>;
  request: IncomingMessage;
  body: Buffer;
  response: ServerResponse;
  /** Asks the real server, and returns its answer unsent. */
  forward(): Promise<{ status: number; headers: IncomingMessage['headers']; body: Buffer }>;
  /** Asks the real server, and sends its answer on. */
  pass(): Promise<void>;
}

export type Proxy = Awaited<ReturnType<typeof startProxy>>;

function parse(body: Buffer) {
  const { operationName = '', variables = {} } = body[0] === 0x7b ? JSON.parse(String(body)) : {};
  return { operation: operationName, variables };
}

/** Stands before a real server, to count its requests and to inject faults. */
export async function startProxy(target: () => string) {
  const port = await freePort();
  const proxy = {
    url: `http://127.0.0.1:${port}`,
    seen: [] as (Pick<Exchange, 'operation' | 'variables' | 'body'> & { url: string })[],
    /** While set, this answers in the real server's place. */
    fault: undefined as ((exchange: Exchange) => unknown) | undefined,
    /** The addresses that the site asked WordPress about since the last call. */
    takeRoutes: (): string[] =>
      proxy.seen
        .splice(0)
        .filter(({ operation }) => operation === 'Route')
        .map(({ variables }) => variables.uri),
    start: () => once(server.listen(port, '127.0.0.1'), 'listening'),
    /** Connections are refused until `start`. */
    stop: () => new Promise((done) => server.close(done).closeAllConnections()),
  };

  const server = createServer(async (incoming, response) => {
    try {
      const body = await buffer(incoming);
      const forward: Exchange['forward'] = async () => {
        const { host } = new URL(target());
        const headers = { ...incoming.headers, host, connection: 'close' };
        const outgoing = request(target() + incoming.url, { method: incoming.method, headers });
        const [answer] = await once(outgoing.end(body), 'response');
        delete answer.headers['transfer-encoding'];
        return { status: answer.statusCode, headers: answer.headers, body: await buffer(answer) };
      };
      const pass = async () => {
        const answer = await forward();
        response.writeHead(answer.status, answer.headers).end(answer.body);
      };
      const exchange = { ...parse(body), body, request: incoming, response, forward, pass };
      // The site starts WordPress's cron on a timer, whatever a test does.
      if (incoming.url === '/wp-cron.php' && body.length === 0) exchange.operation = 'Cron';
      const { operation, variables } = exchange;
      proxy.seen.push({ operation, variables, body, url: incoming.url! });
      await (proxy.fault ? proxy.fault(exchange) : pass());
    } catch {
      // The real server is down, and so the proxy looks down too.
      response.destroy();
    }
  });
  await proxy.start();
  return proxy;
}
