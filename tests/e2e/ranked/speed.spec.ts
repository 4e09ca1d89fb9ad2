import { randomUUID } from 'node:crypto';
import { expect, type Page } from '@playwright/test';
import { addPlugin } from '../support/wordpress';
import type { Owner } from './owner';
import { accordionOpens } from './steps';
import { trial } from './trial';

const ACCORDION = `<!-- wp:accordion --><div role="group" class="wp-block-accordion">
<!-- wp:accordion-item --><div class="wp-block-accordion-item">
<!-- wp:accordion-heading --><h3 class="wp-block-accordion-heading"><button type="button" class="wp-block-accordion-heading__toggle"><span class="wp-block-accordion-heading__toggle-title">When</span></button></h3><!-- /wp:accordion-heading -->
<!-- wp:accordion-panel --><div role="region" class="wp-block-accordion-panel"><!-- wp:paragraph --><p>At dusk</p><!-- /wp:paragraph --></div><!-- /wp:accordion-panel -->
</div><!-- /wp:accordion-item -->
</div><!-- /wp:accordion -->`;

const SPACER = `<!-- wp:spacer {"height":"3000px"} --><div style="height:3000px" aria-hidden="true" class="wp-block-spacer"></div><!-- /wp:spacer -->`;

/** The buoy comes second and far down, since lazy loaders spare a page's first picture. */
async function publishPictures(owner: Owner) {
  const [pier, buoy] = [await owner.upload('pier'), await owner.upload('buoy')];
  await owner.publish(ACCORDION + pier.block + SPACER + buoy.block);
  return buoy;
}

const lazyBuoy = (attribute: string) => new RegExp(`<img[^>]* ${attribute}=["'][^"']*buoy`);

