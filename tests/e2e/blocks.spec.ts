import AxeBuilder from '@axe-core/playwright';
import { expect, type Page, test } from '@playwright/test';
import sharp from 'sharp';
import { blocksContent, PHOTO } from './blocks-content';
import { withStack } from './support/stack';

const stack = withStack();
test.beforeAll(async () => void (await stack.load(await blocksContent(stack.wp.url))));

/** Opens a post, and waits until React has hydrated its content. */
async function open(page: Page, slug: string) {
  await page.goto(`${stack.site.url}/${slug}/`);
  await page.waitForFunction(() =>
    Object.keys(document.querySelector('.content-column')!).some((key) =>
      key.startsWith('__reactFiber'),
    ),
  );
  return page.locator('.content:visible');
}

async function needs(block: string) {
  const code = 'return WP_Block_Type_Registry::get_instance()->is_registered( $input );';
  test.skip(!(await stack.wp.php(code, block)), `This WordPress has no ${block} block.`);
}

test.describe("layout is WordPress's own", () => {
  const BLOCKS = {
    '.wp-block-columns': '.wp-block-column',
    '.grid-under-test': 'p',
    '.wp-block-gallery': 'img',
    '.wp-block-cover': '.wp-block-spacer, img',
    '.wp-block-buttons': '.wp-block-button',
  };

  /** Where each block's parts lie when the block is `width` wide. Fonts decide the height of text. */
  function measure(page: Page, width: number) {
    return page.evaluate(
      ([blocks, width]) =>
        Object.entries(blocks).map(([name, parts]) => {
          const block = document.querySelector<HTMLElement>(`main ${name}`)!;
          block.style.cssText += `;width:${width}px;max-width:none;font-size:18px`;
          const origin = block.getBoundingClientRect();
          const boxes = [...block.querySelectorAll(parts)].map((part) =>
            part.getBoundingClientRect(),
          );
          const rows = [...new Set(boxes.map(({ top }) => Math.round(top)))];
          const hasText = block.innerText.trim() !== '';
          return boxes.map(({ left, top, width, height }) => ({
            name,
            row: rows.indexOf(Math.round(top)),
            box: [left - origin.left, width, ...(hasText ? [] : [top - origin.top, height])].map(
              Math.round,
            ),
          }));
        }),
      [BLOCKS, width] as const,
    );
  }

  for (const [screen, column] of [
    [360, 300],
    [1280, 620],
  ] as const) {
    test(`columns, grid, gallery, cover, buttons and a theme colour at ${screen} px`, async ({
      page,
    }) => {
      await page.setViewportSize({ width: screen, height: 2000 });
      const swatch = () =>
        page.locator('#swatch').evaluate((element) => getComputedStyle(element).backgroundColor);
      await page.goto(`${stack.wp.url}/layout/`);
      const [expected, colour] = [await measure(page, column), await swatch()];
      expect(expected.map((parts) => parts.length)).toEqual([3, 5, 4, 2, 3]);
      expect(colour).not.toBe('rgba(0, 0, 0, 0)');

      await open(page, 'layout');
      expect(await measure(page, column)).toEqual(expected);
      expect(await swatch()).toBe(colour);
    });
  }

  test("a page has only its own blocks' CSS", async () => {
    expect((await stack.get('/layout/')).html).toContain('.wp-block-gallery');
    expect((await stack.get('/embeds/')).html).not.toMatch(
      /wp-block-gallery|--wp--preset--gradient/,
    );
  });
});

