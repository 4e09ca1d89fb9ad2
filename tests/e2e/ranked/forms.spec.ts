import { expect, type Page } from '@playwright/test';
import { addPlugin } from '../support/wordpress';
import type { Owner } from './owner';
import { trial } from './trial';

const EMAIL = 'ada@example.test';

const question = () => `Is the causeway dry at ${Date.now()}`;
const address = () => `ada${Date.now()}@example.test`;

/** For scripts that leave no sign of having started. */
const settled = (page: Page) => page.waitForLoadState('networkidle');

/** Some send their mail in the background. */
const mailArrives = (owner: Owner, text: string) =>
  expect.poll(owner.takeMail, { timeout: 30_000 }).toContainEqual(expect.stringContaining(text));

/** Answers for an outside service. `answer` is PHP that makes a status, a body and any headers of `$url` and `$args`. */
function standIn(owner: Owner, host: string, answer: string) {
  const php = `add_filter( 'pre_http_request', function ( $response, $args, $url ) {
    if ( ! str_ends_with( wp_parse_url( $url, PHP_URL_HOST ), '${host}' ) ) return $response;
    update_option( 'test_calls', array( ...get_option( 'test_calls', array() ), wp_json_encode( $args['body'] ) ) );
    list( $code, $body, $headers ) = array_pad( ${answer}, 3, array() );
    return array( 'headers' => $headers, 'cookies' => array(), 'body' => $body, 'response' => array( 'code' => $code, 'message' => '' ) );
  }, 10, 3 );`;
  addPlugin(owner.wp, 'service', php);
}

/** What the outside service was sent since the last call. */
const takeCalls = (owner: Owner) =>
  owner.edit<string>(
    '$calls = get_option( "test_calls", array() ); delete_option( "test_calls" ); return implode( " ", $calls );',
  );

/** Sends the only comment of the site, and returns its status. `write` fills in its text. */
async function comment(page: Page, owner: Owner, write: () => Promise<unknown>) {
  const comments = 'get_comments( array( "status" => "any" ) )';
  await owner.edit(`foreach ( ${comments} as $each ) wp_delete_comment( $each, true );`);
  await page.goto('/trial/');
  await settled(page);
  await write();
  await page.getByLabel(/^name/i).fill('Ada');
  await page.getByLabel(/^email/i).fill(EMAIL);
  await page.getByRole('button', { name: /post comment/i }).click();
  const statuses = () =>
    owner.edit<string[]>(`return array_map( 'wp_get_comment_status', ${comments} );`);
  await expect.poll(statuses, { timeout: 15_000 }).toHaveLength(1);
  await settled(page);
  return (await statuses())[0];
}

trial('contact-form-7', {
  action: 'a form is sent and its mail arrives',
  async setUp(owner) {
    // The default sender is at the site's host, and an IP address is not valid there.
    const shortcode = await owner.edit(`$form = current( WPCF7_ContactForm::find() );
      $form->set_properties( array( 'mail' => array( 'sender' => 'site@example.test' ) + $form->prop( 'mail' ) ) );
      return wpcf7_contact_form( $form->save() )->shortcode();`);
    await owner.publish(shortcode, { type: 'page' });
  },
  async check(page, owner) {
    const text = question();
    const form = page.locator('.wpcf7.js form');
    await form.getByLabel('Your name').fill('Ada');
    await form.getByLabel('Your email').fill(EMAIL);
    await form.getByLabel('Subject').fill('Tides');
    await form.getByLabel('Your message').fill(text);
    await form.getByRole('button', { name: 'Submit' }).click();
    const answer = form.locator('.wpcf7-response-output');
    await expect(answer).toContainText('Thank you');
    await expect(answer).toHaveCSS('border-top-style', 'solid');
    await mailArrives(owner, text);
  },
});

trial('wpforms-lite', {
  action: 'a form is sent and its mail arrives',
  async setUp(owner) {
    const id =
      await owner.edit(`require_once WPFORMS_PLUGIN_DIR . 'includes/templates/class-base.php';
      require_once WPFORMS_PLUGIN_DIR . 'includes/templates/class-simple-contact-form.php';
      $template = new WPForms_Template_Simple_Contact_Form();
      $id       = wpforms()->obj( 'form' )->add( 'Contact' );
      return wpforms()->obj( 'form' )->update( $id, array_replace_recursive( $template->data, array( 'id' => $id, 'settings' => array( 'form_title' => 'Contact' ) ) ) );`);
    await owner.publish(`[wpforms id="${id}"]`, { type: 'page' });
  },
  async check(page, owner) {
    const text = question();
    // Its script sets `novalidate`.
    const form = page.locator('.wpforms-form[novalidate]');
    await form.locator('.wpforms-field-name-first').fill('Ada');
    await form.locator('.wpforms-field-name-last').fill('Example');
    await form.locator('[type=email]').fill(EMAIL);
    await form.locator('textarea').fill(text);
    await expect(form.locator('.wpforms-field-label').first()).toHaveCSS('font-weight', '700');
    await form.getByRole('button', { name: 'Submit' }).click();
    await expect(page.getByText('Thanks for contacting us')).toBeVisible();
    await mailArrives(owner, text);
  },
});

