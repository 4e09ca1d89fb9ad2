import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import sharp from 'sharp';
import { removePlugin } from '../support/admin';
import { compare } from '../support/compare';
import { scratchFolder } from '../support/machine';
import { expectSameAsNext } from '../support/ready';
import { visit } from '../support/site';
import { addFixture, addPlugin, visitWordPress } from '../support/wordpress';
import { DESIGN, switchToPlain, takePages, withThemeStack } from './site';

const FILTERS = {
  'a buffer': `add_action( 'template_redirect', fn() => ob_start( fn( $html ) => str_replace( 'Low tide', 'Marée basse', $html ) ) );`,
  'all buffers, as PHP shuts down': `add_action( 'template_redirect', function () { ob_start(); add_action( 'shutdown', function () {
    for ( $html = ''; ob_get_level(); $html = ob_get_clean() . $html );
    echo str_replace( 'Low tide', 'Marée basse', $html );
  }, 0 ); } );`,
  'its text, after it has ended all buffers': `add_action( 'wp_head', 'wp_ob_end_flush_all', 99 );
    add_filter( 'the_content', fn( $html ) => str_replace( 'Low tide', 'Marée basse', $html ) );`,
};

export function pages() {
  const stack = withThemeStack();
  let ids: Record<string, number>;
  const update = (slug: string, fields: object) =>
    stack.edit('wp_update_post( $input );', { ID: ids[slug], ...fields });

  test.beforeAll(async () => {
    const create = { width: 1200, height: 800, channels: 3, background: '#468' } as const;
    const file = { name: 'photo.png', bytes: await sharp({ create }).png().toBuffer() };
    addFixture(stack.wp, 'gate');
    await switchToPlain(stack);
    ({ posts: ids } = await stack.load({
      attachments: [{ slug: 'photo', file }],
      posts: [
        { slug: 'tide', title: 'Tide', content: 'Low tide <script>window.stored = 1</script>', featuredImage: 'photo', categories: ['news'] }, // prettier-ignore
        { slug: '%e6%bd%ae', title: '潮', content: 'In Japanese' },
        { slug: 'members', title: 'Members', content: 'For members' },
        { slug: 'gone', title: 'Gone', content: 'Soon gone', date: '2020-01-01' },
        { slug: 'docs', title: 'Docs', type: 'page', parent: 'api', content: 'Below /api' },
        { slug: 'api', title: 'API', type: 'page' },
      ],
    }));
  });

  test("every URL has WordPress's own status, redirect and page, with public URLs only", async () => {
    const { host } = new URL(stack.wp.url);
    const toPublic = (text: string | null) => text?.replaceAll(encodeURIComponent(host), encodeURIComponent(new URL(stack.site.url).host)).replaceAll(host, new URL(stack.site.url).host); // prettier-ignore
    for (const path of [
      ...['/', '/tide/', '/tide', `/?p=${ids.tide}`, '/%e6%bd%ae/', '/category/news/', '/page/9/'],
      ...[
        '/api/docs/',
        '/nothing/',
        '/?s=tide',
        '/category/news/?order=asc',
        '/category/news?paged=1',
      ],
    ]) {
      const [ours, theirs] = [await stack.get(path), await visitWordPress(stack.wp, path)];
      expect([ours.status, ours.location && stack.site.url + ours.location], path).toEqual([theirs.status, toPublic(theirs.location) ?? null]); // prettier-ignore
      // A host's cache signs the page as PHP shuts down, after the site's copy is complete.
      const whole = theirs.html.replace(/(?<=<\/html>\n)\s*<!--[^>]*-->\s*$/, '');
      expect(ours.html, path).toBe(toPublic(whole));
    }
    const { html } = await stack.get('/tide/');
    expect(html).toMatch(/srcset="[^"]+photo-300x200/);
    expect(html).toContain('window.stored');
  });

  test("a cold page costs one request with nothing of the reader's, and a warm one none", async () => {
    addPlugin(stack.wp, 'echo', `add_action( 'wp_footer', fn() => print( '[' . ( $_SERVER['HTTP_COOKIE'] ?? '' ) . ( $_SERVER['HTTP_X_READER'] ?? '' ) . ']' . $_SERVER['HTTP_ACCEPT'] ) );
      add_action( 'init', fn() => setcookie( 'visitor', 'one' ) );
      add_action( 'send_headers', fn() => header( 'X-Robots-Tag: noarchive' ) );`); // prettier-ignore
    await stack.get('/members/');
    await update('tide', { post_excerpt: 'Edited' });
    await stack.site.purge(`p${ids.tide}`);
    takePages(stack);
    const cold = await stack.get('/tide/', { headers: { cookie: 'a=b', 'x-reader': 'me' } });
    expect(takePages(stack).filter((url) => url === '/tide/')).toEqual(['/tide/']);
    expect(cold.html).toContain('[]text/html,image/webp');
    expect([cold.headers.get('set-cookie'), cold.headers.get('x-robots-tag')]).toEqual([null, 'noarchive']); // prettier-ignore
    await expectSameAsNext(`${stack.site.url}/tide/`);
    await stack.get('/tide/?utm_source=a&unknown=b');
    expect(takePages(stack).filter((url) => url.startsWith('/tide'))).toEqual([]);
    removePlugin(stack.wp, 'echo');
  });

  for (const [name, php] of Object.entries(FILTERS)) {
    test(`a plugin that filters ${name} is obeyed, and the page follows its edits`, async () => {
      addPlugin(stack.wp, 'filter', php);
      await update('tide', { post_content: 'Low tide one' });
      expect((await stack.get('/tide/')).html).toMatch(
        /^<!doctype[^]*Marée basse one[^]*<\/html>\s*$/,
      );
      await update('tide', { post_content: 'Low tide two' });
      expect((await stack.get('/tide/')).html).toContain('Marée basse two');
      removePlugin(stack.wp, 'filter');
    });
  }

  test("a style sheet at a query that no code names is the plugin's, and is cached", async () => {
    addPlugin(stack.wp, 'sheet', `add_action( 'wp_enqueue_scripts', fn() => wp_enqueue_style( 'made', home_url( '/?made-css=1&for=all' ) ) );
      add_action( 'template_redirect', function () {
        if ( ! array_key_exists( 'made-css', $_GET ) ) return;
        header( 'Content-Type: text/css' );
        exit( 'b{color:' . get_option( 'made_colour', 'teal' ) . '}' );
      } );`); // prettier-ignore
    await stack.site.purge('all');
    const href = /id=.made-css. href=.([^'"]+)/.exec((await stack.get('/tide/')).html)![1]!;
    const sheet = async () => {
      const { headers, html } = await visit(href.replaceAll('&#038;', '&'));
      return [headers.get('content-type')!.split(';')[0], html];
    };
    expect(await sheet()).toEqual(['text/css', 'b{color:teal}']);
    await stack.edit('update_option( "made_colour", "navy" );');
    expect(await sheet()).toEqual(['text/css', 'b{color:navy}']);
    await stack.proxy.stop();
    expect(await sheet().finally(() => stack.proxy.start())).toEqual(['text/css', 'b{color:navy}']);
    removePlugin(stack.wp, 'sheet');
  });

  test('compare takes a pick that WordPress seldom leaves out for no loss', async () => {
    addPlugin(stack.wp, 'related', `add_action( 'wp_footer', function () {
      if ( ! is_single( 'tide' ) ) return;
      // Only compare's requests have a mark, and take a turn.
      $turn = strpos( $_SERVER['HTTP_X_OFFPRINT_RELAY'], 'mark=' ) && file_put_contents( WP_CONTENT_DIR . '/turns', '.', FILE_APPEND ) ? filesize( WP_CONTENT_DIR . '/turns' ) : 0;
      echo $turn % 2 ? 'ling cod' : 'cod ling', $turn % 14 ? ' hake' : '';
    } );`); // prettier-ignore
    await stack.site.purge('all');
    expect((await stack.get('/tide/')).html).toMatch(/cod ling(?! hake)/);
    const list = join(scratchFolder('urls'), 'list.txt');
    writeFileSync(list, '/tide/');
    const { ok, log } = await compare(stack, ['--urls', list], DESIGN);
    removePlugin(stack.wp, 'related');
    expect(ok, log).toBe(true);
  });

  test('a page follows Additional CSS, a widget and a theme mod', async () => {
    for (const [php, shown] of [
      [`wp_update_custom_css_post( '.added{color:red}' );`, '.added{color:red}'],
      [`update_option( 'widget_text', array( 2 => array( 'text' => 'Open daily' ), '_multiwidget' => 1 ) );
        wp_set_sidebars_widgets( array( 'bottom' => array( 'text-2' ) ) );`, 'Open daily'], // prettier-ignore
      [`update_option( 'widget_text', array( 2 => array( 'text' => 'Shut on Mondays' ), '_multiwidget' => 1 ) );`, 'Shut on Mondays'], // prettier-ignore
      [`set_theme_mod( 'motto', 'Time and tide' );`, 'Time and tide'],
    ] as const) {
      expect((await stack.get('/tide/')).html).not.toContain(shown);
      await stack.edit(php);
      expect((await stack.get('/tide/')).html).toContain(shown);
    }
  });

  for (const [way, status] of Object.entries({
    exit: 404,
    die: 404,
    bare: 404,
    missing: 404,
    flush: 404,
    login: 302,
    notice: 200,
    filter: 200,
    head: 404,
  })) {
    // prettier-ignore
    test(`a page that is closed by "${way}" closes, stays so in an outage, and opens`, async () => {
      const isOpen = async () => (await stack.get('/members/')).html.includes('For members');
      expect(await isOpen()).toBe(true);
      await stack.proxy.stop();
      await stack.edit('update_post_meta( $input[0], "gate", $input[1] );', [ids.members, way]);
      const inOutage = await isOpen().finally(() => stack.proxy.start());
      expect(inOutage).toBe(false);
      await expect.poll(async () => (await stack.get('/members/')).status).toBe(status);
      expect(await isOpen()).toBe(false);
      await stack.edit('delete_post_meta( $input, "gate" );', ids.members);
      expect(await isOpen()).toBe(true);
    });
  }

  test('a page that shows too much to name is withdrawn all the same', async () => {
    const many = Array.from({ length: 120 }, (_, n) => ({ slug: `part-${n}`, title: `Part ${n}`, type: 'page', date: '2019-01-01' })); // prettier-ignore
    addPlugin(stack.wp, 'parts', `add_shortcode( 'parts', fn() => implode( ' ', array_map( 'get_the_excerpt', get_posts( 'post_type=page&numberposts=-1&year=2019' ) ) ) );`); // prettier-ignore
    const { posts } = await stack.load({
      posts: [...many, { slug: 'index', title: 'Index', content: 'All parts [parts]', date: '2019-01-01' }], // prettier-ignore
    });
    expect((await stack.get('/index/')).html).toContain('All parts');
    await stack.proxy.stop();
    await stack.edit('wp_trash_post( $input );', posts.index);
    const { html } = await stack.get('/index/').finally(() => stack.proxy.start());
    await stack.edit(`foreach ( get_posts( 'post_type=page&numberposts=-1&year=2019' ) as $page ) wp_delete_post( $page->ID, true );`); // prettier-ignore
    expect(html).not.toContain('All parts');
  });

  test("a comment renders its own post again, and no other's", async () => {
    const comment = (slug: string) =>
      stack.edit(`wp_insert_comment( array( 'comment_post_ID' => $input, 'comment_content' => 'Well put ' . wp_rand() ) );`, ids[slug]); // prettier-ignore
    const asked = async () => {
      for (const path of ['/tide/', '/members/']) await stack.get(path);
      return takePages(stack).filter((url) => url !== '/');
    };
    for (const slug of ['tide', 'members']) await comment(slug);
    await expect.poll(asked).toEqual([]);
    await comment('tide');
    expect(await asked()).toEqual(['/tide/']);
    expect((await stack.get('/tide/')).html.match(/Well put/g)).toHaveLength(2);
  });

  test('a file that the web server answers for is missing, and no fault', async () => {
    expect((await fetch(`${stack.wp.url}/readme.html`)).status).toBe(200);
    const [first, second] = [await stack.get('/readme.html'), await stack.get('/readme.html')];
    expect([first.status, second.cache]).toEqual([404, 'HIT']);
  });

  test("a redirect's query names the site", async () => {
    addPlugin(stack.wp, 'away', `add_action( 'template_redirect', fn() => '/away/' === $_SERVER['REQUEST_URI'] && wp_redirect( '/join/?to=' . urlencode( home_url( '/away/' ) ) ) && exit );`); // prettier-ignore
    expect((await stack.get('/away/')).location).toBe(`/join/?to=${encodeURIComponent(`${stack.site.url}/away/`)}`); // prettier-ignore
  });

  test("maintenance is WordPress's own 503, and ends", async () => {
    await stack.edit('update_option( "gate", "maintenance" );');
    const closed = await fetch(`${stack.site.url}/tide/`);
    expect([closed.status, await closed.text()]).toEqual([503, expect.stringContaining('Members only')]); // prettier-ignore
    await stack.edit('delete_option( "gate" );');
    const open = await fetch(closed.url);
    expect([open.status, open.url]).toEqual([200, `${stack.site.url}/tide/`]);
  });

  test('in an outage a page keeps its styles, script and font, and a withdrawn one is gone', async ({
    page,
  }) => {
    const font = '/wp-content/themes/plain/plain.woff2';
    await Promise.all([
      page.waitForResponse(/plain\.woff2/),
      page.goto(`${stack.site.url}/api/docs/`),
    ]);
    await stack.get('/gone/');
    await stack.proxy.stop();
    try {
      await update('gone', { post_status: 'draft' });
      await stack.site.purge('all');
      const other = await page.context().browser()!.newPage();
      await other.goto(`${stack.site.url}/api/docs/`);
      await expect(other.locator('.top')).toHaveCSS('background-color', 'rgb(0, 100, 0)');
      await other.getByRole('button', { name: 'Menu' }).click();
      await expect(other.locator('.top nav')).toBeVisible();
      await other.close();
      const bytes = Buffer.from(await (await fetch(stack.site.url + font)).arrayBuffer());
      expect(bytes).toEqual(readFileSync('tests/fixtures/themes/plain/plain.woff2'));
      const gone = await stack.get('/gone/');
      expect([gone.status, gone.html]).toEqual([500, expect.stringContaining('Try again')]);
    } finally {
      await stack.proxy.start();
    }
    expect((await stack.get('/gone/')).status).toBe(404);
  });
}
