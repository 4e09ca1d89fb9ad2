import { ADDRESSES, MISSING, SEARCH } from './model-site';

/** Stands for the title and menus, which every page shows but which are read once for all. */
export const CHROME = 'chrome';
const EVERYTHING = [...ADDRESSES, CHROME];

export interface Edit {
  php: string;
  /** Exactly the addresses that the site asks WordPress about again. */
  renders: string[];
  /** What some of them have afterwards: a text, a status, a redirect's target or the posts' slugs. */
  shows?: Record<string, string | number | string[]>;
  /** What the site may not show again, even from a last good copy: a PHP expression for its tag. */
  withdraws?: string;
  before?: string;
  undo?: string;
}

// The pages that show each post. The search finds nothing, but any post could start to match it.
const BRAVO = ['/bravo', '/page/2', '/category/news', '/category/news/local', '/tag/blue', '/author/ada', '/loop', SEARCH]; // prettier-ignore
const CHARLIE = ['/charlie', '/page/2', '/category/food', '/author/ben', SEARCH];
const DELTA = ['/delta', '/', '/category/news', '/author/ben', '/2024', SEARCH];

/** What the list of all posts decides: the blog's pages, lists in content, and where pages end. */
const ALL_POSTS = ['/', '/page/2', '/page/3', '/loop', '/latest', SEARCH, ...MISSING];
const WITH_DELTA = [...DELTA, ...ALL_POSTS, '/charlie', '/echo'];
const FOOD = ['/category/food', '/charlie', '/echo', '/', '/page/2', '/author/ada', '/author/ben', '/2024']; // prettier-ignore

const restoreDelta = `wp_untrash_post( $id( 'delta' ) ); $set( 'delta', array( 'post_status' => 'publish', 'post_password' => '' ) );`;
const hidesDelta = (php: string): Edit => ({
  php,
  renders: WITH_DELTA,
  shows: { '/delta': 404, '/': ['echo', 'charlie'] },
  withdraws: `'p' . $id( 'delta' )`,
  undo: restoreDelta,
});

const addComment = `wp_insert_comment( array( 'comment_post_ID' => $id( 'echo' ), 'comment_content' => 'Well put.' ) );`;

