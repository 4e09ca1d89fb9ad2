import { expect, test } from '@playwright/test';
import { createSite } from './support/site';
import { withStack } from './support/stack';
import { addPlugin } from './support/wordpress';

// The race holds a read for as long as a webhook waits for it.
const stack = withStack({ env: { OFFPRINT_TIMEOUT_SECONDS: '30' } });

const REWRITE = 'wp_update_post( array( "ID" => $input[0], "post_content" => $input[1] ) );';
/** The plugin hears nothing of it. WordPress's object cache does, or its own pages would stay old too. */
const REWRITE_UNHEARD = `Offprint\\Changes\\Recorder::ignoring( function () use ( $input ) {
  $GLOBALS['wpdb']->update( 'wp_posts', array( 'post_content' => $input[1] ), array( 'ID' => $input[0] ) );
  clean_post_cache( $input[0] );
} );`;
const textAt = async (path: string) => (await stack.get(path)).markup;

async function warmPost(slug: string) {
  const { posts } = await stack.load({ posts: [{ title: slug, slug, content: 'Old text.' }] });
  for (const path of ['/', `/${slug}/`]) expect(await textAt(path)).toContain('Old text.');
  return posts[slug];
}

/** From here on no webhook arrives, so only the site's own catching up can help. */
const loseWebhooks = (lost: boolean) =>
  addPlugin(
    stack.wp,
    'lose-webhooks',
    lost ? `add_filter( 'pre_http_request', fn () => new WP_Error( 'lost', 'Lost.' ) );` : '',
  );

test.afterEach(async () => {
  stack.proxy.fault = undefined;
  loseWebhooks(false);
  await stack.edit('Offprint\\Outbox\\Courier::deliver();');
});

test('pages survive kill -9, and so does a purge that no reader had seen yet', async () => {
  await warmPost('kept');
  const id = await warmPost('purged');
  await stack.get('/kept/');
  await stack.wp.php(REWRITE_UNHEARD, [id, 'New text.']);
  await stack.site.purge(`p${id}`);
  await stack.site.stop();
  await stack.site.start();
  expect((await stack.get('/kept/')).cache).toBe('HIT');
  expect(await textAt('/purged/')).toContain('New text.');
});

test('an edit made while the site was down is there on its first request', async () => {
  const id = await warmPost('while-down');
  await stack.site.stop();
  loseWebhooks(true);
  await stack.wp.php(REWRITE, [id, 'New text.']);
  await stack.site.start();
  expect(await textAt('/while-down/')).toContain('New text.');
});

test('a running site finds an edit whose webhook was lost', async () => {
  const id = await warmPost('lost');
  loseWebhooks(true);
  await stack.wp.php(REWRITE, [id, 'New text.']);
  await expect.poll(() => textAt('/lost/')).toContain('New text.');
  expect(JSON.parse((await stack.get('/api/health')).html).undelivered.count).toBe(1);
});

test('a purge that races a render is not lost, even for the readers who wait on it', async () => {
  const id = await warmPost('race');
  const held = resolvers();
  const answered = resolvers();
  stack.proxy.fault = async ({ variables, forward, pass, response }) => {
    if (variables.uri !== '/race') return pass();
    stack.proxy.fault = undefined;
    const { body } = await forward();
    answered.resolve();
    await held.promise;
    response.end(body);
  };
  await stack.site.purge(`p${id}`);
  const early = textAt('/race/');
  await answered.promise;
  await stack.edit(REWRITE, [id, 'New text.']);
  const late = textAt('/race/');
  held.resolve();
  await early;
  expect(await late).toContain('New text.');
  expect(await textAt('/race/')).toContain('New text.');
});

test('a render that outlasts the webhook is not given to a reader who came after it', async () => {
  const id = await warmPost('slow');
  const held = resolvers();
  // The post has been read, and the render waits for the menus.
  stack.proxy.fault = async ({ operation, pass }) => {
    if (operation === 'Site') await held.promise;
    return pass();
  };
  // First, since warming may be the one to ask for them.
  stack.proxy.takeRoutes();
  await stack.site.purge('menus');
  const early = textAt('/slow/');
  await stack.get('/api/revalidate');
  await expect.poll(() => stack.proxy.seen.map(({ operation }) => operation)).toContain('Site');
  await stack.edit(REWRITE, [id, 'New text.']);
  const late = textAt('/slow/');
  // A later request has been answered, so that one has arrived.
  await stack.get('/api/revalidate');
  held.resolve();
  expect(await early).toContain('Old text.');
  expect(await late).toContain('New text.');
});

test('a page whose last render failed is kept from its next one on', async () => {
  stack.proxy.fault = ({ response }) => response.destroy();
  expect((await stack.get('/failed/')).status).toBe(500);
  stack.proxy.fault = undefined;
  await stack.site.purge('all');
  const [first, second] = [await stack.get('/failed/'), await stack.get('/failed/')];
  expect([first.status, first.cache, second.cache]).toEqual([404, 'MISS', 'HIT']);
});

function resolvers() {
  let resolve!: () => void;
  return { promise: new Promise<void>((settle) => (resolve = settle)), resolve };
}

test('a scheduled post appears although nobody visits WordPress', async () => {
  addPlugin(stack.wp, 'no-cron-on-visits', `remove_action( 'init', 'wp_cron' );`);
  // WordPress publishes at once what is under a minute away, so the time is moved afterwards.
  const id = await stack.wp.php<number>(`
    $id = wp_insert_post( array( 'post_title' => 'Soon', 'post_status' => 'future', 'post_date' => gmdate( 'Y-m-d H:i:s', time() + 600 ) ) );
    $at = gmdate( 'Y-m-d H:i:s', time() + 3 );
    $GLOBALS['wpdb']->update( $GLOBALS['wpdb']->posts, array( 'post_date' => $at, 'post_date_gmt' => $at ), array( 'ID' => $id ) );
    wp_clear_scheduled_hook( 'publish_future_post', array( $id ) );
    wp_schedule_single_event( time() + 3, 'publish_future_post', array( $id ) );
    delete_transient( 'doing_cron' );
    return $id;`);
  await expect.poll(async () => (await stack.get('/')).ids, { timeout: 60_000 }).toContain(id);
});

test("a page's lifetime repairs a change made behind WordPress's back", async () => {
  const id = await warmPost('lifetime');
  const site = await createSite({ WORDPRESS_URL: stack.wp.url, OFFPRINT_REVALIDATE_SECONDS: '2' });
  await site.start();
  try {
    expect((await site.get('/lifetime/')).markup).toContain('Old text.');
    await stack.wp.php(REWRITE_UNHEARD, [id, 'By SQL.']);
    await expect.poll(async () => (await site.get('/lifetime/')).markup).toContain('By SQL.');
  } finally {
    await site.stop();
  }
});
