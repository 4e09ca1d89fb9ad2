import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { ROOT_DIR } from '../../wordpress/local/paths';
import { HOST, requireFreePort } from '../../wordpress/local/server/ports';
import type { ProcessGroup } from '../../wordpress/local/server/process-group';
import { progress } from '../support/report';
import type { Database } from './database';
import { type Build, build, type NextApp, start } from './next';
import { pageAt } from './requests';
import { type Publication, startPublication } from './wordpress';

export const BENCH_DIR = path.join(ROOT_DIR, '.offprint/bench');
const cacheDir = (size: number): string => path.join(BENCH_DIR, `cache-${size}`);

export interface Running {
  url: string;
  server: ProcessGroup;
  wp: Publication;
  /** Makes every page cold. */
  purge(): Promise<void>;
}

interface Pair {
  wp: Publication;
  app: NextApp;
  port: number;
}

/** Starts what the sections ask for. Servers that a section started end with it. */
export class Rig {
  private readonly pairs = new Map<number, Pair>();
  private servers: Pick<ProcessGroup, 'stop'>[] = [];
  private isBuilt = Boolean(process.env.REUSE_BUILD);

  constructor(readonly database: Database) {}

  async build(size: number): Promise<Build> {
    const { app } = await this.pair(size);
    progress(`Building the site on ${size.toLocaleString('en')} posts`);
    this.isBuilt = true;
    return build(app);
  }

  /** A new server with an empty cache, on a WordPress of that many posts. */
  async site(size: number): Promise<Running> {
    if (!this.isBuilt) await this.build(size);
    const { wp, app, port } = await this.pair(size);
    rmSync(cacheDir(size), { recursive: true, force: true });
    const server = this.keep(await start(app, port));
    const url = `http://${HOST}:${port}`;
    const purge = async (): Promise<void> => {
      await wp.php(
        'do_action( "offprint_invalidate", "all" ); Offprint\\Outbox\\Courier::deliver();',
      );
      await wp.delivered();
      await pageAt(`${url}/`);
    };
    // The build may have prerendered another WordPress's pages.
    await purge();
    return { url, server, wp, purge };
  }

  /** The same with design: 'wordpress', which takes a build of its own. */
  async themeSite(size: number): Promise<Running> {
    const { app } = await this.pair(size);
    await build({ env: { ...app.env, OFFPRINT_DESIGN: 'wordpress' } });
    this.isBuilt = true;
    return this.site(size).finally(() => (this.isBuilt = false));
  }

  /** One more server for the same WordPress, which gets no webhooks. Returns its address. */
  async instance(size: number, env: NextApp['env']): Promise<string> {
    const [{ app }, port] = [await this.pair(size), await requireFreePort()];
    const OFFPRINT_CACHE_DIR = `${cacheDir(size)}/${port}`;
    this.keep(await start({ ...app, env: { ...app.env, OFFPRINT_CACHE_DIR, ...env } }, port));
    return `http://${HOST}:${port}`;
  }

  /** A cached page that has no code of its own. */
  async emptyPage(): Promise<string> {
    const cwd = path.join(BENCH_DIR, 'empty');
    const files = {
      'next.config.mjs': `export default { cacheComponents: true, turbopack: { root: ${JSON.stringify(ROOT_DIR)} } };`,
      'postcss.config.mjs': 'export default { plugins: {} };',
      // Turbopack would otherwise take the site's, from its root.
      'instrumentation.js': 'export function register() {}',
      'app/layout.js': 'export default ({ children }) => <html><body>{children}</body></html>;',
      'app/page.js': `export default async function Page() { 'use cache'; return <p>Empty</p>; }`,
    };
    mkdirSync(path.join(cwd, 'app'), { recursive: true });
    for (const [name, code] of Object.entries(files)) writeFileSync(path.join(cwd, name), code);
    progress('Building the empty page');
    await build({ cwd });
    const port = await requireFreePort();
    this.keep(await start({ cwd }, port));
    return `http://${HOST}:${port}/`;
  }

  keep<Server extends Pick<ProcessGroup, 'stop'>>(server: Server): Server {
    this.servers.push(server);
    return server;
  }

  async stopServers(): Promise<void> {
    await Promise.all(this.servers.splice(0).map((server) => server.stop()));
  }

  private async pair(size: number): Promise<Pair> {
    const known = this.pairs.get(size);
    if (known) return known;
    const port = await requireFreePort();
    const siteUrl = `http://${HOST}:${port}`;
    const wp = await startPublication(size, this.database, siteUrl);
    const env = {
      WORDPRESS_URL: wp.url,
      SITE_URL: siteUrl,
      OFFPRINT_SECRET: wp.secret,
      OFFPRINT_CACHE_DIR: cacheDir(size),
      OFFPRINT_TEST_BUILD: '1',
      REDIS_URL: '',
    };
    const pair = { wp, app: { env }, port };
    this.pairs.set(size, pair);
    return pair;
  }
}
