// Real shops and membership plugins, with readers who log in on the site.
import { expect, type Page, test } from '@playwright/test';
import { activatePlugin, BUYER, describePlugin } from '../support/plugins';
import { cachedFilesWith, closeReaders, newReader } from '../support/readers';
import { addUser, type Design, fillLogin, PASSWORD, takeMail, withAccounts } from './site';

const SECRET_TEXT = 'The knock is three and one.';
const CLUB = { slug: 'club', title: 'Club', content: `<p>For all.</p><!--more--><p>${SECRET_TEXT}</p>` }; // prettier-ignore

/** `close` is PHP that keeps the post `$input` for subscribers. */
const MEMBERSHIPS: Record<string, { close: string; logIn(page: Page): Promise<void> }> = {
  members: {
    close: `members_set_post_roles( $input, array( 'subscriber' ) );`,
    async logIn(page) {
      await page.goto(`/wp-login.php?redirect_to=${encodeURIComponent(page.url())}`);
      await fillLogin(page, 'ada');
    },
  },
  'wp-members': {
    close: `update_post_meta( $input, '_wpmem_block', 1 );`,
    async logIn(page) {
      const form = page.locator('#wpmem_login');
      await form.locator('[name=log]').fill('ada');
      await form.locator('[name=pwd]').fill(PASSWORD);
      await form.locator('[type=submit]').click();
    },
  },
  'content-control': {
    close: `$rule = wp_insert_post( array( 'post_type' => 'cc_restriction', 'post_status' => 'publish', 'post_title' => 'Club' ) );
      update_post_meta( $rule, 'restriction_settings', array(
        'userStatus' => 'logged_in', 'roleMatch' => 'any', 'userRoles' => array(), 'protectionMethod' => 'redirect', 'redirectType' => 'login',
        'archiveHandling' => 'hide', 'additionalQueryHandling' => 'hide',
        'conditions' => array( 'logicalOperator' => 'or', 'items' => array( array( 'id' => 'a', 'type' => 'rule', 'name' => 'content_is_post_with_id', 'notOperand' => false, 'options' => array( 'selected' => (string) $input ) ) ) ),
      ) );`,
    logIn: (page) => fillLogin(page, 'ada'),
  },
};

export function plugins(design: Design) {
  test.afterEach(closeReaders);

  for (const [slug, { close, logIn }] of Object.entries(MEMBERSHIPS)) {
    describePlugin(slug, () => {
      const stack = withAccounts(design);

      test("a member logs in on the site and reads a members' post, and a stranger does not", async ({
        browser,
      }, info) => {
        await activatePlugin(stack, slug);
        await addUser(stack, 'ada');
        await stack.edit(close, (await stack.load({ posts: [CLUB] })).posts.club);
        const page = await newReader(browser, stack);
        await page.goto('/club/');
        await expect(page.getByText(SECRET_TEXT)).toHaveCount(0);
        await logIn(page);
        await expect(page.getByText(SECRET_TEXT)).toBeVisible();
        await expect(page).toHaveURL(new RegExp(`^${stack.site.url}/club/?`));
        await page.screenshot({ path: info.outputPath('member.png') });
        expect((await stack.get('/club/')).html).not.toContain(SECRET_TEXT);
        expect(cachedFilesWith(stack, SECRET_TEXT)).toEqual([]);
      });
    });
  }

  describePlugin('woocommerce', () => {
    const stack = withAccounts(design);
    let product: number;

    test.beforeAll(async () => {
      await activatePlugin(stack, 'woocommerce');
      product = await stack.edit(`update_option( 'woocommerce_enable_myaccount_registration', 'yes' );
        update_option( 'woocommerce_registration_generate_password', 'no' );
        update_option( 'comment_previously_approved', 0 );
        $oar = new WC_Product_Simple();
        $oar->set_props( array( 'name' => 'Ash oar', 'slug' => 'oar', 'regular_price' => '40', 'virtual' => true, 'reviews_allowed' => true ) );
        return $oar->save();`); // prettier-ignore
    });

    test('a customer registers, orders by a link, logs out and in, and finds the order', async ({
      browser,
    }, info) => {
      const page = await newReader(browser, stack);
      const hosts = new Set<string>();
      page.on('request', (request) => hosts.add(new URL(request.url()).origin));
      await page.goto('/my-account/');
      await page.locator('#reg_email').fill('ada@example.test');
      // Its verdict on the password moves the button, and needs a script that comes after the load.
      await page.waitForFunction('window.zxcvbn');
      await page.locator('#reg_password').fill(PASSWORD);
      await page.locator('#reg_password').blur();
      await expect(page.getByText('Strong')).toBeVisible();
      await page.getByRole('button', { name: 'Register' }).click();
      await expect(page.getByText(/Hello ada/)).toBeVisible();
      expect((await takeMail(stack)).join()).toContain(`${stack.site.url}/my-account/`);

      await page.goto(`/?add-to-cart=${product}`);
      await page.goto('/checkout/');
      for (const [label, value] of Object.entries(BUYER))
        await page.getByRole('textbox', { name: new RegExp(label) }).first().fill(value); // prettier-ignore
      await page.getByRole('button', { name: /Place order/i }).click();
      await expect(page.getByText(/order has been received/)).toBeVisible({ timeout: 60_000 });

      await page.goto('/my-account/');
      await page.getByRole('link', { name: 'Log out' }).first().click();
      await page.locator('#username').fill('ada@example.test');
      await page.locator('#password').fill(PASSWORD);
      await page.getByRole('button', { name: 'Log in' }).click();
      await page.getByRole('link', { name: 'Orders', exact: true }).click();
      await expect(page.getByText(/40\.00 for 1 item/)).toBeVisible();
      await page.screenshot({ path: info.outputPath('orders.png') });
      expect(hosts).not.toContain(stack.wp.url);
    });

    test("a guest's link fills the cart, and their review is stored", async ({ browser }) => {
      const page = await newReader(browser, stack);
      await page.goto(`/?add-to-cart=${product}`);
      await page.goto('/cart/');
      await expect(page.locator('main').getByRole('link', { name: 'Ash oar' }).first()).toBeVisible(); // prettier-ignore
      await page.goto('/product/oar/');
      await page.locator('.stars .star-5, .stars-wrapper button:last-child').first().click();
      await page.locator('#comment').fill('A true blade.');
      await page.locator('#author').fill('Bea');
      await page.locator('#email').fill('bea@example.test');
      await page.locator('#commentform [type=submit]').click();
      await expect(page.locator('.comment-text, .wp-block-woocommerce-product-review-content')).toContainText('A true blade.'); // prettier-ignore
      expect(page.url()).toContain(`${stack.site.url}/product/oar/`);
    });
  });
}
