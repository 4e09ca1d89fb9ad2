import { expect, type Locator, type Page, type Request, test } from '@playwright/test';
import {
  addUser,
  nonceHeader,
  removePlugin,
  retitleSilently,
  saveSettings,
  settingsUrl,
} from './support/admin';
import { freePort } from './support/machine';
import { SECRET, visit } from './support/site';
import { logIn, withStack } from './support/stack';
import { addPlugin } from './support/wordpress';

const stack = withStack();
const LIVE = 'The change is live on the public site.';
const WAITING = /saved, but not live yet\. (The site does not answer|.*refused)/;

let posts: Record<string, number>;
let pageErrors: string[];

test.beforeAll(async () => {
  ({ posts } = await stack.load({
    posts: [
      { title: 'Harbour', slug: 'harbour', categories: ['News'] },
      { title: 'Secret', slug: 'secret', status: 'private' },
      { title: 'About', slug: 'about', type: 'page' },
    ],
  }));
});

test.beforeEach(async ({ page }) => {
  pageErrors = [];
  page.on('pageerror', ({ stack }) => stack?.includes('/offprint/') && pageErrors.push(stack));
  await logIn(page, stack.wp);
});

test.afterEach(() => {
  stack.proxy.fault = undefined;
  for (const name of ['classic', 'cut-off', 'public-home']) removePlugin(stack.wp, name);
  expect(pageErrors).toEqual([]);
});

const admin = (path: string) => stack.wp.adminUrl + path;
const row = (page: Page, slug: string) => page.locator(`#post-${posts[slug]}`);
const snackbar = (page: Page, text: string) =>
  page.locator('.components-snackbar', { hasText: text });
const topBar = (page: Page) => page.getByRole('region', { name: 'Editor top bar' });
const titleField = (page: Page) =>
  page.frameLocator('[name=editor-canvas]').getByRole('textbox', { name: 'Add title' });

/** Deliveries go to a port where nothing listens. */
async function cutOffSite() {
  const closed = `http://127.0.0.1:${await freePort()}`;
  addPlugin(
    stack.wp,
    'cut-off',
    `add_filter( 'pre_http_request', fn( $answer, $request, $url ) => strpos( $url, '/api/revalidate' ) ? wp_remote_post( '${closed}' ) : $answer, 10, 3 );`,
  );
}

async function publishInBlocks(page: Page, title: string) {
  await page.goto(admin('post-new.php'));
  await titleField(page).fill(title);
  await topBar(page).getByRole('button', { name: 'Publish', exact: true }).click();
  const panel = page.locator('.editor-post-publish-panel');
  await panel.getByRole('button', { name: 'Publish', exact: true }).click();
  return panel;
}

async function updateInBlocks(page: Page, title: string) {
  await titleField(page).fill(title);
  await topBar(page)
    .getByRole('button', { name: /^(Save|Update)$/ })
    .click();
}

/** Clicks a link as an editor would, and returns where it led, in this tab or a new one. */
async function follow(page: Page, link: Locator) {
  const isPage = (request: Request) => request.isNavigationRequest() && /^http/.test(request.url());
  const opened = page.context().waitForEvent('request', isPage);
  await link.click();
  return (await opened).url();
}

test('after publishing, each View Post link opens the public site', async ({ page }) => {
  test.slow();
  const view = { name: /View Post\b/i };
  const inSnackbar = () => page.locator('.components-snackbar').getByText(/^View Post/i);
  const expectPublic = async (link: Locator, slug: string) =>
    expect.soft(await follow(page, link), String(link)).toBe(`${stack.site.url}/${slug}/`);

  // Older versions open some of them in the same tab.
  await publishInBlocks(page, 'Snack');
  await expectPublic(inSnackbar(), 'snack');
  const panel = await publishInBlocks(page, 'Panel');
  const id = await page.evaluate(`wp.data.select('core/editor').getCurrentPostId()`);
  await expectPublic(panel.getByRole('link', view), 'panel');
  await (await publishInBlocks(page, 'Header')).getByText('is published.').waitFor();
  await page.getByRole('button', { name: 'Close panel' }).click();
  await expectPublic(topBar(page).getByRole('link', view), 'header');

  const editor = admin(`post.php?action=edit&post=${id}`);
  await page.goto(editor);
  await updateInBlocks(page, 'Panel again');
  await expectPublic(inSnackbar(), 'panel');
  await page.goto(editor);
  await page.evaluate(`wp.data.dispatch('core/preferences').set('core/edit-post', 'fullscreenMode', false)`); // prettier-ignore
  await expectPublic(page.locator('#wp-admin-bar-view a'), 'panel');

  addPlugin(stack.wp, 'classic', `add_filter( 'use_block_editor_for_post', '__return_false' );`);
  for (const link of ['#message a', '#sample-permalink a', '#wp-admin-bar-view a']) {
    await page.goto(`${editor}&message=6`);
    await expectPublic(page.locator(link), 'panel');
  }
});

