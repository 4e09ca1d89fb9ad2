// An answer is kept only if it is whole, true and from the plugin just now.
import { spawn } from 'node:child_process';
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { removePlugin } from './support/admin';
import { installFixture } from './support/plugins';
import { readSitemap } from './support/seo';
import { visit } from './support/site';
import { withStack } from './support/stack';
import { addFixture, addPlugin, visitWordPress } from './support/wordpress';

const stack = withStack({ env: { OFFPRINT_TIMEOUT_SECONDS: '5' } });
let ids: Record<string, number>;

const php = (code: string, input?: unknown) => stack.wp.php<any>(`global $wpdb; ${code}`, input);
const textOf = async (path: string) => (await stack.get(path)).markup;
const write = (slug: string, text: string) =>
  stack.edit(`wp_update_post( array( 'ID' => $input[0], 'post_content' => $input[1] ) );`, [ids[slug], text]); // prettier-ignore
const inContent = (name: string) => join(stack.wp.dataDir, 'wp-content', name);

async function withPlugin(code: string, look: () => Promise<unknown>) {
  addPlugin(stack.wp, 'under-test', code);
  try {
    await look();
  } finally {
    removePlugin(stack.wp, 'under-test');
    await stack.site.purge('all');
  }
}

test.beforeAll(async () => {
  addFixture(stack.wp, 'shop');
  await stack.edit('Fixture\\Shop\\install();');
  for (const slug of ['tabs', 'forms']) await installFixture(stack, slug);
  const post = (slug: string) => ({ slug, title: `Post ${slug}`, content: `Text of ${slug}`, categories: ['news'] }); // prettier-ignore
  const page = (slug: string, content: string) => ({ type: 'page', slug, title: slug, content });
  ({ posts: ids } = await stack.load({
    posts: [
      ...['seen', 'other', 'doomed', 'doomed-too', 'doomed-by-sql'].map(post),
      page('landing', '[tabs]Old offer[/tabs]'),
      page('stock', '[stock]'),
      page('contact', '[form way=page]'),
      page('call', '[form way=rest]'),
    ],
    menus: [{ name: 'Main', location: 'offprint-primary', items: [{ title: 'Harbour', url: '/seen/' }] }], // prettier-ignore
  }));
  await stack.edit(`update_post_meta( $input, 'template', 'canvas' );`, ids.landing);
  await visitWordPress(stack.wp, '/');
  await stack.delivered();
});

test.describe('a failed SQL query', () => {
  /** Unannounced, as a fault is. */
  async function without(table: string, look: () => Promise<unknown>) {
    // One of the SQLite drivers takes this statement and does nothing.
    const rename = (from: string, to: string) =>
      `( $GLOBALS['@pdo'] ?? $wpdb )->query( 'ALTER TABLE ${from} RENAME TO ${to}' );`;
    const isGone = await php(`${rename(table, 'wp_away')}
      wp_cache_flush();
      // W3 Total Cache has a fatal error as it tries to cache a query that failed.
      defined( 'DONOTCACHEDB' ) || define( 'DONOTCACHEDB', true );
      return false === $wpdb->query( 'SELECT 1 FROM ${table}' );`);
    try {
      expect(isGone).toBe(true);
      await stack.site.purge('all');
      await look();
    } finally {
      await php(rename('wp_away', table));
    }
  }

  test('is never kept as a 404 or an empty list', async () => {
    await Promise.all(['/seen/', '/feed/'].map(textOf));
    await php(`Offprint\\Changes\\Recorder::ignoring( fn() => wp_insert_post( array( 'post_title' => 'Unseen', 'post_content' => 'Text of unseen', 'post_status' => 'publish' ) ) );`); // prettier-ignore
    await without('wp_posts', async () => {
      // WordPress's own visitor leaves empty results in the object cache.
      await visitWordPress(stack.wp, '/unseen/');
      expect(await textOf('/seen/')).toContain('Text of seen');
      expect((await stack.get('/feed/')).html).toContain('Post seen');
      for (const path of ['/unseen/', '/category/news/', '/sitemap.xml']) {
        expect((await stack.get(path)).status, path).toBe(500);
      }
    });
    expect(stack.site.log).toContain("WordPress's database failed");
    expect(await textOf('/unseen/')).toContain('Text of unseen');
    expect((await stack.get('/category/news/')).ids).toContain(ids.seen);
    expect((await readSitemap(stack)).paths).toContain('/seen/');
  });

  test("is never kept in a plugin's own page", async () => {
    expect(await textOf('/landing/')).toContain('On a canvas');
    const failing = `add_action( 'template_redirect', fn() => isset( $_SERVER['HTTP_X_OFFPRINT_RELAY'] ) && add_filter( 'the_content', fn() => 'Empty' . $GLOBALS['wpdb']->get_var( 'SELECT 1 FROM wp_2_posts' ) ) );`;
    await withPlugin(failing, async () => {
      await stack.site.purge('all');
      expect(await textOf('/landing/')).toMatch(/On a canvas.*Old offer/s);
      expect(await textOf('/landing/')).not.toContain('Empty');
    });
  });

  test("of a plugin's table that was there leaves the last good copy", async () => {
    await stack.edit(`$GLOBALS['wpdb']->insert( 'wp_shop_stock', array( 'amount' => 7 ) );`);
    expect(await textOf('/stock/')).toContain('Stock: 7');
    await without('wp_shop_stock', async () => {
      expect(await textOf('/stock/')).toContain('Stock: 7');
    });
  });

  test('of a table that its plugin has dropped is no fault', async () => {
    await stack.edit(`$GLOBALS['wpdb']->insert( 'wp_shop_stock', array( 'amount' => 1 ) );`);
    expect(await textOf('/stock/')).toMatch(/Stock: [1-9]/);
    await stack.edit(`$GLOBALS['wpdb']->query( 'DROP TABLE IF EXISTS wp_shop_stock' );`);
    expect(await textOf('/stock/')).toContain('Stock: 0');
  });

  test('that can never work takes no page down, as on WordPress', async () => {
    const broken = `add_action( 'template_redirect', function () {
      global $wpdb;
      array_map( array( $wpdb, 'get_var' ), array( 'SELECT 1 FROM wp_never_made', 'SELECT nothing FROM wp_posts', 'SELECT ID FROM wp_posts WHERE ID IN ( ,' ) );
    } );`;
    await withPlugin(broken, async () => {
      for (const text of ['Broken once', 'Broken twice']) {
        await write('other', text);
        expect(await textOf('/other/')).toContain(text);
      }
    });
  });
});

