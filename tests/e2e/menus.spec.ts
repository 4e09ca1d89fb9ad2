import { expect, test } from '@playwright/test';
import { editAsAdmin } from './model-site';
import { expectNoSidewaysScroll, PHONE } from './support/reader';
import { picture } from './support/seo';
import { withStack } from './support/stack';

const stack = withStack();
const run = (php: string, input?: unknown) => editAsAdmin(stack, php, input);

/** The links of a menu on a page that is in none, as "label address". */
async function links(menu: 'Main' | 'Footer' = 'Main') {
  const { markup } = await stack.get('/note/');
  const nav = new RegExp(`<nav [^>]*aria-label="${menu}[^]*?</nav>`).exec(markup)?.[0] ?? '';
  return [...nav.matchAll(/<a [^>]*?href="([^"]*)"[^>]*>(.*?)<\/a>/g)].map(
    ([, href, label]) => `${label!.replace(/<[^>]*>/g, '')} ${href}`,
  );
}

const link = (attrs: object) => `<!-- wp:navigation-link ${JSON.stringify(attrs)} /-->`;
const addNavigation = (slug: string, content: string) =>
  run(`return $add( $input[0], array( 'post_type' => 'wp_navigation', 'post_content' => $input[1] ) );`, [slug, content]); // prettier-ignore
const savePart = (slug: string, content: string) =>
  run(
    `wp_set_object_terms( $add( $input[0], array( 'post_type' => 'wp_template_part', 'post_content' => $input[1] ) ), get_stylesheet(), 'wp_theme' );`,
    [slug, content],
  );

let ids: Record<string, number>;

test.beforeEach(async () => {
  await run(`
    foreach ( wp_get_nav_menus() as $menu ) wp_delete_nav_menu( $menu );
    foreach ( $wpdb->get_col( "SELECT ID FROM $wpdb->posts" ) as $post ) wp_delete_post( $post, true );`);
  ({ posts: ids } = await stack.load({
    posts: [
      { slug: 'note', title: 'Note', categories: ['news'] },
      { type: 'page', slug: 'about', title: 'About' },
      { type: 'page', slug: 'team', title: 'Team', parent: 'about' },
    ],
  }));
});

test('with no menu, the pages are the navigation', async () => {
  expect(await links()).toEqual(['About /about/', 'Team /about/team/']);
  await run(`$add( 'visit', array( 'post_type' => 'page' ) );`);
  expect(await links()).toContain('New visit /visit/');
});

test('a classic menu with no location is shown, and follows what it links to', async () => {
  const items = [{ post: 'team' }, { term: { slug: 'news' } }];
  await stack.load({ menus: [{ name: 'Links', items }] });
  expect(await links()).toEqual(['Team /about/team/', 'news /category/news/']);

  await run(`$set( 'about', array( 'post_name' => 'us' ) );`);
  expect(await links()).toContain('Team /us/team/');
  await run(`wp_update_term( $term( 'news' ), 'category', array( 'name' => 'Dispatches' ) );`);
  expect(await links()).toContain('Dispatches /category/news/');
  await run(`wp_trash_post( $id( 'team' ) );`);
  expect(await links()).toEqual(['Dispatches /category/news/']);
  await run(
    `wp_untrash_post( $id( 'team' ) ); $set( 'team', array( 'post_status' => 'publish' ) );`,
  );
  expect(await links()).toContain('Team /us/team/');
});

test("a footer's menu is never the header's, and a location wins over a name", async () => {
  const menu = (name: string) => ({ name, items: [{ title: name, url: '/x/' }] });
  await stack.load({ menus: [menu('Footer top'), menu('Main'), menu('Other')] });
  expect([await links(), await links('Footer')]).toEqual([['Main /x/'], ['Footer top /x/']]);
  await run(
    `set_theme_mod( 'nav_menu_locations', array( 'offprint-primary' => $term( 'other' ) ) );`,
  );
  expect(await links()).toEqual(['Other /x/']);
});

test("a menu that has only the footer's location leaves the header as it was", async () => {
  const before = await links();
  const items = [{ title: 'Terms', url: '/terms/' }];
  await stack.load({ menus: [{ name: 'Small print', location: 'offprint-footer', items }] });
  expect([await links(), await links('Footer')]).toEqual([before, ['Terms /terms/']]);
});