trial('fluentform', {
  action: 'a form is sent and its entry is kept',
  // Its activation makes a contact form.
  setUp: (owner) => owner.publish('[fluentform id="1"]', { type: 'page' }),
  async check(page, owner) {
    const text = question();
    const form = page.locator('.frm-fluent-form.ff-form-loaded');
    await form.locator('[name=email]').fill(EMAIL);
    await form.locator('[name=message]').fill(text);
    await expect(form.locator('.ff-t-container').first()).toHaveCSS('display', 'flex');
    await form.locator('.ff-btn-submit').click();
    await expect(page.locator('.ff-message-success')).toBeVisible();
    const entries = `return wpFluent()->table( 'fluentform_submissions' )->pluck( 'response' )->all();`;
    expect(await owner.edit(entries)).toContainEqual(expect.stringContaining(text));
  },
});

trial('jetpack', {
  action: 'a form is sent and its mail arrives',
  async setUp(owner) {
    await owner.edit(`update_option( 'jetpack_offline_mode', true );`);
    await owner.edit(`Jetpack::activate_module( 'contact-form', false, false );`);
    const pattern = `return WP_Block_Patterns_Registry::get_instance()->get_registered( 'contact-form' )['content'];`;
    await owner.publish(await owner.edit(pattern), { type: 'page' });
  },
  async check(page, owner) {
    const text = question();
    const form = page.locator('.jetpack-contact-form-container');
    const send = form.getByRole('button', { name: 'Contact us' });
    await expect(async () => {
      await send.click();
      await expect(form.locator('.contact-form__input-error.has-errors').first()).toBeVisible({
        timeout: 1500,
      });
    }).toPass({ timeout: 15_000 });
    await expect(form.locator('.grunion-field-label').first()).toHaveCSS('font-weight', '700');
    await form.getByRole('textbox', { name: /^name/i }).fill('Ada');
    await form.getByRole('textbox', { name: /^email/i }).fill(EMAIL);
    await form.locator('textarea.textarea').fill(text);
    await send.click();
    await expect(form.locator('.contact-form-submission')).toContainText(text);
    await expect(form.locator('.contact-form-submission')).toBeVisible();
    await mailArrives(owner, text);
  },
});

trial('mailchimp-for-wp', {
  action: 'a sign-up is passed on to a stand-in for Mailchimp',
  async setUp(owner) {
    standIn(
      owner,
      'api.mailchimp.com',
      `'GET' === $args['method'] ? array( 404, '{}' ) : array( 200, '{"id":"m1","status":"pending"}' )`,
    );
    await owner.merge('mc4wp', { api_key: 'none-us1' });
    const id = await owner.edit(`return wp_insert_post( array(
      'post_type' => 'mc4wp-form', 'post_status' => 'publish', 'post_title' => 'News',
      'post_content' => include MC4WP_PLUGIN_DIR . '/config/default-form-content.php',
      'meta_input' => array( '_mc4wp_settings' => array( 'lists' => array( 'a1' ) ) ),
    ) );`);
    await owner.publish(`[mc4wp_form id=${id}]`, { type: 'page' });
  },
  async check(page, owner) {
    const email = address();
    const form = page.locator('.mc4wp-form');
    await form.getByLabel('Email address').fill(email);
    // It takes a form that is under two seconds old for spam.
    const printedAt = Number(await form.locator('[name=_mc4wp_timestamp]').inputValue());
    await expect.poll(() => Date.now() / 1000).toBeGreaterThan(printedAt + 2);
    await form.getByRole('button', { name: 'Sign up' }).click();
    await expect(page.locator('.mc4wp-success')).toBeVisible();
    expect(await takeCalls(owner)).toContain(email);
  },
});

trial('hostinger-reach', {
  action: 'a sign-up is passed on to a stand-in for Reach',
  async setUp(owner) {
    standIn(owner, 'reach.hostinger.com', `array( 200, '{"data":[]}' )`);
    await owner.edit(`( new Hostinger\\Reach\\Api\\ApiKeyManager() )->store_token( 'made-up' );`);
    await owner.publish('<!-- wp:hostinger-reach/subscription {"formId":"news"} /-->', {
      type: 'page',
    });
  },
  async check(page, owner) {
    const email = address();
    const form = page.locator('.hostinger-reach-block-subscription-form');
    await settled(page);
    await expect(form.locator('.hostinger-reach-block-form-fields')).toHaveCSS('display', 'flex');
    await form.getByLabel('Email').fill(email);
    await form.getByRole('button', { name: 'Subscribe' }).click();
    await expect(form.locator('.reach-subscription-message.is-success')).toBeVisible();
    expect(await takeCalls(owner)).toContain(email);
  },
});

