import { expect, test } from '@playwright/test';
import { setPermalinks } from './support/addresses';
import { readSitemap, readXml, REMOVALS, updatePost } from './support/seo';
import { withStack } from './support/stack';

const stack = withStack();
let posts: Record<string, number>;

const paths = async () => (await readSitemap(stack)).paths;

test.beforeAll(async () => {
  ({ posts } = await stack.load({
    options: { blog_public: 0 },
    authors: [{ login: 'ada' }, { login: 'idle' }],
    terms: [{ name: 'World' }, { name: 'Europe', parent: 'World' }, { name: 'Unused' }],
    posts: [
      {
        slug: 'a',
        date: '2024-01-01',
        modified: '2024-02-03 04:05:06',
        author: 'ada',
        categories: ['Europe'],
      },
      { slug: 'far', id: 4000, date: '2023-01-01', author: 'ada', categories: ['Europe'] },
      { slug: 'locked', password: 'pw', date: '2023-01-01', author: 'ada', categories: ['Europe'] },
      { slug: 'draft', status: 'draft' },
      { slug: 'parent', type: 'page', id: 50, date: '2023-01-01' },
      { slug: 'child', type: 'page', id: 6000, parent: 'parent' },
    ].map((post) => ({ title: post.slug, ...post })),
  }));
});

test('it lists each indexable address once, with the time of its last change', async () => {
  const { entries, shards, paths: listed } = await readSitemap(stack);
  expect(listed.sort()).toEqual([
    '/',
    '/a/',
    '/author/ada/',
    '/category/world/',
    '/category/world/europe/',
    '/far/',
    '/parent/',
    '/parent/child/',
  ]);
  expect(entries).toContainEqual({ loc: `${stack.site.url}/a/`, lastmod: '2024-02-03T04:05:06Z' });
  expect(shards).toContainEqual({
    loc: `${stack.site.url}/sitemap-posts-3.xml`,
    lastmod: '2023-01-01T00:00:00Z',
  });
});

test('robots.txt names it, and the addresses that search engines know still work', async () => {
  const robots = (await stack.get('/robots.txt')).html;
  expect(robots).toContain(`Sitemap: ${stack.site.url}/sitemap.xml`);
  expect(robots).not.toContain('Disallow');
  const { html } = await stack.get('/sitemap.xml');
  for (const path of ['/wp-sitemap.xml', '/sitemap_index.xml']) {
    expect(await stack.get(path)).toMatchObject({ status: 200, html });
  }
  for (const path of [
    '/wp-sitemap-posts-post-1.xml',
    '/post-sitemap.xml',
    '/post_tag-sitemap2.xml',
  ]) {
    expect(await stack.get(path)).toMatchObject({ status: 308, location: '/sitemap.xml' });
  }
  for (const name of ['posts-2', 'posts-0', 'terms-99999999999999999999']) {
    expect((await stack.get(`/sitemap-${name}.xml`)).status).toBe(404);
  }
});

test('a correction refreshes its own shard and the index, and no other', async () => {
  await readSitemap(stack);
  await updatePost(stack, posts.far, { post_content: 'Corrected' });
  stack.proxy.seen.length = 0;
  const { entries } = await readSitemap(stack);
  const asked = stack.proxy.seen.filter(({ operation }) => operation === 'Sitemap');
  expect(asked.map(({ variables }) => variables.name)).toEqual(['index', 'posts-3']);
  const modified = await stack.wp.php(
    'return get_post_modified_time( "Y-m-d\\\\TH:i:s\\\\Z", true, $input );',
    posts.far,
  );
  expect(entries).toContainEqual({ loc: `${stack.site.url}/far/`, lastmod: modified });
});

for (const [how, code] of Object.entries(REMOVALS)) {
  test(`it follows a post that is ${how}`, async () => {
    const slug = how.replace(' ', '-');
    const made = await stack.load({ posts: [{ slug, title: how, tags: [slug] }] });
    expect(await paths()).toEqual(expect.arrayContaining([`/${slug}/`, `/tag/${slug}/`]));
    await stack.edit(code, made.posts[slug]);
    const after = await paths();
    expect(after).not.toContain(`/${slug}/`);
    expect(after.includes(`/tag/${slug}/`)).toBe(how === 'renamed');
  });
}

