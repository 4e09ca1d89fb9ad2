import { expect, test } from '@playwright/test';
import { startLocalWordPress } from '../../wordpress/local';
import type { Exchange } from './support/proxy';
import { type Env, SECRET } from './support/site';
import { withStack } from './support/stack';

const stack = withStack({ env: { OFFPRINT_CONCURRENCY: '2' } });

let serial = 0;

/** A post that the site has served, and a newer one, which links back to it. */
async function servedPost() {
  const slug = `served-${++serial}`;
  const day = (hour: number) => `2020-01-01 ${hour}:${String(serial).padStart(2, '0')}:00`;
  const content = `Text of ${slug}.`;
  const { posts } = await stack.load({
    posts: [{ title: `Title ${slug}`, slug, content, date: day(10) }],
  });
  for (const path of ['/', `/${slug}/`]) expect((await stack.get(path)).markup).toContain(content);
  return { id: posts[slug], path: `/${slug}/`, content, title: `Title ${slug}` };
}

const health = async () => JSON.parse((await stack.get('/api/health')).html);

async function recover() {
  stack.proxy.fault = undefined;
  await expect.poll(async () => (await health()).status).toBe('ok');
}

test.afterEach(recover);

async function restartWith(env: Env) {
  await stack.site.stop();
  stack.site.env = env;
  await stack.site.start();
}

const answer =
  (status: number, body: string, headers = {}) =>
  ({ response }: Exchange) =>
    response.writeHead(status, headers).end(body);

const faults: Record<string, [(exchange: Exchange) => unknown, RegExp]> = {
  'drops the connection': [({ response }) => response.destroy(), /unreachable/],
  'answers 502': [answer(502, '<h1>Bad gateway</h1>'), /HTTP 502/],
  'answers a page': [answer(200, '<!doctype html><p>Hello</p>'), /HTML instead of JSON/],
  'answers a 404 page': [answer(404, '<!doctype html><p>No</p>'), /HTML instead of JSON.*404/],
  'answers nothing': [answer(200, ''), /empty reply/],
  'answers half of its JSON': [answer(200, '{"data":{"route":{"__typename":"Offp'), /cut-off/],
  'answers JSON of another shape': [answer(200, '{"data":{"route":null}}'), /incomplete/],
  'sits behind a challenge': [answer(403, '<title>Just a moment...</title>'), /firewall/],
  'has lost the plugin': [
    answer(
      200,
      JSON.stringify({ errors: [{ message: 'Cannot query field "route" on type "RootQuery".' }] }),
    ),
    /Offprint plugin is missing/,
  ],
};

for (const [name, [fault, cause]] of Object.entries(faults)) {
  test(`while WordPress ${name}, old pages are served and new ones fail uncached`, async () => {
    const post = await servedPost();
    const unseen = `/unseen-${serial}/`;
    stack.proxy.fault = fault;
    stack.site.log = '';
    await stack.site.purge('all');

    expect(await stack.get(post.path)).toMatchObject({ status: 200, ids: [post.id] });
    const failure = await stack.get(unseen);
    expect(failure.status).toBe(500);
    expect(failure.headers.get('cache-control')).toContain('no-store');
    expect(stack.site.log).toMatch(cause);

    stack.proxy.fault = undefined;
    expect((await stack.get(unseen)).status).toBe(404);
  });
}

for (const [noise, cause] of [
  ['<br />\n<b>Warning</b>: Undefined {variable} in x.php<br />\n', /PHP warning/],
  ['\uFEFF', /byte-order mark/],
] as const) {
  test(`whole JSON after a ${cause.source} is used, and logged`, async () => {
    const post = await servedPost();
    stack.proxy.fault = async ({ forward, response }) =>
      response.end(noise + (await forward()).body);
    await stack.edit(
      'wp_update_post( array( "ID" => $input, "post_content" => "Newer." ) );',
      post.id,
    );
    expect((await stack.get(post.path)).markup).toContain('Newer.');
    expect(stack.site.log).toMatch(cause);
  });
}

test('while WordPress hangs, one reader waits out the time-out and the next does not ask', async () => {
  const [first, second] = [await servedPost(), await servedPost()];
  await stack.get(first.path);
  const usual = stack.site.env;
  await restartWith({ ...usual, OFFPRINT_TIMEOUT_SECONDS: '5' });
  stack.proxy.fault = () => {};
  await stack.site.purge('all');
  expect((await stack.get(first.path)).ids).toEqual([first.id]);
  expect(stack.site.log).toContain('did not answer in time');
  expect((await stack.get(second.path)).ids).toEqual([second.id]);
  expect(stack.proxy.takeRoutes().slice(-2)).not.toContain(second.path.slice(0, -1));
  stack.proxy.fault = undefined;
  await restartWith(usual);
});