test("a footer's sample links are left out, and its own menu stays out of the header", async () => {
  const before = await links();
  const own = await addNavigation('legal', link({ label: 'Terms', url: '/terms/' }));
  const samples = link({ label: 'Team', url: '#' }) + link({ label: 'History', url: '#' });
  await savePart('footer', `<!-- wp:navigation -->${samples}<!-- /wp:navigation --><!-- wp:navigation {"ref":${own}} /-->`); // prettier-ignore
  expect([await links(), await links('Footer')]).toEqual([before, ['Terms /terms/']]);
  expect((await stack.get('/note/')).markup).not.toContain('History');
});

test('a header with one Navigation block for each screen has its menu once', async () => {
  const ref = await addNavigation('both', link({ label: 'Shop', url: '/shop/' }));
  await savePart('header', `<!-- wp:navigation {"ref":${ref}} /--><!-- wp:navigation {"ref":${ref},"overlayMenu":"always"} /-->`); // prettier-ignore
  expect(await links()).toEqual(['Shop /shop/']);
});

test('the logo shows, and so do the button and the icons of a Navigation block', async ({
  page,
}, info) => {
  const { posts } = await stack.load({ attachments: [await picture('mark', 300, 100)] });
  await run(`update_option( 'site_logo', $input );`, posts.mark);
  await addNavigation(
    'navigation',
    `${link({ label: 'Shop', url: '/shop/' })}
    <!-- wp:buttons --><div class="wp-block-buttons"><!-- wp:button --><div class="wp-block-button"><a class="wp-block-button__link" href="/book/?a=1&amp;b=2">Book &amp; pay</a></div><!-- /wp:button --></div><!-- /wp:buttons -->
    <!-- wp:social-links --><ul class="wp-block-social-links"><!-- wp:social-link {"url":"social.example/@us","service":"mastodon"} /--><!-- wp:social-link {"url":"#","service":"github"} /--></ul><!-- /wp:social-links -->`,
  );
  await page.goto(`${stack.site.url}/note/`);
  const menu = page.getByRole('navigation', { name: 'Main' });
  await expect(menu.getByRole('link')).toHaveCount(3);
  await expect(menu.getByRole('link', { name: 'Book & pay' })).toHaveAttribute(
    'href',
    /^\/book\/\?a=1&b=2/,
  );
  const icon = menu.getByRole('link', { name: 'Mastodon' });
  await expect(icon).toHaveAttribute('href', 'https://social.example/@us');
  await expect(icon.locator('svg path')).toBeVisible();
  const logo = page.locator('.masthead img');
  await expect
    .poll(() => logo.evaluate((image: HTMLImageElement) => image.naturalWidth))
    .toBeGreaterThan(0);
  await page.screenshot({ path: info.outputPath('wide.png') });
  await page.setViewportSize(PHONE);
  await expectNoSidewaysScroll(page);
  await page.screenshot({ path: info.outputPath('phone.png') });
  await run(`delete_option( 'site_logo' );`);
  expect((await stack.get('/note/')).markup).not.toContain('masthead-logo');
});

test('a Navigation block is shown, and follows its edits and its pages', async () => {
  const team = { label: 'People', kind: 'post-type', id: ids.team, url: '/about/team/#list' };
  await addNavigation('navigation', link(team));
  expect(await links()).toEqual(['People /about/team/#list']);

  await run(`$set( 'team', array( 'post_parent' => 0 ) );`);
  expect(await links()).toEqual(['People /team/#list']);
  await run(`$set( 'navigation', array( 'post_content' => $input ) );`, link({ label: 'Shop', url: '/shop/' })); // prettier-ignore
  expect(await links()).toEqual(['Shop /shop/']);
});

test('the header and the footer each show the Navigation block that editors put in them', async () => {
  const below = `<!-- wp:page-list {"parentPageID":${ids.about}} /-->`;
  const top = await addNavigation('top', below);
  await addNavigation('newer', link({ label: 'Unused', url: '/unused/' }));
  await savePart('header', `<!-- wp:navigation {"ref":${top}} /-->`);
  await savePart('footer', `<!-- wp:navigation -->${link({ label: 'Terms', url: '/terms/' })}<!-- /wp:navigation -->`); // prettier-ignore
  expect([await links(), await links('Footer')]).toEqual([
    ['Team /about/team/'],
    ['Terms /terms/'],
  ]);
});
