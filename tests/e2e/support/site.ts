import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { pathToFileURL } from 'node:url';
import { expect } from '@playwright/test';
import { signatureHeaders } from '../../../lib/security/signature';
import { NEXT } from '../../../scripts/support/next';
import { freePort, scratchFolder } from './machine';

export const SECRET = 'a-secret-for-tests-only';
export const PASSWORD = 'a-password-for-tests-only';
/** The paths that the tests' builds pass through, in each usual spelling. */
export const SHOP = { OFFPRINT_PASS_THROUGH: '/store, /cart/, checkout, /product/*, /wishlist' };

const HOST = '127.0.0.1';
export const GUARD = pathToFileURL('tests/e2e/support/loopback-only.mjs').href;
export const ENDLESS_MINUTE = {
  NODE_OPTIONS: `--import ${pathToFileURL('tests/e2e/support/endless-minute.mjs')}`,
};

export type Env = Record<string, string>;
export type Site = Awaited<ReturnType<typeof createSite>>;

export const runNext: typeof runNode = (args, ...rest) => runNode([NEXT, ...args], ...rest);

export function runNode(args: string[], env: Env, onOutput: (text: string) => void, cwd?: string) {
  // Next.js reads .env.local by itself, and no test may reach the developer's own Redis.
  const child = spawn(process.execPath, ['--import', GUARD, ...args], {
    cwd,
    env: {
      ...process.env,
      NEXT_TELEMETRY_DISABLED: '1',
      OFFPRINT_TEST_BUILD: '1',
      REDIS_URL: '',
      // Tests count renders, and so must cause each one themselves.
      OFFPRINT_WARM: '0',
      ...env,
    },
  });
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (d) => onOutput(String(d)));
  return child;
}

export async function buildSite(env: Env, cwd?: string, flags: string[] = []) {
  let log = '';
  const [code] = await once(
    runNext(['build', ...flags], env, (text) => (log += text), cwd),
    'close',
  );
  return { ok: code === 0, log };
}

/** A production server, not yet started. It has its own port and cache, and the run's one build. */
export async function createSite(env: Env, cwd?: string, server = [NEXT, 'start', '-H', HOST]) {
  const port = Number(env.PORT ?? (await freePort()));
  const url = `http://${HOST}:${port}`;
  const cacheDir = env.OFFPRINT_CACHE_DIR ?? scratchFolder('cache');
  let child: ChildProcess | undefined;

  const site = {
    url,
    cacheDir,
    env: { SITE_URL: url, OFFPRINT_SECRET: SECRET, OFFPRINT_CACHE_DIR: cacheDir, ...env } as Env,
    log: '',
    pid: () => child?.pid,

    async start() {
      const address = { HOSTNAME: HOST, PORT: String(port) };
      child = runNode(server, { ...site.env, ...address }, (text) => (site.log += text), cwd);
      const answers = () => fetch(`${url}/api/revalidate`).then(Boolean, () => site.log);
      await expect.poll(answers, { intervals: [50], timeout: 60_000 }).toBe(true);
    },

    /** Like `kill -9`, unless the server has children to stop. */
    async stop({ gently = false } = {}) {
      if (child?.kill(gently ? 'SIGTERM' : 'SIGKILL')) await once(child, 'exit');
      child = undefined;
    },

    /** One request, with no redirect followed. */
    get: (path: string, init?: RequestInit) => visit(url + path, init),

    /** Sends a signed webhook, as the plugin would. */
    purge(...tags: string[]) {
      const body = JSON.stringify({ changes: [{ tags }] });
      const headers = signatureHeaders(body, SECRET);
      return site.get('/api/revalidate', { method: 'POST', body, headers });
    },
  };
  return site;
}

export async function visit(url: string, init?: RequestInit) {
  const response = await fetch(url, { redirect: 'manual', ...init });
  const html = await response.text();
  return {
    status: response.status,
    headers: response.headers,
    location: response.headers.get('location'),
    cache: response.headers.get('x-nextjs-cache'),
    html,
    /** What a reader without JavaScript gets. */
    markup: html.replace(/<script\b[^]*?<\/script>/g, ''),
    ids: [...html.matchAll(/<article [^>]*?data-post-id="(\d+)"/g)].map(([, id]) => Number(id)),
  };
}
