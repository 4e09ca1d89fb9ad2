import { test } from '@playwright/test';
import sharp from 'sharp';
import type { SiteContent } from '../../wordpress/local/content/types';
import { type Stack, withStack } from './support/stack';
import { addPlugin } from './support/wordpress';

export const paragraph = (text: string) =>
  `<!-- wp:paragraph --><p>${text}</p><!-- /wp:paragraph -->`;

const PATTERN = 900;

/** Content that shows other things than itself. */
export const LISTS = {
  loop: `<!-- wp:query {"queryId":1,"query":{"perPage":2,"postType":"post","order":"desc","orderBy":"date","sticky":"ignore","inherit":false,"taxQuery":{"post_tag":[TAG]}}} --><div class="wp-block-query"><!-- wp:post-template --><!-- wp:post-title {"isLink":true} /--><!-- wp:post-excerpt /--><!-- /wp:post-template --></div><!-- /wp:query -->`,
  latest: '<!-- wp:latest-posts {"postsToShow":1,"displayPostContent":true} /-->',
  pattern: `<!-- wp:block {"ref":${PATTERN}} /-->`,
  contents: '<!-- wp:page-list /-->',
};

const TYPES = `
add_action( 'init', function () {
  register_post_type( 'book', array( 'public' => true, 'has_archive' => true, 'label' => 'Books' ) );
  register_post_type( 'notice' );
  register_post_type( 'log' );
} );
add_shortcode( 'notices', fn() => implode( ' ', wp_list_pluck( get_posts( 'post_type=notice' ), 'post_content' ) ) );`;

const post = (slug: string, date: string, author: string, category: string, more = {}) => ({
  ...{ slug, title: `Post ${slug}`, content: paragraph(`Text of ${slug}.`) },
  ...{ date, author, categories: [category], ...more },
});
const page = (slug: string, content: string, more = {}) => ({
  ...{ type: 'page', slug, title: `Page ${slug}`, content, date: '2022-01-01', ...more },
});

async function content(tag: number): Promise<SiteContent> {
  const create = { width: 40, height: 30, channels: 3, background: '#468' } as const;
  const bytes = await sharp({ create }).png().toBuffer();
  return {
    options: { posts_per_page: 2 },
    authors: [
      { login: 'ada', name: 'Ada' },
      { login: 'ben', name: 'Ben' },
    ],
    terms: [{ name: 'news' }, { name: 'local', parent: 'news' }, { name: 'food' }],
    attachments: [{ slug: 'photo', alt: 'A photo', file: { name: 'photo.png', bytes } }],
    posts: [
      post('alpha', '2023-05-01', 'ada', 'news'),
      post('bravo', '2024-01-10', 'ada', 'local', { tags: ['blue'] }),
      post('charlie', '2024-02-10', 'ben', 'food', { featuredImage: 'photo' }),
      post('delta', '2024-03-10', 'ben', 'news'),
      post('echo', '2024-04-10', 'ada', 'food', { commentStatus: 'open' }),
      page('about', paragraph('About us.')),
      page('team', paragraph('The team.'), { parent: 'about' }),
      page('loop', LISTS.loop.replace('TAG', String(tag))),
      page('latest', LISTS.latest),
      page('pattern', `${LISTS.pattern}[notices]`),
      page('contents', LISTS.contents),
      { id: PATTERN, type: 'wp_block', slug: 'banner', content: paragraph('A banner.') },
      { type: 'notice', slug: 'hours', content: 'Open daily.' },
      { type: 'book', slug: 'atlas', title: 'Book atlas', date: '2022-01-01' },
    ],
    menus: [{ name: 'Main', location: 'offprint-primary', items: [{ post: 'alpha' }] }],
  };
}

export const SEARCH = '/?s=quince';
/** Two addresses with nothing at them, and one from which WordPress guesses a redirect. */
export const MISSING = ['/page/4', '/foxtrot', '/team'];
export const ADDRESSES = [
  ...['/', '/page/2', '/page/3', '/alpha', '/bravo', '/charlie', '/delta', '/echo'],
  ...['/category/news', '/category/news/local', '/category/food', '/tag/blue'],
  ...['/author/ada', '/author/ben', '/2023', '/2024', '/book', '/book/atlas'],
  ...['/about', '/about/team', '/loop', '/latest', '/pattern', '/contents', SEARCH, ...MISSING],
];

/** What the PHP of an edit may use. It runs as an administrator. */
const HELPERS = `
wp_set_current_user( 1 );
require_once ABSPATH . 'wp-admin/includes/user.php';
global $wpdb, $wp_rewrite;
$id   = fn( $slug ) => (int) $wpdb->get_var( "SELECT ID FROM $wpdb->posts WHERE post_name IN ('$slug', '{$slug}__trashed') ORDER BY ID" );
$term = fn( $slug ) => (int) $wpdb->get_var( "SELECT term_id FROM $wpdb->terms WHERE slug = '$slug'" );
$user = fn( $login ) => get_user_by( 'login', $login )->ID;
$set  = fn( $post, $fields ) => wp_update_post( wp_slash( array( 'ID' => is_int( $post ) ? $post : $id( $post ) ) + $fields ) );
$add  = fn( $slug, $fields = array() ) => wp_insert_post( wp_slash( $fields + array( 'post_name' => $slug, 'post_title' => "New $slug", 'post_status' => 'publish' ) ) );
`;

export const editAsAdmin = <T = unknown>(stack: Stack, code: string, input?: unknown) =>
  stack.edit<T>(HELPERS + code, input);

/** A site small enough to name each of its pages, with one of every kind. */
export function withSmallSite(stack = withStack()) {
  test.beforeAll(async () => {
    addPlugin(stack.wp, 'types', TYPES);
    const tag = await stack.edit<number>(
      'flush_rewrite_rules(); return wp_insert_term( "blue", "post_tag" )["term_id"];',
    );
    await stack.load(await content(tag));
  });
  return stack;
}

/** Two at a time, which keeps both WordPress and the site busy. */
export async function visitAll(site: Pick<Stack, 'get'>, addresses: string[]) {
  const pages = new Map<string, Awaited<ReturnType<Stack['get']>>>();
  const queue = addresses.values();
  const reader = async () => {
    for (const address of queue) pages.set(address, await site.get(address));
  };
  await Promise.all([reader(), reader()]);
  return pages;
}