test.describe('a 503 inside WordPress', () => {
  const refusing = (seconds: number, text: string) => `add_action( 'wp', function () {
    if ( ! file_exists( WP_CONTENT_DIR . '/flag' ) ) return;
    status_header( 503 );
    header( 'Retry-After: ${seconds}' );
    exit( '${text}' );
  } );`;
  test.beforeEach(async () => {
    await write('seen', 'Text of seen');
    await Promise.all(['/', '/seen/', '/feed/'].map(textOf));
  });

  for (const [seconds, text] of [
    [2, 'Too many requests'],
    [2, 'Zu viele Anfragen'],
    [300, 'Your access to this site has been limited'],
  ] as const) {
    test(`that says "${text}" is a fault, and the edit follows its end`, async () => {
      await withPlugin(refusing(seconds, text), async () => {
        writeFileSync(inContent('flag'), '');
        await write('seen', 'Edited');
        await stack.site.purge('menus');
        const page = await stack.get('/seen/');
        expect(page.markup).toMatch(/Harbour[^]*Text of seen/);
        expect((await stack.get('/feed/')).html).toContain('Post seen');
        rmSync(inContent('flag'));
        await expect.poll(() => textOf('/seen/')).toContain('Edited');
      });
    });
  }

  test('that is a maintenance page closes the site, until it ends without a word', async () => {
    await withPlugin(refusing(30, 'Down for maintenance'), async () => {
      writeFileSync(inContent('flag'), '');
      await stack.site.purge('all');
      expect((await stack.get('/seen/')).location).toBe('/~maintenance/seen');
      expect((await stack.get('/sitemap.xml')).html).not.toContain('<loc>');
      rmSync(inContent('flag'));
      await expect.poll(() => textOf('/seen/')).toMatch(/Harbour[^]*Text of seen/);
      await expect.poll(async () => (await stack.get('/sitemap.xml')).html).toContain('<loc>');
    });
  });
});

test("a host's 429 for a plugin's own page is waited out", async () => {
  let refusals = 0;
  stack.proxy.fault = ({ request, response, pass }) =>
    request.method === 'GET' && refusals++ === 0
      ? response.writeHead(429, { 'retry-after': '1' }).end()
      : pass();
  try {
    await stack.site.purge('all');
    await php(`Offprint\\Changes\\Recorder::ignoring( fn() => wp_update_post( array( 'ID' => $input, 'post_content' => '[tabs]Patient offer[/tabs]' ) ) );`, ids.landing); // prettier-ignore
    expect(await textOf('/landing/')).toContain('Patient offer');
    expect(refusals).toBe(2);
  } finally {
    stack.proxy.fault = undefined;
  }
});

