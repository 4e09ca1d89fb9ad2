import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { NEXT } from '../../scripts/support/next';
import { ACF_FIELDS, FILES, PLUGIN } from './kit-site';
import { createFork, runIn, typeCheck, writeFiles } from './support/fork';
import { freePort } from './support/machine';
import { activatePlugin, describePlugin, hasPlugin, installFixture } from './support/plugins';
import { expectAccessible } from './support/readers';
import { expectSameAsNext, fetchRaw } from './support/ready';
import { buildSite, runNode, SECRET } from './support/site';
import { type Stack, startStack } from './support/stack';
import { startStaticHost } from './support/static-host';
import { addFixture, addPlugin, startWordPress } from './support/wordpress';
import { askGraphql } from './support/wpgraphql';

// One fork and one build serve them all.
test.describe.configure({ mode: 'serial', timeout: 600_000 });

let fork: string;
let stack: Stack;
let ids: Record<string, number>;

const text = async (path: string) => (await stack.get(path)).markup;
const call = async (...body: [string, unknown]) =>
  JSON.parse((await stack.get('/api/kit', { method: 'POST', body: JSON.stringify(body) })).html);
const titles = async (options: object) => {
  const { entries, total } = await call('getEntries', options);
  return [entries.map((entry: any) => entry.title.text).join(), total];
};
const update = (slug: string, fields: object) =>
  stack.edit('wp_update_post( $input );', { ID: ids[slug], ...fields });
const asked = (name: string) =>
  stack.proxy.seen.splice(0).filter(({ operation }) => operation === name).length;

test.beforeAll(async () => {
  test.setTimeout(600_000);
  fork = createFork(FILES);
  const wp = await startWordPress('empty', 'http://127.0.0.1:9');
  addPlugin(wp, 'acme', PLUGIN);
  const env = { WORDPRESS_URL: wp.url, OFFPRINT_SECRET: SECRET, OFFPRINT_DEMO: '1' };
  try {
    expect(await runIn(fork, ['scripts/run.mjs', 'codegen', '--live'], env)).toMatchObject({
      ok: true,
    });
    const { ok, log } = await buildSite(env, fork);
    expect(ok, log).toBe(true);
  } finally {
    await wp.stop();
  }

  const plugins = { acme: PLUGIN };
  stack = await startStack({ server: [fork, [NEXT, 'start', '-H', '127.0.0.1']], plugins });
  addFixture(stack.wp, 'gate');
  await stack.edit('flush_rewrite_rules( false );');
  const dated = (slug: string, index: number) => ({
    slug,
    title: slug,
    content: `Text of ${slug}`,
    date: `2024-01-0${index + 1} 10:00:00`,
  });
  ({ posts: ids } = await stack.load({
    terms: [{ name: 'news' }],
    posts: [
      ...['ant', 'bee', 'cat', 'dog'].map((slug, index) => ({
        ...dated(slug, index),
        type: 'case_study',
      })),
      ...['one', 'two', 'three'].map((slug, index) => ({
        ...dated(slug, index),
        categories: index ? [] : ['news'],
      })),
      { slug: 'draft', title: 'draft', status: 'draft' },
      {
        slug: 'about',
        title: 'About',
        type: 'page',
        content: '<!-- wp:acme/price {"amount":5} /-->',
      },
    ],
  }));
});

test.afterAll(async () => {
  await stack?.stop();
  rmSync(fork, { recursive: true });
});

test("the developer's code type-checks, and the tutorial's pages follow WordPress", async () => {
  expect(await typeCheck(fork)).toEqual({ ok: true, log: '' });
  expect(await text('/work/ant/')).toMatch(/Case study: (<!-- -->)?ant.*Text of ant.*dog.*cat/s);
  expect((await stack.get('/clients')).ids).toEqual([ids.dog, ids.cat, ids.bee]);
  expect(await text('/clients')).toContain('The latest of 4 case studies');
  expect(await text('/sitemap.xml')).toContain('/sitemap-site.xml');
  expect(await text('/sitemap-site.xml')).toContain(`<loc>${stack.site.url}/clients</loc>`);

  await update('one', { post_content: 'Unrelated' });
  expect((await stack.get('/clients')).cache).toBe('HIT');
  await update('dog', { post_title: 'hound' });
  for (const path of ['/clients', '/work/ant/']) expect(await text(path)).toContain('hound');
  await update('dog', { post_title: 'dog' });
});

