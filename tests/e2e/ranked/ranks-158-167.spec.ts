import { devices, expect, type Locator, type Page, request } from '@playwright/test';
import { addPlugin } from '../support/wordpress';
import { accordionOpens } from './steps';
import { trial } from './trial';

const PHONE = '15555550100';

const ACCORDION = `<!-- wp:accordion --><div role="group" class="wp-block-accordion">
<!-- wp:accordion-item --><div class="wp-block-accordion-item">
<!-- wp:accordion-heading --><h3 class="wp-block-accordion-heading"><button type="button" class="wp-block-accordion-heading__toggle"><span class="wp-block-accordion-heading__toggle-title">When</span></button></h3><!-- /wp:accordion-heading -->
<!-- wp:accordion-panel --><div role="region" class="wp-block-accordion-panel"><!-- wp:paragraph --><p>At dusk</p><!-- /wp:paragraph --></div><!-- /wp:accordion-panel -->
</div><!-- /wp:accordion-item -->
</div><!-- /wp:accordion -->`;

const SPACER = `<!-- wp:spacer {"height":"3000px"} --><div style="height:3000px" aria-hidden="true" class="wp-block-spacer"></div><!-- /wp:spacer -->`;

/** The address that the browser chose. A placeholder has no such address, or no pixels. */
const shown = (picture: Locator) => () =>
  picture.evaluate((img: HTMLImageElement) => (img.naturalWidth > 1 ? img.currentSrc : ''));

async function buoyLoads(page: Page) {
  const buoy = page.getByRole('img', { name: 'A buoy' });
  await buoy.scrollIntoViewIfNeeded();
  await expect.poll(shown(buoy), { timeout: 15_000 }).toContain('buoy');
  return shown(buoy)();
}

trial('nextgen-gallery', {
  action: 'a thumbnail opens in a lightbox, which moves to the next picture',
  async setUp(owner) {
    // By default it takes wp-content to be inside WordPress's folder. Here it is not.
    addPlugin(owner.wp, 'gallery-root', "define( 'NGG_GALLERY_ROOT_TYPE', 'content' );");
    // This SQLite has no CONCAT_WS.
    addPlugin(
      owner.wp,
      'concat',
      String.raw`add_filter( 'query', fn( $sql ) => preg_replace( '/CONCAT_WS\((\S+), (\w+), (\w+)\)/', 'CONCAT($2, $1, $3)', $sql ) );`,
    );
    const pictures = [(await owner.upload('buoy')).id, (await owner.upload('pier')).id];
    const id = await owner.edit(
      String.raw`$gallery = new Imagely\NGG\DataTypes\Gallery();
      $gallery->name  = 'harbour';
      $gallery->title = 'Harbour';
      Imagely\NGG\DataMappers\Gallery::get_instance()->save( $gallery );
      foreach ( array_map( 'get_attached_file', $input ) as $file )
        Imagely\NGG\DataStorage\Manager::get_instance()->import_image_file( $gallery->gid, $file, basename( $file ) );
      return $gallery->gid;`,
      pictures,
    );
    await owner.publish(`[ngg src="galleries" ids="${id}" display="basic_thumbnail"]`);
  },
  async check(page) {
    const thumbnail = page.locator('.ngg-gallery-thumbnail img').first();
    const box = page.locator('.sl-wrapper');
    const picture = box.locator('.sl-image img');
    await thumbnail.scrollIntoViewIfNeeded();
    await expect.poll(shown(thumbnail), { timeout: 15_000 }).toContain('buoy');
    // A click before the script has started would leave for the picture's own address.
    await page.waitForFunction('window.jQuery?.fn.simpleLightbox && jQuery.isReady');
    await expect(async () => {
      if (!page.url().includes('/trial/')) await page.goBack();
      if (await picture.isHidden()) await thumbnail.click({ timeout: 1500 });
      await expect(picture).toBeVisible({ timeout: 3000 });
    }).toPass({ timeout: 15_000 });
    await expect.poll(shown(picture)).toContain('buoy');
    await expect(box.locator('.sl-image')).toHaveCSS('position', 'fixed');
    await expect(async () => {
      if ((await shown(picture)()).includes('buoy')) await box.locator('.sl-next').click();
      await expect.poll(shown(picture), { timeout: 3000 }).toContain('pier');
    }).toPass({ timeout: 15_000 });
  },
});