/** Proves that the plugin is at work on WordPress's page, and that the files it names there are served. */
async function expectMarks({ wp }: Owner, marks: RegExp[], files: RegExp[] = []) {
  await expect(async () => {
    const response = await fetch(`${wp.url}/trial/`, { headers: { accept: 'text/html' } });
    const html = await response.text();
    const addresses = [...html.matchAll(/(?:href|src)=["']([^"']+)/g)].map(([, each]) => each!);
    for (const mark of marks) expect(mark.test(html), `${mark} is in the page`).toBe(true);
    for (const file of files) {
      const address = addresses.find((each) => file.test(each));
      expect(address, `${file} is in the page`).toBeDefined();
      const { status, headers } = await fetch(new URL(address!, wp.url));
      expect(`${status} ${headers.get('content-type')}`).toMatch(/^200 .*(css|javascript)/);
    }
  }).toPass({ timeout: 30_000 });
}

/** Takes back what a cache wrote beside WordPress, whose own files all instances share. */
const tidyRoot = (owner: Owner) =>
  owner.edit(String.raw`$file = ABSPATH . 'wp-config.php';
    $lines = preg_grep( '/WP_CACHE|WPCACHEHOME|W3 Total Cache|^\s*$/', file( $file ), PREG_GREP_INVERT );
    $lines = str_replace( "\r", '', $lines );
    if ( $lines !== file( $file ) ) {
      file_put_contents( $draft = "$file." . getmypid(), $lines );
      rename( $draft, $file );
    }
    foreach ( array( '.htaccess', '.htaccess.bk', 'nginx.conf' ) as $name ) is_file( ABSPATH . $name ) && unlink( ABSPATH . $name );`);

/** Returns the address that the browser chose. A placeholder has no such address, or no pixels. */
async function pictureLoads(page: Page) {
  const buoy = page.getByRole('img', { name: 'A buoy' });
  const shown = () =>
    buoy.evaluate((img: HTMLImageElement) => (img.naturalWidth > 1 ? img.currentSrc : ''));
  await buoy.scrollIntoViewIfNeeded();
  await expect.poll(shown, { timeout: 15_000 }).toContain('buoy');
  await expect(buoy).toHaveCSS('opacity', '1');
  return shown();
}

async function pageWorks(page: Page) {
  await accordionOpens(page);
  await pictureLoads(page);
}

const MINIFIED = 'a minified page keeps its picture, style and script';
const MINIFIED_AND_LAZY = 'a minified page keeps its lazy picture, style and script';

trial('litespeed-cache', {
  action: MINIFIED_AND_LAZY,
  async setUp(owner) {
    await owner.edit(
      String.raw`\LiteSpeed\Conf::cls()->update_confs( array_fill_keys( $input, true ) );`,
      ['optm-css_min', 'optm-css_comb', 'optm-js_min', 'optm-js_comb', 'media-lazy'],
    );
    await tidyRoot(owner);
    await publishPictures(owner);
    await expectMarks(owner, [lazyBuoy('data-src')], [/litespeed\/css\//, /litespeed\/js\//]);
  },
  check: pageWorks,
});

trial('sg-cachepress', {
  action: MINIFIED_AND_LAZY,
  async setUp(owner) {
    // It takes wp-content to be inside WordPress's folder. Here it is not, so paths would stand for addresses.
    addPlugin(
      owner.wp,
      'usual-layout',
      String.raw`define( 'SiteGround_Optimizer\URL', WP_PLUGIN_URL . '/sg-cachepress' );
      ob_start( fn( $html ) => str_replace( WP_CONTENT_DIR . '/uploads/siteground', WP_CONTENT_URL . '/uploads/siteground', $html ) );`,
    );
    // Scripts are not combined: that takes in the accordion's module, and breaks it on WordPress itself.
    await owner.edit(
      'foreach ( $input as $name ) update_option( "siteground_optimizer_$name", 1 );',
      ['optimize_css', 'combine_css', 'optimize_javascript', 'lazyload_images'],
    );
    await tidyRoot(owner);
    await publishPictures(owner);
    await expectMarks(owner, [lazyBuoy('data-src')], [/combined-css/]);
  },
  check: pageWorks,
});

trial('wp-fastest-cache', {
  action: MINIFIED,
  async setUp(owner) {
    // Its lazy pictures are a paid feature.
    const boxes = ['Status', 'MinifyHtml', 'MinifyCss', 'CombineCss', 'CombineJs'];
    await owner.edit(
      "update_option( 'WpFastestCache', $input );",
      JSON.stringify(Object.fromEntries(boxes.map((box) => [`wpFastestCache${box}`, 'on']))),
    );
    await publishPictures(owner);
    await expectMarks(owner, [/<!-- via php -->/], [/wpfc-minified\/.*\.css/]);
  },
  check: pageWorks,
});

trial('wp-optimize', {
  action: MINIFIED,
  async setUp(owner) {
    // Its lazy pictures are a paid feature.
    await owner.edit('wp_optimize_minify_config()->update( $input );', {
      enabled: true,
      enable_merging_of_css: true,
      enable_merging_of_js: true,
    });
    await publishPictures(owner);
    await expectMarks(owner, [], [/wpo-minify\/.*\.css/, /wpo-minify\/.*\.js/]);
  },
  check: pageWorks,
});

trial('w3-total-cache', {
  action: MINIFIED_AND_LAZY,
  async setUp(owner) {
    await owner.edit(String.raw`$config = W3TC\Dispatcher::config();
      $config->set( 'minify.enabled', true );
      $config->set( 'lazyload.enabled', true );
      $config->save();`);
    await tidyRoot(owner);
    await publishPictures(owner);
    await expectMarks(owner, [lazyBuoy('data-src')], [/minify.*\.css/, /minify.*\.js/]);
  },
  check: pageWorks,
});

trial('autoptimize', {
  action: MINIFIED_AND_LAZY,
  async setUp(owner) {
    await owner.edit(
      `foreach ( $input as $name ) update_option( "autoptimize_$name", 'on' );
      update_option( 'autoptimize_js_defer_not_aggregate', '' );`,
      ['css', 'css_aggregate', 'css_include_inline', 'js', 'js_aggregate', 'cache_nogzip'],
    );
    await owner.merge('autoptimize_imgopt_settings', { autoptimize_imgopt_checkbox_field_3: '1' });
    await publishPictures(owner);
    await expectMarks(owner, [lazyBuoy('data-src')], [/cache\/autoptimize\/css\//]);
  },
  check: pageWorks,
});

trial('wp-super-cache', {
  action: 'a cached page keeps its picture, style and script',
  async setUp(owner) {
    // Its drop-in needs the constant that it wrote to the shared wp-config.php.
    await owner.edit(String.raw`wp_cache_enable(); wp_super_cache_enable();
      $file = WP_CONTENT_DIR . '/advanced-cache.php';
      $home = var_export( WPCACHEHOME, true );
      file_put_contents( $file, "<?php defined( 'WPCACHEHOME' ) || define( 'WPCACHEHOME', $home ); ?>" . file_get_contents( $file ) );`);
    await tidyRoot(owner);
    await publishPictures(owner);
    await expectMarks(owner, [/Cached page generated by WP-Super-Cache/]);
  },
  check: pageWorks,
});

trial('ewww-image-optimizer', {
  action: 'a lazy picture loads',
  async setUp(owner) {
    await owner.edit("ewww_image_optimizer_set_option( 'ewww_image_optimizer_lazy_load', true );");
    await publishPictures(owner);
    await expectMarks(owner, [lazyBuoy('data-src')]);
  },
  check: pictureLoads,
});

trial('wp-smushit', {
  action: 'a lazy picture loads',
  async setUp(owner) {
    await owner.edit(String.raw`$settings = Smush\Core\Settings::get_instance();
      $settings->set( 'lazy_load', true );
      $settings->init_lazy_load_defaults();`);
    await publishPictures(owner);
    await expectMarks(owner, [lazyBuoy('data-src')]);
  },
  check: pictureLoads,
});

trial('imagify', {
  action: 'a picture is shown as WebP',
  async setUp(owner) {
    const { id } = await publishPictures(owner);
    // The copies that its service would have sent back.
    await owner.edit(
      `foreach ( glob( dirname( get_attached_file( $input ) ) . '/buoy*.png' ) as $file ) imagewebp( imagecreatefrompng( $file ), "$file.webp" );
      update_imagify_option( 'display_nextgen', 1 );`,
      id,
    );
    await tidyRoot(owner);
  },
  async check(page) {
    const headers = { accept: 'image/webp' };
    const file = await page.request.get(await pictureLoads(page), { headers });
    expect(file.headers()['content-type']).toBe('image/webp');
  },
});

trial('all-in-one-wp-security-and-firewall', {
  action: "a reader's comment passes the check for spam bots",
  async setUp(owner) {
    // Otherwise it asks outside services for the address of a reader on loopback.
    addPlugin(owner.wp, 'no-lookup', "define( 'AIOS_DISABLE_EXTERNAL_IP_ADDR', true );");
    await owner.edit(`$settings = $GLOBALS['aio_wp_security']->configs;
      $settings->set_value( 'aiowps_enable_spambot_detecting', '1' );
      $settings->set_value( 'aiowps_spam_comments_should', '0' );
      $settings->save_config();`);
    await owner.publish('Only text.');
  },
  async check(page, owner) {
    const text = `Fair winds ${randomUUID()}`;
    const comments = () => owner.edit("return wp_list_pluck( get_comments(), 'comment_content' );");
    await owner.edit('foreach ( get_comments() as $each ) wp_delete_comment( $each, true );');
    await page.getByRole('textbox', { name: /^comment/i }).fill(text);
    await page.getByRole('textbox', { name: /^name/i }).fill('Reader');
    await page.getByRole('textbox', { name: /^email/i }).fill('reader@example.com');
    await page.getByRole('button', { name: /post comment/i }).click();
    await expect.poll(comments, { timeout: 15_000 }).toContain(text);
  },
});

trial('wps-hide-login', {
  action: 'the link to log in leads to the form at its new address',
  fails: { theme: 'the site lets nobody log in', default: 'the same, and nothing says so' },
  async setUp(owner) {
    await owner.edit("update_option( 'whl_page', 'gangway' );");
    await owner.publish('<!-- wp:loginout /-->');
  },
  async check(page) {
    await page.locator('.wp-block-loginout a').click();
    await expect(page.locator('#loginform')).toBeVisible({ timeout: 15_000 });
    expect(new URL(page.url()).pathname).toBe('/gangway/');
  },
});