test('a route that makes one read after another is cached', async () => {
  await stack.site.purge('all');
  const answers = [await stack.get('/api/digest'), await stack.get('/api/digest')];
  expect(answers.map(({ html, cache }) => `${html} ${cache}`)).toEqual([
    '[3,3,3,3] MISS',
    '[3,3,3,3] HIT',
  ]);
});

test("the demo's example page lists and counts posts", async () => {
  const page = await stack.get('/offprint-example');
  expect(page.ids).toEqual([ids.three, ids.two, ids.one]);
  expect(page.markup.replaceAll('<!-- -->', '')).toContain('3 posts and 1 pages');
});

test('own routes keep their query strings, names and headers', async () => {
  for (const query of ['page=2', 'tag=red', 's=gold', 'feed=rss2']) {
    for (const path of ['/pricing', '/plans.php']) {
      expect((await stack.get(`${path}?${query}`)).html).toContain(
        `Prices for ${query.replace('=', ',')}`,
      );
    }
  }
  const cacheControl = async (path: string) => (await stack.get(path)).headers.get('cache-control');
  expect((await stack.get('/.internal/status.env?p=1')).html).toBe('?p=1');
  expect(await cacheControl('/.internal/status.env')).toBe('private, no-store');
  expect((await stack.get('/shop/feed')).html).toBe('/shop/feed');
  expect(await cacheControl('/shop/hat')).toBe('s-maxage=60');

  const account = await stack.get('/account', { headers: { cookie: 'name=Ada' } });
  expect(account.html).toContain('Hello Ada');
  expect(account.headers.get('cache-control')).toMatch(/^private, .*no-store/);
  for (const path of ['/clients', '/one/', '/feed/']) {
    expect(await cacheControl(path)).toBe('public, max-age=0, must-revalidate');
  }

  expect((await stack.get('/brochure.yml?page=2')).html).toBe('pages: 4');
  expect((await stack.get('/.well-known/security.txt')).html).toBe('Contact: nobody');
  expect((await stack.get('/other.yml')).status).toBe(404);
  const body = new URLSearchParams({ size: '7' });
  expect((await stack.get('/shop/hat', { method: 'POST', body })).html).toBe('size=7');
  expect((await stack.get('/teapot')).status).toBe(418);
  expect((await stack.get('/clients')).headers.get('x-acme')).toBe('yes');
});

test('their static pages and files are answered before Next.js, but not what their code must see', async () => {
  const at = (path: string) => stack.site.url + path;
  for (const path of ['/clients', '/prices.csv']) await expectSameAsNext(at(path));
  writeFiles(fork, { 'public/prices.csv': 'hat,12' });
  expect((await fetchRaw(at('/prices.csv'))).body).toBe('hat,12');
  for (let round = 0; round < 4; round++) {
    for (const path of ['/two/', '/brochure.yml', '/account', '/shop/hat', '/pricing'])
      expect((await fetchRaw(at(path))).isReady, path).toBe(false);
  }
  expect((await fetchRaw(at('/two/'), { 'x-closed': '1' })).status).toBe(401);
});

test("a query follows what an extension's field read, and nothing else", async () => {
  expect(await text('/motto')).toContain('Motto: none');
  await stack.edit("update_option( 'acme_motto', 'Onward' );");
  expect(await text('/motto')).toContain('Motto: Onward');
  await stack.edit("update_option( 'acme_other', 'Unread' );");
  await update('one', { post_content: 'Text of one' });
  expect((await stack.get('/motto')).cache).toBe('HIT');
});

test('a query is cached, and outlives an outage without what was withdrawn', async () => {
  const newest = async () => (await call('newest', 3)).offprintEntries.entries;
  const entry = (slug: string) => ({
    __typename: 'OffprintEntry',
    title: slug,
    node: { __typename: 'Post', slug },
  });
  asked('Newest');
  expect(await newest()).toEqual(['three', 'two', 'one'].map(entry));
  await newest();
  expect(asked('Newest')).toBe(1);

  stack.proxy.fault = ({ response }) => response.writeHead(500).end();
  await update('two', { post_status: 'private' });
  expect(await newest()).toEqual(['three', 'one'].map(entry));
  stack.proxy.fault = undefined;
  await update('two', { post_status: 'publish' });
  await expect.poll(newest).toHaveLength(3);
});