for (const colorScheme of ['light', 'dark'] as const) {
  test(`editors' colours are legible and the blocks pass axe in ${colorScheme} mode`, async ({
    page,
  }) => {
    await page.emulateMedia({ colorScheme });
    for (const slug of ['colours', 'working', 'embeds', 'files']) {
      await open(page, slug);
      const { violations, passes } = await new AxeBuilder({ page }).include('.content').analyze();
      expect(
        violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${slug} ${id} ${html}`)),
      ).toEqual([]);
      if (slug !== 'colours') continue;
      // axe sets aside text of exactly its background's colour instead of failing it.
      const legible = passes
        .find(({ id }) => id === 'color-contrast')!
        .nodes.map(({ html }) => html)
        .join();
      for (const text of ['Black from', 'White from', 'Navy by', 'On navy', 'maroon', 'Outlined']) {
        expect(legible).toContain(text);
      }
    }
  });
}

test('the lightbox opens the full image, and Escape returns to the link', async ({ page }) => {
  const link = (await open(page, 'working')).getByRole('link', { name: 'A harbour' });
  await link.press('Enter');
  const image = page.getByRole('dialog', { name: 'A harbour' }).locator('img');
  await expect(image).toHaveJSProperty('naturalWidth', 1800);
  await expect(image).toBeInViewport({ ratio: 1 });
  await page.keyboard.press('Escape');
  await expect(image).toBeHidden();
  await expect(link).toBeFocused();
});

test('details, footnotes and the copy button work', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const content = await open(page, 'working');
  await content.getByText('More', { exact: true }).click();
  await expect(content.getByText('The rest.')).toBeVisible();
  await content.locator('sup a').click();
  await expect(content.locator(':target')).toContainText('The source.');
  await content.getByRole('button', { name: 'Copy' }).click();
  await expect
    .poll(() => page.evaluate(() => navigator.clipboard.readText()))
    .toBe('const a = 1;\n\nconst b = "<2>";');
});

test('the search block searches the public site', async ({ page }) => {
  const content = await open(page, 'working');
  await content.getByRole('searchbox').fill('layout');
  await content.getByRole('button', { name: 'Find' }).click();
  await expect(page.locator('main article').first()).toContainText('Blocks:');
  await expect(page).toHaveURL(
    (url) => url.origin === stack.site.url && /[=/]layout/.test(url.href),
  );
});

test('the navigation block opens on a phone, and its submenus on a desktop', async ({ page }) => {
  const content = await open(page, 'working');
  const nested = content.getByRole('link', { name: 'Nested' });
  await expect(nested).toBeHidden();
  await content.getByRole('button', { name: 'Group submenu' }).press('Enter');
  await expect(nested).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(nested).toBeHidden();

  await page.setViewportSize({ width: 360, height: 740 });
  await content.getByRole('button', { name: 'Open menu' }).click();
  await nested.click();
  await expect(page).toHaveURL(`${stack.site.url}/files/`);
});

test('the drop-downs lead to their archives', async ({ page }) => {
  await (await open(page, 'working')).getByLabel('Archives').selectOption({ index: 1 });
  await expect(page).toHaveURL(`${stack.site.url}/2024/03/`);
  await (await open(page, 'working')).getByLabel('Categories').selectOption('Specimens');
  await expect(page).toHaveURL(`${stack.site.url}/category/specimens/`);
});

test("a query block's pagination shows the next posts", async ({ page }) => {
  const content = await open(page, 'working');
  await expect(content.locator('.wp-block-post-title')).toHaveText('Blocks: classic');
  await content.getByRole('link', { name: 'Onward' }).click();
  await expect(content.locator('.wp-block-post-title')).toHaveText('Blocks: colours');
});

test('core/accordion keeps one item open', async ({ page }) => {
  await needs('core/accordion');
  const content = await open(page, 'recent');
  await content.getByText('Why', { exact: true }).click();
  await expect(content.getByText('Answer to Why')).toBeVisible();
  await content.getByText('How', { exact: true }).click();
  await expect(content.getByText('Answer to How')).toBeVisible();
  await expect(content.getByText('Answer to Why')).toBeHidden();
});

test('core/tabs follows the arrow keys', async ({ page }) => {
  await needs('core/tabs');
  const content = await open(page, 'recent');
  await expect(content.getByRole('tabpanel')).toHaveText('Panel Tea');
  await content.getByRole('tab', { selected: true }).press('ArrowRight');
  await expect(content.getByRole('tabpanel')).toHaveText('Panel Coffee');
});

test('core/math sets a fraction', async ({ page }) => {
  await needs('core/math');
  const letters = (await open(page, 'recent')).locator('mi');
  const [above, below] = [await letters.first().boundingBox(), await letters.last().boundingBox()];
  expect(below!.y).toBeGreaterThan(above!.y + above!.height);
});

test('core/playlist has a player for each track', async ({ page }) => {
  await needs('core/playlist');
  const player = (await open(page, 'recent')).locator('.wp-block-playlist audio');
  await player.evaluate((audio: HTMLAudioElement) => audio.play());
  await expect(player).toHaveJSProperty('duration', 1);
});

test('a duotone filter colours its image', async ({ page }) => {
  const image = (await open(page, 'recent')).getByAltText('In two tones');
  await image.scrollIntoViewIfNeeded();
  await image.evaluate((element: HTMLImageElement) => element.decode());
  const { r, b } = (await sharp(await image.screenshot()).stats()).dominant;
  // The photograph itself is blue.
  expect(r).toBeGreaterThan(b);
});

test('classic captions float, galleries form columns and formulas suit dark mode', async ({
  page,
}) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  const content = await open(page, 'classic');
  await expect(content.locator('.wp-caption')).toHaveCSS('float', 'right');
  const [first, second] = await Promise.all(
    [0, 1].map((n) => content.locator('.gallery-item').nth(n).boundingBox()),
  );
  expect([second!.y, second!.x > first!.x]).toEqual([first!.y, true]);
  await expect(content.locator('.gallery')).toHaveCSS('grid-template-columns', /^\S+ \S+$/);
  await expect(content.getByAltText('x squared')).toHaveCSS('filter', /invert\(1\)/);
  expect(
    (await content.locator('.ql-center-displayed-equation').boundingBox())!.height,
  ).toBeLessThan(80);
});

test("a post's scripts do not run, and its styles leave the chrome alone", async ({ page }) => {
  await open(page, 'unruly');
  await expect(page.locator('.content a')).not.toHaveAttribute('href');
  await expect(page).toHaveTitle(/unruly/);
  await expect(page.getByRole('heading', { level: 1 })).toBeVisible();
  await page.getByRole('banner').locator('a[href="/"]').first().click({ trial: true });
});

test('embeds load on click, start once, and stop when the reader leaves', async ({ page }) => {
  const asked: string[] = [];
  await page.route(/^https:/, (route) => {
    asked.push(new URL(route.request().url()).hostname);
    return route.fulfill({ contentType: 'text/html', body: 'A player' });
  });
  const content = await open(page, 'files');
  await content.getByRole('link', { name: 'An internal link' }).click();
  await expect(content.getByRole('link', { name: 'A chart' })).toHaveAttribute(
    'href',
    'https://charts.example/1',
  );
  await expect(content.getByRole('link', { name: 'https://polls.example/7' })).toBeVisible();
  expect(asked).toEqual([]);

  await content.getByRole('link', { name: 'Play video' }).click();
  await content.getByRole('link', { name: 'Show embedded content' }).click();
  const providers = ['www.youtube-nocookie.com', 'platform.twitter.com'];
  await expect.poll(() => asked).toEqual(providers);
  const audio = await content.locator('audio').elementHandle();
  await audio!.evaluate((element: HTMLAudioElement) => element.play());

  await content.getByRole('link', { name: 'Elsewhere' }).click();
  await expect(page).toHaveURL(`${stack.site.url}/files/`);
  await expect(page.locator('iframe')).toHaveCount(0);
  expect(await audio!.evaluate((element: HTMLAudioElement) => element.paused)).toBe(true);

  await page.goBack();
  await expect(content.getByRole('link', { name: 'Play video' })).toBeVisible();
  await expect(content.locator('#shared-heading')).toBeVisible();
  expect(asked).toEqual(providers);
});

test('links wait for intent, navigate in place, and land on this page’s own heading', async ({
  page,
}) => {
  const asked: string[] = [];
  page.on('request', (request) => asked.push(new URL(request.url()).pathname));
  const content = await open(page, 'embeds');
  await page.evaluate(() => Object.assign(window, { sameDocument: true }));
  const link = content.getByRole('link', { name: 'Elsewhere' });
  await link.scrollIntoViewIfNeeded();
  await page.evaluate(() => new Promise((done) => requestIdleCallback(done)));
  expect(asked).not.toContain('/files/');
  await link.click();
  await content.getByRole('link', { name: 'one to a section' }).click();
  await expect(content.getByRole('heading', { name: 'Shared heading' })).toBeInViewport();
  expect(await page.evaluate(() => 'sameDocument' in window)).toBe(true);
});

test('links, files and images come from the public host', async ({ page }) => {
  const content = await open(page, 'files');
  expect(await content.innerHTML()).not.toContain(new URL(stack.wp.url).host);
  await expect(page.locator('link[rel=canonical]')).toHaveAttribute(
    'href',
    `${stack.site.url}/files/`,
  );
  await expect(page.locator('meta[name=robots][content*=noindex]')).toHaveCount(0);

  const photo = content.getByAltText('A harbour');
  await expect(photo).toHaveAttribute('fetchpriority', 'high');
  await expect(photo).toHaveAttribute('width', '1800');
  await photo.evaluate((image: HTMLImageElement) => image.decode());
  await expect(photo).toHaveJSProperty(
    'currentSrc',
    `${stack.site.url}/_next/image?url=${encodeURIComponent(PHOTO)}&w=750&q=75`,
  );

  const unmeasured = content.getByAltText('Unmeasured');
  await expect(unmeasured).toHaveAttribute('height', '40');
  await unmeasured.scrollIntoViewIfNeeded();
  await unmeasured.evaluate((image: HTMLImageElement) => image.decode());

  const download = page.waitForEvent('download');
  await content.getByRole('link', { name: 'Download' }).click();
  expect([(await download).suggestedFilename(), await (await download).failure()]).toEqual([
    'report.pdf',
    null,
  ]);
});

test.describe('uploads', () => {
  test.afterEach(() => (stack.proxy.fault = undefined));

  test('old addresses answer ranges and HEAD, behind hotlink protection', async () => {
    stack.proxy.fault = ({ request, response, pass, operation }) =>
      operation || request.headers.referer?.startsWith(stack.wp.url)
        ? pass()
        : response.writeHead(403).end();
    const path = PHOTO.replace('harbour.jpg', 'report.pdf');
    const part = await stack.get(path, {
      headers: { range: 'bytes=1-3', referer: stack.site.url },
    });
    expect([part.status, part.html, part.headers.get('content-range')]).toEqual([
      206,
      'PDF',
      'bytes 1-3/15',
    ]);
    const head = await stack.get(path, { method: 'HEAD' });
    expect([head.status, head.headers.get('content-type')]).toEqual([200, 'application/pdf']);
  });

  test('neither the route nor the optimiser fetches anything but an upload', async () => {
    expect((await stack.get('/wp-content/uploads/missing.png')).status).toBe(404);
    expect((await stack.get('/wp-content/uploads/..%2fdebug.log')).status).toBe(404);
    for (const url of [stack.wp.url + PHOTO, '/layout/']) {
      expect(
        (await stack.get(`/_next/image?url=${encodeURIComponent(url)}&w=750&q=75`)).status,
      ).toBe(400);
    }
  });
});

test('a classic theme gives the same blocks their layout', async ({ page }) => {
  await stack.edit(`
    wp_mkdir_p( $theme = WP_CONTENT_DIR . '/themes/plain' );
    file_put_contents( "$theme/style.css", '/* Theme Name: Plain */' );
    file_put_contents( "$theme/index.php", '<?php wp_head(); the_content(); wp_footer();' );
    switch_theme( 'plain' );`);
  const content = await open(page, 'layout');
  await expect(content.locator('.wp-block-columns')).toHaveCSS('display', 'flex');
  await expect(content.locator('.wp-block-columns')).toHaveCSS('column-gap', /px$/);
  await expect(content.locator('.grid-under-test, .grid-under-test > div').last()).toHaveCSS(
    'display',
    'grid',
  );
  await expect(content.locator('.wp-block-buttons')).toHaveCSS('justify-content', 'flex-end');
  await open(page, 'colours');
  await expect(content.locator('.has-pale-cyan-blue-background-color')).toHaveCSS(
    'background-color',
    'rgb(142, 209, 252)',
  );
});
