import { expect, type Page } from '@playwright/test';
import { addPlugin } from '../support/wordpress';
import type { Owner } from './owner';
import { trial } from './trial';

const PIXEL = '1234567890123456';

const sellOar = (owner: Owner) =>
  owner.edit(`$oar = new WC_Product_Simple();
    $oar->set_props( array( 'name' => 'Ash oar', 'slug' => 'oar', 'regular_price' => '40', 'virtual' => true ) );
    $oar->save();`);

/** Meta's script never arrives, so the calls meant for it stay in its queue. */
async function expectPixel(page: Page, event: string) {
  await Promise.all([page.waitForRequest(/connect\.facebook\.net\/.*fbevents/), page.reload()]);
  const calls = () =>
    page.evaluate(() => (window as any).fbq?.queue.map((call: any) => `${call[0]} ${call[1]}`));
  await expect
    .poll(calls, { timeout: 15_000 })
    .toEqual(expect.arrayContaining([`init ${PIXEL}`, `track ${event}`]));
}

trial('ocean-extra', {
  action: "a sidebar widget's button opens a window to share the post",
  word: 'semaphore',
  async setUp(owner) {
    await owner.edit(`switch_theme( 'oceanwp' );`);
    // WordPress moves widgets about in the first request after a change of theme.
    await owner.publish('Only text.');
    await owner.merge('widget_ocean_social_share', {
      2: { title: 'Semaphore', style: 'colored', social_share: ['facebook'] },
    });
    await owner.edit(
      `wp_set_sidebars_widgets( array( 'sidebar' => array( 'ocean_social_share-2' ) ) );`,
    );
  },
  async check(page) {
    await page.context().route(/facebook\.com/, (route) => route.fulfill({ body: 'Shared' }));
    const button = page.locator('.owp-social-share .facebook a');
    await expect(button).toHaveCSS('background-color', 'rgb(59, 89, 152)');
    await page.waitForFunction(() => 'owpShareOnClick' in window);
    const [popup] = await Promise.all([page.waitForEvent('popup'), button.click()]);
    await popup.waitForURL(/facebook\.com/);
    const shared = new URL(popup.url()).searchParams.get('u');
    expect(shared).toBe(`${new URL(page.url()).origin}/trial/`);
  },
});

trial('wp-pagenavi', {
  action: 'numbered links lead to older posts',
  path: '/',
  async setUp(owner) {
    // The plugin shows nothing until the owner calls it in place of the theme's pagination.
    addPlugin(
      owner.wp,
      'pagination',
      `add_filter( 'render_block_core/query-pagination', fn() => wp_pagenavi( array( 'echo' => false ) ) );`,
    );
    const posts = Array.from({ length: 12 }, (_, at) => ({
      slug: `log-${at + 10}`,
      title: `Log ${at + 10}`,
      content: 'Calm.',
      date: `2024-03-${at + 10}`,
    }));
    await owner.load({ posts });
  },
  async check(page) {
    const pages = page.locator('.wp-pagenavi');
    await pages.getByRole('link', { name: '2', exact: true }).click();
    await expect(pages).toContainText('Page 2 of 2');
    await expect(pages.locator('.current')).toHaveCSS('border-top-style', 'solid');
    await expect(page).toHaveURL('/page/2/');
    await expect(page.getByRole('link', { name: 'Log 10' }).first()).toBeVisible();
  },
});

trial('pixelyoursite', {
  action: "Meta's script is requested and the page view is tracked",
  async setUp(owner) {
    await owner.edit(
      `PixelYourSite\\Facebook()->updateOptions( array( 'enabled' => true, 'pixel_id' => array( $input ) ) );`,
      PIXEL,
    );
    await owner.publish('Only text.');
  },
  check: (page) => expectPixel(page, 'PageView'),
});

