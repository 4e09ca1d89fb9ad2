import { expect, type Page, test } from '@playwright/test';
import { BUDGETS, weigh } from '../../scripts/bench/weigh';
import { startProxy } from './support/proxy';
import {
  animationsOf,
  expectNoSidewaysScroll,
  LONG_READ,
  open,
  PHONE,
  title,
} from './support/reader';
import { withStack } from './support/stack';

const stack = withStack({ preset: 'demo' });
const at = (path: string) => stack.site.url + path;
const LEAD = 'The road that is there twice a day';
/** What Next.js 16.5 loads for a page with nothing on it, with gzip: `npm run bench -- browser`. */
const EMPTY_PAGE_SCRIPT_KB = 137;
const [LIGHT, DARK] = ['rgb(251, 249, 244)', 'rgb(22, 21, 19)'];

const shiftsOf = (page: Page) =>
  page.evaluate(async () => {
    await new Promise((painted) => requestAnimationFrame(() => requestAnimationFrame(painted)));
    const observer = new PerformanceObserver(() => {});
    observer.observe({ type: 'layout-shift', buffered: true });
    return observer.takeRecords().map((shift: any) => shift.value);
  });

test.describe('an article', () => {
  test('has its breadcrumbs, byline, contents, author and neighbours', async ({ page }) => {
    await open(page, at(LONG_READ));
    const links = (name: string) => page.getByRole('navigation', { name }).getByRole('link');
    await expect(links('Breadcrumbs')).toHaveText(['Home', 'Harbour']);
    await expect(page.locator('article > header')).toContainText(
      'Ines Calloway18 September 20252 minute read',
    );
    await expect(page.locator('article > footer')).toContainText('Ines edits the Review');
    await expect(links('More to read')).toHaveText([/^Previous.*mower/, /^Next.*apple/]);
    await expect(page.locator('main')).toHaveCount(1);
    await expect(page.locator('article[data-post-id]')).toHaveCount(1);

    await links('Contents').last().click();
    await expect(page.getByRole('heading', { name: 'Why there is no bridge' })).toBeInViewport();
  });

  test('offers the way up after 300 px', async ({ page }) => {
    await open(page, at(LONG_READ));
    const button = page.locator('[aria-label="Back to top"]');
    await page.evaluate(() => scrollTo(0, 301));
    await expect(button).toBeVisible();
    await page.evaluate(() => scrollTo(0, 300));
    await expect(button).toBeHidden();
    await page.evaluate(() => scrollTo(0, 2000));
    await button.click();
    await page.waitForFunction(() => scrollY === 0);
    await page.keyboard.press('Tab');
    await expect(page.getByRole('link', { name: 'Skip to content' })).toBeFocused();
  });

  test('prints black on white, without the furniture', async ({ page }) => {
    await page.emulateMedia({ media: 'print', colorScheme: 'dark' });
    await page.goto(at(LONG_READ));
    await expect(title(page)).toHaveCSS('color', 'rgb(0, 0, 0)');
    await expect(page.locator('html')).toHaveCSS('background-color', 'rgb(255, 255, 255)');
    await expect(page.getByRole('navigation').or(page.getByRole('button'))).toHaveCount(0);
  });

  test('keeps to its weight, and nothing moves as it loads', async ({ page }) => {
    const { code, ...weight } = await weigh(page, at(LONG_READ));
    console.log('An article, with gzip:', weight);
    expect(weight.markupStyleAndFontsKb).toBeLessThan(BUDGETS.markupStyleAndFonts);
    expect(weight.scriptKb - EMPTY_PAGE_SCRIPT_KB).toBeLessThanOrEqual(BUDGETS.ownScript);
    expect(code).toContain('lightbox');
    expect(code.match(/apollo|graphql|shiki|textmate/gi)).toBeNull();
    expect(await shiftsOf(page)).toEqual([]);
  });

  test('nothing moves when its HTML stalls in the byline', async ({ page, context }) => {
    const slow = await startProxy(() => stack.site.url);
    const { html } = await stack.get(LONG_READ);
    const cut = html.indexOf('<time', html.indexOf('rel="author"'));
    let finish = () => {};
    slow.fault = ({ request, response, pass }) => {
      if (request.url !== LONG_READ) return pass();
      response.writeHead(200, { 'content-type': 'text/html; charset=utf-8' });
      response.write(html.slice(0, cut));
      finish = () => void response.end(html.slice(cut));
    };
    await page.goto(slow.url + LONG_READ, { waitUntil: 'commit' });
    // By the time that another tab has the whole page, this one could have painted its part.
    await open(await context.newPage(), at(LONG_READ));
    await expect(page.locator('a[rel=author]')).toHaveCount(1);
    finish();
    await page.waitForLoadState();
    const shifts = await shiftsOf(page);
    await slow.stop();
    expect(shifts).toEqual([]);
  });
});

