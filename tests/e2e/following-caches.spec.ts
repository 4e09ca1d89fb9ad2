// A page follows what it read through WordPress's own caches. Only LOCAL_WP_STACK=hosted keeps those warm.
import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { renderedAfter } from './support/renders';
import { withStack } from './support/stack';
import { addFixture, addPlugin, visitWordPress } from './support/wordpress';

const SHORTCODES = 'tea jam rye greeting newest months finder tally last network'.split(' ');
const ALL = [...SHORTCODES, 'club', 'den', 'lair'];

const stack = withStack();
let ids: Record<string, number>;

const php = (code: string, input?: unknown) => stack.wp.php<any>(`global $wpdb; ${code}`, input);
const textOf = async (slug: string) => (await stack.get(`/${slug}`)).markup;

/** A visitor to WordPress fills its caches first, so that the site's request finds them warm. */
async function renderWarm(slug: string) {
  await visitWordPress(stack.wp, `/${slug}/`);
  await stack.site.purge(`p${ids[slug]}`);
  return stack.get(`/${slug}`);
}

test.beforeAll(async () => {
  addFixture(stack.wp, 'cached');
  await stack.edit(`Fixture\\Cached\\install(); set_site_transient( 'cached_news', 'old' );`);
  const page = (slug: string, content: string) => ({ type: 'page', slug, title: slug, content });
  ({ posts: ids } = await stack.load({
    posts: [
      { slug: 'first', title: 'First', date: '2023-01-05', categories: ['news'] },
      { slug: 'other', title: 'Other', date: '2022-01-05', categories: ['food'] },
      ...[...SHORTCODES, 'tide', 'here'].map((slug) => page(slug, `[${slug}]`)),
      ...['club', 'den', 'lair'].map((slug) => page(slug, 'Swordfish')),
      page('there', '[here]'),
    ],
    menus: [{ name: 'Main', location: 'offprint-primary', items: [{ title: 'Home', url: '/' }] }],
  }));
  // A block theme's very first page stores a Navigation menu.
  await visitWordPress(stack.wp, '/');
  await stack.delivered();
});

const price = (name: string) =>
  `$wpdb->update( 'wp_cached_prices', array( 'amount' => 7 ), array( 'name' => '${name}' ) );`;
const publish = (title: string, date: string) =>
  `wp_insert_post( array( 'post_title' => '${title}', 'post_status' => 'publish', 'post_author' => 1, 'post_date' => '${date}' ) );`;

// What is written, the page that shows it, its new text, and all that may be rendered again.
// prettier-ignore
const WRITES: Record<string, [php: string, slug: string, text: string, rendered?: string[]]> = {
  'a cached row': [`${price('tea')} wp_cache_delete( 'tea', 'cached' );`, 'tea', 'Tea: 7', ['tea', 'jam', 'rye']],
  'a cached row that only runs out': [price('jam'), 'jam', 'Jam: 7', ['tea', 'jam', 'rye']],
  'a row in two caches, under a key that changes': [`${price('rye')} wp_cache_set_last_changed( 'cached' );`, 'rye', 'Rye: 7', ['tea', 'jam', 'rye']],
  'a cached option': [`update_option( 'cached_greeting', 'Ahoy' ); wp_cache_delete( 'greeting', 'cached' );`, 'greeting', 'Greeting: Ahoy', ['greeting']],
  'a site transient that is set': [`set_site_transient( 'cached_news', 'new' );`, 'network', 'Network: true new', ['network']],
  'a site transient that is deleted': [`delete_site_transient( 'cached_news' );`, 'network', 'Network: false', ['network']],
  'a cached query': [`${publish('Second', '2023-02-05')} wp_cache_delete( 'newest', 'cached' );`, 'newest', 'Newest: Second'],
  'wp_get_archives()': [publish('Third', '2023-03-05'), 'months', 'March 2023'],
  'get_lastpostdate()': [publish('Fourth', '2023-04-05'), 'last', 'Last: 2023-04-05'],
  'count_user_posts()': [publish('Fifth', '2023-05-05'), 'tally', 'Tally: 6'],
  'get_page_by_path()': [`wp_insert_post( array( 'post_type' => 'page', 'post_name' => 'lost', 'post_title' => 'Lost', 'post_status' => 'publish' ) );`, 'finder', 'Found: yes'],
};

for (const [name, [code, slug, text, expected]] of Object.entries(WRITES)) {
  test(`a page follows ${name}`, async () => {
    // The second render finds whatever the first has left in the cache.
    await renderWarm(slug);
    expect((await renderWarm(slug)).markup).not.toContain(text);
    const rendered = await renderedAfter(stack, ALL, () => php(code));
    expect(await textOf(slug)).toContain(text);
    if (expected) expect(rendered).toEqual(expected);
    else expect(rendered).not.toContain('tea');
  });
}

