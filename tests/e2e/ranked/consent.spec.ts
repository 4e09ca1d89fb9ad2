import { expect, type Locator, type Page, request } from '@playwright/test';
import { addPlugin } from '../support/wordpress';
import type { Owner } from './owner';
import { trial } from './trial';

const PHONE = '15555550100';
const TAG = 'G-TIDE123456';

/** Some plugins make their tables and folders only once the owner has opened a screen. */
async function openScreens({ wp }: Owner, ...screens: string[]) {
  const admin = await request.newContext({ baseURL: wp.url, timeout: 120_000 });
  await admin.post('/wp-login.php', { form: { log: wp.user, pwd: wp.password }, maxRedirects: 0 });
  for (const screen of screens) await expect(await admin.get(`/wp-admin/${screen}`)).toBeOK();
  await admin.dispose();
}

async function expectAskedFor(page: Page, url: RegExp) {
  await Promise.all([page.waitForRequest(url), page.reload()]);
}

/** What waits for Google's script to read it. */
const queued = (page: Page) => () => page.evaluate('JSON.stringify(window.dataLayer ?? [])');

async function expectChatFrom(button: Locator) {
  const context = button.page().context();
  await context.route('https://wa.me/**', (route) => route.fulfill({ body: 'Chat' }));
  await expect(button).toBeInViewport({ timeout: 15_000 });
  const [chat] = await Promise.all([context.waitForEvent('page'), button.click()]);
  await expect(chat).toHaveURL(new RegExp(`^https://wa\\.me/${PHONE}`));
  await chat.close();
}

/** An owner's own style and script, and a post for them to act on. */
const OWN = {
  post: '<p id="tide">Low water</p>',
  css: '#tide { color: rgb(0, 90, 160); }',
  js: `document.addEventListener('click', ({ target }) => { if (target.id === 'tide') target.textContent = 'High water'; });`,
};

async function expectOwnCode(page: Page) {
  const tide = page.locator('#tide');
  await expect(tide).toHaveCSS('color', 'rgb(0, 90, 160)');
  await expect(async () => {
    await tide.click();
    await expect(tide).toHaveText('High water', { timeout: 1500 });
  }).toPass({ timeout: 15_000 });
}

trial('cookie-notice', {
  action: 'the banner shows until it is accepted',
  setUp: (owner) => owner.publish('Only text.'),
  async check(page) {
    await page.locator('#cn-accept-cookie').click();
    await page.reload();
    await expect(page.locator('#cookie-notice')).toBeHidden();
  },
});

trial('cookie-law-info', {
  action: 'the banner shows until it is accepted',
  async setUp(owner) {
    await openScreens(owner, 'index.php');
    await owner.publish('Only text.');
  },
  async check(page) {
    const banner = page.locator('.cky-consent-container');
    await expect(banner).toHaveCSS('position', 'fixed', { timeout: 15_000 });
    await banner.getByRole('button', { name: 'Accept All' }).click();
    await page.reload();
    await expect(page.locator('.cky-btn-revisit')).toBeVisible({ timeout: 15_000 });
    await expect(banner).toBeHidden();
  },
});

trial('complianz-gdpr', {
  action: 'a map is held back until the banner is accepted',
  async setUp(owner) {
    await openScreens(owner, 'index.php');
    await owner.merge('cmplz_options', {
      regions: 'eu',
      enable_cookie_banner: 'yes',
      enable_cookie_blocker: 'yes',
      uses_thirdparty_services: 'yes',
      thirdparty_services_on_site: ['google-maps'],
    });
    await owner.edit(
      `update_option( 'cmplz_wizard_completed_once', true );
      cmplz_delete_transient( 'cmplz_blocked_scripts' );`,
    );
    await openScreens(owner, 'admin.php?page=complianz');
    await owner.publish(
      '<iframe title="Harbour" src="https://www.google.com/maps/embed?pb=1" width="400" height="300"></iframe>',
    );
  },
  async check(page) {
    const banner = page.locator('.cmplz-cookiebanner');
    const map = page.locator('iframe[title="Harbour"]');
    await expect(banner).toHaveCSS('position', 'fixed', { timeout: 15_000 });
    await expect(map).not.toHaveAttribute('src', /google\.com/);
    await banner.locator('.cmplz-accept').click();
    await expect(map).toHaveAttribute('src', /google\.com/);
    await page.reload();
    await expect(map).toHaveAttribute('src', /google\.com/, { timeout: 15_000 });
    await expect(banner).toBeHidden();
  },
});

trial('google-site-kit', {
  action: "Google's tag is requested and given the site's ID",
  async setUp(owner) {
    // It prints tags only in production, and this WordPress is a local one.
    addPlugin(
      owner.wp,
      'tags',
      `add_filter( 'googlesitekit_allowed_tag_environment_types', fn() => array( 'local' ) );`,
    );
    await owner.merge('googlesitekit_active_modules', ['analytics-4']);
    await owner.merge('googlesitekit_analytics-4_settings', {
      accountID: '1001',
      propertyID: '1002',
      webDataStreamID: '1003',
      measurementID: TAG,
      useSnippet: true,
    });
    await owner.publish('Only text.');
  },
  async check(page) {
    await expectAskedFor(page, new RegExp(`googletagmanager\\.com/gtag/js\\?id=${TAG}`));
    await expect.poll(queued(page)).toContain(TAG);
  },
});