trial('amp', {
  action: "a post names its AMP version, and a phone is sent there and asks for AMP's script",
  fails: { theme: 'the site drops `?amp=1`; `compare` names `parameter`' },
  setUp: (owner) => owner.publish('High water at dusk.'),
  async check(page) {
    const address = `${new URL(page.url()).origin}/trial/?amp=1`;
    await expect(page.locator('link[rel="amphtml"]')).toHaveAttribute('href', address);
    const session = await page.context().newCDPSession(page);
    const { userAgent } = devices['Pixel 7'];
    await session.send('Emulation.setUserAgentOverride', { userAgent });
    await Promise.all([
      page.waitForRequest(/cdn\.ampproject\.org\/v0\.m?js/),
      // The page stops its own loading as it sends the phone on.
      page.reload({ waitUntil: 'commit' }),
    ]);
    await expect(page).toHaveURL(address);
    await expect(page.locator('html[amp]')).toBeAttached();
    await expect(page.getByText('High water at dusk.')).toBeVisible({ timeout: 15_000 });
    await expect(page.locator('.amp-wp-header')).toHaveCSS('background-color', 'rgb(10, 95, 133)');
  },
});

trial('chaty', {
  action: 'the floating button shows its channels, and one opens a chat',
  async setUp(owner) {
    const channel = { value: `+${PHONE}`, is_desktop: 'checked', is_mobile: 'checked' };
    await owner.edit('foreach ( $input as $name => $value ) update_option( $name, $value );', {
      cht_active: '1',
      cht_social_Phone: { ...channel, title: 'Phone' },
      cht_social_Whatsapp: { ...channel, title: 'WhatsApp' },
      chaty_trigger_on_time: 'yes',
      chaty_trigger_time: '0',
    });
    await owner.publish('Only text.');
  },
  async check(page) {
    const context = page.context();
    await context.route('https://web.whatsapp.com/**', (route) => route.fulfill({ body: 'Chat' }));
    await expect(page.locator('.chaty-widget')).toHaveCSS('position', 'fixed', { timeout: 15_000 });
    await page.locator('.chaty-i-trigger .chaty-cta-main').click();
    const link = page.locator('.chaty-open a.Whatsapp-channel');
    const [chat] = await Promise.all([context.waitForEvent('page'), link.click()]);
    await expect(chat).toHaveURL(new RegExp(`whatsapp\\.com/send\\?phone=${PHONE}`));
    await chat.close();
  },
});

trial('eps-301-redirects', {
  action: 'an old address leads to the post that was chosen, with a 301',
  async setUp(owner) {
    await owner.edit('EPS_Redirects::_save_redirects( array( $input ) );', {
      url_from: 'old-timetable',
      url_to: `${owner.wp.url}/tide/`,
      type: 'post',
      status: '301',
    });
    await owner.publish('Only text.');
  },
  async check(page) {
    const { origin } = new URL(page.url());
    const response = await page.goto('/old-timetable/');
    await expect(page).toHaveURL(`${origin}/tide/`);
    await expect(page.getByText('Low water at noon.').first()).toBeVisible();
    expect((await response?.request().redirectedFrom()?.response())?.status()).toBe(301);
  },
});

trial('breeze', {
  action: 'a minified page keeps its lazy picture, style and script',
  async before(owner) {
    // Its drop-in runs before any plugin, so each of PHP's workers must have forgotten the link by then.
    await Promise.all(Array.from({ length: 16 }, () => owner.edit('usleep( 200000 );')));
  },
  async setUp(owner) {
    // Takes back what it wrote beside WordPress, whose own files all instances share.
    await owner.edit(String.raw`$file = ABSPATH . 'wp-config.php';
      file_put_contents( $draft = "$file." . getmypid(), preg_grep( '/WP_CACHE/', file( $file ), PREG_GREP_INVERT ) );
      rename( $draft, $file );
      is_file( ABSPATH . '.htaccess' ) && unlink( ABSPATH . '.htaccess' );`);
    await owner.merge('breeze_varnish_cache', { 'auto-purge-varnish': '0' });
    await owner.merge('breeze_basic_settings', { 'breeze-lazy-load': '1' });
    await owner.merge('breeze_file_settings', {
      'breeze-minify-html': '1',
      'breeze-minify-css': '1',
      'breeze-minify-js': '1',
    });
    await owner.edit(`require_once BREEZE_PLUGIN_DIR . 'inc/cache/config-cache.php';
      Breeze_ConfigCache::write_config_cache();`);
    const [pier, buoy] = [await owner.upload('pier'), await owner.upload('buoy')];
    await owner.publish(ACCORDION + pier.block + SPACER + buoy.block);
    // It leaves a page alone for Node's fetch, which says that it is no navigation.
    const reader = await request.newContext();
    await expect(async () => {
      const html = await (await reader.get(`${owner.wp.url}/trial/`)).text();
      expect(/<img[^>]* data-breeze="[^"]*buoy/.test(html), 'the picture is lazy').toBe(true);
      const file = /http[^"']*breeze-minification\/[^"']*\.(?:css|js)/.exec(html)?.[0];
      expect(file, 'a minified file is in the page').toBeDefined();
      expect((await fetch(file!)).headers.get('content-type')).toMatch(/css|javascript/);
    }).toPass({ timeout: 30_000 });
    await reader.dispose();
  },
  async check(page) {
    await accordionOpens(page);
    await buoyLoads(page);
  },
});

