import { expect, type Page, test } from '@playwright/test';
import { activatePlugin, BUYER, describePlugin } from './support/plugins';
import { withStack } from './support/stack';

const GUEST = { ...BUYER, 'Email address': 'ada@example.test' };

describePlugin('woocommerce', () => {
  const stack = withStack();
  const orders = () => stack.wp.php<number>('return count( wc_get_orders( array( "status" => "processing" ) ) );'); // prettier-ignore

  test.beforeAll(async () => {
    await activatePlugin(stack, 'woocommerce');
    await stack.edit(`$oar = new WC_Product_Simple();
      $oar->set_props( array( 'name' => 'Ash oar', 'slug' => 'oar', 'regular_price' => '40', 'virtual' => true ) );
      $oar->save();`);
    await stack.load({ posts: [{ slug: 'news', title: 'News', content: 'Oars are in.' }] });
    await fetch(`${stack.wp.url}/product/oar/`);
    // A very first render that meets any write, such as a cart's, is repeated as a precaution.
    await stack.get('/news/');
    await stack.delivered();
  });

  async function buy(page: Page, stranger: Page, shot: string) {
    const hosts = new Set<string>();
    page.on('request', (request) => hosts.add(new URL(request.url()).origin));
    const before = await orders();
    await page.goto(`${stack.site.url}/product/oar/`);
    await page
      .getByRole('button', { name: /Add to cart/ })
      .first()
      .click();
    await expect(page.getByText(/added to your cart|1 in cart/).first()).toBeVisible();
    await page.goto(`${stack.site.url}/cart/`);
    await expect(page.locator('main').getByRole('link', { name: 'Ash oar' }).first()).toBeVisible();

    await stranger.goto(`${stack.site.url}/cart/`);
    await expect(stranger.getByText(/cart is currently empty/)).toBeVisible();
    const readAt = Date.now();
    await stack.get('/news/');

    await page.getByRole('link', { name: /Proceed to checkout/i }).click();
    for (const [label, value] of Object.entries(GUEST)) {
      await page
        .getByRole('textbox', { name: new RegExp(label) })
        .first()
        .fill(value);
    }
    await page.screenshot({ path: shot, fullPage: true });
    await page.getByRole('button', { name: /Place order/i }).click();
    await expect(page.getByText(/order has been received/)).toBeVisible({ timeout: 60_000 });
    expect(page.url()).toContain(`${stack.site.url}/checkout/order-received/`);
    expect(hosts).not.toContain(stack.wp.url);
    expect(await orders()).toBe(before + 1);
    await stack.delivered();
    const changes = await stack.wp.php(
      'return Offprint\\Outbox\\Outbox::journal( $input );',
      (Date.now() - readAt) / 1000,
    );
    expect((await stack.get('/news/')).cache, JSON.stringify(changes)).toBe('HIT');
  }

  test('a guest buys in the block checkout, unseen by another, and the blog stays cached', async ({
    page,
    browser,
  }, info) => {
    await buy(page, await browser.newPage(), info.outputPath('checkout.png'));
  });

  test('the same in the classic checkout', async ({ page, browser }, info) => {
    await stack.edit(`foreach ( array( 'cart', 'checkout' ) as $name ) {
      wp_update_post( array( 'ID' => wc_get_page_id( $name ), 'post_content' => "[woocommerce_$name]" ) );
    }`);
    await buy(page, await browser.newPage(), info.outputPath('checkout.png'));
  });
});