export const EDITS: Record<string, Edit> = {
  "corrects a post's text": {
    php: `$set( 'bravo', array( 'post_content' => 'Mended text.' ) );`,
    renders: BRAVO,
    shows: { '/bravo': 'Mended text.', '/loop': 'Mended text.' },
  },
  'corrects the text of a post that the menu links to': {
    php: `$set( 'alpha', array( 'post_content' => 'Mended text.' ) );`,
    renders: ['/alpha', '/page/3', '/2023', SEARCH],
    shows: { '/alpha': 'Mended text.' },
  },
  'corrects the text of a page that a Page List links to': {
    php: `$set( 'about', array( 'post_content' => 'Mended text.' ) );`,
    renders: ['/about', SEARCH],
    shows: { '/about': 'Mended text.' },
  },
  'writes a word that was searched for': {
    php: `$set( 'charlie', array( 'post_content' => 'A quince.' ) );`,
    renders: CHARLIE,
    shows: { [SEARCH]: ['charlie'] },
    undo: `$set( 'charlie', array( 'post_content' => 'A pear.' ) );`,
  },
  "changes a post's title": {
    php: `$set( 'delta', array( 'post_title' => 'Retitled' ) );`,
    renders: [...DELTA, '/charlie', '/echo'],
    shows: { '/': 'Retitled', '/charlie': 'Retitled', '/echo': 'Retitled' },
  },
  "changes a post's slug": {
    php: `$set( 'delta', array( 'post_name' => 'foxtrot' ) );`,
    renders: [...DELTA, ...MISSING, '/charlie', '/echo'],
    shows: { '/delta': '/foxtrot/', '/foxtrot': 200 },
    undo: `$set( 'foxtrot', array( 'post_name' => 'delta' ) ); delete_post_meta( $id( 'delta' ), '_wp_old_slug' );`,
  },
  'publishes a post': {
    php: `$add( 'foxtrot', array( 'post_date' => '2024-05-01', 'post_author' => $user( 'ben' ), 'post_category' => array( $term( 'food' ) ) ) );`,
    renders: [...ALL_POSTS, '/echo', '/category/food', '/author/ben', '/2024'],
    shows: { '/': ['foxtrot', 'echo'], '/echo': 'New foxtrot', '/latest': 'New foxtrot' },
    undo: `wp_delete_post( $id( 'foxtrot' ), true );`,
  },
  'unpublishes a post': hidesDelta(`$set( 'delta', array( 'post_status' => 'draft' ) );`),
  'makes a post private': hidesDelta(`$set( 'delta', array( 'post_status' => 'private' ) );`),
  'trashes a post': hidesDelta(`wp_trash_post( $id( 'delta' ) );`),
  'has a plugin that unpublishes a post by SQL': hidesDelta(
    `$post = get_post( $id( 'delta' ) ); $wpdb->update( $wpdb->posts, array( 'post_status' => 'draft' ), array( 'ID' => $post->ID ) ); clean_post_cache( $post->ID );`,
  ),
  'gives a post a password': {
    ...hidesDelta(`$set( 'delta', array( 'post_password' => 'key' ) );`),
    shows: { '/delta': 200 },
  },
  'makes a post sticky': {
    php: `stick_post( $id( 'alpha' ) );`,
    renders: ['/', '/page/2', '/page/3', '/loop', '/latest', '/alpha', '/2023', SEARCH],
    shows: { '/': ['alpha', 'echo', 'delta'] },
    undo: `unstick_post( $id( 'alpha' ) );`,
  },
  'tags a post': {
    php: `wp_set_post_tags( $id( 'charlie' ), 'blue' );`,
    renders: [...CHARLIE, ...MISSING, '/tag/blue', '/loop'],
    shows: { '/tag/blue': ['charlie', 'bravo'], '/loop': 'Post charlie' },
    undo: `wp_set_post_tags( $id( 'charlie' ), '' );`,
  },
  'sets a custom field': {
    php: `update_post_meta( $id( 'charlie' ), 'mood', 'calm' );`,
    renders: CHARLIE,
  },
  'edits a post of a custom type': {
    php: `$set( 'atlas', array( 'post_title' => 'Retitled' ) );`,
    renders: ['/book', '/book/atlas', SEARCH],
    shows: { '/book': 'Retitled' },
  },
  'edits a post of a private type that a shortcode shows': {
    php: `$set( 'hours', array( 'post_content' => 'Closed today.' ) );`,
    renders: ['/pattern', SEARCH],
    shows: { '/pattern': 'Closed today.' },
  },
  'edits a synced pattern': {
    php: `$set( 'banner', array( 'post_content' => 'Another banner.' ) );`,
    renders: ['/pattern', SEARCH],
    shows: { '/pattern': 'Another banner.' },
  },
  'moves a parent page': {
    php: `$set( 'about', array( 'post_name' => 'us' ) );`,
    renders: ['/about', '/about/team', '/contents', SEARCH, ...MISSING],
    shows: { '/about/team': '/us/team/', '/team': '/us/team/', '/contents': '/us/team/"' },
    undo: `$set( 'us', array( 'post_name' => 'about' ) );`,
  },
  'moves a parent page that is a draft': {
    before: `$set( 'about', array( 'post_status' => 'draft' ) );`,
    php: `$set( 'about', array( 'post_name' => 'us' ) );`,
    // A Page List leaves out a draft's children.
    renders: ['/about', '/about/team', ...MISSING],
    shows: { '/about/team': '/us/team/' },
    undo: `$set( 'us', array( 'post_name' => 'about', 'post_status' => 'publish' ) );`,
  },
  "deletes a page, whose child takes over a post's address": {
    before: `$add( 'charlie', array( 'post_type' => 'page', 'post_parent' => $add( 'zulu', array( 'post_type' => 'page' ) ) ) );`,
    php: `wp_delete_post( $id( 'zulu' ), true );`,
    renders: ['/charlie', '/contents', SEARCH, ...MISSING],
    shows: { '/charlie': 'New charlie' },
    undo: `wp_delete_post( get_page_by_path( 'charlie' )->ID, true );`,
  },
  'renames a category': {
    php: `wp_update_term( $term( 'food' ), 'category', array( 'name' => 'Cookery' ) );`,
    renders: [...FOOD, '/loop'],
    shows: { '/category/food': 'Cookery', '/charlie': 'Cookery' },
  },
  'gives a category a parent': {
    php: `wp_update_term( $term( 'food' ), 'category', array( 'parent' => $term( 'news' ) ) );`,
    renders: [...FOOD, ...MISSING, '/loop', '/category/news'],
    shows: { '/category/news': ['echo', 'delta'] },
    undo: `wp_update_term( $term( 'food' ), 'category', array( 'parent' => 0 ) );`,
  },
  'deletes a category': {
    before: `wp_set_post_categories( $id( 'charlie' ), wp_insert_term( 'pies', 'category' )['term_id'], true ); update_option( 'pies', $term( 'pies' ) );`,
    php: `wp_delete_term( $term( 'pies' ), 'category' );`,
    renders: [...CHARLIE, ...MISSING, '/loop'],
    withdraws: `'t' . get_option( 'pies' )`,
  },
  "changes an author's name": {
    php: `wp_update_user( array( 'ID' => $user( 'ben' ), 'display_name' => 'Benedict' ) );`,
    renders: [...CHARLIE, ...DELTA].filter((address) => address !== SEARCH),
    shows: { '/charlie': 'Benedict', '/author/ben': 'Benedict' },
  },
  'deletes a user and passes on the posts': {
    before: `$set( 'delta', array( 'post_author' => wp_create_user( 'cy', 'a password' ) ) ); update_option( 'cy', $user( 'cy' ) );`,
    php: `wp_delete_user( $user( 'cy' ), $user( 'ben' ) );`,
    renders: WITH_DELTA,
    shows: { '/author/ben': ['delta', 'charlie'] },
    withdraws: `'u' . get_option( 'cy' )`,
  },
  "changes an image's alternative text": {
    php: `update_post_meta( $id( 'photo' ), '_wp_attachment_image_alt', 'A blue field' );`,
    renders: CHARLIE,
    shows: { '/charlie': 'A blue field' },
  },
  'approves a comment': {
    before: `$set( 'about', array( 'post_content' => '<!-- wp:latest-comments /-->' ) ); $set( 'echo', array( 'comment_status' => 'open' ) );`,
    php: addComment,
    renders: ['/echo', '/about'],
    shows: { '/about': 'Well put.' },
    undo: `$set( 'about', array( 'post_content' => 'About us.' ) );`,
  },
  'marks an approved comment as spam': {
    before: addComment,
    php: `wp_spam_comment( get_comments( 'number=1&orderby=comment_ID' )[0] );`,
    renders: ['/echo'],
    withdraws: `'c' . $id( 'echo' )`,
  },
  "erases a commenter's personal data": {
    before: `wp_insert_comment( array( 'comment_post_ID' => $id( 'echo' ), 'comment_content' => 'Mine.', 'comment_author' => 'Eve', 'comment_author_email' => 'eve@private.example' ) );`,
    php: `wp_comments_personal_data_eraser( 'eve@private.example' );`,
    renders: ['/echo'],
    withdraws: `'c' . $id( 'echo' )`,
  },
  'adds a link to the menu': {
    php: `wp_update_nav_menu_item( $term( 'main' ), 0, array( 'menu-item-title' => 'Shop', 'menu-item-url' => '/shop/', 'menu-item-status' => 'publish' ) );`,
    renders: [CHROME],
    shows: { '/echo': 'Shop' },
  },
  "changes the site's title": {
    php: `update_option( 'blogname', 'The Ledger' );`,
    renders: EVERYTHING,
    shows: { '/echo': 'The Ledger', '/foxtrot': 404 },
  },
  'changes the global styles': {
    php: `$set( WP_Theme_JSON_Resolver::get_user_global_styles_post_id(), array( 'post_content' => '{"version":2,"isGlobalStylesUserThemeJSON":true,"styles":{"spacing":{"blockGap":"3rem"}}}' ) );`,
    renders: EVERYTHING,
  },
  'changes the permalink structure': {
    php: `$wp_rewrite->set_permalink_structure( '/%year%/%postname%/' ); flush_rewrite_rules();`,
    renders: EVERYTHING,
    shows: { '/echo': '/2024/echo/' },
    undo: `$wp_rewrite->set_permalink_structure( '/%postname%/' ); flush_rewrite_rules();`,
  },
};

