// design: 'wordpress' in Vercel's build.
import { once } from 'node:events';
import fs from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import type { LocalWordPress } from '../../wordpress/local';
import { loadContent } from '../../wordpress/local/content/load';
import { expectOwnList, LISTED } from './own-lists';
import { type Proxy, startProxy } from './support/proxy';
import { type Env, SECRET, type Site } from './support/site';
import { buildForVercel, startFunction } from './support/vercel';
import { createRouter } from './support/vercel-router';
import { logIn } from './support/stack';
import { addFixture, startWordPress } from './support/wordpress';
import { DESIGN, FILES } from './theme/site';

const CLI = process.env.VERCEL_CLI ?? '';
const NOT_FOUND = 'components/templates/not-found.tsx';

test.skip(!CLI, "VERCEL_CLI does not name Vercel's CLI");
test.describe.configure({ mode: 'default', timeout: 600_000 });

let wp: LocalWordPress;
let proxy: Proxy;
let folder: string;
let output: string;
let network: Server;
let siteUrl: string;
let send: ReturnType<typeof createRouter>;
/** With instances that have rendered nothing. */
let newRouter: () => typeof send;
let posts: Record<string, number>;
const running: Site[] = [];

test.beforeAll(async () => {
  test.setTimeout(600_000);
  folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'offprint-vercel-')));
  // The site asks itself for a page in React.
  network = createServer(async (request, response) => {
    const { status, headers, html } = await send(request.url!, {
      headers: { cookie: request.headers.cookie ?? '' },
    });
    const kept = [...headers].filter(([name]) => /^(?:content-type|location)$/.test(name));
    response.writeHead(status, kept.flat()).end(html);
  }).listen(0, '127.0.0.1');
  await once(network, 'listening');
  siteUrl = `http://127.0.0.1:${(network.address() as AddressInfo).port}`;

  wp = await startWordPress('empty', 'http://127.0.0.1:9');
  addFixture(wp, 'acting');
  addFixture(wp, 'members');
  ({ posts } = await loadContent(wp, {
    options: { comment_previously_approved: 0, comments_notify: 0 },
    posts: [
      ...['read', 'cold', '안녕'].map((slug) => ({ slug, title: `On ${slug}`, content: '[greeting]', commentStatus: 'open' as const })), // prettier-ignore
      LISTED,
      { slug: 'secret', title: 'Secret', content: 'The hidden text', password: 'sesame' },
      { slug: 'mine', title: 'Mine', type: 'page', content: '[greeting]' },
    ],
  }));
  proxy = await startProxy(() => wp.url);
  fs.mkdirSync(join(folder, 'cache'));
  const env: Env = {
    WORDPRESS_URL: proxy.url,
    SITE_URL: siteUrl,
    OFFPRINT_SECRET: SECRET,
    OFFPRINT_NOINDEX: '1',
    RUNTIME_CACHE_FOLDER: join(folder, 'cache'),
  };
  output = await buildForVercel(
    CLI,
    folder,
    { ...env, ...DESIGN, OFFPRINT_PRERENDER: '2', OFFPRINT_ACCOUNTS: '1' },
    {
      ...FILES,
      [NOT_FOUND]: fs.readFileSync(NOT_FOUND, 'utf8').replace(/.*\n/, ''),
      'popular.txt': '/read/',
    },
  );
  newRouter = () =>
    createRouter(output, async (route) => {
      const instance = await startFunction(output, route, env);
      running.push(instance);
      return instance;
    });
  send = newRouter();
});

test.afterAll(async () => {
  network?.close();
  await Promise.all([proxy?.stop(), wp?.stop(), ...running.map((each) => each.stop())]);
  fs.rmSync(folder, { recursive: true });
});

const post = (path: string, fields: Env) =>
  send(path, {
    method: 'POST',
    body: String(new URLSearchParams(fields)),
    headers: { 'content-type': 'application/x-www-form-urlencoded' },
  });

const isTheme = (html: string) => html.includes('wp-site-blocks') && !html.includes('/_next/');

test("a popular page is prerendered as the theme's, with its tags", () => {
  const file = (name: string) => fs.readFileSync(join(output, 'functions/api/page/slash', name), 'utf8'); // prettier-ignore
  const { initialHeaders, fallback } = JSON.parse(file('read.prerender-config.json'));
  expect(initialHeaders['x-next-cache-tags'].split(',')).toEqual(
    expect.arrayContaining(['all', `p${posts.read}`]),
  );
  const html = file(fallback.fsPath ?? fallback);
  expect([isTheme(html), html.includes('On read'), html.includes(wp.url)]).toEqual([true, true, false]); // prettier-ignore
});