test('the block editor does not say "live" while the site cannot read WordPress', async ({
  page,
}) => {
  stack.proxy.fault = ({ response }) => response.writeHead(403).end();
  const panel = await publishInBlocks(page, 'Blocked');
  const warning = page.locator('.components-notice.is-warning');
  await expect(warning).toHaveText(/not live yet.*cannot read WordPress.*firewall/);
  await expect(panel).not.toContainText('live');
  await page.screenshot({ path: test.info().outputPath('blocked.png') });
  stack.proxy.fault = undefined;
  await expect(snackbar(page, LIVE)).toBeVisible();
  await expect(warning).toBeHidden();
  expect((await stack.get('/blocked/')).status).toBe(200);
});

test('View and Visit Site lead to the public site', async ({ page }) => {
  const { site, wp } = stack;
  await page.goto(admin('edit.php'));
  await expect(page.locator('#wp-admin-bar-view-site a')).toHaveAttribute('href', `${site.url}/`);
  await expect(page.locator('#wp-admin-bar-new-post a')).toHaveAttribute(
    'href',
    admin('post-new.php'),
  );
  await expect(row(page, 'harbour').locator('.view a')).toHaveAttribute(
    'href',
    `${site.url}/harbour/`,
  );
  const preview = await wp.php<string>('return get_preview_post_link( $input );', posts.secret);
  const privateLink = (await row(page, 'secret').locator('.view a').getAttribute('href'))!;
  expect(new URL(privateLink).origin).toBe(new URL(preview).origin);
  expect(privateLink).toContain('preview');

  for (const [screen, path] of [
    ['edit.php?post_type=page', '/about/'],
    ['edit-tags.php?taxonomy=category', '/category/news/'],
    ['users.php', '/author/admin/'],
  ]) {
    const html = await (await page.request.get(admin(screen!))).text();
    expect(html, screen).toContain(`<span class='view'><a href="${site.url}${path}"`);
  }

  await wp.php(`wp_insert_comment( array( 'comment_post_ID' => $input ) );`, posts.harbour);
  await page.goto(admin('edit-comments.php'));
  await expect(page.locator('.comments-view-item-link').first()).toHaveAttribute(
    'href',
    `${site.url}/harbour/`,
  );
});

test('the block editor says that a post is live, and links to it', async ({ page }) => {
  const { site, wp } = stack;
  const panel = await publishInBlocks(page, 'Low tide');
  await expect(snackbar(page, LIVE)).toBeVisible();
  expect((await site.get('/low-tide/')).status).toBe(200);
  const address = `${site.url}/low-tide/`;
  await expect(panel.getByRole('link', { name: /View Post\b/i })).toHaveAttribute('href', address);
  await expect(panel.getByLabel('Post address')).toHaveValue(address);
  await page.screenshot({ path: test.info().outputPath('live.png') });

  await panel.getByRole('button', { name: 'Close panel' }).click();
  await expect(topBar(page).getByRole('link', { name: /View Post\b/i })).toHaveAttribute(
    'href',
    address,
  );
  // Previews are built from this link, and links in content are stored from the search's.
  const editorState = `(({ getCurrentPost, isEditedPostDirty }) => [getCurrentPost().link, isEditedPostDirty()])(wp.data.select('core/editor'))`;
  await expect.poll(() => page.evaluate(editorState)).toEqual([`${wp.url}/low-tide/`, false]);
  const found = await page.evaluate(`wp.apiFetch({ path: '/wp/v2/search?search=tide' })`);
  expect(found).toMatchObject([{ url: `${wp.url}/low-tide/` }]);

  await retitleSilently(
    wp,
    await page.evaluate(`wp.data.select('core/editor').getCurrentPostId()`),
    'Ebb',
  );
  await page.getByRole('tab', { name: 'Post' }).click();
  await page.getByRole('button', { name: 'Refresh this page' }).click();
  await expect(snackbar(page, 'Refreshed on the public site.')).toBeVisible();
  expect((await site.get('/low-tide/')).markup).toContain('Ebb');

  await test.step('while the site is down, it says why the change waits', async () => {
    await cutOffSite();
    await updateInBlocks(page, 'High tide');
    const warning = page.locator('.components-notice.is-warning', { hasText: WAITING });
    await expect(warning).toBeVisible();
    await page.screenshot({ path: test.info().outputPath('waiting.png') });

    removePlugin(wp, 'cut-off');
    await wp.php('Offprint\\Admin\\Connection::test();');
    await expect(snackbar(page, LIVE)).toBeVisible();
    await expect(warning).toBeHidden();
    expect((await site.get('/low-tide/')).markup).toContain('High tide');
  });
});