trial('google-analytics-for-wordpress', {
  action: "Google's tag is requested, and a download is counted",
  async setUp(owner) {
    await owner.edit('MonsterInsights()->auth->set_manual_v4_id( $input );', TAG);
    await owner.publish('<p><a href="https://example.com/tides.pdf">Tide table</a></p>');
  },
  async check(page) {
    await expectAskedFor(page, new RegExp(`googletagmanager\\.com/gtag/js\\?id=${TAG}`));
    await expect.poll(queued(page)).toContain(TAG);
    // An answer with no content keeps the reader on the page.
    await page.route('**/tides.pdf', (route) => route.fulfill({ status: 204 }));
    await expect(async () => {
      await page.getByRole('link', { name: 'Tide table' }).click();
      expect(await queued(page)()).toContain('file_download');
    }).toPass({ timeout: 15_000 });
  },
});

trial('duracelltomi-google-tag-manager', {
  action: "the container is requested and told the post's type",
  async setUp(owner) {
    await owner.merge('gtm4wp-options', { 'gtm-code': 'GTM-TIDE123' });
    await owner.publish('Only text.');
  },
  async check(page) {
    await expectAskedFor(page, /googletagmanager\.com\/gtm\.js\?id=GTM-TIDE123/);
    await expect.poll(queued(page)).toContain('"pagePostType":"post"');
  },
});

trial('optinmonster', {
  action: "a campaign's script is requested",
  async setUp(owner) {
    await owner.merge('optin_monster_api', {
      api: { apikey: 'made-up' },
      accountId: '1001',
      accountUserId: '1002',
    });
    await owner.edit(
      `$embed = OMAPI_Output::om_script_tag( array( 'campaignId' => 'tides', 'accountUserId' => '1002' ) );
      ( new OMAPI_Save() )->new_optin( 'tides', (object) array(
        'id' => 1, 'ids' => array( 1 ), 'title' => 'Tides', 'type' => 'popup', 'status' => 'active', 'output' => $embed,
      ) );`,
    );
    await owner.publish('Only text.');
  },
  async check(page) {
    await expectAskedFor(page, /\/app\/js\/api\.min\.js/);
    await expect(page.locator('script[data-campaign="tides"]')).toBeAttached();
  },
});

trial('insert-headers-and-footers', {
  action: "the header's style and the footer's script take effect",
  async setUp(owner) {
    await owner.edit(
      `update_option( 'ihaf_insert_header', "<style>$input[css]</style>" );
      update_option( 'ihaf_insert_footer', "<script>$input[js]</script>" );`,
      OWN,
    );
    await owner.publish(OWN.post);
  },
  check: expectOwnCode,
});

trial('code-snippets', {
  action: 'a PHP snippet adds to the post, and snippets in the head and footer take effect',
  async setUp(owner) {
    await owner.edit(
      `foreach ( $input as $scope => $code )
        \\Code_Snippets\\save_snippet( array( 'name' => $scope, 'scope' => $scope, 'code' => $code, 'active' => true ) );`,
      {
        global: `add_filter( 'the_content', fn( $html ) => is_single( 'trial' ) ? $html . '${OWN.post}' : $html );`,
        'head-content': `<style>${OWN.css}</style>`,
        'footer-content': `<script>${OWN.js}</script>`,
      },
    );
    await owner.publish('Only text.');
  },
  check: expectOwnCode,
});

trial('custom-css-js', {
  action: "the owner's style and script take effect",
  async setUp(owner) {
    await owner.edit(
      `$screen = require dirname( CCJ_PLUGIN_FILE ) . '/includes/admin-screens.php';
      wp_mkdir_p( CCJ_UPLOAD_DIR );
      foreach ( $input as $language => $code ) {
        $id    = wp_insert_post( array( 'post_type' => 'custom-css-js', 'post_status' => 'publish', 'post_title' => $language, 'post_content' => $code ) );
        $_POST = array( 'custom-css-js_meta_box_nonce' => wp_create_nonce( 'options_save_meta_box_data' ), 'custom_code_language' => $language, 'content' => $code );
        $screen->options_save_meta_box_data( $id );
        $_POST = array();
      }`,
      { css: OWN.css, js: OWN.js },
    );
    await owner.publish(OWN.post);
  },
  check: expectOwnCode,
});

trial('creame-whatsapp-me', {
  action: 'the floating button opens a chat',
  async setUp(owner) {
    await owner.merge('joinchat', { telephone: `+${PHONE}` });
    await owner.publish('Only text.');
  },
  async check(page) {
    await expect(page.locator('.joinchat--show')).toHaveCSS('position', 'fixed', {
      timeout: 15_000,
    });
    await expectChatFrom(page.locator('.joinchat__button'));
  },
});

trial('click-to-chat-for-whatsapp', {
  action: 'the floating button opens a chat',
  async setUp(owner) {
    await owner.merge('ht_ctc_chat_options', { number: `+${PHONE}` });
    await owner.publish('Only text.');
  },
  check: (page) => expectChatFrom(page.locator('#ht-ctc-chat')),
});

trial('gtranslate', {
  action: "a language is picked, and Google's translator is requested",
  async setUp(owner) {
    await owner.merge('GTranslate', { floating_language_selector: 'bottom_left' });
    await owner.publish('Only text.');
  },
  async check(page) {
    const current = page.locator('.gt_float_switcher .gt-selected');
    await Promise.all([page.waitForRequest(/translate\.google\.com/), current.click()]);
    await page.locator('.gt_options a[data-gt-lang="fr"]').click();
    await expect(current).toHaveText(/fr/i);
    await expect(current.locator('img')).not.toHaveJSProperty('naturalWidth', 0);
  },
});
