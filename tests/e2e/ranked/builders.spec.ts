import { expect } from '@playwright/test';
import type { Owner } from './owner';
import { block, reveal } from './steps';
import { trial } from './trial';

/** Goes through WordPress's checks of an upload, which refuse an SVG unless a plugin allows it. */
const uploadDrawing = (owner: Owner) =>
  owner.edit<{ id: number; url: string }>(
    `require_once ABSPATH . 'wp-admin/includes/admin.php';
    $file = array( 'name' => 'buoy.svg', 'tmp_name' => wp_tempnam() );
    file_put_contents( $file['tmp_name'], $input );
    $id = media_handle_sideload( $file );
    if ( is_wp_error( $id ) ) throw new Exception( $id->get_error_message() );
    return array( 'id' => $id, 'url' => wp_get_attachment_url( $id ) );`,
    '<svg xmlns="http://www.w3.org/2000/svg" width="80" height="80" viewBox="0 0 80 80"><circle cx="40" cy="40" r="30"/></svg>',
  );

const drawing = ({ id, url }: { id: number; url: string }, className = '') =>
  block(
    'image',
    { id, className },
    `<figure class="wp-block-image ${className}"><img src="${url}" alt="A buoy" class="wp-image-${id}"/></figure>`,
  );

trial('elementor', {
  action: 'an accordion opens',
  setUp: (owner) =>
    owner.build({
      heading: { title: 'Tides' },
      toggle: { tabs: [{ _id: 'a1', tab_title: 'When', tab_content: 'At noon' }] },
    }),
  async check(page) {
    await expect(page.getByText('At noon')).toBeHidden();
    await expect(async () => {
      await page.getByText('When', { exact: true }).click();
      await expect(page.getByText('At noon')).toBeVisible({ timeout: 1500 });
    }).toPass({ timeout: 15_000 });
  },
});

trial('header-footer-elementor', {
  action: "the site has the header and footer that were built, and the header's menu opens",
  needs: ['elementor'],
  async setUp(owner) {
    // The default method replaces header.php and footer.php, which a block theme does not use.
    await owner.edit("update_option( 'hfe_compatibility_option', '2' );");
    await owner.load({
      menus: [{ name: 'Top', slug: 'top', items: [{ title: 'Tide times', post: 'tide' }] }],
    });
    const parts = {
      header: { 'navigation-menu': { menu: 'top', layout: 'expandible' } },
      footer: { copyright: { shortcode: 'Kept by the harbour' } },
    };
    for (const [slug, widgets] of Object.entries(parts)) {
      const meta = {
        ehf_template_type: `type_${slug}`,
        ehf_target_include_locations: { rule: ['basic-global'], specific: [] },
      };
      await owner.build(widgets, { type: 'elementor-hf', slug, meta });
    }
    await owner.publish('Only text.');
  },
  async check(page) {
    await expect(page.getByText('Kept by the harbour')).toBeVisible();
    const menu = page.locator('.hfe-nav-menu');
    const link = menu.getByRole('link', { name: 'Tide times' });
    await reveal(menu.locator('.hfe-nav-menu__toggle'), link);
    const { origin } = new URL(page.url());
    await link.click();
    await expect(page).toHaveURL(`${origin}/tide/`);
  },
});

trial('essential-addons-for-elementor-lite', {
  action: 'tabs switch',
  needs: ['elementor'],
  setUp: (owner) =>
    owner.build({
      'eael-adv-tabs': {
        eael_adv_tabs_tab: ['Ebb', 'Flood'].map((name) => ({
          _id: name,
          eael_adv_tabs_tab_title: name,
          eael_adv_tabs_tab_content: `${name} at noon`,
        })),
      },
    }),
  async check(page) {
    await expect(page.getByText('Ebb at noon')).toBeVisible();
    await reveal(page.getByRole('tab', { name: 'Flood' }), page.getByText('Flood at noon'));
    await expect(page.getByText('Ebb at noon')).toBeHidden();
  },
});

trial('premium-addons-for-elementor', {
  action: 'a modal box opens and closes',
  needs: ['elementor'],
  setUp: (owner) =>
    owner.build({
      'premium-addon-modal-box': {
        premium_modal_box_button_text: 'When',
        premium_modal_box_content: 'At noon',
      },
    }),
  async check(page) {
    const box = page.locator('.premium-modal-box-modal');
    await reveal(page.getByRole('button', { name: 'When' }), box.getByText('At noon'));
    await expect(box).toHaveCSS('position', 'fixed');
    await box.getByRole('button', { name: 'Close' }).click();
    await expect(box).toBeHidden();
  },
});