test.describe('dark mode', () => {
  const toggle = (page: Page) => page.getByRole('button', { name: 'Dark mode' });

  test('follows the system until the reader chooses, and again after', async ({ page }) => {
    const html = page.locator('html');
    await open(page, at('/'));
    await expect(html).toHaveCSS('background-color', LIGHT);
    await page.emulateMedia({ colorScheme: 'dark' });
    await expect(html).toHaveCSS('background-color', DARK);
    await expect(toggle(page)).toHaveAttribute('aria-pressed', 'true');

    await toggle(page).click();
    await open(page, at('/nothing-here/'));
    await expect(html).toHaveCSS('background-color', LIGHT);
    await toggle(page).click();
    await page.emulateMedia({ colorScheme: 'light' });
    await expect(html).toHaveCSS('background-color', LIGHT);
  });

  test('is in place before any of the page is parsed', async ({ page }) => {
    await open(page, at('/'));
    await toggle(page).click();
    await page.route('**/*.js', (route) => route.abort());
    await page.reload();
    await expect(page.locator('html')).toHaveCSS('background-color', DARK);
    const { html } = await stack.get('/');
    expect(html.slice(0, html.indexOf('<header'))).toContain('dataset.theme');
  });
});

test.describe('the menu', () => {
  test('drops down from the keyboard, and marks the current page', async ({ page }) => {
    await open(page, at('/'));
    const menu = page.getByRole('navigation', { name: 'Main' });
    const child = menu.getByRole('link', { name: 'Print Shop' });
    await menu.getByRole('button', { name: 'More in Workshop' }).press('Enter');
    await page.keyboard.press('Tab');
    await expect(child).toBeFocused();
    await page.keyboard.press('Escape');
    await expect(child).toBeHidden();
    for (const key of ['Enter', 'Tab', 'Tab']) await page.keyboard.press(key);
    await expect(child).toBeHidden();
    await menu.getByRole('button', { name: 'More in Workshop' }).click();
    await child.click();
    await expect(title(page)).toHaveText('Print Shop');
    await expect(child).toBeHidden();
    await expect(menu.locator('[aria-current=page]')).toHaveText('Print Shop');
  });

  for (const javaScriptEnabled of [true, false]) {
    test(`opens on a phone, ${javaScriptEnabled ? 'with' : 'without'} JavaScript`, async ({
      browser,
    }) => {
      const page = await browser.newPage({ viewport: PHONE, javaScriptEnabled });
      await (javaScriptEnabled ? open(page, at('/')) : page.goto(at('/')));
      const menu = page.getByRole('navigation', { name: 'Main' });
      await expect(menu).toBeHidden();
      await page.getByRole('button', { name: 'Menu' }).click();
      await menu.getByRole('link', { name: 'Print Shop' }).press('Enter');
      await expect(title(page)).toHaveText('Print Shop');
      await expect(menu).toBeHidden();
      await page.close();
    });
  }
});