test('getEntries filters, orders and pages', async () => {
  expect(await titles({})).toEqual(['three,two,one', 3]);
  expect(await titles({ type: 'case_study', orderBy: 'title', first: 3, page: 2 })).toEqual([
    'dog',
    4,
  ]);
  expect(await titles({ page: 9 })).toEqual(['', 3]);
  expect(await titles({ terms: { category: 'news' } })).toEqual(['one', 1]);
  expect(await titles({ terms: { category: [] } })).toEqual(['', 0]);
  expect(await titles({ author: 'nobody' })).toEqual(['', 0]);
  expect(await titles({ type: ['post', 'case_study'], search: 'bee' })).toEqual(['bee', 1]);
  expect(await titles({ ids: [ids.draft, ids.ant] })).toEqual(['ant', 1]);
  expect((await call('getEntries', { first: 1 })).entries[0].fields).toMatchObject({
    slug: 'three',
    databaseId: ids.three,
  });
  expect(await call('getEntries', { type: 'wp_block' })).toBe('failed');
  expect(stack.site.log).toContain('There is no public type "wp_block"');
});

test('getEntries goes by fields, which follow their edits, and only for the site', async () => {
  const rank = (slug: string, value: number) => stack.edit('update_post_meta( $input[0], "rank", $input[1] );', [ids[slug], value]); // prettier-ignore
  const ranked = { type: 'case_study', fields: [{ key: 'rank', compare: '>', value: 2 }], orderBy: { field: 'rank' } }; // prettier-ignore
  for (const [slug, value] of Object.entries({ ant: 10, bee: 9, cat: 1 })) await rank(slug, value);
  expect(await titles(ranked)).toEqual(['bee,ant', 2]);
  await rank('cat', 2.5);
  expect(await titles(ranked)).toEqual(['cat,bee,ant', 3]);
  expect(await titles({ ids: [ids.two, ids.ant, ids.three], orderBy: 'ids' })).toEqual(['two,ant,three', 3]); // prettier-ignore
  const query = '{ offprintEntries(types: ["case_study"], orderByField: "rank") { total } }';
  expect((await askGraphql(stack.wp, { query })).errors).toEqual([expect.stringContaining('Only the site')]); // prettier-ignore

  const before = { type: 'case_study', fields: [{ key: 'rank', compare: '<', value: { now: 'U' }, type: 'NUMERIC' }] }; // prettier-ignore
  expect(await call('getEntries', before)).toBe('failed');
  await rank('dog', Math.ceil(Date.now() / 1000) + 4);
  await expect.poll(() => titles({ ...before, revalidate: 1 })).toEqual(['dog,cat,bee,ant', 4]);
  expect(await call('getTerms', 'category')).toContainEqual(expect.objectContaining({ slug: 'news', href: '/category/news/', count: 1 })); // prettier-ignore
});

test("an archive's own list has pages that WordPress's has not, and a cached filter", async () => {
  expect(await text('/category/news/page/2/')).toContain('Listed bee ant /category/news/ /category/news/page/2/<'); // prettier-ignore
  expect(await text('/category/news/page/2/')).toContain(`rel="canonical" href="${stack.site.url}/category/news/page/2/"`); // prettier-ignore
  expect(await text('/category/news/page/4/?size=one')).toContain('Listed ant /category/news/?size=one'); // prettier-ignore
  expect((await stack.get('/category/news/page/4/?size=one&utm_source=x')).cache).toBe('HIT');
  for (const path of ['/category/news/page/3/', '/category/news/page/4/?size=other', '/category/none/page/2/'])
    expect((await stack.get(path)).status, path).toBe(404); // prettier-ignore
});