for (const [slug, table, forget] of [
  ['club', 'closed', `wp_cache_delete( 'closed', 'cached' );`],
  ['den', 'locked', `delete_transient( 'cached_locked' );`],
  ['lair', 'locked', `set_transient( 'cached_locked', array( "$input" ) );`],
] as const) {
  test(`a page is ${table} by a list behind ${forget.split('(')[0]}, for an outage too`, async () => {
    await renderWarm(slug);
    expect((await renderWarm(slug)).markup).toContain('Swordfish');
    await stack.proxy.stop();
    try {
      await php(`$wpdb->insert( 'wp_cached_${table}', array( 'post_id' => $input ) ); ${forget}`, ids[slug]); // prettier-ignore
      await stack.delivered();
      expect(await textOf(slug)).not.toContain('Swordfish');
    } finally {
      await stack.proxy.start();
    }
    expect((await stack.get(`/${slug}`)).status).toBe(404);
  });
}

test('what a plugin caches for one request is not kept for the next', async () => {
  expect(await textOf('here')).toContain('Here: here');
  expect(await textOf('there')).toContain('Here: there');
});

test.describe('a persistent object cache', () => {
  test.beforeEach(() => test.skip(stack.wp.runtime.stack !== 'hosted', 'needs the hosted stack'));

  test("still spares the work, for the site's requests and for WordPress's visitors", async () => {
    const log = join(stack.wp.dataDir, 'wp-content/debug.log');
    const count = () => readFileSync(log, 'utf8').split('worked out tea').length;
    const generation = () => php(`return wp_cache_get_last_changed( 'cached' );`);
    await renderWarm('tea');
    const [before, first] = [count(), await generation()];
    for (let n = 0; n < 3; n++) await renderWarm('tea');
    expect(count()).toBe(before);

    // After a change the site works it out once. The visitors' copy stays.
    await stack.edit(`do_action( 'offprint_invalidate', 'other' );`);
    for (const slug of ['tea', 'rye', 'tea', 'tea']) await renderWarm(slug);
    expect([count(), await generation()]).toEqual([before + 1, first]);
  });

  test('keeps its options through a delivery', async () => {
    const marker = await php(`
      wp_cache_set( 'alloptions', wp_load_alloptions() + array( 'marker' => 'kept' ), 'options' );
      Offprint\\Outbox\\Dispatcher::schedule( 60 );
      return get_option( 'marker' );`);
    expect(marker).toBe('kept');
  });

  for (const [kept, before, after, path, status] of [
    ['post', 'publish', 'private', '/post/', 404],
    ['query', 'private', 'publish', '/2020/', 200],
  ] as const) {
    test(`keeps no ${kept} that was read while a transaction was open`, async () => {
      const { posts } = await stack.load({
        posts: [{ slug: kept, title: kept, status: before, date: '2020-01-05' }],
      });
      await stack.site.purge('all');
      // An import schedules no pings, whose job would clear the cached queries by chance.
      const meanwhile = await stack.edit(
        `define( 'WP_IMPORTING', true );
        $GLOBALS['wpdb']->query( 'START TRANSACTION' );
        wp_update_post( $input['post'] );
        clean_post_cache( $input['post']['ID'] );
        $status = wp_remote_retrieve_response_code( wp_remote_get( $input['url'] ) );
        $GLOBALS['wpdb']->query( 'COMMIT' );
        return $status;`,
        { post: { ID: posts[kept], post_status: after }, url: stack.site.url + path },
      );
      expect(meanwhile).toBe(status === 200 ? 404 : 200);
      expect((await stack.get(path)).status).toBe(status);
    });
  }

  test('gives a page the value that only a job elsewhere puts there', async () => {
    await php(`wp_cache_set( 'tide', 'high', 'cached' );`);
    await stack.get('/tide');
    await stack.delivered();
    expect(await textOf('tide')).toContain('Tide: high');
  });
});

test('a cache of SQL results holds back no delivery, and widens no tags', async () => {
  const dropIn = join(stack.wp.dataDir, 'wp-content/db.php');
  test.skip(stack.wp.runtime.stack !== 'hosted' || existsSync(dropIn), 'needs plain MariaDB');
  cpSync('tests/fixtures/plugins/db.php', dropIn);
  try {
    await php('Offprint\\Outbox\\Courier::deliver(); wp_cache_flush();');
    await stack.site.purge('all');
    const save = () => php(`wp_update_post( array( 'ID' => $input, 'post_content' => 'Anew' ) );`, ids.other); // prettier-ignore
    expect(await renderedAfter(stack, ['first', 'other', 'greeting'], save)).toEqual(['other']);
  } finally {
    rmSync(dropIn);
  }
});

