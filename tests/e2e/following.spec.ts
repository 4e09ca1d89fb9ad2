// A page follows whatever a plugin read for it.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { visitAll } from './model-site';
import { setPermalinks } from './support/addresses';
import { removePlugin } from './support/admin';
import { renderedAfter } from './support/renders';
import { visit } from './support/site';
import { logIn, withStack } from './support/stack';
import { addFixture, addPlugin, visitWordPress } from './support/wordpress';

const [OFFER, DRAFT, LATER] = [900, 901, 990];

/** Each page's slug and content. */
const PAGES: Record<string, string> = {
  ...Object.fromEntries(
    'phone hours motto currency accent job owner stock offers weather shelves'
      .split(' ')
      .map((name) => [name, `[${name}]`]),
  ),
  offer: `[offer id=${OFFER}]`,
  price: `[price id=${OFFER}]`,
  sketch: `[offer id=${DRAFT}]`,
  later: `[offer id=${LATER}]`,
  rates: 'Before [rates] afterwards',
  late: '[late_head] [late_scripts]',
};
const ALL = Object.keys(PAGES);

const stack = withStack();

const journal = () => stack.wp.php<{ tags: string[] }[]>('return Offprint\\Outbox\\Outbox::journal( 9999 )["changes"];'); // prettier-ignore
const warm = () =>
  visitAll(
    stack,
    ALL.map((slug) => `/${slug}`),
  );

test.beforeAll(async () => {
  addFixture(stack.wp, 'shop');
  await stack.edit(`Fixture\\Shop\\install(); update_option( 'shop_phone', '1' );
    set_transient( 'shop_weather', 'rain' );`);
  await stack.load({
    authors: [{ login: 'ada', name: 'Ada' }],
    posts: [
      { id: OFFER, type: 'offer', slug: 'first-offer', content: 'Half price', author: 'ada' },
      { id: DRAFT, type: 'offer', slug: 'an-idea', content: 'Idea', status: 'draft' },
      ...ALL.map((slug) => ({ type: 'page', slug, title: slug, content: PAGES[slug], author: 'ada' })), // prettier-ignore
    ],
    menus: [{ name: 'Main', location: 'offprint-primary', items: [{ title: 'Home', url: '/' }] }],
  });
});

const set = (id: number, text: string) =>
  `wp_update_post( array( 'ID' => ${id}, 'post_content' => '${text}' ) );`;

// What is written, the page that shows it and its new text, and the others that are rendered again.
// prettier-ignore
const WRITES: Record<string, [php: string, slug: string, text: string, others?: string[]]> = {
  'an option': [`update_option( 'shop_phone', '555' );`, 'phone', 'Phone: 555'],
  'an option that did not exist': [`add_option( 'shop_hours', '9 to 5' );`, 'hours', 'Hours: 9 to 5'],
  'an option that is deleted': [`delete_option( 'shop_hours' );`, 'hours', 'Hours: unknown'],
  'an option, by SQL': [`$wpdb->update( $wpdb->options, array( 'option_value' => '777' ), array( 'option_name' => 'shop_phone' ) );`, 'phone', 'Phone: 777'],
  'an option that is read as WordPress starts': [`update_option( 'shop_currency', 'EUR' );`, 'currency', 'Currency: EUR', ALL],
  'a theme mod': [`set_theme_mod( 'accent', 'teal' );`, 'accent', 'Accent: teal'],
  "a user's field": [`update_user_meta( 1, 'job', 'Grocer' );`, 'job', 'Job: Grocer', ['owner']],
  'a user': [`wp_update_user( array( 'ID' => 1, 'user_url' => 'https://ada.example' ) );`, 'owner', 'https://ada.example', ['job']],
  'a term of a hidden taxonomy': [`wp_insert_term( 'Top', 'shelf' );`, 'shelves', 'Shelves: Top'],
  "a plugin's own table": [`$wpdb->insert( 'wp_shop_stock', array( 'amount' => 7 ) );`, 'stock', 'Stock: 7'],
  'that table again': [`$wpdb->query( 'UPDATE wp_shop_stock SET amount = amount + 1' );`, 'stock', 'Stock: 8'],
  'a transient that a plugin deletes': [`delete_transient( 'shop_weather' ); set_transient( 'shop_weather', 'sun' );`, 'weather', 'Weather: sun'],
  'a transient that a job sets': [`set_transient( 'shop_weather', 'fog' );`, 'weather', 'Weather: fog'],
  'a post of a private type': [set(OFFER, 'Two for one'), 'offer', 'Offer: Two for one', ['price', 'offers']],
  'that post, by SQL alone': [`$wpdb->update( $wpdb->posts, array( 'post_content' => 'Free' ), array( 'ID' => ${OFFER} ) );`, 'offer', 'Offer: Free', ['price', 'offers']],
  "that post's field": [`update_post_meta( ${OFFER}, 'price', '3' );`, 'price', 'Price: 3', ['offer', 'offers']],
  'that field, by SQL': [`$wpdb->query( "UPDATE $wpdb->postmeta SET meta_value = '4' WHERE meta_key = 'price'" );`, 'price', 'Price: 4', ['offer', 'offers']],
  'a draft that a plugin shows': [set(DRAFT, 'Better idea'), 'sketch', 'Offer: Better idea'],
  'a post that did not exist': [`wp_insert_post( array( 'import_id' => ${LATER}, 'post_type' => 'offer', 'post_status' => 'publish', 'post_content' => 'New' ) );`, 'later', 'Offer: New', ['offers']],
  'posts that are counted by SQL': [`wp_delete_post( ${LATER}, true );`, 'offers', 'Offers: 1', ['later']],
};

