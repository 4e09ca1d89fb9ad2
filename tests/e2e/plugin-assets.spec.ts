import { resolve } from 'node:path';
import { expect, type Page, test } from '@playwright/test';
import { removePlugin } from './support/admin';
import { compareLayout, WIDTHS } from './support/layout';
import { installFixture } from './support/plugins';
import { logIn, withStack } from './support/stack';
import { addPlugin } from './support/wordpress';

const STORED =
  '<script>ran.push("");window.stolen = true;("");</script><script>window.stolen = true</script><img src="x" onerror="window.stolen = true">';
const WORDS =
  'The tide comes in over the long flats faster than anyone can walk, and leaves again. ';
const paragraph = (text: string) => `<!-- wp:paragraph --><p>${text}</p><!-- /wp:paragraph -->`;

const stack = withStack();
let ids: Record<string, number>;
let filesBefore: string[];

const filesOf = async (path: string) =>
  [...(await stack.get(path)).html.matchAll(/<(?:script|link) [^>]*?(?:src|href)="([^"]+\.(?:js|css))/g)].map(([, url]) => url!); // prettier-ignore
const ran = (page: Page) => page.evaluate('window.ran');
const ONCE = ['head', 'literal', 'printed', 'footer', 'file', 'module', 'ready', 'load'];

function errorsOf(page: Page) {
  const errors: string[] = [];
  page.on('pageerror', ({ message }) => errors.push(message));
  return errors;
}

test.beforeAll(async () => {
  const cells = [1, 2, 3, 4].map((count) => paragraph(WORDS.repeat(count))).join('');
  ({ posts: ids } = await stack.load({
    posts: [
      {
        slug: 'plain',
        title: 'Plain',
        content: paragraph('Go to <a href="/tabbed/">the tabs</a>.'),
      },
      {
        slug: 'tabbed',
        title: 'Tabbed',
        content: `${paragraph('Before.')}[tabs]${STORED}[/tabs]${STORED}`,
      },
      {
        slug: 'row',
        title: 'Row',
        type: 'page',
        content: `<!-- wp:tabs/row -->${cells}<!-- /wp:tabs/row -->`,
      },
      { slug: 'built', title: 'Built', type: 'page', content: 'Unused' },
      { slug: 'canvas', title: 'Canvas', type: 'page', content: `[tabs]${STORED}[/tabs]` },
    ],
  }));
  filesBefore = await filesOf('/plain/');
  for (const slug of ['tabs', 'banner']) await installFixture(stack, slug);
  await stack.edit(
    `update_post_meta( $input['built'], 'columns', array( '<h2>Left</h2>' . $input['stored'], '<ul><li>Right</li></ul>' ) );
    update_post_meta( $input['built'], 'template', 'wide' );
    update_post_meta( $input['canvas'], 'template', 'canvas' );`,
    { ...ids, stored: STORED },
  );
});

test('an ordinary post loads nothing of the plugins that are on every page of WordPress', async () => {
  expect(await (await fetch(`${stack.wp.url}/plain/`)).text()).toMatch(/tabs\.js[^]*banner|banner[^]*tabs\.js/); // prettier-ignore
  expect(filesBefore.length).toBeGreaterThan(2);
  expect(await filesOf('/plain/')).toEqual(filesBefore);
  expect((await stack.get('/plain/')).html).not.toMatch(/tabsData|offprint-loading|Cookies\?/);
});

test("a shortcode gets its plugin's styles, scripts, data, translations and modules", async ({
  page,
}) => {
  const errors = errorsOf(page);
  const hosts = new Set<string>();
  page.on('request', (request) => hosts.add(new URL(request.url()).origin));
  const dot = page.waitForResponse(/tabs\/dot\.svg/);
  await page.goto(`${stack.site.url}/tabbed/`);
  expect(await ran(page)).toEqual(ONCE);
  await expect(page.getByText('Gotowe First')).toBeVisible();
  await expect(page.locator('.tabs')).toHaveCSS('border-top-color', 'rgb(0, 128, 0)');
  expect((await dot).status()).toBe(200);
  expect(await page.evaluate('tabsData.ajax')).toBe(`${stack.site.url}/wp-admin/admin-ajax.php`);
  await expect(page.locator('.masthead')).toBeVisible();
  await expect(page.locator('#banner')).toHaveCount(0);

  // Only React opens the search as a modal.
  await page.getByRole('button', { name: 'Search' }).first().click();
  await expect(page.locator('dialog:modal')).toBeVisible();
  await page.keyboard.press('Escape');
  await page.getByRole('button', { name: 'Two' }).click();
  await expect(page.getByText('Second panel')).toBeVisible();
  expect([errors, [...hosts]]).toEqual([[], [stack.site.url]]);
});