test('fields become content, images and links, and a field may be left out', async () => {
  const own = stack.wp.url;
  const content = await call('toContent', `<h2>Tea</h2><a href="${own}/about/" onclick="x()">Us</a><script>x()</script><img src="${own}/wp-content/uploads/a.png">`); // prettier-ignore
  expect(JSON.stringify(content)).toMatch(/^(?!.*x\(\)).*"id":"tea".*"href":"\/about\/".*"src":"\/wp-content\/uploads\/a.png"/); // prettier-ignore
  const node = { sourceUrl: `${own}/wp-content/uploads/a.png`, altText: 'A', mediaDetails: { width: 4, height: 3 } }; // prettier-ignore
  expect(await call('toImage', { node })).toMatchObject({ src: '/wp-content/uploads/a.png', alt: 'A', width: 4 }); // prettier-ignore
  const targets = [{ uri: '/one/', title: 'A &amp; B' }, { url: 'javascript:x()' }, null, { url: `${own}/two/`, target: '_blank' }]; // prettier-ignore
  expect(await call('toLinks', { nodes: targets })).toEqual([
    { href: '/one/', label: 'A & B', opensNewTab: false },
    { href: '/two/', label: '/two/', opensNewTab: true },
  ]);
  expect(await call('any', '{ motto @include(if: false) other: motto }')).toEqual({
    other: 'Onward',
  });
});

test("getEntry and getEntries obey a plugin's gate", async () => {
  const told = async () =>
    JSON.stringify([await call('getEntry', ids.three), await call('getEntries', {})]);
  for (const which of ['/three/', ids.three, { slug: 'three' }]) {
    expect(JSON.stringify((await call('getEntry', which)).content)).toContain('Text of three');
  }
  expect(await told()).toContain('Text of three');
  await stack.edit("update_post_meta( $input, 'gate', 'exit' );", ids.three);
  expect(await told()).not.toContain('Text of three');
  for (const which of ['/three/', ids.draft, '/nowhere/'])
    expect(await call('getEntry', which)).toBeNull();
  await stack.edit("delete_post_meta( $input, 'gate' );", ids.three);
});

test("a block's component gets its name and attributes", async () => {
  expect(await text('/about/')).toContain('acme/price costs 5 EUR');
  expect(await text('/about/')).not.toContain('Drawn by PHP');
});

