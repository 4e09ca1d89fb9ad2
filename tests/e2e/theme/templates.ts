import { expect, type Page, test } from '@playwright/test';
import { removePlugin } from '../support/admin';
import { installFixture } from '../support/plugins';
import { untilReady } from '../support/ready';
import { logIn } from '../support/stack';
import { addPlugin } from '../support/wordpress';
import { switchToPlain, takePages, withThemeStack } from './site';

async function expectHydrated(page: Page) {
  await expect(async () => {
    await page.getByRole('button', { name: /Clicks/ }).click();
    await expect(page.getByRole('button', { name: /Clicks: [1-9]/ })).toBeVisible({ timeout: 500 });
  }).toPass();
}

export function templates() {
  const stack = withThemeStack();
  let ids: Record<string, number>;
  const at = (path: string) => stack.site.url + path;
  const update = (slug: string, fields: object) =>
    stack.edit('wp_update_post( $input );', { ID: ids[slug], ...fields });

  test.beforeAll(async () => {
    ({ posts: ids } = await stack.load({
      options: { comment_previously_approved: 0, comments_notify: 0 },
      posts: [
        { slug: 'mine', title: 'Mine', type: 'page', content: 'My text', commentStatus: 'open' },
        { slug: 'tide', title: 'Tide' },
      ],
    }));
  });

  test("a template stands in a block theme's header and footer, whose menu opens", async ({
    page,
  }, info) => {
    const errors: string[] = [];
    page.on('pageerror', ({ message }) => errors.push(message));
    await page.setViewportSize({ width: 390, height: 700 });
    await page.goto(at('/mine/'));
    await expect(page.locator('main h1')).toHaveText('In React: Mine');
    await expect(page.locator('.wp-site-blocks > :is(header, footer)')).toHaveCount(2);
    await expectHydrated(page);
    await page.screenshot({ path: info.outputPath('block.png'), fullPage: true });
    await page.getByRole('button', { name: 'Open menu' }).first().click();
    await expect(page.locator('.is-menu-open')).toBeVisible();
    expect(errors).toEqual([]);
  });

  test.describe('in a classic theme', () => {
    test.beforeAll(() => switchToPlain(stack));

    for (const path of ['/mine/', '/by-hand']) {
      test(`${path} has the theme's look and script, and the developer's classes`, async ({
        page,
      }) => {
        const errors: string[] = [];
        page.on('pageerror', ({ message }) => errors.push(message));
        await page.goto(at(path));
        await expectHydrated(page);
        await expect(page.locator('.top')).toHaveCSS('background-color', 'rgb(0, 100, 0)');
        await expect(page.locator('.top button')).toHaveCSS('border-top-style', 'outset');
        await expect(page.locator('main h1')).toHaveCSS('color', 'rgb(20, 30, 40)');
        await expect(page.locator('main button').first()).toHaveCSS('padding-top', '16px');
        await page.getByRole('button', { name: 'Menu' }).click();
        await expect(page.locator('.top nav')).toBeVisible();
        await page.locator('.top nav').getByRole('link', { name: 'Mine' }).click();
        await expect(page.locator('main h1')).toHaveText('In React: Mine');
        expect([errors, await page.locator('title').count()]).toEqual([[], 1]);
      });
    }

    test('its page is cached, and follows its post, its own reads and the frame', async () => {
      const text = async () => (await stack.get('/mine/')).markup.replaceAll('<!-- -->', '');
      await untilReady(at('/mine/'));
      await update('mine', { post_content: 'New text' });
      expect(await text()).toContain('New text');
      await update('tide', { post_title: 'Ebb' });
      expect(await text()).toContain('Newest: Ebb');
      await stack.edit('set_theme_mod( "motto", "Time and tide" );');
      expect(await text()).toContain('Time and tide');
      await update('mine', { post_name: 'theirs' });
      expect((await stack.get('/theirs/')).html).toMatch(/^(?![^]*_next)[^]*New text/);
      await update('mine', { post_name: 'mine' });

      await text();
      takePages(stack);
      await stack.site.purge(`p${ids.mine}`);
      await text();
      const routes = stack.proxy.seen.filter(({ operation }) => operation === 'Route');
      expect([routes.length, takePages(stack).filter((url) => url === '/mine/')]).toEqual([1, ['/mine/']]); // prettier-ignore
    });

    test("no way leads to a theme's page in the templates that came with Offprint", async ({
      page,
    }) => {
      await update('tide', { post_content: 'Low water' });
      expect((await stack.get('/tide/?offprint-react=1')).html).not.toContain('Low water');
      await page.goto(at('/by-hand'));
      await expectHydrated(page);
      await page.getByRole('link', { name: 'By the router' }).click();
      await expect(page.getByText('Low water')).toBeVisible();
      expect(await page.content()).not.toContain('/_next/');
    });

    test('maintenance that begins in the header closes it too', async () => {
      addPlugin(stack.wp, 'closed', `add_action( 'get_header', fn() => wp_die( 'Closed for maintenance', '', 503 ) );`); // prettier-ignore
      await stack.site.purge(`p${ids.mine}`);
      const closed = await fetch(at('/mine/')).finally(() => removePlugin(stack.wp, 'closed'));
      expect([closed.status, await closed.text()]).toEqual([503, expect.stringContaining('Closed for')]); // prettier-ignore
      await stack.site.purge('all');
    });

    test('it has the frame although the front page redirects', async () => {
      addPlugin(stack.wp, 'away', `add_action( 'template_redirect', fn() => '/' === $_SERVER['REQUEST_URI'] && wp_redirect( '/tide/' ) && exit );`); // prettier-ignore
      await stack.site.purge('all');
      const { html } = await stack.get('/by-hand');
      // It counts as closing the site, and voids the copies. Warming would find that during the next test.
      await stack.get('/');
      removePlugin(stack.wp, 'away');
      await stack.site.purge('all');
      expect(html).toContain('Plain footer');
    });

    test('it outlasts an outage', async () => {
      await stack.get('/mine/');
      await stack.proxy.stop();
      await stack.site.purge('all');
      const { status, markup } = await stack.get('/mine/').finally(() => stack.proxy.start());
      expect([status, markup], stack.site.log).toEqual([
        200,
        expect.stringMatching(/class="top"[^]*In React/),
      ]);
    });

    test('it does without a frame that links to a page which was withdrawn meanwhile', async () => {
      const { posts } = await stack.load({
        posts: [{ slug: 'gone', title: 'Soon gone', type: 'page' }],
      });
      expect((await stack.get('/by-hand')).html).toContain('Soon gone');
      await stack.proxy.stop();
      await stack.edit('wp_trash_post( $input );', posts.gone);
      const { status, html } = await stack.get('/by-hand').finally(() => stack.proxy.start());
      expect([status, html]).toEqual([200, expect.stringMatching(/^(?![^]*Soon gone)[^]*By hand/)]);
      await expect.poll(async () => (await stack.get('/by-hand')).html).toContain('Plain footer');
    });

    for (const javaScriptEnabled of [true, false]) {
      test(`its comment form works ${javaScriptEnabled ? 'with' : 'without'} JavaScript`, async ({
        browser,
      }) => {
        await stack.edit(
          'foreach ( get_comments() as $comment ) wp_delete_comment( $comment, true );',
        );
        const page = await browser.newPage({ javaScriptEnabled });
        await page.goto(at('/mine/'));
        if (javaScriptEnabled) await expectHydrated(page);
        await page.locator('main [name=text]').fill(`Well made, ${javaScriptEnabled}`);
        await page.locator('main [name=name]').fill('Wren');
        await page.locator('main [name=email]').fill('wren@example.com');
        await page.keyboard.press('Enter');
        await expect(page.locator('main li').getByText('Well made')).toBeVisible();
        await page.close();
      });
    }

    test("a plugin's script that both the frame and the content have runs once", async ({
      page,
    }) => {
      await installFixture(stack, 'tabs');
      await update('mine', { post_content: '[tabs][/tabs]' });
      await page.goto(at('/mine/'));
      await expect(page.getByText('Gotowe First')).toBeVisible();
      const ran = await page.evaluate<string[]>('window.ran');
      expect(ran).toEqual([...new Set(ran)]);
      expect(ran).toEqual(expect.arrayContaining(['file', 'footer', 'module']));
    });

    test('it is previewed, and unlocked', async ({ page }) => {
      await update('mine', { post_content: 'The hidden text', post_password: 'sesame' });
      await page.goto(at('/mine/'));
      await page.getByLabel('Password', { exact: true }).fill('sesame');
      await page.keyboard.press('Enter');
      await expect(page.locator('main').getByText('The hidden text')).toBeVisible();
      await logIn(page, stack.wp);
      await page.goto(
        `${stack.wp.adminUrl}admin-post.php?action=offprint_preview&post=${ids.mine}`,
      );
      await expect(page.locator('main h1')).toHaveText('In React: Mine');
      await expect(page.getByRole('link', { name: 'Leave preview' })).toBeVisible();
    });
  });
}