test('a stored script reaches no reader, inside a shortcode, a builder or a canvas', async () => {
  for (const path of ['/tabbed/', '/built/', '/canvas/']) {
    expect(await (await fetch(stack.wp.url + path)).text()).toContain('window.stolen');
    const { html } = await stack.get(path);
    expect(html).toContain('tabsData');
    expect(html, path).not.toContain('stolen');
  }
});

test('scripts start once, by a link and by Back, and leave nothing behind', async ({ page }) => {
  const isClean = () => page.evaluate('!window.ran && !document.querySelector("#left-behind, .has-tabs, #tabs-css")').catch(() => false); // prettier-ignore
  const started = () => ran(page).catch(() => null);
  await page.goto(`${stack.site.url}/plain/`);
  await page.waitForFunction('window.next?.router');
  await page.getByRole('link', { name: 'the tabs' }).click();
  await expect.poll(started).toEqual(ONCE);

  await page.goBack();
  await expect(page.getByRole('link', { name: 'the tabs' })).toBeVisible();
  await expect.poll(isClean).toBe(true);
  await page.goForward();
  await expect.poll(started).toEqual(ONCE);

  await page.locator('.masthead-title').click();
  await expect.poll(isClean).toBe(true);
  await page.goBack();
  await expect.poll(started).toEqual(ONCE);

  await page.waitForFunction('window.next?.router');
  await page.evaluate('window.next.router.push("/plain/")');
  await expect.poll(isClean).toBe(true);
});

test("a page follows its scripts' data, and no other page does", async () => {
  await Promise.all(['/plain/', '/tabbed/'].map((path) => stack.get(path)));
  await stack.edit('update_option( "tabs_label", "Second" );');
  expect((await stack.get('/tabbed/')).html).toContain('"label":"Second"');
  await stack.edit('delete_option( "tabs_label" );');
});

test('a page with plugins is readable in the dark scheme', async ({ page }) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.goto(`${stack.site.url}/plain/`);
  await expect(page.locator('html')).toHaveCSS('background-color', 'rgb(22, 21, 19)');
  await page.goto(`${stack.site.url}/tabbed/`);
  await expect(page.locator('html')).toHaveCSS('background-color', 'rgb(251, 249, 244)');
  await expect(page.getByText('Before.')).toHaveCSS('color', 'rgb(29, 27, 24)');
});

for (const width of WIDTHS) {
  test(`a row of blocks keeps WordPress's layout at ${width} px`, async ({ page }, info) => {
    await page.setViewportSize({ width, height: 800 });
    const urls = { wordpress: `${stack.wp.url}/row/`, site: `${stack.site.url}/row/` };
    const { share, characters } = await compareLayout(page, urls, '.tabs-row', (name) => info.outputPath(name)); // prettier-ignore
    expect(characters).toBeGreaterThan(800);
    expect(share).toBe(1);
  });
}

test("a builder's page has the full width, and none of the site's styles", async ({ page }) => {
  await page.goto(`${stack.site.url}/built/`);
  expect((await page.locator('.tabs-page').boundingBox())!.width).toBe(page.viewportSize()!.width);
  await expect(page.locator('.cell ul')).toHaveCSS('list-style-type', 'disc');
  await expect(page.locator('.cell h2')).not.toHaveCSS('font-family', /Newsreader/i);
  await expect(page.locator('.masthead-title')).toHaveCSS('font-family', /Newsreader/i);
});