test('an edit made during an outage shows by itself afterwards', async () => {
  const post = await servedPost();
  stack.proxy.fault = answer(503, '');
  await stack.edit(
    'wp_update_post( array( "ID" => $input, "post_content" => "Later." ) );',
    post.id,
  );
  expect((await stack.get(post.path)).markup).toContain(post.content);
  stack.proxy.fault = undefined;
  await expect.poll(async () => (await stack.get(post.path)).markup).toContain('Later.');
});

test('an old 404 is no fallback, since the page may exist by now', async () => {
  expect((await stack.get('/not-yet/')).status).toBe(404);
  stack.proxy.fault = answer(503, '');
  await stack.load({ posts: [{ title: 'Not yet', slug: 'not-yet', date: '2019-01-01' }] });
  expect((await stack.get('/not-yet/')).status).toBe(500);
});

const withdrawals = {
  trashed: 'wp_trash_post( $input );',
  'given a password': 'wp_update_post( array( "ID" => $input, "post_password" => "x" ) );',
};
for (const [name, php] of Object.entries(withdrawals)) {
  test(`a post that is ${name} does not come back from a fallback, nor after a restart`, async () => {
    const [post, next] = [await servedPost(), await servedPost()];
    expect((await stack.get(next.path)).markup).toContain(post.title);
    stack.proxy.fault = answer(503, '');
    await stack.edit(php, post.id);

    for (const restart of [false, true]) {
      if (restart) await stack.site.stop().then(stack.site.start);
      const [own, ...others] = await Promise.all(
        [post.path, '/', next.path].map((path) => stack.get(path)),
      );
      expect([own, ...others].map((page) => page.status)).toEqual([500, 200, 200]);
      for (const page of [own, ...others]) expect(page.html).not.toContain(post.title);
      for (const page of others) expect(page.ids).toContain(next.id);
    }
  });
}

test('requests to WordPress are bounded, and wait as Retry-After asks', async () => {
  let open = 0;
  let mostOpen = 0;
  let refusedAt = 0;
  const laterArrivals: number[] = [];
  stack.proxy.fault = async (exchange) => {
    if (!refusedAt && exchange.operation === 'Route') {
      refusedAt = Date.now();
      return answer(429, '', { 'retry-after': '1' })(exchange);
    }
    if (refusedAt) laterArrivals.push(Date.now());
    mostOpen = Math.max(mostOpen, ++open);
    const { body } = await exchange.forward();
    open--;
    exchange.response.end(body);
  };
  expect((await stack.get('/told-to-wait/')).status).toBe(404);
  expect(laterArrivals.at(-1)! - refusedAt).toBeGreaterThanOrEqual(990);
  const crowd = await Promise.all(Array.from({ length: 8 }, (_, n) => stack.get(`/crowd-${n}/`)));
  expect(crowd.map((page) => page.status)).toEqual(Array(8).fill(404));
  expect(mostOpen).toBe(2);
});

test('a slow run of cron counts towards that bound', async () => {
  const crons = new Set<Exchange['response']>();
  let queries = 0;
  let mostOpen = 0;
  stack.proxy.fault = async ({ request, response, forward }) => {
    if (request.url!.includes('wp-cron.php')) {
      return crons.add(response.on('close', () => crons.delete(response)));
    }
    mostOpen = Math.max(mostOpen, ++queries + crons.size);
    const { body } = await forward();
    queries--;
    response.end(String(body).replace(/(?<="nextCronSeconds":)[^,}]+/, '0'));
  };
  const checking = health();
  await expect.poll(() => crons.size).toBeGreaterThan(0);
  const crowd = await Promise.all([1, 2, 3].map((n) => stack.get(`/beside-cron-${n}/`)));
  stack.proxy.fault = undefined;
  for (const response of crons) response.end();
  await checking;
  expect(crowd.map((page) => page.status)).toEqual([404, 404, 404]);
  expect(mostOpen).toBe(2);
});

test('with WordPress killed, pages are served and the health route says so', async () => {
  const post = await servedPost();
  expect(await health()).toMatchObject({
    status: 'ok',
    behindSeconds: 0,
    undelivered: { count: 0 },
  });
  const { dataDir, url } = stack.wp;
  await stack.wp.stop();
  await stack.site.purge('all');
  expect((await stack.get(post.path)).markup).toContain(post.content);
  expect(await health()).toMatchObject({
    status: 'degraded',
    wordpress: { reachable: false, fault: 'unreachable' },
  });
  await expect.poll(async () => (await health()).behindSeconds).toBeGreaterThan(0);

  const port = Number(new URL(url).port);
  Object.assign(
    stack.wp,
    await startLocalWordPress({
      dataDir,
      port,
      siteUrl: stack.site.url,
      secret: SECRET,
      activate: [],
    }),
  );
});