test("a core block's component gets its attributes, its inner blocks and WordPress's markup", async () => {
  const column = (inside: string) => `<!-- wp:column --><div class="wp-block-column">${inside}</div><!-- /wp:column -->`; // prettier-ignore
  const verse = '<!-- wp:verse --><pre class="wp-block-verse">Low [hidden]water[/hidden]<em>tide</em></pre><!-- /wp:verse -->'; // prettier-ignore
  const columns = (settings: string) => `<!-- wp:columns ${settings}--><div class="wp-block-columns">${column('<p>Left</p>')}${column(verse)}</div><!-- /wp:columns -->`; // prettier-ignore
  await stack.load({
    posts: [
      {
        slug: 'apart',
        type: 'page',
        title: 'Apart',
        content: columns('{"isStackedOnMobile":false} '),
      },
      { slug: 'stacked', type: 'page', title: 'Stacked', content: columns('') },
    ],
  });
  const body = async (path: string) => (await text(path)).split('<article')[1]!;
  expect(await body('/apart/')).toMatch(/^(?![^]*Left)[^]*2 columns<div class="wp-block-column[^>]*>Verse: LOW &lt;EM&gt;TIDE/); // prettier-ignore
  expect(await body('/stacked/')).toMatch(/^(?![^]*offprint-block)[^]*"wp-block-columns[^]*Left[^]*Verse: LOW/); // prettier-ignore
});

test('widgets and menus show, and follow their edits', async ({ page }) => {
  const fill = (note: string) =>
    stack.edit(
      `$block = fn( $text ) => array( 'content' => "<!-- wp:paragraph --><p>$text</p><!-- /wp:paragraph -->" );
      update_option( 'widget_block', array( 2 => $block( $input ), 3 => array( 'content' => '<!-- wp:latest-posts /-->' ), 4 => $block( 'Beside' ), 5 => $block( 'In the shop' ), '_multiwidget' => 1 ) );
      wp_set_sidebars_widgets( array( 'offprint-footer' => array( 'block-2', 'block-3' ), 'offprint-sidebar' => array( 'block-4' ), 'shop' => array( 'block-5' ) ) );`,
      note,
    );
  const footer = async () => (await text('/about/')).split('id="site-footer"')[1];
  // As the Widgets screen does, on finding the widgets that WordPress installs without an area.
  const areas = await stack.edit(`retrieve_widgets(); return get_option( 'sidebars_widgets' );`);
  expect(areas).toMatchObject({ 'offprint-footer': [], 'offprint-sidebar': [] });
  expect(Object.values(areas).flat()).toContain('block-5');
  expect(await text('/about/')).not.toContain('<aside');
  expect(await call('getWidgets', 'shop')).toBeNull();
  await fill('Open on Mondays');
  expect(await footer()).toMatch(/Open on Mondays.*href="\/three\/"/s);
  await fill('Closed on Mondays');
  await stack.load({ posts: [{ slug: 'four', title: 'four' }] });
  expect(await footer()).toMatch(/Closed on Mondays.*href="\/four\/"/s);
  expect(JSON.stringify(await call('getWidgets', 'shop'))).toContain('In the shop');

  await page.setViewportSize({ width: 1400, height: 900 });
  await page.goto(`${stack.site.url}/`);
  await expect(page.getByRole('complementary')).toHaveText('Beside');
  await page.screenshot({ path: test.info().outputPath('widgets.png'), fullPage: true });
  await expectAccessible(page);

  expect(await call('getMenu', 'legal')).toEqual([]);
  await stack.edit(`$menu = wp_create_nav_menu( 'Legal' );
    wp_update_nav_menu_item( $menu, 0, array( 'menu-item-title' => 'Terms', 'menu-item-url' => home_url( '/about/' ), 'menu-item-status' => 'publish' ) );
    set_theme_mod( 'nav_menu_locations', array( 'legal' => $menu ) );`);
  expect(await call('getMenu', 'legal')).toMatchObject([{ label: 'Terms', href: '/about/' }]);
});

test('offprint.config.ts, components and templates have the last word on plugins', async ({
  page,
}) => {
  for (const slug of ['banner', 'tabs', 'forms']) await installFixture(stack, slug);
  const pageOf = (slug: string, content: string, meta = {}) => ({
    slug,
    title: slug,
    type: 'page',
    content,
    meta,
  });
  await stack.load({
    posts: [
      pageOf('tabbed', '[tabs][/tabs][form way=page]'),
      pageOf(
        'row',
        '<!-- wp:tabs/row --><!-- wp:paragraph --><p>Cell</p><!-- /wp:paragraph --><!-- /wp:tabs/row -->',
      ),
      pageOf('own-canvas', 'Text', { template: 'canvas' }),
    ],
  });
  for (const path of ['/', '/row/', '/tabbed/', '/no-such-page/', '/motto']) {
    await page.goto(stack.site.url + path);
    await expect(page.locator('#banner')).toHaveText('Cookies? Yes');
    await expect(page.locator('#jquery-core-js')).toHaveCount(1);
    await expect(page.locator('#tabs-js')).toHaveCount(path === '/tabbed/' ? 1 : 0);
  }
  expect((await stack.get('/no-such-page/')).status).toBe(404);
  expect(await text('/row/')).toContain('A row in React');
  expect(await text('/own-canvas/')).toContain('Drawn by the fork');
  expect((await stack.get('/wp-admin/')).status).toBe(404);
  expect((await stack.get('/till/')).headers.get('cache-control')).toBe('private, no-store');
});

test('the static export has their pages, queries and files, and names the rest', async ({
  page,
}) => {
  const port = await freePort();
  const out = join(fork, 'exported');
  const env = {
    WORDPRESS_URL: stack.wp.url,
    OFFPRINT_SECRET: SECRET,
    SITE_URL: `http://127.0.0.1:${port}/repo`,
  };
  const { ok, log } = await runIn(fork, ['scripts/run.mjs', 'export', 'static', '--out', out], env);
  expect(ok, log).toBe(true);
  const read = (name: string) => readFileSync(join(out, name), 'utf8');
  expect(read('clients/index.html')).toMatch(
    /<title>Clients.*The latest of 4.*href="\/repo\/work\/dog\/"/s,
  );
  expect(read('motto/index.html')).toContain('Motto: Onward');
  expect(read('work/ant/index.html')).toContain('href="/repo/work/dog/"');
  expect(read('about/index.html')).toMatch(/costs 5 EUR.*href="\/repo\/four\/"/s);
  expect(read('sitemap-site.xml')).toContain('/repo/clients/</loc>');
  expect(read('brochure.yml')).toBe('pages: 4');
  for (const path of ['/pricing', '/account', '/shop/[item]', '/api/kit'])
    expect(log).toContain(`  ${path} (`);
  expect(existsSync(join(out, 'offprint-example'))).toBe(false);

  expect(log).toMatch(/lost a form.*\n {2}\/tabbed\n.*passed through.*\n {2}\/till\n/);
  const host = await startStaticHost(out, '/repo', port);
  const failed: string[] = [];
  page.on(
    'response',
    (each) => each.url().includes('/wp-') && !each.ok() && failed.push(each.url()),
  );
  const dot = page.waitForResponse(/dot\.svg/);
  await page.goto(`${env.SITE_URL}/tabbed/`);
  await page.getByRole('button', { name: 'Two' }).click();
  await expect(page.getByText('Second panel')).toBeVisible();
  expect(await page.evaluate('window.ran')).toContain('module');
  expect([(await dot).url(), failed]).toEqual([expect.stringContaining(env.SITE_URL), []]);
  await expect(page.locator('.letter')).toHaveCount(0);
  await host.stop();
});

describePlugin('cookie-notice', () => {
  test('named in offprint.config.ts, its banner shows until it is accepted', async ({ page }) => {
    await activatePlugin(stack, 'cookie-notice');
    await page.goto(stack.site.url);
    await page.locator('#cn-accept-cookie').click();
    await expect(page.locator('#cookie-notice')).toBeHidden();
    await page.reload();
    await expect(page.locator('body')).toHaveClass(/cookies-accepted/);
  });
});

test('a form from getEntry or getWidgets is answered on their own page', async ({ page }) => {
  const { posts } = await stack.load({
    posts: [{ slug: 'letter', title: 'Letter', type: 'page' }],
  });
  for (const way of ['ajax', 'page', 'post']) {
    await stack.edit(
      `wp_update_post( array( 'ID' => $input[0], 'post_content' => $input[1] ) );
      update_option( 'widget_block', array( 5 => array( 'content' => $input[1] ), '_multiwidget' => 1 ) );`,
      [posts.letter, `<!-- wp:shortcode -->[form way=${way}]<!-- /wp:shortcode -->`],
    );
    for (const place of [page.locator('#entry'), page.locator('#widgets')]) {
      await page.goto(`${stack.site.url}/write`);
      await place.getByLabel('Text').fill('Hello');
      await place.getByRole('button', { name: 'Send' }).click();
      await expect(place.locator('output'), way).toContainText('Thank you');
      await expect(page.locator('h1')).toHaveText('Write to us');
    }
  }
  expect(await stack.wp.php('return count( get_option( "forms_messages" ) );')).toBe(6);
});

test('codegen follows the operations, and names the line of a wrong field', async () => {
  let log = '';
  const env = { WORDPRESS_URL: stack.wp.url, OFFPRINT_SECRET: SECRET };
  const watcher = runNode(
    ['scripts/run.mjs', 'codegen', '--watch'],
    env,
    (more) => (log += more),
    fork,
  );
  try {
    await expect.poll(() => log).toContain('is up to date');
    writeFiles(fork, { 'graphql/operations/new.graphql': 'query Added {\n  mottoo\n}' });
    await expect
      .poll(() => log)
      .toMatch(/Cannot query field "mottoo"[^]*operations\/new\.graphql:2:3/);
    writeFiles(fork, { 'graphql/operations/new.graphql': 'query Added {\n  motto\n}' });
    const generated = () => readFileSync(join(fork, 'graphql/generated/graphql.ts'), 'utf8');
    await expect.poll(generated).toContain('AddedDocument');
  } finally {
    watcher.kill();
  }
});

/** Returns a function that tells the query's answer, and whether WordPress was asked for it. */
function follow(selection: string) {
  return async () => {
    asked('Followed');
    const data = JSON.stringify(await call('any', `query Followed { ${selection} }`));
    return `${asked('Followed') ? 'asked' : 'cached'} ${data}`;
  };
}

test("WPGraphQL's own connections, menus and settings follow their edits", async () => {
  test.skip(stack.wp.runtime.graphql === 'stand-in', 'the stand-in lacks these fields');
  const posts = follow('posts(first: 2) { nodes { title categories { nodes { name } } } }');
  const menu = follow('menuItems(where: { location: LEGAL }) { nodes { label } }');
  const settings = follow('generalSettings { description }');
  for (const read of [posts, menu, settings]) expect(await read()).toMatch(/^asked \{/);

  await update('about', { post_content: 'A page' });
  for (const read of [posts, settings]) expect(await read()).toMatch(/^cached/);
  await stack.load({ posts: [{ title: 'five' }] });
  expect(await posts()).toContain('five');
  expect(await settings()).toMatch(/^cached/);
  await stack.edit("wp_update_term( 1, 'category', array( 'name' => 'Sundry' ) );");
  expect(await posts()).toContain('Sundry');
  await stack.edit(
    "wp_update_post( array( 'ID' => wp_get_nav_menu_items( 'Legal' )[0]->ID, 'post_title' => 'Small print' ) );",
  );
  expect(await menu()).toContain('Small print');
  await stack.edit("update_option( 'blogdescription', 'A new line' );");
  expect(await settings()).toContain('A new line');

  stack.proxy.fault = ({ response }) => response.writeHead(500).end();
  await stack.edit("wp_trash_post( get_page_by_path( 'five', OBJECT, 'post' )->ID );");
  expect(await posts()).toMatch(/"nodes":\[\{"title":"four"/);
  stack.proxy.fault = undefined;
  await stack.get('/api/health');
});

test("ACF's fields, options, previews and blocks", async () => {
  const NEEDED = ['secure-custom-fields', 'wp-graphql-acf'];
  test.skip(!NEEDED.every(hasPlugin), `LOCAL_WP_PLUGINS lacks one of ${NEEDED}`);
  addPlugin(stack.wp, 'fields', ACF_FIELDS);
  for (const slug of NEEDED) await activatePlugin(stack, slug);
  const fill = (word: string, post: string) => `
    update_field( 'field_tagline', '${word} line', ${post} );
    update_field( 'field_clients', array( ${ids.ant} ), ${post} );
    update_field( 'field_steps', array( array( 'step' => '${word} step' ) ), ${post} );
    update_field( 'field_parts', array( array( 'acf_fc_layout' => 'quote', 'words' => '${word} words' ) ), ${post} );`;
  const all = (word: string) => new RegExp(`${word} line.*${word} step.*${word} words`);
  const WORK = `work { tagline steps { step } parts { ... on WorkPartsQuoteLayout { words } } clients { nodes { ... on NodeWithTitle { title } } } }`;
  const work = follow(`post(id: ${ids.one}, idType: DATABASE_ID) { ${WORK} }`);
  const options = follow('shop { contact { phone } }');

  for (const word of ['First', 'Second']) {
    await stack.edit(fill(word, '$input'), ids.one);
    expect(await work()).toMatch(all(word));
    await stack.edit("update_field( 'field_phone', $input, 'option' );", word);
    expect(await options()).toContain(word);
    expect(await work()).toMatch(/^cached/);
  }
  await update('ant', { post_title: 'emmet' });
  expect(await work()).toContain('emmet');
  expect(await options()).toMatch(/^cached/);

  const token = await stack.edit(
    `wp_set_current_user( 1 );
    $autosave = _wp_put_post_revision( array( 'post_content' => 'Unsaved', 'post_modified_gmt' => gmdate( 'Y-m-d H:i:s' ) ) + get_post( $input, ARRAY_A ), true );
    ${fill('Unsaved', '$autosave')}
    return Offprint\\Preview\\Token::issue( 'preview', $input, 600, array( 'user' => 1, 'preview_id' => $input ) );`,
    ids.one,
  );
  const query = `{ offprintPreview(token: "${token}", page: 1) { route { ... on OffprintEntryRoute { entry { node { ... on Post { ${WORK} } } } } } } }`;
  expect(JSON.stringify(await askGraphql(stack.wp, { query }, { signed: true }))).toMatch(
    all('Unsaved'),
  );
  expect(await work()).toMatch(all('Second'));

  await update('about', {
    post_content: '<!-- wp:acf/hero {"name":"acf/hero","data":{"heading":"Hello"}} /-->',
  });
  expect(await text('/about/')).toMatch(/Hero: .{0,20}heading.{0,20}Hello/);
});