test.describe('a page cache before WordPress', () => {
  test("never answers for a plugin's own page, nor keeps the site's copy", async ({ page }) => {
    await visit(`${stack.wp.url}/landing/`);
    await write('landing', '[tabs]New offer[/tabs]');
    await visit(`${stack.wp.url}/landing/`);
    await page.goto(`${stack.site.url}/landing/`);
    await expect(page.getByText('New offer')).toBeVisible();
    await expect(page.getByText('Gotowe First')).toBeVisible();
    expect(await page.content()).not.toContain('offprint-fresh');
    expect((await visit(`${stack.wp.url}/landing/`)).html).not.toContain('data-offprint');
  });

  test("never gives one reader another's answer", async () => {
    const counter = `add_action( 'init', fn() => isset( $_GET['ticket-ajax'] ) && exit( wp_json_encode( array( wp_generate_uuid4(), $_GET, $_SERVER['REQUEST_URI'] ) ) ) );`;
    await withPlugin(counter, async () => {
      const ask = async () => JSON.parse((await stack.get('/?ticket-ajax=1')).html);
      const [first, second] = [await ask(), await ask()];
      expect(second[0]).not.toBe(first[0]);
      expect(second.slice(1)).toEqual([{ 'ticket-ajax': '1' }, '/?ticket-ajax=1']);
    });
  });

  for (const whose of ["a visitor's", "the site's"]) {
    test(`that ignores the query, and has ${whose} copy, is named and not believed`, async () => {
      let copy: { status: number; headers: object; body: Buffer | string } | undefined;
      stack.proxy.fault = async ({ request, response, forward, pass }) => {
        if (request.method !== 'GET') return pass();
        copy ??= await forward();
        response.writeHead(copy.status, { ...copy.headers }).end(copy.body);
      };
      try {
        await write('landing', '[tabs]Good offer[/tabs]');
        expect(await textOf('/landing/')).toContain('Good offer');
        if (whose === "a visitor's") {
          copy = { status: 200, headers: { 'content-type': 'text/html' }, body: '<html><body>Ancient' }; // prettier-ignore
        }
        const logged = stack.site.log.length;
        await write('landing', '[tabs]Best offer[/tabs]');
        expect(await textOf('/landing/')).toContain('Good offer');
        expect(stack.site.log.slice(logged)).toMatch(/page cache.*offprint-fresh/);
      } finally {
        stack.proxy.fault = undefined;
      }
      await expect.poll(() => textOf('/landing/')).toContain('Best offer');
    });
  }
});

const NOISES = {
  'a comment at shutdown': `add_action( 'shutdown', fn() => print( '<!-- 12 queries -->' ) );`,
  'a trace at shutdown': `add_action( 'shutdown', fn() => print( "\\n#0 {main}\\n" ) );`,
  'a list at shutdown': `add_action( 'shutdown', fn() => print( '[debug] 12 queries' ) );`,
  'a log as the form is taken': `add_action( 'wp', fn() => print( isset( $_POST['text'] ) ? 'SMTP {250} OK' : '' ) );`,
  'a byte order mark and a dump': `echo "\\u{FEFF}", '{"data":{}} {"errors": Notice {';`,
  'a notice that sends the headers': `if ( ! isset( $_SERVER['HTTP_X_OFFPRINT_TOKEN'] ) ) { echo "Notice: careful {\\n"; while ( ob_get_level() ) ob_end_flush(); flush(); }`,
};

for (const [name, code] of Object.entries(NOISES)) {
  test(`${name} changes nothing, for pages and forms`, async ({ browser }) => {
    await withPlugin(code, async () => {
      await write('seen', name);
      await write('landing', `[tabs]${name}[/tabs]`);
      expect(await textOf('/seen/')).toContain(name);
      expect(await textOf('/landing/')).toMatch(new RegExp(`On a canvas.*${name}`, 's'));
      expect(await textOf('/landing/')).not.toMatch(/Notice|{main}/);
      for (const path of ['/contact/', '/call/']) {
        const page = await browser.newPage({ javaScriptEnabled: path === '/call/' });
        await page.goto(stack.site.url + path);
        await page.getByLabel('Text').fill(name);
        await page.getByRole('button', { name: 'Send' }).click();
        await expect(page.getByText('Thank you')).toBeVisible();
        await expect(page.locator('.masthead')).toBeVisible();
        await page.close();
      }
      const messages = await php(`$all = get_option( 'forms_messages' ); delete_option( 'forms_messages' ); return $all;`); // prettier-ignore
      expect(messages).toMatchObject([{ text: name }, { text: name }]);
    });
  });
}