for (const [name, [php, slug, text, others = []]] of Object.entries(WRITES)) {
  test(`a page follows ${name}`, async () => {
    const rendered = await renderedAfter(stack, ALL, () => stack.wp.php(`global $wpdb; ${php}`));
    expect((await stack.get(`/${slug}`)).markup).toContain(text);
    expect(new Set(rendered)).toEqual(new Set([slug, ...others]));
  });
}

test('a screen of settings refreshes everything, for what a plugin read unseen', async ({
  page,
}) => {
  await logIn(page, stack.wp);
  await page.goto(`${stack.wp.adminUrl}options-general.php?page=shop`);
  await page.getByLabel('Motto').fill('Always open');
  const rendered = await renderedAfter(stack, ALL, async () => {
    await page.getByRole('button', { name: 'Save the motto' }).click();
    await expect(page.getByText('Settings saved')).toBeVisible();
  });
  expect(rendered).toEqual(ALL);
  expect((await stack.get('/motto')).markup).toContain('Motto: Always open');
});

test('bookkeeping sends nothing', async ({ page }) => {
  await stack.edit(`update_option( 'shop_counts_views', 1 );`);
  // The second time, each counter exists and is overwritten.
  await stack.site.purge('all').then(warm);
  await stack.site.purge('all').then(warm);
  // A block theme's very first page stores a Navigation menu.
  await visitWordPress(stack.wp, '/');
  const before = await journal();
  await stack.wp.php(`global $wpdb;
    update_option( 'nobody_reads_this', microtime() );
    update_option( 'shop_phone', get_option( 'shop_phone' ) );
    set_transient( 'nobody_reads_this', 'fog' );
    update_post_meta( ${OFFER}, '_edit_lock', time() . ':1' );
    update_post_meta( get_page_by_path( 'phone' )->ID, 'post_views', 3 );
    update_user_meta( 1, 'last_seen', time() );
    wp_schedule_single_event( time() + 999, 'later' );
    $wpdb->insert( 'wp_shop_log', array( 'amount' => 1 ) );`);
  const views = () => stack.wp.php<number>(`return (int) get_option( 'shop_views' );`);
  const viewed = await views();
  await visitWordPress(stack.wp, '/phone/');
  await logIn(page, stack.wp);
  await page.request.get(stack.wp.adminUrl);
  await stack.site.purge('all');
  await stack.get('/phone');
  expect(await views()).toBeGreaterThanOrEqual(viewed + 2);
  expect(await journal()).toEqual(before);
  await stack.edit(`update_option( 'shop_counts_views', 0 );`);
});

