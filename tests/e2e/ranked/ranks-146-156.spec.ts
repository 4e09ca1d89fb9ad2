import { expect, type Page } from '@playwright/test';
import { readXml } from '../support/seo';
import { isInOwnersOrder, ORDERED_POSTS } from './steps';
import { trial } from './trial';

const TAG = 'G-TIDE123456';
const TYPED = { title: 'Tide tables for the harbour', description: 'When to sail & when to wait.' };

const expectAskedFor = (page: Page, url: RegExp) =>
  Promise.all([page.waitForRequest(url), page.reload()]);

/** The addresses that a crawler finds from a sitemap on. */
async function crawl(page: Page, url: string): Promise<unknown[]> {
  expect(new URL(url).origin).toBe(new URL(page.url()).origin);
  const response = await page.request.get(url);
  expect(response.status(), url).toBe(200);
  // Without a plugin, WordPress has a sitemap of its own.
  expect(response.url()).not.toContain('wp-sitemap');
  const xml = await response.text();
  const parts = await Promise.all(readXml(xml, 'sitemap').map(({ loc }) => crawl(page, loc!)));
  return [...readXml(xml, 'url').map(({ loc }) => loc), ...parts.flat()];
}

trial('cookieadmin', {
  action: 'the banner shows until it is accepted',
  setUp: (owner) => owner.publish('Only text.'),
  async check(page) {
    const banner = page.locator('.cookieadmin_law_container');
    await expect(banner).toBeVisible({ timeout: 15_000 });
    await expect(banner).toHaveCSS('position', 'fixed');
    await banner.locator('.cookieadmin_accept_btn').click();
    await expect(banner).toBeHidden();
    await page.reload();
    // Its script adds the overlay when it decides whether to show the banner.
    await expect(page.locator('.cookieadmin_modal_overlay')).toBeAttached({ timeout: 15_000 });
    await expect(banner).toBeHidden();
  },
});

trial('ga-google-analytics', {
  action: "Google's tag is requested and given the site's ID",
  async setUp(owner) {
    await owner.edit(
      `update_option( 'gap_options', array( 'gap_id' => $input ) + $GLOBALS['GA_Google_Analytics']->default_options() );`,
      TAG,
    );
    await owner.publish('Only text.');
  },
  async check(page) {
    await expectAskedFor(page, new RegExp(`googletagmanager\\.com/gtag/js\\?id=${TAG}`));
    await expect.poll(() => page.evaluate('JSON.stringify(window.dataLayer ?? [])')).toContain(TAG);
  },
});

trial('custom-fonts', {
  action: 'text shows in an uploaded font',
  async setUp(owner) {
    await owner.edit(
      `add_filter( 'upload_mimes', fn( $types ) => $types + array( 'woff2' => 'font/woff2' ) );
      $file = wp_upload_bits( 'harbour.woff2', null, file_get_contents( get_theme_file_path( 'assets/fonts/fira-code/FiraCode-VariableFont_wght.woff2' ) ) );
      $input['variations'][0]['font_url'] = array( $file['url'] );
      $id = wp_insert_post( array( 'post_type' => BSF_CUSTOM_FONTS_POST_TYPE, 'post_status' => 'publish', 'post_title' => $input['font_name'] ) );
      foreach ( array( 'fonts-data' => $input, 'fonts-face' => bcf_get_font_face_css( $id, $input ), 'font-type' => 'local' ) as $key => $value )
        update_post_meta( $id, $key, $value );`,
      {
        font_name: 'Harbour',
        font_fallback: '',
        font_display: 'swap',
        variations: [{ id: '1', font_style: 'normal', font_weight: '400' }],
      },
    );
    await owner.publish('<p style="font-family:Harbour">Slack water</p>');
  },
  async check(page) {
    await expect(page.getByText('Slack water', { exact: true })).toHaveCSS(
      'font-family',
      'Harbour',
    );
    const loaded = `[...document.fonts].filter((font) => font.status === 'loaded').map((font) => font.family).join()`;
    await expect.poll(() => page.evaluate(loaded), { timeout: 15_000 }).toContain('Harbour');
  },
});

trial('happy-elementor-addons', {
  action: 'a switch changes the content',
  needs: ['elementor'],
  setUp: (owner) =>
    owner.build({
      'ha-content-switcher': {
        content_list: ['Ebb', 'Flood'].map((name, at) => ({
          _id: name,
          title: name,
          content_type: 'plain_content',
          plain_content: `${name} at noon`,
          active: at === 0 ? 'yes' : '',
        })),
      },
    }),
  async check(page) {
    const switcher = page.locator('.ha-content-switcher-wrapper');
    await expect(switcher.getByText('Ebb at noon')).toBeVisible();
    await expect(switcher.getByText('Flood at noon')).toBeHidden();
    await expect(async () => {
      await switcher.locator('.ha-input-label').click();
      await expect(switcher.getByText('Flood at noon')).toBeVisible({ timeout: 1500 });
    }).toPass({ timeout: 15_000 });
    await expect(switcher.getByText('Ebb at noon')).toBeHidden();
  },
});