const draft = `$add( 'sketch', array( 'post_status' => 'draft', 'tags_input' => 'blue' ) )`;
const pending = `wp_insert_comment( array( 'comment_post_ID' => $id( 'echo' ), 'comment_approved' => 0 ) )`;

/** None of these may reach the site. */
export const NON_EDITS: Record<string, string> = {
  'writes, sticks, trashes and deletes a draft': `$post = ${draft}; $set( $post, array( 'post_content' => 'More.' ) ); update_post_meta( $post, 'mood', 'calm' ); stick_post( $post ); wp_trash_post( $post ); wp_delete_post( $post, true );`,
  'drafts a page': `$add( 'sketch', array( 'post_type' => 'page', 'post_status' => 'draft' ) );`,
  'schedules a post': `$add( 'later', array( 'post_date' => '2099-01-01' ) );`,
  'opens the editor': `update_post_meta( $id( 'echo' ), '_edit_lock', time() . ':1' ); WP_Theme_JSON_Resolver::get_user_global_styles_post_id();`,
  'gets spam, and deletes it': `$comment = ${pending}; wp_spam_comment( $comment ); wp_delete_comment( $comment, true );`,
  'has a plugin that logs to a post type': `update_post_meta( $add( 'line', array( 'post_type' => 'log' ) ), 'level', 3 );`,
  'saves the settings unchanged': `update_option( 'posts_per_page', '2' ); delete_option( 'rewrite_rules' ); flush_rewrite_rules(); set_transient( 'weather', 'fair' );`,
};
