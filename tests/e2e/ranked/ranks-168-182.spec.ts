import { expect, type Page, request } from '@playwright/test';
import { addPlugin } from '../support/wordpress';
import type { Owner } from './owner';
import { block, reveal } from './steps';
import { trial } from './trial';

const SLOW = { timeout: 30_000 };
const TIDES = ['Ebb', 'Flood'];

/** Some plugins make their tables and folders only once the owner has opened a screen. */
async function openDashboard({ wp }: Owner) {
  const admin = await request.newContext({ baseURL: wp.url, timeout: 120_000 });
  await admin.post('/wp-login.php', { form: { log: wp.user, pwd: wp.password }, maxRedirects: 0 });
  await expect(await admin.get('/wp-admin/index.php')).toBeOK();
  await admin.dispose();
}

const sellOar = (owner: Owner) =>
  owner.edit(
    `$oar = new WC_Product_Simple();
    $oar->set_props( array( 'name' => 'Ash oar', 'slug' => 'oar', 'regular_price' => '40', 'virtual' => true ) );
    $oar->save();`,
  );

async function goToCheckout(page: Page) {
  await page.locator('.single_add_to_cart_button').click();
  await expect(page.getByText(/added to your cart|1 in cart/).first()).toBeVisible(SLOW);
  await page.goto('/checkout/');
}

trial('woocommerce-pdf-invoices-packing-slips', {
  action: "a buyer places an order, and the order's mail has a PDF invoice",
  needs: ['woocommerce'],
  path: '/product/oar/',
  async setUp(owner) {
    await openDashboard(owner);
    await owner.merge('wpo_wcpdf_documents_settings_invoice', {
      attach_to_email_ids: { customer_processing_order: 1 },
    });
    // The kept mail is only its text, so the start of each attachment is added to it.
    addPlugin(
      owner.wp,
      'attachments',
      `add_filter( 'wp_mail', function ( $mail ) {
        foreach ( array_filter( (array) $mail['attachments'] ) as $file )
          $mail['message'] .= basename( $file ) . ' ' . file_get_contents( $file, length: 5 );
        return $mail;
      } );`,
    );
    await sellOar(owner);
  },
  async check(page, owner) {
    await owner.takeMail();
    await goToCheckout(page);
    for (const [label, value] of Object.entries({
      'Email address': 'ada@example.test',
      'First name': 'Ada',
      'Last name': 'Example',
      'Street address|^Address$': '1 Quay Street',
      City: 'Sample',
      'ZIP Code': '90210',
    }))
      await page
        .getByRole('textbox', { name: new RegExp(label) })
        .first()
        .fill(value, SLOW);
    await page.getByRole('button', { name: /place order/i }).click();
    await expect(page.getByText(/order has been received/)).toBeVisible({ timeout: 60_000 });
    await expect
      .poll(async () => (await owner.takeMail()).map((mail) => mail.slice(-80)).join(), SLOW)
      .toMatch(/invoice-\d+\.pdf %PDF-/);
  },
});

trial('jeg-elementor-kit', {
  action: 'an accordion opens',
  needs: ['elementor'],
  setUp: (owner) =>
    owner.build({
      jkit_accordion: {
        sg_accordion_list: TIDES.map((name) => ({
          _id: name,
          sg_accordion_list_title: name,
          sg_accordion_list_content: `${name} at noon`,
        })),
      },
    }),
  async check(page) {
    const heads = page.locator('.jkit-accordion .card-header-button');
    await expect(heads.first()).toHaveCSS('display', 'flex');
    await reveal(heads.last(), page.getByText('Flood at noon'));
    await reveal(heads.first(), page.getByText('Ebb at noon'));
    await expect(page.getByText('Flood at noon')).toBeHidden();
  },
});

trial('woo-variation-swatches', {
  action: 'a swatch picks a variation, which goes into the cart',
  needs: ['woocommerce'],
  path: '/product/oar/',
  async setUp(owner) {
    await owner.edit("wc_create_attribute( array( 'name' => 'Paint', 'type' => 'color' ) );");
    await owner.edit(
      `foreach ( $input as $name => $color )
        update_term_meta( $terms[] = wp_insert_term( $name, 'pa_paint' )['term_id'], 'product_attribute_color', $color );
      $paint = new WC_Product_Attribute();
      $paint->set_id( wc_attribute_taxonomy_id_by_name( 'paint' ) );
      $paint->set_name( 'pa_paint' );
      $paint->set_options( $terms );
      $paint->set_variation( true );
      $oar = new WC_Product_Variable();
      $oar->set_props( array( 'name' => 'Ash oar', 'slug' => 'oar', 'attributes' => array( $paint ) ) );
      $oar->save();
      foreach ( array( 'red' => '40', 'blue' => '45' ) as $name => $price ) {
        $one = new WC_Product_Variation();
        $one->set_props( array( 'parent_id' => $oar->get_id(), 'regular_price' => $price, 'attributes' => array( 'pa_paint' => $name ) ) );
        $one->save();
      }
      WC_Product_Variable::sync( $oar->get_id() );`,
      { Red: '#aa0000', Blue: '#005aa0' },
    );
  },
  async check(page) {
    const blue = page.locator('.color-variable-item[data-value="blue"]');
    await expect(blue.locator('.variable-item-span')).toHaveCSS(
      'background-color',
      'rgb(0, 90, 160)',
    );
    await expect(blue).toHaveCSS('width', '30px');
    await reveal(blue, page.locator('.woocommerce-variation-price').getByText('45.00'));
    await page.locator('.single_add_to_cart_button').click();
    await expect(page.getByText(/added to your cart/).first()).toBeVisible(SLOW);
    await page.goto('/cart/');
    await expect(page.locator('.wc-block-cart-items').first()).toContainText('Blue', SLOW);
  },
});

