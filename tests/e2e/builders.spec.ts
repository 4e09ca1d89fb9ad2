import { join } from 'node:path';
import { expect, type Page, test } from '@playwright/test';
import { readExport } from '../../wordpress/local/content/read-export';
import { compareLayout, WIDTHS } from './support/layout';
import { activatePlugin, describePlugin } from './support/plugins';
import { type Stack, withStack } from './support/stack';

const WORDS =
  'The tide comes in over the long flats faster than anyone can walk, and leaves again. ';
const texts = [1, 2, 3, 4].map((count) => `${count}. ${WORDS.repeat(count)}`);
const paragraph = (text: string) => `<!-- wp:paragraph --><p>${text}</p><!-- /wp:paragraph -->`;
const block = (name: string, attributes: object, inside: string) =>
  `<!-- wp:${name} ${JSON.stringify(attributes)} -->${inside}<!-- /wp:${name} -->`;

async function expectSameLayout(page: Page, stack: Stack, path: string, selector: string) {
  const errors: string[] = [];
  page.on(
    'pageerror',
    ({ message }) => page.url().startsWith(stack.site.url) && errors.push(message),
  );
  // The dark scheme must change nothing.
  await page.emulateMedia({ colorScheme: 'dark' });
  for (const width of WIDTHS) {
    await page.setViewportSize({ width, height: 800 });
    const urls = { wordpress: stack.wp.url + path, site: stack.site.url + path };
    const shot = (name: string) => test.info().outputPath(`${path.replaceAll('/', '')}-${name}`);
    const { share, characters, differing } = await compareLayout(page, urls, selector, shot);
    console.log(`${path} at ${width} px: ${(share * 100).toFixed(1)}% of ${characters} characters`);
    expect(characters).toBeGreaterThan(100);
    expect.soft(share, JSON.stringify(differing.slice(0, 3))).toBeGreaterThanOrEqual(0.95);
  }
  expect(errors).toEqual([]);
}

const LIBRARIES = {
  'kadence-blocks': {
    selector: '.kb-row-layout-wrap',
    content: block(
      'kadence/rowlayout',
      {
        uniqueID: 'row',
        columns: 4,
        colLayout: 'equal',
        align: 'full',
        bgColor: '#dde8ee',
        kbVersion: 2,
      },
      texts
        .map((text, at) =>
          block(
            'kadence/column',
            { id: at + 1, uniqueID: `c${at}`, kbVersion: 2 },
            `<div class="wp-block-kadence-column kadence-columnc${at}"><div class="kt-inside-inner-col">${paragraph(text)}</div></div>`,
          ),
        )
        .join(''),
    ),
  },
  generateblocks: {
    selector: '.gb-grid-wrapper',
    content: block(
      'generateblocks/container',
      {
        uniqueId: 'outer',
        align: 'full',
        backgroundColor: '#eee6d8',
        isDynamic: true,
        blockVersion: 4,
      },
      block(
        'generateblocks/grid',
        { uniqueId: 'grid', columns: 4, horizontalGap: 30, isDynamic: true, blockVersion: 3 },
        texts
          .map((text, at) =>
            block(
              'generateblocks/container',
              {
                uniqueId: `c${at}`,
                isGrid: true,
                gridId: 'grid',
                isDynamic: true,
                blockVersion: 4,
                sizing: { width: '25%', widthMobile: '100%' },
              },
              paragraph(text),
            ),
          )
          .join(''),
      ),
    ),
  },
};

for (const [slug, { content, selector }] of Object.entries(LIBRARIES)) {
  describePlugin(slug, () => {
    const stack = withStack();

    test("a full-width row of four columns keeps WordPress's layout", async ({ page }) => {
      await activatePlugin(stack, slug);
      await stack.load({ posts: [{ slug: 'row', title: 'Row', type: 'page', content }] });
      await expectSameLayout(page, stack, '/row/', selector);
      await page.setViewportSize({ width: 1280, height: 800 });
      const boxes = await Promise.all(
        ['1.', '4.'].map((start) => page.getByText(start).boundingBox()),
      );
      expect(boxes[1]!.x - boxes[0]!.x).toBeGreaterThan(700);
    });
  });
}

