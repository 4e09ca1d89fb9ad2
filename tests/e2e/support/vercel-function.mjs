// Serves the Vercel function in the current folder, with stand-ins for what the platform provides.
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';

const entry = (key) => join(process.env.RUNTIME_CACHE_FOLDER, key);

/** Like the Runtime Cache, it holds JSON and is shared by all functions and deployments. */
const cache = {
  async get(key) {
    const json = existsSync(entry(key)) ? readFileSync(entry(key), 'utf8') : 'null';
    console.log(`Cache read ${Buffer.byteLength(json)}`);
    return JSON.parse(json);
  },
  async set(key, value) {
    console.log(`Cache write ${Buffer.byteLength(JSON.stringify(value))}`);
    writeFileSync(entry(key), JSON.stringify(value));
  },
  delete: async (key) => rmSync(entry(key), { force: true }),
};

class FetchCache {
  get = async () => null;
  set = async () => {};
  resetRequestCache() {}
  revalidateTag = async (tags) => console.log(`Purged: ${[tags].flat().join(' ')}`);
}

globalThis[Symbol.for('@vercel/request-context')] = { get: () => ({ cache, waitUntil() {} }) };
globalThis[Symbol.for('@next/cache-handlers')] = { FetchCache };

// The host that a function was asked at leads to the router, over HTTPS.
const [send, ownOrigin] = [fetch, `https://${process.env.HOSTNAME}:${process.env.PORT}`];
globalThis.fetch = (url, init) =>
  send(typeof url === 'string' ? url.replace(ownOrigin, process.env.SITE_URL) : url, init);

const { handler, useWebApi } = JSON.parse(readFileSync('.vc-config.json', 'utf8'));
const serve = await createRequire(import.meta.url)(resolve(handler));
createServer(async (request, response) => {
  if (useWebApi) {
    const { method, headers } = request;
    const answer = await serve(
      new Request(process.env.SITE_URL + request.url, { method, headers }),
    );
    return response.writeHead(answer.status, [...answer.headers].flat()).end(await answer.text());
  }
  if (request.url === process.env.ROUTE) request.headers['x-matched-path'] = request.url;
  // What the router would send to another function is not in this one.
  if (request.headers['x-matched-path']) return serve(request, response);
  console.log(`Not here: ${request.url}`);
  response.writeHead(404).end();
}).listen(process.env.PORT, process.env.HOSTNAME);
