import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, type Page, test } from '@playwright/test';
import type { LocalWordPress } from '../../../wordpress/local';
import { loadContent } from '../../../wordpress/local/content/load';
import type { SiteContent } from '../../../wordpress/local/content/types';
import { freePort } from './machine';
import { startProxy } from './proxy';
import { createSite, type Env } from './site';
import { addPlugin, type Preset, startWordPress } from './wordpress';

/** Looks several times in one request, since starting WordPress costs more than looking. */
const WAITING = `for ( $looks = 0; $looks < 20; $looks++ ) {
  $waiting = Offprint\\Outbox\\Outbox::backlog()['waiting'];
  if ( ! $waiting ) break;
  usleep( 25000 );
}
return $waiting;`;

export interface StackOptions {
  preset?: Preset;
  env?: Env;
  /** Must-use plugins by name, which the site needs from its start. */
  plugins?: Record<string, string>;
  /** Another server than `next start` in the checkout: its folder, and Node's arguments. */
  server?: [cwd: string, args: string[]];
}

export type Stack = Awaited<ReturnType<typeof startStack>>;

/** A real WordPress and the production site, with a proxy on the way from the site to WordPress. */
export async function startStack({
  preset = 'empty',
  env,
  server,
  plugins = {},
}: StackOptions = {}) {
  const port = await freePort();
  const proxy = await startProxy(() => `http://127.0.0.1:${port}`);
  const site = await createSite({ WORDPRESS_URL: proxy.url, ...env }, server?.[0], server?.[1]);
  const wp = await startWordPress(preset, site.url, port);
  for (const [name, php] of Object.entries(plugins)) addPlugin(wp, name, php);
  // On a busy machine, each new PHP for WebAssembly can take over 10 s for its first answer.
  if (wp.runtime.php === 'wasm') site.env.OFFPRINT_TIMEOUT_SECONDS ??= '40';
  await site.start();

  const stack = {
    wp,
    site,
    proxy,
    get: site.get,

    /** Waits until the site has acknowledged every change. */
    async delivered() {
      await expect.poll(() => wp.php(WAITING), { intervals: [10], timeout: 60_000 }).toBe(0);
    },

    /** Runs PHP in WordPress, as an editor's request would, and waits for its webhook. */
    async edit<T = any>(code: string, input?: unknown) {
      const result = await wp.php<T>(code, input);
      await stack.delivered();
      return result;
    },

    async load(content: SiteContent) {
      const result = await loadContent(wp, content);
      await stack.delivered();
      return result;
    },

    async stop() {
      await Promise.all([site.stop(), proxy.stop(), wp.stop()]);
      const log = readFileSync(join(wp.dataDir, 'wp-content/debug.log'), 'utf8');
      for (const folder of [wp.dataDir, site.cacheDir]) rmSync(folder, { recursive: true });
      expect(log.match(/^.*PHP .*wordpress\/plugin\/.*$/gm), 'PHP errors in the plugin').toBeNull();
    },
  };
  // The build prerendered another WordPress's front page.
  await stack.edit('do_action( "offprint_invalidate", "all" );');
  return stack;
}

/** One stack for a file's or a `describe`'s tests. The object is filled before the first of them. */
export function withStack(options?: StackOptions): Stack {
  const stack = {} as Stack;
  test.beforeAll(async () => void Object.assign(stack, await startStack(options)));
  test.afterAll(() => stack.stop?.());
  return stack;
}

export async function logIn(page: Page, wp: LocalWordPress) {
  await page.request.post(`${wp.url}/wp-login.php`, {
    form: { log: wp.user, pwd: wp.password },
    maxRedirects: 0,
  });
}
