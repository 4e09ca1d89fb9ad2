// What a theme would print is filtered, and so is what the site prints.
import { expect, test } from '@playwright/test';
import { removePlugin } from './support/admin';
import { writeFiles } from './support/fork';
import { activatePlugin, installFixture } from './support/plugins';
import { withStack } from './support/stack';
import { addPlugin, visitWordPress } from './support/wordpress';
import { switchToPlain } from './theme/site';

const stack = withStack();

async function withPlugin(php: string, path: string) {
  addPlugin(stack.wp, 'filters', php);
  await stack.site.purge('all');
  return (await stack.get(path)).html;
}

test.beforeAll(() =>
  stack.load({
    posts: [
      { slug: 'guest', title: 'By a guest', categories: ['news'], meta: { guest: 'Guest Writer' } },
      { slug: 'tabbed', title: 'Tabbed', content: '[tabs][/tabs]' },
    ],
  }),
);
test.afterEach(() => removePlugin(stack.wp, 'filters'));

test("the byline, the date and an archive's title are WordPress's, in lists and the feed too", async () => {
  const php = `add_filter( 'the_author', fn( $name ) => get_post_meta( get_the_ID(), 'guest', true ) ?: $name );
    add_filter( 'get_the_date', fn() => 'A while ago' );
    add_filter( 'single_cat_title', fn( $title ) => "All the $title" );`;
  expect(await withPlugin(php, '/guest/')).toMatch(/>Guest Writer<\/a><time[^>]*>A while ago</);
  expect((await stack.get('/')).markup.match(/>Guest Writer</g)).toHaveLength(1);
  expect((await stack.get('/feed/')).html.match(/Guest Writer/g)).toHaveLength(1);
  expect((await stack.get('/category/news/')).markup).toMatch(/<h1[^>]*>All the news/);
  await stack.edit(
    'update_post_meta( get_page_by_path( "guest", OBJECT, "post" )->ID, "guest", "Another" );',
  );
  expect((await stack.get('/')).markup).toContain('>Another<');
});

const HEAD = `add_action( 'wp_head', fn() => print( '<meta name="description" content="Said by a plugin"><script type="application/ld+json">{"@type":"Recipe"}</script>' ) );
  add_filter( 'wp_robots', 'wp_robots_no_robots' );`;

function expectHead(html: string) {
  expect(html.match(/<meta name="description"[^>]*>/g)).toEqual(['<meta name="description" content="Said by a plugin"/>']); // prettier-ignore
  expect(html.match(/<meta name="robots"[^>]*>/g)).toEqual([expect.stringContaining('noindex')]);
  expect(html).toContain('<script type="application/ld+json">{"@type":"Recipe"}</script>');
}

test('a description, noindex and structured data stay, with no SEO plugin', async () => {
  expectHead(await withPlugin(HEAD, '/guest/'));
  expect((await stack.get('/guest/')).html).toContain('"@type":"Article"');
});

test('structured data in the content stays, as data', async () => {
  const data = { '@type': 'FAQPage', url: `${stack.wp.url}/faq/`, name: '</script><b>' };
  const json = JSON.stringify(data).replaceAll('/', '\\/');
  const content = `<!-- wp:html --><script type="application/ld+json">${json}</script><!-- /wp:html -->`;
  await stack.load({
    posts: [
      { slug: 'faq', title: 'FAQ', content },
      { slug: 'locked-faq', title: 'Locked', content, password: 'sesame' },
    ],
  });
  const found = /<script type="application\/ld\+json">(\{"@type":"FAQPage".*?)<\/script>/;
  const printed = found.exec((await stack.get('/faq/')).html)?.[1];
  expect(JSON.parse(printed ?? 'null')).toEqual({ ...data, url: `${stack.site.url}/faq/` });
  expect((await stack.get('/locked-faq/')).html).not.toContain('FAQPage');
});

test("they stay when a header builder empties wp_head, and so do a plugin's styles", async () => {
  await switchToPlain(stack);
  await installFixture(stack, 'tabs');
  const builder = `add_action( 'get_header', function () { wp_head(); remove_all_actions( 'wp_head' ); } );`;
  const html = await withPlugin(HEAD + builder, '/tabbed/');
  expectHead(html);
  expect(html).toContain('tabs.css');
});

test('a query is as plugins left it when WordPress started', async () => {
  const php = `add_action( 'init', fn() => isset( $_GET['s'] ) && $_GET['s'] = str_replace( 'visitor', 'guest', $_GET['s'] ) );`;
  expect(await withPlugin(php, '/?s=visitor')).toContain('By a guest');
});

test("a page cache that answers as it is loaded does not answer the site's query", async () => {
  const php = `<?php // Plugin Name: Zippy
    if ( 'GET' === $_SERVER['REQUEST_METHOD'] && '/guest/' === $_SERVER['REQUEST_URI'] ) exit( '<p>An old copy</p>' );`;
  writeFiles(stack.wp.dataDir, { 'wp-content/plugins/zippy/zippy.php': php });
  await activatePlugin(stack, 'zippy');
  expect((await visitWordPress(stack.wp, '/guest/')).html).toContain('An old copy');
  await stack.edit('wp_update_post( array( "ID" => get_page_by_path( "guest", OBJECT, "post" )->ID, "post_content" => "Fresh" ) );'); // prettier-ignore
  expect((await stack.get('/guest/')).markup).toContain('Fresh');
});