trial('blocksy-companion', {
  action: 'the cookie banner shows until it is accepted',
  word: 'shortbread',
  async setUp(owner) {
    await owner.edit("switch_theme( 'blocksy' );");
    await owner.edit(String.raw`set_theme_mod( 'cookie_consent_content', 'We use cookies, not shortbread.' );
      Blocksy\Plugin::instance()->extensions->activate_extension( 'cookies-consent' );`);
    await owner.publish('Only text.');
  },
  async check(page) {
    const banner = page.locator('.cookie-notification', { hasText: 'shortbread' });
    await expect(banner).toHaveCSS('position', 'fixed', { timeout: 15_000 });
    await banner.getByRole('button', { name: 'Accept' }).click();
    await expect(banner).toBeHidden();
    await page.reload();
    await expect(banner).toBeHidden();
    // A look at the page could not tell a banner that stays away from one that is yet to show.
    expect(await page.evaluate('document.cookie')).toContain('cookies_consent_accepted=true');
  },
});

trial('megamenu', {
  action: "the header's menu opens a panel, whose link leads to its post",
  word: 'moorings',
  async setUp(owner) {
    // It takes over a menu location, which a block theme does not have.
    await owner.edit("switch_theme( 'generatepress' );");
    const children = [{ title: 'Tide times', post: 'tide' }];
    const items = [{ title: 'Our moorings', url: '#', children }];
    await owner.load({ menus: [{ name: 'Top', slug: 'top', location: 'primary', items }] });
    await owner.merge('megamenu_settings', {
      primary: { enabled: '1', event: 'hover', effect: 'fade_up', theme: 'default' },
    });
    await owner.edit(`update_post_meta( wp_get_nav_menu_items( 'top' )[0]->ID, '_megamenu', array( 'type' => 'megamenu', 'panel_columns' => 1 ) );
      do_action( 'megamenu_delete_cache' );`);
    await owner.publish('Only text.');
  },
  async check(page) {
    const item = page.locator('.max-mega-menu .mega-menu-megamenu');
    const link = item.getByRole('link', { name: 'Tide times' });
    await expect(link).toBeHidden();
    // The class is the script's doing: without a script, the style alone opens the panel.
    await expect(async () => {
      await page.mouse.move(0, 400);
      await item.getByText('Our moorings').hover({ timeout: 1500 });
      await expect(item).toHaveClass(/mega-toggle-on/, { timeout: 1500 });
    }).toPass({ timeout: 15_000 });
    await expect(item.locator('.mega-sub-menu').first()).toHaveCSS('position', 'absolute');
    const { origin } = new URL(page.url());
    await link.click();
    await expect(page).toHaveURL(`${origin}/tide/`);
  },
});

trial('webp-express', {
  action: 'a picture is shown as WebP',
  async setUp(owner) {
    // It takes wp-content to be inside the server's root. Here it is not.
    addPlugin(owner.wp, 'usual-root', "$_SERVER['DOCUMENT_ROOT'] = dirname( WP_CONTENT_DIR );");
    // Its default needs Apache's rules, so this is its mode for other servers, which changes the HTML.
    await owner.edit(
      String.raw`$config = array_replace_recursive( WebPExpress\Config::loadConfigAndFix( false ), $input );
      $config['converters'] = array( array( 'converter' => 'gd', 'options' => array( 'skip-pngs' => false ) ) );
      WebPExpress\Config::saveConfigurationFile( $config );`,
      {
        'operation-mode': 'cdn-friendly',
        'enable-redirection-to-converter': false,
        'enable-redirection-to-webp-realizer': false,
        'alter-html': { enabled: true, 'only-for-webps-that-exists': true },
      },
    );
    const buoy = await owner.upload('buoy');
    await owner.edit(
      String.raw`foreach ( glob( dirname( get_attached_file( $input ) ) . '/buoy*.png' ) as $file ) {
        $result = WebPExpress\Convert::convertFile( $file );
        if ( ! $result['success'] ) throw new Exception( $result['msg'] );
      }`,
      buoy.id,
    );
    await owner.publish(buoy.block);
  },
  async check(page) {
    const headers = { accept: 'image/webp' };
    const file = await page.request.get(await buoyLoads(page), { headers });
    expect(file.headers()['content-type']).toBe('image/webp');
  },
});