test('the time of its last run, which a job notes for every request to read, sends nothing', async () => {
  const sentByCron = async (value: string) => {
    const before = (await journal()).length;
    await stack.edit(`add_filter( 'wp_doing_cron', '__return_true' ); update_option( 'shop_currency', ${value} );`); // prettier-ignore
    await stack.edit('do_action( "offprint_invalidate", "marker" );');
    return (await journal()).length - before - 1;
  };
  await warm();
  const values = ['time() - 3600', 'time()', 'time() + 3600', "'EUR'", 'time()'];
  const sent = [];
  for (const value of values) sent.push(await sentByCron(value));
  expect(sent).toEqual([1, 0, 1, 1, 1]);
});

test('nor does the time of a next check, which a plugin moves on as wp-admin starts', async () => {
  const sentBy = async (hook: string, name: string, seconds: number) => {
    const before = (await journal()).length;
    const state = `wp_json_encode( array( '${name}', time() + ${seconds} ) )`;
    await stack.edit(`remove_all_actions( '${hook}' ); add_action( '${hook}', fn() => update_option( 'shop_currency', ${state} ) ); do_action( '${hook}' );`); // prettier-ignore
    await stack.edit('do_action( "offprint_invalidate", "marker" );');
    return (await journal()).length - before - 1;
  };
  await warm();
  await sentBy('admin_init', 'EUR', 1000);
  expect(await sentBy('admin_init', 'EUR', 2000)).toBe(0);
  expect(await sentBy('admin_init', 'USD', 3000), 'with another value').toBe(1);
  expect(await sentBy('admin_post_save', 'USD', 4000), 'by a form').toBe(1);
});

test("a firewall's own bookkeeping sends nothing, and withdraws nothing", async ({ page }) => {
  await stack.edit(`$GLOBALS['wpdb']->query( 'CREATE TABLE wp_firewall ( name varchar(20) NOT NULL, PRIMARY KEY (name) )' );`); // prettier-ignore
  addFixture(stack.wp, 'firewall');
  const post = (path: string, data: string) =>
    page.request.post(stack.wp.url + path, {
      data,
      headers: { 'content-type': 'application/x-www-form-urlencoded' },
    });
  async function sentBy(act: () => Promise<unknown>) {
    const before = (await journal()).length;
    await act();
    // A change is stored after its request has been answered.
    await stack.edit('do_action( "offprint_invalidate", "marker" );');
    return (await journal()).slice(before).filter(({ tags }) => !tags.includes('marker'));
  }
  try {
    await stack.site.purge('all').then(warm);
    const call = `<methodCall><methodName>wp.getUsersBlogs</methodName><params>${'<param><value>x</value></param>'.repeat(2)}</params></methodCall>`;
    expect.soft(await sentBy(() => post('/wp-login.php', 'log=x&pwd=y')), 'a stranger').toEqual([]);
    expect.soft(await sentBy(() => post('/xmlrpc.php', call)), 'by XML-RPC').toEqual([]);
    expect.soft(await sentBy(() => logIn(page, stack.wp)), 'a login').toEqual([]);
    const ajax = (action: string) => post('/wp-admin/admin-ajax.php', `action=${action}`);
    // Plugins finish their installation in an administrator's first request.
    await sentBy(() => ajax('rest-nonce'));
    expect.soft(await sentBy(() => ajax('rest-nonce')), 'a script in wp-admin').toEqual([]);
    const correct = `wp_update_post( array( 'ID' => get_page_by_path( 'rates' )->ID, 'post_excerpt' => 'New' ) );`;
    expect.soft(await sentBy(() => stack.wp.php(correct))).toMatchObject([{ withdrawn: [] }]);
    expect(await sentBy(() => ajax('firewall_save'))).toMatchObject([{ tags: ['all'] }]);
  } finally {
    removePlugin(stack.wp, 'firewall');
  }
});

test('what readers write constantly is bounded, named, and sent in the end', async ({ page }) => {
  addPlugin(
    stack.wp,
    'ring',
    `add_action( 'wp_ajax_nopriv_ring', fn() => wp_die( update_option( 'shop_phone', 'call ' . (int) $_GET['n'] ) ) );`,
  );
  await warm();
  const before = (await journal()).length;
  for (let n = 1; n <= 30; n++)
    await visit(`${stack.wp.adminUrl}admin-ajax.php?action=ring&n=${n}`);
  await stack.delivered();
  const sent = (await journal()).length - before;
  expect(sent).toBeGreaterThanOrEqual(10);
  expect(sent).toBeLessThanOrEqual(12);

  await logIn(page, stack.wp);
  await page.goto(`${stack.wp.adminUrl}options-general.php?page=offprint`);
  await expect(
    page.getByRole('row', { name: /option:shop_phone Written constantly/ }),
  ).toBeVisible();

  // Half a minute passes, and the site polls.
  await stack.wp.php(`$GLOBALS['wpdb']->query( "UPDATE wp_offprint_outbox SET created_ms = created_ms - 31000 WHERE state = 'open'" );`); // prettier-ignore
  await stack.get('/api/health');
  expect((await stack.get('/phone')).markup).toContain('Phone: call 30');
});