test('the classic editor says the same, and shows the public permalink', async ({ page }) => {
  const { site, wp } = stack;
  addPlugin(wp, 'classic', `add_filter( 'use_block_editor_for_post', '__return_false' );`);
  const notice = page.locator('#offprint-status');
  const save = async (title: string, button: string) => {
    await page.locator('#title').fill(title);
    await Promise.all([page.waitForEvent('load'), page.locator(button).click()]);
  };
  const draft = 'return wp_insert_post( array( "post_title" => "Nets", "post_author" => 1 ) );';
  await page.goto(admin(`post.php?action=edit&post=${await wp.php(draft)}`));
  await save('Nets', '#save-post');
  await expect(page.locator('#message')).toContainText('draft updated');
  await expect(notice).toHaveCount(0);

  await save('Nets', '#publish');
  await expect(notice).toHaveText(LIVE);
  expect((await site.get('/nets/')).status).toBe(200);
  const address = `${site.url}/nets/`;
  await expect(page.locator('#sample-permalink')).toHaveText(address);
  for (const link of ['#sample-permalink a', '#message a', '#wp-admin-bar-view a']) {
    await expect(page.locator(link), link).toHaveAttribute('href', address);
  }

  await cutOffSite();
  await save('Mended nets', '#publish');
  await expect(notice).toHaveText(WAITING);
  await page.screenshot({ path: test.info().outputPath('classic.png') });
  removePlugin(wp, 'cut-off');
  await wp.php('Offprint\\Admin\\Connection::test();');
  await expect(notice).toHaveText(LIVE);

  await page.locator('#wp-admin-bar-offprint-refresh a').click();
  await expect(page.locator('#offprint-notice p')).toHaveText('Refreshed on the public site.');
});

test('only those who may edit a post may refresh it, or ask about it', async ({
  page,
  browser,
}) => {
  const { site, wp } = stack;
  await page.goto(admin('edit.php'));
  await expect(row(page, 'secret').locator('.offprint-refresh')).toHaveCount(0);
  const link = (await row(page, 'harbour').locator('.offprint-refresh a').getAttribute('href'))!;
  await site.get('/harbour/');
  await retitleSilently(wp, posts.harbour!, 'Quay');

  const author = await browser.newPage();
  await logIn(author, await addUser(wp, 'author'));
  expect(await (await author.request.get(link)).text()).toContain('not allowed to refresh');
  const otherPost = link.replace(`post=${posts.harbour}`, `post=${posts.about}`);
  expect(await (await page.request.get(otherPost)).text()).toContain('has expired');

  const api = `${wp.url}/wp-json/offprint/v1/posts/${posts.harbour}`;
  const headers = await nonceHeader(author.request, wp);
  expect((await author.request.get(`${api}/status`, { headers })).status()).toBe(403);
  expect((await author.request.post(`${api}/refresh`, { headers })).status()).toBe(403);
  expect((await page.request.post(`${api}/refresh`)).status(), 'no nonce').toBe(401);
  expect((await site.get('/harbour/')).markup).not.toContain('Quay');
  await author.close();

  await page.request.get(link);
  expect((await site.get('/harbour/')).markup).toContain('Quay');
});

test('constants override the settings screen, which keeps their secret', async ({ page }) => {
  await page.goto(settingsUrl(stack.wp));
  await expect(page.getByLabel('Site address')).toBeDisabled();
  await expect(page.getByLabel('Site address')).toHaveValue(stack.site.url);
  await expect(page.getByRole('button', { name: 'Generate a new secret' })).toHaveCount(0);
  expect(await page.content()).not.toContain(SECRET);
});

test("WordPress's Site Address may be the public host", async ({ page }) => {
  const { site, wp } = stack;
  const setHome = (home: string) =>
    addPlugin(wp, 'public-home', `add_filter( 'option_home', fn() => '${home}', 11 );`);
  setHome(site.url);
  await saveSettings(wp, { tested_url: site.url, redirect: true });
  await stack.edit('do_action( "offprint_invalidate", "all" );');

  const panel = await publishInBlocks(page, 'Slipway');
  await expect(snackbar(page, LIVE)).toBeVisible();
  const address = `${site.url}/slipway/`;
  await expect(panel.getByRole('link', { name: /View Post\b/i })).toHaveAttribute('href', address);
  expect(await visit(`${wp.url}/slipway/`)).toMatchObject({ status: 301, location: address });
  expect((await visit(address)).status).toBe(200);

  await test.step('with a folder that the backend does not share', async () => {
    setHome(`${site.url}/blog`);
    const api = await wp.php<string>('return rest_url( "wp/v2/types/post" );');
    expect(api).toContain(wp.url);
    expect(await (await fetch(api)).json()).toMatchObject({ slug: 'post' });
  });
});