test('it follows a post that a plugin renames, then unpublishes, by SQL', async () => {
  const made = await stack.load({ posts: [{ slug: 'raw', title: 'Raw' }] });
  const write = (fields: object) =>
    stack.edit(
      `global $wpdb;
       get_post( $input['id'] );
       $wpdb->update( $wpdb->posts, $input['fields'], array( 'ID' => $input['id'] ) );
       clean_post_cache( $input['id'] );`,
      { id: made.posts.raw, fields },
    );
  expect(await paths()).toContain('/raw/');
  await write({ post_name: 'cooked' });
  expect(await paths()).toContain('/cooked/');
  await write({ post_status: 'draft' });
  expect(await paths()).not.toContain('/cooked/');
});

test("it follows a parent's new slug in another shard, and a new front page", async () => {
  await paths();
  await updatePost(stack, posts.parent, { post_name: 'elder' });
  expect(await paths()).toContain('/elder/child/');
  await stack.edit(
    'update_option( "show_on_front", "page" ); update_option( "page_on_front", $input );',
    posts.parent,
  );
  expect((await paths()).filter((path) => ['/', '/elder/'].includes(path))).toEqual(['/']);
});

test('while WordPress is down a shard stays, without what was withdrawn', async () => {
  await paths();
  await stack.proxy.stop();
  await updatePost(stack, posts.a, { post_status: 'draft' });
  const { html } = await stack.get('/sitemap-posts-1.xml');
  await stack.proxy.start();
  expect(readXml(html, 'url').map(({ loc }) => loc)).toEqual([`${stack.site.url}/`]);
});

test('plain permalinks are listed as valid XML', async () => {
  await setPermalinks(stack.wp, '');
  await stack.delivered();
  expect(await paths()).toContain('/?p=4000');
});

test('thousands of posts are each listed once', async () => {
  const count = Number(process.env.SITEMAP_POSTS ?? 2500);
  await setPermalinks(stack.wp, '/%postname%/');
  await stack.edit(
    `global $wpdb;
    wp_insert_post( array( 'import_id' => 10000, 'post_name' => 'bulk-10000', 'post_content' => str_repeat( 'word ', 400 ), 'post_status' => 'publish' ) );
    $same = 'post_status, post_type, post_title, post_content, post_excerpt, to_ping, pinged, post_content_filtered, post_date, post_date_gmt';
    for ( $made = 1; $made < $input; $made *= 2 ) {
      $end = 10000 + min( $made, $input - $made );
      $wpdb->query( "INSERT INTO $wpdb->posts (ID, post_name, $same) SELECT ID + $made, CONCAT('bulk-', (ID + $made)), $same FROM $wpdb->posts WHERE ID >= 10000 AND ID < $end" );
      if ( $wpdb->last_error ) throw new Exception( $wpdb->last_error );
    }
    do_action( 'offprint_invalidate', 'all' );`,
    count,
  );
  if (process.env.SITEMAP_POSTS) {
    const cost = `$cpu = fn() => ( $u = getrusage() )['ru_utime.tv_sec'] + $u['ru_stime.tv_sec'] + ( $u['ru_utime.tv_usec'] + $u['ru_stime.tv_usec'] ) / 1e6;
      list( $start, $queries ) = array( $cpu(), get_num_queries() );
      Offprint\\Sitemaps\\Sitemaps::describe( $input );
      return array( 'cpuSeconds' => $cpu() - $start, 'queries' => get_num_queries() - $queries );`;
    for (const name of ['index', 'archives', 'posts-6'])
      console.log(name, await stack.wp.php(cost, name));
  }
  const bulk = (await paths()).filter((path) => path.startsWith('/bulk-'));
  expect([bulk.length, new Set(bulk).size]).toEqual([count, count]);
});