test.describe('a plugin that redirects every URL to its own variant', () => {
  const VARIANTS = {
    'with ?lang=en': `add_action( 'template_redirect', fn() => isset( $_GET['lang'] ) || ( wp_redirect( add_query_arg( 'lang', 'en' ) ) && exit ), 1 );`,
    'as WordPress starts': `add_action( 'init', fn() => isset( $_GET['lang'] ) || isset( $_SERVER['HTTP_X_OFFPRINT_TOKEN'] ) || ( wp_redirect( add_query_arg( 'lang', 'en' ) ) && exit ) );`,
    'below /en/': `add_action( 'do_parse_request', function ( $goes_on ) {
      $GLOBALS['is_english'] = 0 === strpos( $_SERVER['REQUEST_URI'], '/en/' );
      $_SERVER['REQUEST_URI'] = preg_replace( '#^/en/#', '/', $_SERVER['REQUEST_URI'] );
      return $goes_on;
    } );
    add_action( 'template_redirect', fn() => $GLOBALS['is_english'] || ( wp_redirect( home_url( '/en' . $_SERVER['REQUEST_URI'] ) ) && exit ), 1 );`,
  };
  for (const [name, code] of Object.entries(VARIANTS)) {
    test(`${name} has not closed the site`, async () => {
      await withPlugin(code, async () => {
        await stack.site.purge('all');
        const page = await stack.get('/other/', { redirect: 'follow' });
        expect([page.status, page.ids]).toEqual([200, [ids.other]]);
        expect(page.markup).toContain('Harbour');
        expect((await readSitemap(stack)).paths).toContain('/other/');
        expect((await stack.get('/feed/', { redirect: 'follow' })).html).toContain('Post other');
        expect((await stack.get('/landing/', { redirect: 'follow' })).markup).toContain('On a canvas'); // prettier-ignore
      });
    });
  }

  test('is not taken for one that sends everyone to a page of its own', async () => {
    const closing = `add_action( 'template_redirect', fn() => is_page( 'contact' ) || ( wp_redirect( home_url( "/contact/?{$_SERVER['QUERY_STRING']}" ) ) && exit ), 1 );`;
    await withPlugin(closing, async () => {
      await stack.site.purge('all');
      expect((await stack.get('/sitemap.xml')).html).not.toContain('<loc>');
      expect(await textOf('/contact/')).not.toContain('Harbour');
    });
  });
});

test('what a command-line job withdraws leaves the site while the job goes on', async () => {
  test.skip(stack.wp.runtime.php !== 'native', 'needs a PHP on the command line');
  const slugs = ['doomed', 'doomed-too', 'doomed-by-sql'];
  const statuses = () => Promise.all(slugs.map(async (slug) => (await stack.get(`/${slug}/`)).status)); // prettier-ignore
  expect(await statuses()).toEqual([200, 200, 200]);
  // Neither the site's poll nor cron may do the work.
  stack.proxy.fault = ({ operation, pass, response }) =>
    operation === 'Journal' ? response.writeHead(502).end() : pass();
  const code = `require 'wordpress/local/php/config.php';
    // As WP-CLI does. Some object caches keep each host's values apart.
    $_SERVER['HTTP_HOST'] = '${new URL(stack.wp.url).host}';
    require OFFPRINT_LOCAL['coreDir'] . '/wp-load.php';
    wp_update_post( array( 'ID' => ${ids.doomed}, 'post_status' => 'private' ) );
    wp_trash_post( ${ids['doomed-too']} );
    $wpdb->update( $wpdb->posts, array( 'post_status' => 'draft' ), array( 'ID' => ${ids['doomed-by-sql']} ) );
    touch( WP_CONTENT_DIR . '/working' );
    fgets( STDIN );`;
  writeFileSync(inContent('job.php'), `<?php set_include_path( getcwd() ); ${code}`);
  const env = { ...process.env, OFFPRINT_LOCAL: await php(`return getenv( 'OFFPRINT_LOCAL' );`) };
  const job = spawn('php', [inContent('job.php')], { env, stdio: ['pipe', 'inherit', 'inherit'] });
  try {
    await expect.poll(() => existsSync(inContent('working'))).toBe(true);
    await expect.poll(statuses).toEqual([404, 404, 404]);
    expect((await stack.get('/category/news/')).ids).not.toContain(ids.doomed);
    expect((await readSitemap(stack)).paths).not.toContain('/doomed/');
    expect(job.exitCode).toBeNull();
  } finally {
    stack.proxy.fault = undefined;
    job.stdin.end();
  }
  await expect.poll(() => job.exitCode).toBe(0);
});