trial('ultimate-addons-for-gutenberg', {
  action: 'tabs switch, in the colour that was chosen',
  setUp(owner) {
    const tabHeaders = ['Ebb', 'Flood'];
    const tabs = tabHeaders.map(
      (name, at) =>
        `<li class="uagb-tab"><a href="#uagb-tabs__tab${at}" class="uagb-tabs-list" data-tab="${at}" role="tab"><div>${name}</div></a></li>`,
    );
    const bodies = tabHeaders.map((name, id) =>
      block(
        'uagb/tabs-child',
        { block_id: `b${id}`, id },
        `<div class="wp-block-uagb-tabs-child uagb-tabs__body-container uagb-inner-tab-${id}"><p>${name} at noon</p></div>`,
      ),
    );
    return owner.publish(
      block(
        'uagb/tabs',
        { block_id: 'a1', tabHeaders, activeTabBgColor: '#aaccee' },
        `<div class="wp-block-uagb-tabs uagb-block-a1 uagb-tabs__wrap uagb-tabs__hstyle1-desktop" data-tab-active="0"><ul class="uagb-tabs__panel" role="tablist">${tabs.join('')}</ul><div class="uagb-tabs__body-wrap">${bodies.join('')}</div></div>`,
      ),
    );
  },
  async check(page) {
    await expect(page.getByText('Ebb at noon')).toBeVisible();
    await reveal(page.getByRole('tab', { name: 'Flood' }), page.getByText('Flood at noon'));
    await expect(page.getByText('Ebb at noon')).toBeHidden();
    await expect(page.locator('.uagb-tabs__active')).toHaveCSS(
      'background-color',
      'rgb(170, 204, 238)',
    );
  },
});

trial('smart-slider-3', {
  action: 'a slider moves to its next picture',
  async setUp(owner) {
    const slides = {
      buoy: (await owner.upload('buoy')).url,
      pier: (await owner.upload('pier')).url,
    };
    const id = await owner.edit(
      `$admin = \\Nextend\\SmartSlider3\\Application\\ApplicationSmartSlider3::getInstance()->getApplicationTypeAdmin();
      $id = ( new \\Nextend\\SmartSlider3\\Application\\Model\\ModelSliders( $admin ) )->create( $input[0] );
      $model = new \\Nextend\\SmartSlider3\\Application\\Model\\ModelSlides( $admin );
      foreach ( $input[1] as $name => $url ) {
        $media = \\Nextend\\Framework\\ResourceTranslator\\ResourceTranslator::urlToResource( $url );
        $model->createQuickImage( array( 'title' => $name, 'alt' => "A $name", 'description' => '', 'media' => $media ), $id );
      }
      return $id;`,
      [
        {
          title: 'Harbour',
          type: 'simple',
          width: 1200,
          height: 600,
          'responsive-mode': 'auto',
          'widget-arrow-enabled': 1,
          widgetarrow: 'imageEmpty',
        },
        slides,
      ],
    );
    await owner.publish(`[smartslider3 slider="${id}"]`);
  },
  async check(page) {
    const slider = page.locator('.n2-ss-slider.n2-ss-loaded');
    const active = slider.locator('.n2-ss-slide-active');
    await page.locator('.n2-section-smartslider').scrollIntoViewIfNeeded();
    await expect(active).toHaveAttribute('data-title', 'buoy');
    await slider.getByRole('button', { name: 'next arrow' }).click();
    await expect(active).toHaveAttribute('data-title', 'pier');
    const picture = slider.getByAltText('A pier');
    await expect(picture).toBeInViewport();
    await expect(picture).not.toHaveJSProperty('naturalWidth', 0);
  },
});

