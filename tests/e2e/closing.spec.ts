import { expect, test } from '@playwright/test';
import { readSitemap } from './support/seo';
import { withStack } from './support/stack';
import { addFixture, addPlugin } from './support/wordpress';

const SECRET = 'Swordfish';
const NOTICE = 'Members only';

const stack = withStack({ env: { OFFPRINT_TIMEOUT_SECONDS: '5' } });
let ids: Record<string, number>;

const gate = (slug: string, way: string) =>
  stack.edit('update_post_meta( $input[0], "gate", $input[1] );', [ids[slug], way]);
const setOption = (name: string, value: unknown) =>
  stack.edit('update_option( $input[0], $input[1] );', [name, value]);

async function duringOutage(look: () => Promise<unknown>) {
  stack.proxy.fault = ({ response }) => response.writeHead(502).end();
  try {
    await look();
  } finally {
    stack.proxy.fault = undefined;
    await stack.site.purge('all');
  }
}

test.beforeAll(async () => {
  addFixture(stack.wp, 'gate');
  const text = (slug: string) => `Opening ${SECRET} in ${slug}`;
  ({ posts: ids } = await stack.load({
    posts: [
      { slug: 'a', title: 'Alpha', content: text('a'), date: '2024-01-01' },
      { slug: 'b', title: 'Bravo', content: text('b'), date: '2024-01-02' },
      { slug: 'about', title: 'Aardvark', type: 'page', content: text('about') },
    ],
  }));
  await stack.edit(
    'wp_insert_comment( array( "comment_post_ID" => $input, "comment_content" => "Swordfish again" ) );',
    ids.a,
  );
});

