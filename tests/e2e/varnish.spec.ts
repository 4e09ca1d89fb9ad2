import { setTimeout as pace } from 'node:timers/promises';
import { expect, test } from '@playwright/test';
import { type Started, startInFolder, startVarnish } from '../../scripts/support/servers';
import { freePort } from './support/machine';
import { startProxy } from './support/proxy';
import { createSite, type Site, visit } from './support/site';
import { type Stack, startStack } from './support/stack';
import { isVarnishHit, VARNISH } from './support/varnish';

const REDIS = process.env.REDIS_SERVER_PATH;
const SECONDS = Number(process.env.LOAD_SECONDS ?? 6);
const REWRITE = 'wp_update_post( array( "ID" => $input[0], "post_content" => $input[1] ) );';

test.skip(!VARNISH || !REDIS, 'There is no varnishd, or no redis-server.');
test.describe.configure({ mode: 'serial' });

const programs: Started[] = [];
let stack: Stack;
let other: Site;
let purges: Awaited<ReturnType<typeof startProxy>>;
let url: string;
let ids: Record<string, number>;

const isHit = async (path: string) => isVarnishHit((await visit(url + path)).headers);

test.beforeAll(async () => {
  const [redisPort, port] = [await freePort(), await freePort()];
  url = `http://127.0.0.1:${port}`;
  const redis = [REDIS!, '--bind', '127.0.0.1', '--port', `${redisPort}`];
  programs.push(await startInFolder(redis, redisPort));

  // Varnish needs the instances' ports, and so starts after them.
  purges = await startProxy(() => url);
  purges.fault = ({ response }) => response.end();
  const env = {
    REDIS_URL: `redis://127.0.0.1:${redisPort}`,
    OFFPRINT_CDN: 'varnish',
    OFFPRINT_CDN_URL: purges.url,
  };
  stack = await startStack({ env });
  other = await createSite({ ...env, WORDPRESS_URL: stack.proxy.url, SITE_URL: stack.site.url });
  await other.start();
  programs.push(await startVarnish(VARNISH!, port, [stack.site.url, other.url]));
  await expect
    .poll(() =>
      visit(url).then(
        ({ status }) => status,
        () => 0,
      ),
    )
    .toBe(200);
  purges.fault = undefined;

  const slugs = ['one', 'two', 'three', 'still'];
  ({ posts: ids } = await stack.load({
    posts: slugs.map((slug) => ({ slug, title: slug, type: 'page', content: 'Version 0.' })),
  }));
});

test.afterAll(async () => {
  await Promise.all([other?.stop(), stack?.stop(), purges?.stop()]);
  await Promise.all(programs.map((program) => program.stop()));
});

test('pages are kept by their tags, browsers still revalidate, and nothing personal is kept', async () => {
  await stack.get('/one/');
  const direct = (await stack.get('/one/')).headers;
  expect(direct.get('xkey')!.split(' ')).toEqual(expect.arrayContaining(['all', `p${ids.one}`]));
  expect([direct.get('surrogate-control'), direct.get('x-offprint-cdn-tags')]).toEqual([
    'max-age=3600',
    null,
  ]);
  for (const path of ['/one/', '/still/', '/feed/'])
    await expect.poll(() => isHit(path), { message: path }).toBe(true);
  const { headers } = await visit(`${url}/one/`);
  expect([headers.get('cache-control'), headers.get('xkey')]).toEqual([
    'public, max-age=0, must-revalidate',
    null,
  ]);

  await stack.edit(REWRITE, [ids.one, 'Changed.']);
  expect((await visit(`${url}/one/`)).markup).toContain('Changed.');
  expect(await isHit('/still/')).toBe(true);

  for (const path of [
    '/cart/',
    `/~preview/${ids.one}`,
    '/~unlocked/one',
    '/one/?offprint-form=1',
  ]) {
    expect([await isHit(path), await isHit(path)], path).toEqual([false, false]);
  }
});

test('a purge that fails is not acknowledged, and the site makes it again', async () => {
  await expect.poll(() => isHit('/two/')).toBe(true);
  purges.fault = ({ response }) => response.writeHead(500).end();
  expect((await stack.site.purge('p0')).status).toBe(503);
  await stack.edit(REWRITE, [ids.two, 'Retried.']);
  expect((await other.get('/two/')).markup).toContain('Retried.');
  expect((await visit(`${url}/two/`)).markup).toContain('Version 0.');
  purges.fault = undefined;
  await expect.poll(async () => (await visit(`${url}/two/`)).markup).toContain('Retried.');
});

test('under load, with edits and one instance killed, no page fails or is stale', async () => {
  test.setTimeout(120_000 + SECONDS * 10_000);
  const acknowledged: Record<string, number> = { one: 0, two: 0, three: 0 };
  const slugs = Object.keys(acknowledged);
  for (const slug of slugs) await stack.edit(REWRITE, [ids[slug], 'Version 0.']);
  const faults: string[] = [];
  let [reads, isOver] = [0, false];
  async function read() {
    while (!isOver && reads < 1e6) {
      const slug = slugs[reads++ % slugs.length]!;
      const due = acknowledged[slug]!;
      const { status, html } = await visit(`${url}/${slug}/`);
      const shown = Number(/Version (\d+)/.exec(html)?.[1]);
      if (status !== 200 || !(shown >= due)) faults.push(`${slug}: ${status}, ${shown} for ${due}`);
    }
  }
  const readers = [read(), read(), read(), read()];
  const startedAt = Date.now();
  for (let version = 1; version <= SECONDS; version++) {
    const slug = slugs[version % slugs.length]!;
    await Promise.all([stack.edit(REWRITE, [ids[slug], `Version ${version}.`]), pace(1000)]);
    acknowledged[slug] = version;
    if (version === Math.ceil(SECONDS / 2)) await other.stop();
    // However slow the machine, each edit is followed by reads.
    const enough = reads + 10;
    await expect.poll(() => reads).toBeGreaterThan(enough);
  }
  isOver = true;
  await Promise.all(readers);
  console.log(
    `${reads} reads and ${SECONDS} edits in ${Math.round((Date.now() - startedAt) / 1000)} s`,
  );
  expect(faults).toEqual([]);
});