trial('intuitive-custom-post-order', {
  action: "posts are listed in the owner's order",
  path: '/',
  async setUp(owner) {
    await owner.merge('hicpo_options', { objects: ['post'], tags: [] });
    await owner.load(ORDERED_POSTS);
  },
  check: isInOwnersOrder,
});

trial('gutenberg', {
  action: "an accordion opens, with the plugin's version of its script",
  setUp: (owner) =>
    owner.publish(
      `<!-- wp:accordion --><div role="group" class="wp-block-accordion">
      <!-- wp:accordion-item --><div class="wp-block-accordion-item">
      <!-- wp:accordion-heading --><h3 class="wp-block-accordion-heading"><button type="button" class="wp-block-accordion-heading__toggle"><span class="wp-block-accordion-heading__toggle-title">High water</span><span class="wp-block-accordion-heading__toggle-icon" aria-hidden="true">+</span></button></h3><!-- /wp:accordion-heading -->
      <!-- wp:accordion-panel --><div role="region" class="wp-block-accordion-panel"><!-- wp:paragraph --><p>At dusk</p><!-- /wp:paragraph --></div><!-- /wp:accordion-panel -->
      </div><!-- /wp:accordion-item -->
      </div><!-- /wp:accordion -->`,
    ),
  async check(page) {
    // WordPress has this block too, so only the script's address tells the two apart.
    await expectAskedFor(page, /gutenberg\/build\/modules\/block-library\/accordion\//);
    const toggle = page.getByRole('button', { name: 'High water' });
    const answer = page.locator('.wp-block-accordion-panel').getByText('At dusk');
    await expect(toggle).toHaveCSS('display', 'flex');
    await expect(answer).toBeHidden();
    await expect(async () => {
      if (await answer.isHidden()) await toggle.click();
      await expect(answer).toBeVisible({ timeout: 1500 });
    }).toPass({ timeout: 15_000 });
  },
});

trial('surerank', {
  action: "an editor's title and description show, and the sitemap lists the post",
  async setUp(owner) {
    await owner.edit(
      `\\SureRank\\Inc\\API\\Post::update_post_meta_common( $input['id'], array( 'page_title' => $input['title'], 'page_description' => $input['description'] ) );`,
      { id: await owner.publish('Only text.'), ...TYPED },
    );
    // It builds the sitemap in a scheduled job.
    await owner.edit(`$sync = \\SureRank\\Inc\\Admin\\Sync::get_instance();
      $sync->run_batch_synchronously( $sync->generate_classes() );
      flush_rewrite_rules();`);
  },
  async check(page) {
    await expect(page).toHaveTitle(TYPED.title);
    const description = page.locator('meta[name="description"]');
    await expect(description).toHaveAttribute('content', TYPED.description);
    const { origin } = new URL(page.url());
    expect(await crawl(page, `${origin}/sitemap_index.xml`)).toContain(`${origin}/trial/`);
  },
});

trial('contact-form-7-honeypot', {
  action: "a reader's form is sent, and one with the hidden field filled in is refused",
  needs: ['contact-form-7'],
  async setUp(owner) {
    // The default sender is at the site's host, and an IP address is not valid there.
    const shortcode = await owner.edit(`$form = current( WPCF7_ContactForm::find() );
      $form->set_properties( array(
        'form' => $form->prop( 'form' ) . ' [honeypot berth]',
        'mail' => array( 'sender' => 'site@example.test' ) + $form->prop( 'mail' ),
      ) );
      return wpcf7_contact_form( $form->save() )->shortcode();`);
    await owner.publish(shortcode, { type: 'page' });
  },
  async check(page, owner) {
    const form = page.locator('.wpcf7.js form');
    const trap = form.locator('[data-cf7apps-honeypot]');
    async function send(text: string) {
      await form.getByLabel('Your name').fill('Ada');
      await form.getByLabel('Your email').fill('ada@example.test');
      await form.getByLabel('Subject').fill('Tides');
      await form.getByLabel('Your message').fill(text);
      await form.getByRole('button', { name: 'Submit' }).click();
    }
    await expect(form).toHaveAttribute('data-cf7apps-honeypot-bound', '1', { timeout: 15_000 });
    await expect(trap).toHaveCSS('width', '1px');
    const text = `Is the causeway dry at ${Date.now()}`;
    await send(text);
    await expect(form.locator('.wpcf7-response-output')).toContainText('Thank you', {
      timeout: 15_000,
    });
    await expect.poll(owner.takeMail).toContainEqual(expect.stringContaining(text));

    await page.reload();
    await expect(form).toHaveAttribute('data-status', 'init', { timeout: 15_000 });
    await trap.locator('input[type="text"]').evaluate((field: HTMLInputElement) => {
      field.value = 'Filled in';
    });
    await send('Cheap rope');
    await expect(form).toHaveAttribute('data-status', 'spam', { timeout: 15_000 });
    expect((await owner.takeMail()).join()).not.toContain('Cheap rope');
  },
});