trial('tablepress', {
  action: 'a table is sorted and searched',
  async setUp(owner) {
    const id = await owner.edit(
      'return TablePress::$model_table->add( $input + TablePress::$model_table->get_table_template() );',
      {
        name: 'Fish',
        data: [
          ['Fish', 'Price'],
          ['Cod', '4'],
          ['Ling', '3'],
        ],
        visibility: { rows: [1, 1, 1], columns: [1, 1] },
      },
    );
    await owner.publish(`[table id=${id} /]`);
  },
  async check(page) {
    const table = page.locator('.dt-container');
    const fish = table.locator('td.column-1');
    await expect(fish).toHaveText(['Cod', 'Ling']);
    await expect(table.locator('th').first()).toHaveCSS('background-color', 'rgb(217, 237, 247)');
    await table.getByText('Price').click();
    await expect(fish).toHaveText(['Ling', 'Cod']);
    await table.getByRole('searchbox').fill('Cod');
    await expect(fish).toHaveText(['Cod']);
  },
});

trial('popup-maker', {
  action: 'a popup opens by itself until it is closed',
  async setUp(owner) {
    // The example that it installs opens by itself and sets a cookie, but is off, and for the front page.
    await owner.edit(`$id = get_posts( array( 'post_type' => 'popup' ) )[0]->ID;
      wp_update_post( array( 'ID' => $id, 'post_content' => 'The ferry is late.' ) );
      pum_get_popup( $id )->update_setting( 'conditions', array() );
      update_post_meta( $id, 'enabled', 1 );
      pum_reset_assets();`);
    await owner.publish('Only text.');
  },
  async check(page) {
    const popup = page.locator('.pum-overlay', { hasText: 'The ferry is late.' });
    await expect(popup).toBeVisible();
    await expect(popup).toHaveCSS('position', 'fixed');
    await popup.getByRole('button', { name: 'Close' }).click();
    await expect(popup).toBeHidden();
    // A look at the page could not tell a popup that stays shut from one that is yet to open.
    const cookies = async () => (await page.context().cookies()).map(({ name }) => name);
    await expect.poll(cookies).toContain(await popup.getAttribute('id'));
  },
});

trial('safe-svg', {
  action: 'an uploaded SVG shows as an image and as an icon',
  async setUp(owner) {
    const file = await uploadDrawing(owner);
    const icon = { imageID: file.id, dimensionWidth: 40, dimensionHeight: 40 };
    await owner.publish(drawing(file) + block('safe-svg/svg-icon', icon));
  },
  async check(page) {
    await expect(page.getByAltText('A buoy')).toHaveJSProperty('naturalWidth', 80);
    await expect(page.locator('.safe-svg-inside circle')).toBeVisible();
    await expect(page.locator('.safe-svg-inside svg')).toHaveCSS('width', '40px');
  },
});

trial('svg-support', {
  action: 'an uploaded SVG shows as an image, and inline where it is marked',
  async setUp(owner) {
    await owner.merge('bodhi_svgs_settings', { advanced_mode: 'on' });
    const file = await uploadDrawing(owner);
    await owner.publish(drawing(file) + drawing(file, 'style-svg'));
  },
  async check(page) {
    await expect(page.locator('svg.replaced-svg circle')).toBeVisible();
    await expect(page.getByAltText('A buoy')).toHaveJSProperty('naturalWidth', 80);
  },
});

trial('breadcrumb-navxt', {
  action: "the trail names the page and leads to the page's parent",
  path: '/harbour/trial/',
  async setUp(owner) {
    await owner.publish('Boats moor here.', { type: 'page', slug: 'harbour', title: 'Harbour' });
    await owner.publish(block('bcn/breadcrumb-trail', {}), { type: 'page', parent: 'harbour' });
  },
  async check(page) {
    const trail = page.locator('.wp-block-bcn-breadcrumb-trail');
    await expect(trail).toContainText(/Harbour\s*>\s*Trial/);
    const { origin } = new URL(page.url());
    await trail.getByText('Harbour', { exact: true }).click();
    await expect(page).toHaveURL(`${origin}/harbour/`);
    await expect(page.getByText('Boats moor here.')).toBeVisible();
  },
});

trial('elementskit-lite', {
  action: 'an accordion opens',
  needs: ['elementor'],
  setUp: (owner) =>
    owner.build({
      'elementskit-accordion': {
        ekit_accordion_items: ['Ebb', 'Flood'].map((name) => ({
          _id: name,
          acc_title: name,
          acc_content: `${name} at noon`,
        })),
      },
    }),
  async check(page) {
    await expect(page.getByText('Ebb at noon')).toBeVisible();
    await reveal(page.getByText('Flood', { exact: true }), page.getByText('Flood at noon'));
    await expect(page.getByText('Ebb at noon')).toBeHidden();
  },
});