test.describe("a plugin's template", () => {
  test('is shown as WordPress drew it, from the cache, and follows its post', async ({ page }) => {
    const errors = errorsOf(page);
    await page.goto(`${stack.site.url}/canvas/`);
    await expect(page.getByText('On a canvas')).toBeVisible();
    await expect(page.locator('.masthead')).toBeHidden();
    await expect(page.locator('#site-footer')).toBeHidden();
    await expect(page.locator('body')).toHaveClass(/canvas/);
    await expect(page.locator('.button:visible')).toHaveCSS('min-height', '0px');
    await expect(page.locator('#banner')).toHaveText(/Cookies\? Yes/);
    expect(((await ran(page)) as string[]).sort()).toEqual(
      ONCE.filter((name) => name !== 'literal').sort(),
    );
    expect(errors).toEqual([]);

    expect(await stack.get('/canvas/')).toMatchObject({ cache: 'HIT', ids: [ids.canvas] });
    await stack.edit(
      'wp_update_post( array( "ID" => $input, "post_content" => "Redrawn" ) );',
      ids.canvas,
    );
    expect((await stack.get('/canvas/')).markup).toContain('Redrawn');
  });

  test('is previewed with its unsaved changes', async ({ page }) => {
    await logIn(page, stack.wp);
    const link = await stack.wp.php<string>(
      `wp_set_current_user( 1 );
      $id = wp_insert_post( array( 'post_type' => 'page', 'post_title' => 'Draft', 'post_content' => '[tabs]Unpublished[/tabs]', 'meta_input' => array( 'template' => 'canvas' ) ) );
      return admin_url( "admin-post.php?action=offprint_preview&post=$id&preview_id=newest" );`,
    );
    await page.goto(link);
    await expect(page.getByText('On a canvas')).toBeVisible();
    await expect(page.getByText('Unpublished')).toBeVisible();
    await expect(page.getByRole('link', { name: 'Leave preview' })).toBeVisible();
    await expect(page.getByText('Gotowe First')).toBeVisible();
  });

  for (const status of [200, 503]) {
    test(`that says "coming soon" with ${status} keeps its look`, async ({ page }) => {
      await stack.edit('update_option( "tabs_coming_soon", $input );', status);
      const response = await page.goto(`${stack.site.url}/plain/`);
      await expect(page.locator('body')).toHaveCSS('background-color', 'rgb(10, 20, 30)');
      await expect(page.getByRole('heading')).toHaveText('Coming soon');
      expect([response!.status(), await page.evaluate('window.stolen')]).toEqual([
        status,
        undefined,
      ]);
      await stack.edit('delete_option( "tabs_coming_soon" );');
      expect((await stack.get('/plain/')).ids).toEqual([ids.plain]);
    });
  }
});

test('assets are of listed types only, and outlast an outage', async () => {
  const script = '/wp-content/plugins/tabs/tabs.js?ver=1';
  const { status, headers } = await stack.get(script);
  expect([status, headers.get('cache-control')]).toEqual([
    200,
    expect.stringContaining('max-age=86400'),
  ]);
  stack.proxy.seen.length = 0;
  for (const name of [
    'settings.json',
    'tabs.php',
    'tabs.php/x.js',
    '..%2f..%2fdebug.log%3f.js',
    '.hidden.js',
  ]) {
    expect((await stack.get(`/wp-content/plugins/tabs/${name}`)).status, name).toBe(404);
  }
  expect((await stack.get(script)).status).toBe(200);
  expect(stack.proxy.seen.filter(({ operation }) => !operation)).toEqual([]);
  expect((await stack.get('/wp-content/plugins/tabs/none.js')).status).toBe(404);
  expect(stack.proxy.seen.filter(({ operation }) => !operation)).toHaveLength(1);

  await stack.site.purge('all');
  await stack.proxy.stop();
  const kept = await stack.get(script);
  await stack.proxy.start();
  expect(kept.html).toContain("ran.push('file')");
});

test('a block that uses the Interactivity API works, and stored directives do nothing', async ({
  page,
}) => {
  const errors = errorsOf(page);
  await installFixture(stack, 'counter');
  const stored = `<!-- wp:html --><div data-wp-interactive="counter" data-wp-context='{"to":"javascript:window.stolen=true"}' data-wp-init="actions.steal"><a data-wp-bind--href="context.to" data-wp-on--click="actions.steal">Stored</a></div><!-- /wp:html -->`;
  const content = `<!-- wp:counter/button -->${stored}<!-- /wp:counter/button -->${stored}`;
  await stack.load({ posts: [{ slug: 'count', title: 'Count', content }] });
  await page.goto(`${stack.site.url}/count/`);
  await expect(page.locator('output')).toHaveText('41');
  await expect(async () => {
    await page.getByRole('button', { name: 'Add' }).click();
    await expect(page.locator('output')).toHaveText('42', { timeout: 500 });
  }).toPass({ timeout: 20_000 });
  await expect(page.locator('[data-wp-interactive] li')).toHaveText(['Ant', 'Bee', 'Cat']);
  for (const link of await page.getByText('Stored').all()) await link.click();
  expect([await page.evaluate('window.stolen'), errors]).toEqual([undefined, []]);

  addPlugin(stack.wp, 'own-template', `add_filter( 'template_include', fn() => ${JSON.stringify(resolve('tests/fixtures/plugins/templates/layout.php'))} );`); // prettier-ignore
  await stack.site.purge('all');
  const { markup } = await stack.get('/count/');
  removePlugin(stack.wp, 'own-template');
  expect(markup).toMatch(/^(?![^]*actions\.steal)[^]*actions\.add/);
});