test.describe('one page', () => {
  test.afterEach(() => gate('a', ''));

  const WAYS: Record<string, { status: number; notice?: true; location?: RegExp }> = {
    notice: { status: 200, notice: true },
    single: { status: 200, notice: true },
    teaser: { status: 200, notice: true },
    filter: { status: 200, notice: true },
    exit: { status: 404, notice: true },
    flush: { status: 404 },
    head: { status: 404, notice: true },
    die: { status: 404, notice: true },
    missing: { status: 404 },
    login: { status: 307, location: /\/wp-login\.php$/ },
    header: { status: 307, location: /^\/join\/$/ },
  };
  for (const [way, { status, notice, location }] of Object.entries(WAYS)) {
    test(`closed by "${way}" shows what WordPress does, from the cache, until it opens`, async () => {
      expect((await stack.get('/a/')).html).toContain(SECRET);
      await stack.get('/b/');
      await gate('a', way);
      await stack.get('/a/');
      const page = await stack.get('/a/');
      expect(page).toMatchObject({ status, cache: 'HIT' });
      expect(page.html).not.toContain(SECRET);
      expect(page.html).not.toMatch(/steal\(\)|plugin.s menu/);
      if (notice) expect(page.markup).toContain(NOTICE);
      if (location) expect(page.location).toMatch(location);
      expect((await stack.get('/b/')).cache).toBe('HIT');

      await gate('a', '');
      expect((await stack.get('/a/')).html).toContain(SECRET);
    });
  }

  for (const way of ['layout', 'own-layout']) {
    test(`that a plugin only lays out, by "${way}", stays an entry`, async () => {
      await gate('a', way);
      const page = await stack.get('/a/');
      expect(page).toMatchObject({ status: 200, ids: [ids.a] });
      expect(page.markup).toContain(SECRET);
      expect(page.markup).not.toContain('layout</p>');
    });
  }

  test('whose teaser has all of its words still keeps back what its shortcodes print', async () => {
    addPlugin(stack.wp, 'code', `add_shortcode( 'code', fn() => 'Marlin' );`);
    const { posts } = await stack.load({
      posts: [{ slug: 'short', title: 'Short', type: 'page', content: 'Opening [code]' }],
    });
    await stack.edit('update_post_meta( $input, "gate", "teaser" );', posts.short);
    const { markup } = await stack.get('/short/');
    await stack.edit('wp_delete_post( $input, true );', posts.short);
    expect(markup).toContain(NOTICE);
    expect(markup).not.toContain('Marlin');
  });

  test('closed by exit costs one request, and has no social image', async () => {
    expect((await stack.get('/api/social-image/a')).status).toBe(200);
    await gate('a', 'exit');
    await stack.get('/a/');
    await stack.site.purge(`p${ids.a}`);
    stack.proxy.takeRoutes();
    expect((await stack.get('/a/')).status).toBe(404);
    // The front page is warmed after each webhook.
    expect(stack.proxy.takeRoutes().filter((uri) => uri !== '/')).toEqual(['/a']);
    expect((await stack.get('/api/social-image/a')).status).toBe(404);
  });

  test('keeps its notice in a browser, directly and by a link', async ({ page }) => {
    await gate('a', 'exit');
    await page.goto(stack.site.url, { waitUntil: 'networkidle' });
    await page.getByRole('link', { name: 'Alpha' }).click();
    await expect(page.getByRole('main')).toContainText(NOTICE);
    await page.reload({ waitUntil: 'networkidle' });
    await expect(page.getByRole('main')).toContainText(NOTICE);
    await expect(page.getByRole('link', { name: 'Join' })).toHaveAttribute('href', '/join/');
  });

  test('never comes back from its last good copy, even if nobody saw it closed', async () => {
    await Promise.all([stack.get('/a/'), stack.get('/b/')]);
    await duringOutage(async () => {
      await gate('a', 'exit');
      await stack.site.purge('all');
      expect((await stack.get('/a/')).html).not.toContain(SECRET);
      expect((await stack.get('/b/')).html).toContain(SECRET);
    });
  });

  test('keeps its notice in an outage', async () => {
    await gate('a', 'exit');
    await stack.get('/a/');
    await duringOutage(async () => {
      await stack.site.purge('all');
      const page = await stack.get('/a/');
      expect([page.status, page.markup.includes(NOTICE)]).toEqual([404, true]);
    });
  });

  test('is closed by a rule that is applied as WordPress starts', async () => {
    expect((await stack.get('/about/')).html).toContain(SECRET);
    await setOption('gate_folder', '/about');
    const page = await stack.get('/about/');
    expect([page.status, page.markup.includes(NOTICE)]).toEqual([404, true]);
    expect((await stack.get('/b/')).html).toContain(SECRET);
    await setOption('gate_folder', '');
    expect((await stack.get('/about/')).html).toContain(SECRET);
  });

  test('that a plugin hides from search is not suggested', async () => {
    const suggested = async () =>
      (await stack.get('/api/search/titles')).html + (await stack.get('/api/search?q=alp')).html;
    expect((await suggested()).match(/Alpha/g)).toHaveLength(2);
    await setOption('gate_unsearched', ids.a);
    expect(await suggested()).not.toContain('Alpha');
    expect(await suggested()).toContain('Bravo');
    await setOption('gate_unsearched', 0);
  });
});