trial('woo-checkout-field-editor-pro', {
  action: 'an added checkout field is required, and its answer is on the order',
  needs: ['woocommerce'],
  path: '/product/oar/',
  async setUp(owner) {
    await sellOar(owner);
    await owner.edit(
      `wp_update_post( array( 'ID' => wc_get_page_id( 'checkout' ), 'post_content' => '[woocommerce_checkout]' ) );
      THWCFD_Utils::update_fields( 'additional', THWCFD_Utils::get_fields( 'additional' ) + array( 'boat' => $input ) );`,
      {
        name: 'boat',
        type: 'text',
        label: 'Boat',
        priority: 20,
        required: 1,
        custom: 1,
        enabled: 1,
        show_in_order: 1,
      },
    );
  },
  async check(page) {
    const slow = { timeout: 60_000 };
    await page
      .getByRole('button', { name: /Add to cart/ })
      .first()
      .click();
    await expect(page.getByText(/added to your cart|1 in cart/).first()).toBeVisible(slow);
    await page.goto('/checkout/');
    const buyer = {
      first_name: 'Ada',
      last_name: 'Example',
      address_1: '1 Quay Street',
      city: 'Sample',
      postcode: '90210',
      phone: '555 0100',
      email: 'ada@example.test',
    };
    for (const [name, value] of Object.entries(buyer)) await page.fill(`#billing_${name}`, value);
    const order = page.getByRole('button', { name: /Place order/i });
    await order.click(slow);
    await expect(page.getByText(/Boat is a required field/).first()).toBeVisible(slow);
    await page.locator('.thwcfd-field-wrapper #boat').fill('Curlew');
    await order.click(slow);
    await expect(page.getByRole('row', { name: /Boat.*Curlew/ })).toBeVisible(slow);
  },
});

trial('facebook-for-woocommerce', {
  action: "Meta's script is requested and the view of a product is tracked",
  needs: ['woocommerce'],
  path: '/product/oar/',
  async setUp(owner) {
    await sellOar(owner);
    await owner.edit(
      `update_option( 'wc_facebook_access_token', 'made-up' );
      update_option( 'wc_facebook_pixel_id', $input );
      WC_Facebookcommerce_Pixel::set_pixel_id( $input );`,
      PIXEL,
    );
  },
  check: (page) => expectPixel(page, 'ViewContent'),
});

trial('official-facebook-pixel', {
  action: "Meta's script is requested and the page view is tracked",
  async setUp(owner) {
    await owner.publish('Only text.');
    // With a token, or without these cached settings, PHP would call Meta past WordPress's block on outside hosts.
    await owner.edit(`set_transient( 'facebook_pixel_aam_settings', $input );`, {
      pixelId: PIXEL,
      enableAutomaticMatching: false,
      enabledAutomaticMatchingFields: [],
    });
    await owner.merge('facebook_business_extension_config', {
      facebook_pixel_id: PIXEL,
      facebook_is_fbe_installed: '1',
    });
  },
  check: (page) => expectPixel(page, 'PageView'),
});

trial('translatepress-multilingual', {
  action: 'the language switcher leads to the translated post',
  async setUp(owner) {
    await owner.publish('<p>The boats are in.</p>');
    const languages = ['en_US', 'de_DE'];
    await owner.edit(
      `require_once ABSPATH . 'wp-admin/includes/admin.php';
      require_once ABSPATH . 'wp-admin/includes/translation-install.php';
      $settings = TRP_Translate_Press::get_trp_instance()->get_component( 'settings' );
      update_option( 'trp_settings', $settings->sanitize_settings( $input + get_option( 'trp_settings' ) ) );`,
      {
        'translation-languages': languages,
        'publish-languages': languages,
        'url-slugs': { en_US: 'en', de_DE: 'de' },
      },
    );
    await owner.edit(
      `$query = TRP_Translate_Press::get_trp_instance()->get_component( 'query' );
      $query->insert_strings( array( $input[0] ), 'de_DE' );
      $id  = current( $query->get_string_ids( array( $input[0] ), 'de_DE' ) )->id;
      $row = array( 'id' => $id, 'original' => $input[0], 'translated' => $input[1], 'status' => $query->get_constant_human_reviewed() );
      $query->update_strings( array( $row ), 'de_DE', array_keys( $row ) );`,
      ['The boats are in.', 'Die Boote sind da.'],
    );
  },
  async check(page) {
    const switcher = page.locator('.trp-floating-switcher');
    const german = switcher.getByRole('link', { name: /German|Deutsch/ });
    await expect(switcher).toHaveCSS('position', 'fixed');
    await expect(async () => {
      await page.mouse.move(0, 0);
      await switcher.hover();
      await expect(german).toBeVisible({ timeout: 1500 });
    }).toPass({ timeout: 15_000 });
    await german.click();
    await expect(page.getByText('Die Boote sind da.')).toBeVisible({ timeout: 15_000 });
    await expect(page).toHaveURL('/de/trial/');
  },
});