trial('woo-cart-abandonment-recovery', {
  action: 'a cart that is left at the checkout is kept, and its link brings it back',
  needs: ['woocommerce'],
  path: '/product/oar/',
  setUp: sellOar,
  async check(page, owner) {
    const email = `ada${Date.now()}@example.test`;
    await goToCheckout(page);
    await page.locator('#email').fill(email, SLOW);
    let link = '';
    await expect(async () => {
      await page.locator('#email').press('End');
      link = await owner.edit(
        `global $wpdb;
        $cart = $wpdb->get_row( $wpdb->prepare( "SELECT * FROM {$wpdb->prefix}cartflows_ca_cart_abandonment WHERE email = %s", $input ) );
        return $cart ? Cartflows_Ca_Helper::get_instance()->get_checkout_url( $cart->checkout_id, array( 'wcf_session_id' => $cart->session_id ) ) : '';`,
        email,
      );
      expect(link).toContain('wcf_ac_token');
    }).toPass({ ...SLOW, intervals: [1500] });
    await page.goto('about:blank');
    await page.context().clearCookies();
    const { pathname, search } = new URL(link);
    await page.goto(pathname + search);
    await expect(page.getByText('Ash oar').filter({ visible: true }).first()).toBeVisible(SLOW);
  },
});

trial('otter-blocks', {
  action: 'tabs switch',
  setUp(owner) {
    const tabs = 'wp-block-themeisle-blocks-tabs';
    const items = TIDES.map((title) =>
      block(
        'themeisle-blocks/tabs-item',
        { title },
        `<div data-title="${title}" class="${tabs}-item"><div class="${tabs}-item__header" tabindex="0">${title}</div><div class="${tabs}-item__content">${block('paragraph', {}, `<p>${title} at noon</p>`)}</div></div>`,
      ),
    );
    const id = `${tabs}-a1b2c3d4`;
    const inside = `<div id="${id}" class="${tabs}"><div class="${tabs}__content">${items.join('')}</div></div>`;
    return owner.publish(block('themeisle-blocks/tabs', { id }, inside));
  },
  async check(page) {
    const heads = page.locator('.wp-block-themeisle-blocks-tabs__header_item');
    await expect(page.getByText('Ebb at noon')).toBeVisible(SLOW);
    await reveal(heads.last(), page.getByText('Flood at noon'));
    await expect(page.getByText('Ebb at noon')).toBeHidden();
  },
});

trial('coblocks', {
  action: "a gallery's picture opens in a lightbox, which moves to the next",
  async setUp(owner) {
    let items = '';
    for (const name of ['buoy', 'boat']) {
      const { id, url } = await owner.upload(name);
      items += `<li class="coblocks-gallery--item"><figure class="coblocks-gallery--figure"><img alt="A ${name}" class="wp-image-${id}" data-id="${id}" src="${url}"/></figure></li>`;
    }
    const inside = `<div class="wp-block-coblocks-gallery-stacked has-lightbox"><ul class="coblocks-gallery">${items}</ul></div>`;
    await owner.publish(block('coblocks/gallery-stacked', { lightbox: true }, inside));
  },
  async check(page) {
    const box = page.locator('.coblocks-lightbox');
    await reveal(page.locator('.coblocks-gallery').getByAltText('A buoy'), box);
    await expect(box).toHaveCSS('position', 'fixed');
    await box.locator('.coblocks-lightbox__arrow--right').click();
    await expect(box.locator('img')).toHaveAttribute('src', /boat/);
    await expect(box.locator('img')).not.toHaveJSProperty('naturalWidth', 0);
    await box.locator('.coblocks-lightbox__close').click();
    await expect(box).toBeHidden();
  },
});

trial('unlimited-elements-for-elementor', {
  action: 'a widget from its widget creator shows, with its style and script',
  needs: ['elementor'],
  async setUp(owner) {
    await openDashboard(owner);
    // The ready-made widgets are downloaded from its maker, so the owner makes one.
    await owner.edit(
      `$widget = new UniteCreatorAddon();
      $widget->addSmall( $input['title'], $input['name'], '', 0, 'elementor' );
      $widget->update( $input );`,
      {
        name: 'tide',
        title: 'Tide',
        params: [{ type: 'uc_textfield', name: 'level', title: 'Level', default_value: 'None' }],
        html: '<p id="{{uc_id}}" class="tide-level">{{level}}</p>',
        css: '#{{uc_id}} { color: rgb(0, 90, 160); }',
        js: `jQuery(($) => $('#{{uc_id}}').on('click', ({ target }) => $(target).text('High water')));`,
        includes_jslib: ['jquery'],
      },
    );
    await owner.build({ ucaddon_tide: { level: 'Low water' } });
  },
  async check(page) {
    const level = page.locator('.elementor-widget-ucaddon_tide .tide-level');
    await expect(level).toHaveText('Low water');
    await expect(level).toHaveCSS('color', 'rgb(0, 90, 160)');
    await reveal(level, page.getByText('High water'));
  },
});