test.describe('navigation', () => {
  const slide = (page: Page) =>
    page.evaluate(() => parseFloat(getComputedStyle(document.body).getPropertyValue('--slide')));

  test('slides forward and back, morphs one title and holds the header', async ({ page }) => {
    await open(page, at('/'));
    for (const [link, direction] of [
      [LEAD, 1],
      ['Home', -1],
    ] as const) {
      const animations = await animationsOf(page, link);
      expect(animations).toMatch(/old\(.*\) slide-out/);
      expect(animations).toMatch(/new\(.*\) slide-in/);
      expect(animations).toMatch(/group\(title-\d+\)/);
      expect(animations).not.toMatch(/(old|new)\(title|masthead/);
      expect(Math.sign(await slide(page))).toBe(direction);
    }
  });

  test('is still under reduced motion', async ({ page }) => {
    await page.emulateMedia({ reducedMotion: 'reduce' });
    await open(page, at('/'));
    expect(await animationsOf(page, LEAD)).toBe('');
    await expect(title(page)).toHaveText(LEAD);
  });

  test('fetches only the post that the reader chose, and shows progress while it waits', async ({
    page,
  }) => {
    const asked: string[] = [];
    let release = () => {};
    const held = new Promise<void>((resolve) => (release = resolve));
    await page.route(/_rsc=/, async (route) => {
      asked.push(new URL(route.request().url()).pathname);
      await held;
      await route.continue();
    });
    await open(page, at('/'));
    await page.getByRole('contentinfo').scrollIntoViewIfNeeded();
    const link = page.getByRole('link', { name: LEAD });

    const bar = () =>
      page.evaluate(() => parseFloat(getComputedStyle(document.body, '::before').width) || 0);
    await link.click();
    await expect.poll(bar).toBeGreaterThan(0);
    release();
    await expect(title(page)).toHaveText(LEAD);
    await expect.poll(bar).toBe(0);
    expect([...new Set(asked)]).toEqual([LONG_READ]);
  });
});

test.describe('failure', () => {
  test('of a secondary part leaves the article readable', async ({ page }) => {
    await page.addInitScript(() => {
      window.matchMedia = () => {
        throw new Error('An injected fault');
      };
    });
    await open(page, at(LONG_READ));
    await expect(page.getByRole('button', { name: 'Dark mode' })).toHaveCount(0);
    await expect(title(page)).toHaveText(LEAD);
  });

  test('of the page itself keeps the header and offers a way on', async ({ page }) => {
    await page.addInitScript(() =>
      Object.defineProperty(Element.prototype, 'ariaCurrent', {
        set() {
          throw new Error('An injected fault');
        },
      }),
    );
    await page.goto(at(LONG_READ));
    await expect(title(page)).toHaveText('Something went wrong');
    await expect(page.getByRole('navigation', { name: 'Main' })).toBeVisible();
    await expect(page.getByRole('button', { name: 'Try again' })).toBeVisible();
  });

  test('and absence keep the header and offer a way on, without JavaScript', async ({
    browser,
  }) => {
    const page = await browser.newPage({ javaScriptEnabled: false });
    expect((await page.goto(at('/nothing-here/')))!.status()).toBe(404);
    await expect(title(page)).toHaveText('Page not found');
    await expect(page.getByRole('searchbox')).toBeVisible();

    stack.proxy.fault = ({ response, operation, pass }) =>
      operation === 'Route' ? response.writeHead(500).end() : pass();
    const status = (await page.goto(at('/category/kitchen/')))!.status();
    stack.proxy.fault = undefined;
    expect(status).toBeGreaterThanOrEqual(500);
    await expect(title(page)).toHaveText('This page is unavailable');
    await expect(page.getByRole('banner')).toContainText('The Low Water Review');
    await page.getByRole('link', { name: 'Try again' }).click();
    await expect(title(page)).toHaveText('Kitchen');
    await page.close();
  });
});

test.describe('awkward content', () => {
  test.use({ viewport: PHONE });

  test('an untitled post with 15 tags and two pages, and an empty archive', async ({ page }) => {
    const tags = Array.from({ length: 15 }, (_, n) => `${'long'.repeat(n + 1)}`);
    await stack.load({
      terms: [{ name: 'Bare' }],
      posts: [{ title: '', slug: 'nameless', tags, content: 'One<!--nextpage-->Two' }],
    });
    await open(page, at('/'));
    await page.getByRole('link', { name: 'Untitled' }).click();
    await expect(title(page)).toHaveText('Untitled');
    await expect(
      page.getByRole('list', { name: 'Filed under' }).getByRole('link', { name: 'long' }),
    ).toHaveCount(15);
    await expectNoSidewaysScroll(page);
    await page.getByRole('link', { name: 'Page 2' }).click();
    await expect(page.getByRole('article')).toContainText('Page 2 of 2Two');

    await page.goto(at('/category/bare/'));
    await expect(page.getByRole('main')).toContainText('Nothing has been published here yet.');
  });

  test("dates follow the site's format and time zone", async ({ page }) => {
    await stack.edit(
      `update_option( 'timezone_string', 'Pacific/Auckland' ); update_option( 'date_format', 'D jS M Y, H:i P' );`,
    );
    await stack.load({ posts: [{ title: 'Early', slug: 'early', date: '2024-01-01 00:30:00' }] });
    await page.goto(at('/early/'));
    await expect(page.locator('article time')).toHaveText('Mon 1st Jan 2024, 00:30 +13:00');
  });

  test('a menu ten deep, under a heading with no address', async ({ page }) => {
    await stack.edit(`$parent = 0;
      for ( $level = 1; $level <= 10; $level++ ) {
        $parent = wp_update_nav_menu_item( wp_get_nav_menu_object( 'Primary' )->term_id, 0, [ 'menu-item-status' => 'publish',
          'menu-item-title' => "Level $level", 'menu-item-url' => 1 === $level ? '' : '/about/', 'menu-item-parent-id' => $parent ] );
      }`);
    await open(page, at('/'));
    const menu = page.getByRole('navigation', { name: 'Main' });
    await page.getByRole('button', { name: 'Menu' }).click();
    await expect(menu.getByText('Level 1', { exact: true })).toBeVisible();
    await expect(menu.getByRole('link', { name: 'Level' })).toHaveCount(9);
    await page.keyboard.press('Escape');

    await page.setViewportSize({ width: 768, height: 900 });
    await menu.getByRole('button', { name: 'More in Level 1' }).click();
    await expect(menu.getByRole('link', { name: 'Level 10' })).toBeInViewport({ ratio: 1 });
    await expectNoSidewaysScroll(page);
  });
});