describePlugin('siteorigin-panels', () => {
  const stack = withStack();

  test("a row of three cells keeps WordPress's layout", async ({ page }) => {
    await activatePlugin(stack, 'siteorigin-panels');
    const { posts } = await stack.load({
      posts: [{ slug: 'cells', title: 'Cells', type: 'page' }],
    });
    const widgets = texts.slice(0, 3).map((content, cell) => ({
      content,
      panels_info: { class: 'WP_Widget_Custom_HTML', grid: 0, cell, id: cell },
    }));
    const grid_cells = widgets.map((_, index) => ({ grid: 0, index, weight: 1 / 3 }));
    const data = { widgets, grids: [{ cells: 3 }], grid_cells };
    await stack.edit('update_post_meta( $input[0], "panels_data", $input[1] );', [
      posts.cells,
      data,
    ]);
    await expectSameLayout(page, stack, '/cells/', '.panel-layout');
  });
});

describePlugin('elementor', () => {
  const stack = withStack();
  let count = 0;
  const part = (elType: string, settings: object, elements: object[] = [], widgetType?: string) => ({ id: `e${++count}`, elType, settings, elements, widgetType }); // prettier-ignore
  const widget = (type: string, settings: object) => part('widget', settings, [], type);
  const section = (cells: object[], settings = {}) =>
    part(
      'section',
      settings,
      cells.map((cell) => part('column', { _column_size: 33 }, [cell])),
    );

  async function addPage(slug: string, template: string) {
    const data = [
      section(
        texts.slice(0, 3).map((editor) => widget('text-editor', { editor })),
        {
          background_background: 'classic',
          background_image: { url: `${stack.wp.url}/wp-includes/images/w-logo-blue.png` },
        },
      ),
      section([
        widget('counter', { ending_number: 312, title: 'Islanders', duration: 300 }),
        widget('heading', { title: 'Low water' }),
        widget('html', { html: '<b>Stored</b><script>window.stolen = true</script>' }),
      ]),
    ];
    await stack.edit(
      `wp_insert_post( array( 'post_type' => 'page', 'post_status' => 'publish', 'post_title' => $input[0], 'meta_input' => array(
        '_elementor_edit_mode' => 'builder', '_elementor_template_type' => 'wp-page', '_wp_page_template' => $input[1], '_elementor_data' => wp_slash( $input[2] ),
      ) ) );`,
      [slug, template, JSON.stringify(data)],
    );
    // The site is already reading it, and of two first requests at once Elementor styles only one.
    await stack.get(`/${slug}/`);
  }

  test.beforeAll(() => activatePlugin(stack, 'elementor'));

  test("a page keeps WordPress's layout, its counter counts, and its stored script is gone", async ({
    page,
  }) => {
    await addPage('wide', 'elementor_header_footer');
    await expectSameLayout(page, stack, '/wide/', '.elementor');
    await page.locator('.elementor-counter').scrollIntoViewIfNeeded();
    await expect(page.locator('.elementor-counter-number')).toHaveText('312');
    await expect(page.locator('.masthead')).toBeVisible();
    await expect(page.locator('.elementor-section').first()).toHaveCSS(
      'background-image',
      new RegExp(stack.site.url),
    );
    expect((await stack.get('/wide/')).html).not.toContain('stolen');
  });

  test('a blank canvas has no header or footer', async ({ page }) => {
    await addPage('canvas', 'elementor_canvas');
    await expectSameLayout(page, stack, '/canvas/', '.elementor');
    await expect(page.locator('.masthead')).toBeHidden();
    expect((await stack.get('/canvas/')).html).not.toContain('stolen');
  });

  test("the pages of OceanWP's Lawyer demo keep their layout", async ({ page }) => {
    const folder = process.env.ELEMENTOR_DEMO;
    test.skip(!folder, 'ELEMENTOR_DEMO is not set: see docs/testing.md');
    test.setTimeout(400_000);
    await stack.edit('switch_theme( "oceanwp" );');
    await stack.load(await readExport(join(folder!, 'sample-data.xml')));
    for (const path of ['/home/', '/practice-areas/', '/attorneys/', '/faq/']) {
      // As in addPage.
      await stack.get(path);
      await expectSameLayout(page, stack, path, '.elementor');
    }
  });
});