trial('akismet', {
  action: 'a comment is kept and spam is caught, as a stand-in for Akismet decides',
  async setUp(owner) {
    standIn(
      owner,
      'rest.akismet.com',
      `array( 200, str_contains( $url, 'verify-key' ) ? 'valid' : ( str_contains( $args['body'], 'pills' ) ? 'true' : 'false' ), array( 'x-akismet-guid' => uniqid() ) )`,
    );
    await owner.edit(`update_option( 'wordpress_api_key', '0123456789ab' );`);
    await owner.publish('Only text.');
  },
  async check(page, owner) {
    const say = (text: string) =>
      comment(page, owner, () =>
        page
          .getByRole('textbox', { name: /^comment/i })
          .first()
          .fill(text),
      );
    // The script that counts keys skips a form whose address has a port, so only its loading shows.
    const loaded = page.waitForResponse((each) => each.url().includes('akismet-frontend.js'));
    await Promise.all([loaded, page.reload()]);
    await takeCalls(owner);
    expect(await say(question())).toBe('unapproved');
    // The service also judges by the form's nonce, and by the time that an inline script notes.
    const sent = await takeCalls(owner);
    expect(sent).toContain('&akismet_comment_nonce=passed');
    expect(sent).toMatch(/POST_ak_js=\d{13}/);
    expect(await say('Cheap pills')).toBe('spam');
  },
});

trial('antispam-bee', {
  action: 'a comment is kept, and one that fills the hidden field is spam',
  setUp: (owner) => owner.publish('Only text.'),
  async check(page, owner) {
    const write = () =>
      page
        .getByRole('textbox', { name: /^comment/i })
        .first()
        .fill(question());
    expect(await comment(page, owner, write)).toBe('unapproved');
    const asRobot = async () => {
      await write();
      await page.locator('textarea[name=comment][aria-hidden]').fill(question());
    };
    expect(await comment(page, owner, asRobot)).toBe('spam');
  },
});

trial('disable-comments', {
  action: 'a post has no comments and no comment form',
  async setUp(owner) {
    await owner.publish('Only text.', { comments: [{ author: 'Ada', content: 'An old remark' }] });
    // The way in that its WP-CLI command takes.
    await owner.edit(`$plugin = Disable_Comments::get_instance();
      $plugin->is_CLI = true;
      $plugin->disable_comments_settings( array( 'mode' => 'remove_everywhere' ) );`);
  },
  async check(page) {
    await expect(page.getByText('Only text.').first()).toBeVisible();
    await settled(page);
    await expect(page.getByText('An old remark')).toHaveCount(0);
    await expect(page.getByRole('button', { name: /post comment/i })).toHaveCount(0);
  },
});

trial('woocommerce', {
  action: 'a product goes into the cart',
  path: '/product/oar/',
  setUp: (owner) =>
    owner.edit(`$oar = new WC_Product_Simple();
      $oar->set_props( array( 'name' => 'Ash oar', 'slug' => 'oar', 'regular_price' => '40', 'virtual' => true ) );
      $oar->save();`),
  async check(page) {
    await page
      .getByRole('button', { name: /Add to cart/ })
      .first()
      .click();
    await expect(page.getByText(/added to your cart|1 in cart/).first()).toBeVisible();
    await page.goto('/cart/');
    const cart = page.locator('.wc-block-cart');
    await cart.getByRole('button', { name: /Increase quantity of Ash oar/ }).click();
    await expect(cart.locator('.wc-block-components-totals-footer-item')).toContainText('80.00');
    await expect(cart).toHaveCSS('display', 'flex');
  },
});

trial('google-listings-and-ads', {
  action: "Google's tag is requested and a page view is queued",
  needs: ['woocommerce'],
  async setUp(owner) {
    await owner.merge('gla_ads_conversion_action', {
      conversion_id: 'AW-1000000001',
      conversion_label: 'made-up',
    });
    await owner.publish('Only text.');
  },
  async check(page) {
    const asked = page.waitForRequest(/googletagmanager\.com\/gtag\/js\?id=AW-1000000001/);
    await page.reload();
    await asked;
    await expect
      .poll(() => page.evaluate('window.dataLayer?.map((each) => Array.from(each))'))
      .toContainEqual(['event', 'page_view', { send_to: 'GLA' }]);
  },
});