test.describe('the whole site', () => {
  const EVERYWHERE = ['/', '/a/', '/about/', '/2024/', '/?s=Opening', '/api/search/titles'];
  const everything = async (paths: string[]) =>
    (await Promise.all(paths.map((path) => stack.get(path)))).map(({ html }) => html).join();
  const ANY_POST = /Swordfish|Alpha|Bravo|Aardvark/;

  for (const [option, way] of [
    ['gate', 'login'],
    ['gate', 'exit'],
    ['gate', 'die'],
    ['gate', 'once'],
    ['gate', 'notice'],
    ['gate', 'maintenance'],
    ['gate_early', 503],
    ['gate_early', 401],
  ] as const) {
    test(`closed by ${option} "${way}" shows no post anywhere, and all return`, async () => {
      // WordPress asks for no template at a feed, so that stays open there too.
      const paths = [...EVERYWHERE, '/api/search?q=alp', ...(way === 'notice' ? [] : ['/feed/'])];
      for (const path of paths) expect((await stack.get(path)).html, path).toMatch(ANY_POST);
      expect((await readSitemap(stack)).paths).toContain('/a/');

      await setOption(option, way);
      for (const path of paths) {
        const { html, status } = await stack.get(path);
        expect([ANY_POST.test(html), status < 500], path).toEqual([false, true]);
      }
      expect((await stack.get('/sitemap.xml')).html).not.toContain('<loc>');
      expect((await stack.get('/sitemap-posts-1.xml')).status).toBe(404);

      await setOption(option, '');
      for (const path of paths) expect((await stack.get(path)).html, path).toMatch(ANY_POST);
      expect((await readSitemap(stack)).paths).toContain('/a/');
    });
  }

  test('that sends strangers to log in as WordPress starts names the page to come back to', async () => {
    await setOption('gate_early', 'login');
    const pages = [await stack.get('/a/'), await stack.get('/about/'), await stack.get('/feed/')];
    await setOption('gate_early', '');
    const backTo = pages.map(({ location }) => new URL(location!).searchParams.get('redirect_to'));
    expect(backTo.map((url) => new URL(url!).pathname)).toEqual(['/a/', '/about/', '/feed/']);
  });

  test('leaves no last good copy, even if nobody saw it closed', async () => {
    const paths = [...EVERYWHERE, '/feed/'];
    await everything(paths);
    await duringOutage(async () => {
      await setOption('gate', 'login');
      expect(await everything(paths)).not.toContain(SECRET);
    });
    await setOption('gate', '');
  });

  test('in maintenance, leads by a temporary redirect to a true 503, and back', async () => {
    await setOption('gate', 'maintenance');
    const { status, location } = await stack.get('/about/');
    expect([status, location]).toEqual([307, '/~maintenance/about']);
    const notice = await stack.get(location!);
    expect([notice.status, notice.headers.get('retry-after')]).toEqual([503, '600']);
    expect(notice.headers.get('cache-control')).toBe('no-store');
    expect(notice.html).toContain(NOTICE);
    expect(notice.html).not.toContain('steal');

    await setOption('gate', '');
    expect(await stack.get(location!)).toMatchObject({ status: 307, location: '/about' });
    const elsewhere = await stack.get('/~maintenance/%2Felsewhere.example');
    expect(elsewhere.location).toBe('/elsewhere.example');
  });

  test('can have its feeds alone closed', async () => {
    expect((await stack.get('/feed/')).status).toBe(200);
    await setOption('gate_feeds', 1);
    expect((await stack.get('/feed/')).status).toBe(404);
    await setOption('gate_feeds', 0);
    expect((await stack.get('/feed/')).status).toBe(200);
  });

  for (const [option, way] of [
    ['gate', 'fatal'],
    ['gate', 'broken'],
    ['gate_early', 403],
    ['gate_early', 429],
  ] as const) {
    test(`behind ${option} "${way}", a fault or a firewall, is still served`, async () => {
      await stack.get('/b/');
      // Unannounced, as a fault is.
      const write = (value: unknown) =>
        stack.wp.php(
          'remove_action( "shutdown", array( "Offprint\\\\Changes\\\\Recorder", "flush" ), PHP_INT_MAX ); Offprint\\Changes\\Recorder::ignoring( fn() => update_option( $input[0], $input[1] ) );',
          [option, value],
        );
      await write(way);
      await stack.site.purge('all');
      const logged = stack.site.log.length;
      const page = await stack.get('/b/');
      await write('');
      await stack.site.purge('all');
      expect([page.status, page.html.includes(SECRET)]).toEqual([200, true]);
      expect(stack.site.log.slice(logged)).toContain('Showing the last good answer');
    });
  }
});