test("other pages, searches and redirects take Vercel's routes to the theme", async () => {
  for (const [path, text] of Object.entries({
    '/cold/': 'On cold',
    [encodeURI('/안녕/')]: 'On 안녕',
    '/?s=cold': 'On cold',
  })) {
    const { status, html, headers } = await send(path);
    expect.soft([status, isTheme(html), html.includes(text)], path).toEqual([200, true, true]);
    expect.soft(headers.get('x-next-cache-tags')?.split(','), path).toContain('all');
  }
  expect(await send('/cold')).toMatchObject({ status: 301, location: '/cold/' });
  expect(await send(`/?p=${posts.cold}`)).toMatchObject({ status: 301, location: '/cold/' });
  expect((await send('/feed/')).headers.get('content-type')).toContain('xml');
  expect((await send('/wp-content/themes/twentytwentyfive/style.css')).status).toBe(200);
});

test("the developer's template, page and 404 stand in the theme", async () => {
  for (const [path, status, text] of [
    ['/mine/', 200, 'In React'],
    ['/by-hand', 200, 'By hand'],
    ['/nothing/', 404, 'role=\\?"search'],
  ] as const) {
    const { html, ...page } = await send(path);
    const has = [/wp-site-blocks/, /\/_next\//, RegExp(text.replace('\\', '\\\\'))].map((each) => each.test(html)); // prettier-ignore
    expect.soft([page.status, ...has], path).toEqual([status, true, true, true]);
  }
});

test("an archive's own list has its pages and its filter", () => expectOwnList(send));

test('with OFFPRINT_NOINDEX, every page says so', async () => {
  for (const path of ['/read/', '/cold/', '/nothing/', '/mine/', '/by-hand']) {
    const { headers, html } = await send(path);
    expect.soft(headers.get('x-robots-tag'), path).toBe('noindex');
    expect.soft(html, path).toMatch(/<meta name="robots" content="noindex/);
  }
});

test("the theme's comment and password forms work", async () => {
  const comment = { comment: 'A fine morning', author: 'Wren', email: 'wren@example.com' };
  const sent = await post('/wp-comments-post.php', { ...comment, comment_post_ID: `${posts.cold}` }); // prettier-ignore
  expect(sent.location).toMatch(/\/cold\/.*#comment-/);
  expect((await send('/cold/')).html).toContain('A fine morning');

  const locked = (await send('/secret/')).html;
  expect(locked).not.toContain('The hidden text');
  const action = /<form[^>]*action="([^"]+)"[^>]*post-password-form/.exec(locked)![1]!;
  const fields = { post: `${posts.secret}`, href: '/secret/', password: 'sesame' };
  const unlocked = await post(new URL(action, siteUrl).pathname, fields);
  const cookie = unlocked.headers.getSetCookie().map((each) => each.split(';')[0]).join('; '); // prettier-ignore
  expect((await send(unlocked.location!, { headers: { cookie } })).html).toContain('The hidden text'); // prettier-ignore
});

test('a reader who is logged in gets their own page, where a stranger gets a prerendered one', async () => {
  await wp.php('wp_create_user( "ada", "correct horse" );');
  const { headers } = await post('/wp-login.php', { log: 'ada', pwd: 'correct horse' });
  const cookie = headers.getSetCookie().findLast((each) => each.startsWith('offprint_reader'))!.split(';')[0]!; // prettier-ignore
  // Not a page in React, whose dynamic part only Vercel's own network resumes.
  for (const path of ['/read/', '/read/?utm_source=mail']) {
    const own = await send(path, { headers: { cookie } });
    expect([own.html.includes('Hello, ada.'), own.headers.get('cache-control')], path).toEqual([true, 'private, no-store']); // prettier-ignore
    expect((await send(path)).html, path).toMatch(/^(?![^]*Hello, ada)[^]*Hello, stranger/);
  }
});

test('a counted link counts each reader once', async () => {
  for (const clicks of [1, 2]) {
    const { location } = await send((await send('/go/offer/')).location!);
    const count = await wp.php('return (int) get_option( "acting_count" );');
    expect([location, count]).toEqual([expect.stringContaining('https://shop.example/'), clicks]);
  }
});

test('a warm instance renders no old content, and a new one outlasts an outage', async () => {
  await send('/cold/');
  await wp.php('wp_update_post( $input );', { ID: posts.cold, post_content: 'Corrected' });
  expect((await send('/cold/')).html).toContain('Corrected');
  proxy.fault = ({ response }) => response.writeHead(503).end();
  const { status, html } = await newRouter()('/cold/').finally(() => (proxy.fault = undefined));
  expect([status, isTheme(html), html.includes('Corrected')]).toEqual([200, true, true]);
});

test('a draft is previewed in the theme', async ({ page }) => {
  const id = await wp.php(`return wp_insert_post( array( 'post_content' => 'Unpublished' ) );`);
  await logIn(page, wp);
  const link = `${wp.adminUrl}admin-post.php?action=offprint_preview&post=${id}&preview_id=newest`;
  const entry = new URL((await page.request.get(link, { maxRedirects: 0 })).headers().location!);
  const { location, headers } = await send(entry.pathname + entry.search);
  const cookie = headers.getSetCookie().map((each) => each.split(';')[0]).join('; '); // prettier-ignore
  const { html } = await send(new URL(location!, siteUrl).pathname, { headers: { cookie } });
  expect([isTheme(html), html.includes('Unpublished')]).toEqual([true, true]);
});