test('a plugin that writes single rows by SQL on each save refreshes only their pages', async () => {
  addPlugin(
    stack.wp,
    'recount',
    `add_action( 'save_post_post', function ( $id ) {
      global $wpdb;
      $term = get_term_by( 'slug', 'news', 'category' );
      $wpdb->update( $wpdb->term_taxonomy, array( 'count' => 41 ), array( 'term_taxonomy_id' => $term->term_taxonomy_id ) );
      $wpdb->query( "UPDATE $wpdb->term_taxonomy SET count = ( SELECT COUNT(*) + 40 FROM $wpdb->term_relationships WHERE term_taxonomy_id = $term->term_taxonomy_id ) WHERE term_id = $term->term_id" );
      $wpdb->query( "UPDATE $wpdb->term_relationships SET term_order = term_order + 1 WHERE object_id = $id" );
      $wpdb->insert( $wpdb->termmeta, array( 'term_id' => $term->term_id, 'meta_key' => 'saved', 'meta_value' => "it's (now), really" ) );
      $wpdb->insert( $wpdb->postmeta, array( 'post_id' => $id, 'meta_key' => '_thumbnail_id', 'meta_value' => '0' ) );
    } );`,
  );
  const pages = ['first', 'other', 'category/news', 'category/food', 'tea', 'greeting'];
  const save = () => php(`wp_update_post( array( 'ID' => $input, 'post_content' => 'New' ) );`, ids.first); // prettier-ignore
  expect(await renderedAfter(stack, pages, save)).toEqual(['first', 'category/news']);
});

test('a post that is filed by SQL enters its archive', async () => {
  expect((await stack.get('/category/food')).ids).toEqual([ids.other]);
  await stack.edit(
    `global $wpdb;
    $wpdb->insert( $wpdb->term_relationships, array( 'object_id' => $input, 'term_taxonomy_id' => get_term_by( 'slug', 'food', 'category' )->term_taxonomy_id ) );`,
    ids.first,
  );
  expect((await stack.get('/category/food')).ids).toEqual([ids.first, ids.other]);
});

for (const [widget, text] of [
  ['archives', 'June 2024'],
  ['calendar', 'July 2024'],
]) {
  test(`the classic ${widget} widget follows the posts, and not their text`, async () => {
    await stack.edit(
      `update_option( "widget_$input", array( 2 => array( 'title' => '' ), '_multiwidget' => 1 ) );
      update_option( 'sidebars_widgets', array( 'offprint-footer' => array( "$input-2" ), 'array_version' => 3 ) );`,
      widget,
    );
    // The calendar shows this month, and links the last that has a post.
    const link = widget === 'archives' ? text! : '/2024/07/';
    await stack.site.purge('all');
    await textOf('tea');
    await stack.site.purge('all');
    expect(await textOf('tea')).not.toContain(link);
    await stack.edit(publish(widget!, widget === 'archives' ? '2024-06-05' : '2024-07-05'));
    expect(await textOf('tea')).toContain(link);
    const correct = () => php(`wp_update_post( array( 'ID' => $input, 'post_content' => microtime() ) );`, ids.club); // prettier-ignore
    expect(await renderedAfter(stack, ['tea'], correct)).toEqual([]);
    expect((await stack.get('/tea')).cache).toBe('HIT');
  });
}

test('an option that is added during a render is not remembered as missing', async () => {
  const flag = (name: string) => join(stack.wp.dataDir, 'wp-content', name);
  addPlugin(stack.wp, 'late', `add_shortcode( 'late', function () {
    $text = 'Late: ' . get_option( 'late_news', 'none' );
    touch( WP_CONTENT_DIR . '/has-read' );
    for ( $looks = 0; $looks < 400 && ! file_exists( WP_CONTENT_DIR . '/go-on' ); $looks++ ) usleep( 20000 );
    return $text . get_option( 'late_other', '' );
  } );`); // prettier-ignore
  await stack.load({ posts: [{ type: 'page', slug: 'late', title: 'Late', content: '[late]' }] });
  const reading = textOf('late');
  await expect.poll(() => existsSync(flag('has-read'))).toBe(true);
  await php(`add_option( 'late_news', 'come', '', false );`);
  writeFileSync(flag('go-on'), '');
  await reading;
  expect(await php(`return get_option( 'late_news' );`)).toBe('come');
  await expect.poll(() => textOf('late')).toContain('Late: come');
});