trial('yith-woocommerce-wishlist', {
  action: "a product is added to a guest's wishlist, whose page is passed through",
  needs: ['woocommerce'],
  path: '/product/oar/',
  async setUp(owner) {
    await sellOar(owner);
    // The first visit to wp-admin would make the wishlist's page and store the default settings.
    await owner.edit(`require_once ABSPATH . 'wp-admin/includes/admin.php';
      require_once WC_ABSPATH . 'includes/admin/wc-admin-functions.php';
      yith_wcwl_install()->init();
      $screen = YITH_WCWL_Admin_Panel::get_instance();
      $screen->register_panel();
      ( fn() => $this->panel->set_default_options() )->call( $screen );`);
    await owner.edit('flush_rewrite_rules( false );');
  },
  async check(page) {
    const slow = { timeout: 30_000 };
    const browse = page.getByText('Browse wishlist').first();
    await expect(async () => {
      if (await browse.isHidden())
        await page.getByText('Add to wishlist').first().click({ timeout: 3000 });
      await expect(browse).toBeVisible({ timeout: 5000 });
    }).toPass(slow);
    await browse.click();
    await expect(page.locator('.wishlist_table').getByText('Ash oar')).toBeVisible(slow);
    await expect(page).toHaveURL((url) => url.pathname.startsWith('/wishlist/'));
  },
});

trial('honeypot', {
  action: "a reader's comment is taken, and one that fills the hidden field is refused",
  setUp: (owner) => owner.publish('Only text.'),
  async check(page, owner) {
    const trap = page.locator('input[name="alt_s"]').first();
    const comments = () =>
      owner.edit<string[]>(`return wp_list_pluck( get_comments(), 'comment_content' );`);
    async function write(text: string) {
      await page.getByRole('textbox', { name: /^comment/i }).fill(text);
      await page.getByRole('textbox', { name: /^name/i }).fill('Ada');
      await page.getByRole('textbox', { name: /^email/i }).fill('ada@example.test');
      await expect(trap).toBeAttached({ timeout: 15_000 });
      await expect(trap).not.toBeInViewport();
    }
    const send = () => page.getByRole('button', { name: /post comment/i }).click();
    await owner.edit('foreach ( get_comments() as $each ) wp_delete_comment( $each, true );');

    await write('Cheap oars.');
    await trap.evaluate((field: HTMLInputElement) => (field.value = 'oars'));
    await send();
    await expect(page.getByText(/Spamming/)).toBeVisible({ timeout: 15_000 });

    await page.goto('/trial/');
    const text = `Fair winds ${Date.now()}.`;
    await write(text);
    await send();
    await expect.poll(comments, { timeout: 15_000 }).toEqual([text]);
  },
});

trial('pagelayer', {
  action: 'an accordion opens',
  setUp(owner) {
    const block = (name: string, settings: object, inner: string) =>
      `<!-- wp:pagelayer/pl_${name} ${JSON.stringify({ 'pagelayer-id': `${name}1`, ...settings })} -->${inner}<!-- /wp:pagelayer/pl_${name} -->`;
    const item = block('accordion_item', { title: 'When' }, block('text', {}, '<p>At noon</p>'));
    const accordion = block(
      'accordion',
      { icon: 'fas fa-plus', active_icon: 'fas fa-minus' },
      item,
    );
    return owner.publish(block('row', {}, block('col', { col: 12 }, accordion)), {
      type: 'page',
      meta: { 'pagelayer-data': '1700000000' },
    });
  },
  async check(page) {
    const panel = page.locator('.pagelayer-accordion-panel');
    await expect(panel).toContainText('At noon');
    await expect(panel).toBeHidden();
    await expect(async () => {
      await page.getByText('When', { exact: true }).click();
      await expect(panel).toBeVisible({ timeout: 1500 });
    }).toPass({ timeout: 15_000 });
  },
});

trial('so-widgets-bundle', {
  action: 'a slider moves to its next picture',
  async setUp(owner) {
    const frames = [];
    for (const name of ['harbour', 'boat'])
      frames.push({ background_image: (await owner.upload(name)).id });
    const settings = {
      widgetClass: 'SiteOrigin_Widget_Slider_Widget',
      // Only the reader's click is to move it.
      widgetData: { frames, controls: { autoplay: false } },
    };
    await owner.publish(
      `<!-- wp:sowb/siteorigin-widget-slider-widget ${JSON.stringify(settings)} /-->`,
    );
  },
  async check(page) {
    const slider = page.locator('.sow-slider-base');
    const shown = slider.locator('.cycle-slide-active img');
    await expect(shown).toHaveAttribute('src', /harbour/, { timeout: 15_000 });
    await slider.hover();
    await slider.getByLabel('Next slide').click();
    await expect(shown).toHaveAttribute('src', /boat/);
    await expect(shown).toBeInViewport();
    await expect(shown).not.toHaveJSProperty('naturalWidth', 0);
  },
});