test('one request that writes a field of many posts is no storm', async () => {
  await stack.load({ posts: Array.from({ length: 15 }, (_, n) => ({ title: `Bulk ${n}` })) });
  await stack.edit(
    `foreach ( get_posts( 'numberposts=15' ) as $post ) update_post_meta( $post->ID, '_bulk', 1 );`,
  );
  const held = await stack.wp.php('return array_keys( Offprint\\Outbox\\Storms::recent() );');
  expect(held).not.toContain('postmeta:_bulk');
});

const rendersOf = (path: string) => stack.proxy.takeRoutes().filter((uri) => uri === path).length;

/** Visits a page whose shortcode is the first to read an option, and has another request run `php` just after. */
async function race(name: string, php: string) {
  addPlugin(
    stack.wp,
    name,
    `add_shortcode( '${name}', function () {
      $value = get_option( 'shop_${name}', 'before' );
      $other = 'before' === $value ? wp_remote_get( content_url( '${name}.php' ) ) : null;
      return "Raced: $value " . wp_remote_retrieve_body( $other );
    } );`,
  );
  const script = `<?php require OFFPRINT_LOCAL['coreDir'] . '/wp-load.php'; ${php}`;
  writeFileSync(join(stack.wp.dataDir, `wp-content/${name}.php`), script);
  await stack.load({ posts: [{ type: 'page', slug: name, title: name, content: `[${name}]` }] });
  await stack.get(`/${name}`);
  await stack.delivered();
}

test('a write that races the very first read of an option is not lost', async () => {
  await race('race', `update_option( 'shop_race', 'after' );`);
  expect((await stack.get('/race')).markup).toContain('Raced: after');
  expect(rendersOf('/race')).toBe(2);
});

test("cron's own lock is no such write", async () => {
  await race(
    'lock',
    `add_filter( 'wp_doing_cron', '__return_true' );
    set_transient( 'doing_cron', microtime( true ) );
    echo delete_transient( 'doing_cron' ) ? 'unlocked' : '';`,
  );
  expect((await stack.get('/lock')).markup).toContain('Raced: before unlocked');
  expect(rendersOf('/lock')).toBe(1);
});

test('what a shortcode prints is on the page, and one that is registered late is run', async () => {
  expect((await stack.get('/rates')).markup).toMatch(/<p>Printed rates<\/p>.*Before\s+afterwards/s);
  expect((await stack.get('/late')).markup).toContain('From the head From the scripts');
});

test("every public query variable works, a plugin's too, and no other costs a render", async () => {
  addPlugin(
    stack.wp,
    'walks',
    `add_action( 'init', function () {
      register_post_type( 'walk', array( 'public' => true ) );
      register_taxonomy( 'region', 'walk', array( 'public' => true ) );
    } );
    add_filter( 'query_vars', fn( $names ) => array( ...$names, 'tide' ) );
    add_filter( 'the_content', fn( $html ) => $html . 'Tide: ' . esc_html( get_query_var( 'tide' ) ) );`,
  );
  const { posts } = await stack.load({
    posts: [{ type: 'walk', slug: 'cliffs', title: 'Cliffs', terms: { region: ['north'] } }],
  });
  await stack.site.purge('all');
  expect((await stack.get('/phone/?tide=low')).markup).toContain('Tide: low');
  await stack.get('/phone/');
  expect((await stack.get('/phone/?unknown=1')).cache).toBe('HIT');
  expect((await stack.get('/?s=')).html).toContain('<title>Search');

  await setPermalinks(stack.wp, '');
  await stack.delivered();
  for (const path of ['/?walk=cliffs', '/?region=north']) {
    expect(await stack.get(path), path).toMatchObject({ status: 200, ids: [posts.cliffs] });
  }
});
