import { expect, type Locator } from '@playwright/test';
import { addPlugin } from '../support/wordpress';
import { trial } from './trial';

/** Text that no earlier run of a check has sent. */
const unique = () => `tide${Date.now()}`;

const expectLoaded = (image: Locator) =>
  expect.poll(() => image.evaluate((it: HTMLImageElement) => it.naturalWidth)).toBeGreaterThan(0);

trial('royal-elementor-addons', {
  action: 'a tab opens',
  needs: ['elementor'],
  setUp: (owner) =>
    owner.build({
      'wpr-tabs': {
        tabs: [
          { _id: 'a1', tab_title: 'Ebb', tab_content: 'Out at noon' },
          { _id: 'a2', tab_title: 'Flood', tab_content: 'In at six' },
        ],
      },
    }),
  async check(page) {
    const second = page.locator('.wpr-tab-content-inner', { hasText: 'In at six' });
    await expect(page.locator('.wpr-tab-content-active')).toContainText('Out at noon');
    await expect(second).toHaveCSS('opacity', '0');
    await page.locator('.wpr-tab', { hasText: 'Flood' }).click();
    await expect(second).toHaveCSS('opacity', '1');
    await expect(second).toBeVisible();
  },
});

trial('header-footer-code-manager', {
  action: 'snippets in the header and the footer take effect',
  async setUp(owner) {
    await owner.publish('<p class="notice">Only text.</p>');
    await owner.edit(
      `global $wpdb;
      foreach ( $input as $location => $code ) {
        $wpdb->insert( $wpdb->prefix . NNR_HFCM::$nnr_hfcm_table, array( 'name' => $location, 'location' => $location, 'snippet' => htmlspecialchars( $code ) ) );
      }`,
      {
        header:
          '<style>.notice { color: rgb(1, 2, 3) }</style><script>window.tide = "low"</script>',
        footer: '<script>document.querySelector(".notice").dataset.tide = window.tide</script>',
      },
    );
  },
  async check(page) {
    await expect(page.locator('.notice')).toHaveCSS('color', 'rgb(1, 2, 3)');
    await expect(page.locator('.notice')).toHaveAttribute('data-tide', 'low');
  },
});

trial('contact-form-cfdb7', {
  action: 'a form is sent and its entry is stored',
  needs: ['contact-form-7'],
  async setUp(owner) {
    await owner.publish(await owner.edit('return WPCF7_ContactForm::find()[0]->shortcode();'));
  },
  async check(page, owner) {
    const subject = unique();
    const form = page.locator('.wpcf7-form');
    await form.locator('[name=your-name]').fill('Reader');
    await form.locator('[name=your-email]').fill('reader@example.com');
    await form.locator('[name=your-subject]').fill(subject);
    await form.locator('[type=submit]').click();
    await expect(form).toHaveAttribute('data-status', 'sent');
    const entries = await owner.edit(
      'global $wpdb; return $wpdb->get_col( "SELECT form_value FROM {$wpdb->prefix}db7_forms" );',
    );
    expect(entries.join()).toContain(subject);
  },
});

trial('under-construction-page', {
  action: 'a notice takes the place of the page',
  async setUp(owner) {
    await owner.publish('Not ready yet.');
    await owner.merge('ucp_options', { status: '1', heading1: 'Back at high water' });
  },
  async check(page) {
    await expect(page.getByRole('heading', { name: 'Back at high water' })).toBeVisible();
    await expect(page.getByText('Not ready yet.')).toHaveCount(0);
    await expectLoaded(page.locator('#hero-image img'));
    await expect(page.locator('body')).toHaveCSS('background-image', /gradient/);
  },
});

trial('metform', {
  action: 'a form is sent and its entry is stored',
  needs: ['elementor'],
  async setUp(owner) {
    const id = await owner.edit(
      `$id = \\MetForm\\Core\\Forms\\Builder::instance()->create_form( 'Contact' );
      \\Elementor\\Plugin::$instance->documents->get( $id, false )->save( array( 'elements' => $input ) );
      return $id;`,
      [
        {
          id: 'f000000',
          elType: 'container',
          settings: {},
          elements: Object.entries({
            'mf-text': { mf_input_label: 'Subject', mf_input_name: 'subject' },
            'mf-button': { mf_btn_text: 'Send' },
          }).map(([widgetType, settings], at) => ({
            id: `b00000${at}`,
            elType: 'widget',
            widgetType,
            settings,
            elements: [],
          })),
        },
      ],
    );
    await owner.build({ metform: { mf_form_id: `${id}` } });
  },
  async check(page, owner) {
    const subject = unique();
    const form = page.locator('.mf-form-wrapper');
    await form.getByLabel('Subject').fill(subject);
    await form.getByRole('button', { name: 'Send' }).click();
    await expect(form.getByText(/submitted successfully/)).toBeVisible();
    const entries = await owner.edit(
      `return array_map( fn( $entry ) => $entry->metform_entries__form_data, get_posts( 'post_type=metform-entry&numberposts=-1' ) );`,
    );
    expect(JSON.stringify(entries)).toContain(subject);
  },
});

trial('siteguard', {
  action: 'a comment is accepted with the characters in the picture',
  setUp: (owner) => owner.publish('Only text.'),
  async check(page, owner) {
    const comment = unique();
    await expectLoaded(page.getByAltText('CAPTCHA'));
    // The test cannot read the picture, so it stores an answer that it knows for this challenge.
    await owner.edit(
      `global $wpdb;
      $wpdb->query( "DELETE FROM $wpdb->comments" );
      $captcha = new SiteGuardReallySimpleCaptcha();
      $captcha->remove( $input );
      $captcha->generate_image( $input, 'TIDE' );`,
      await page.locator('[name=siteguard_captcha_prefix]').inputValue(),
    );
    await page.getByRole('textbox', { name: /^comment/i }).fill(comment);
    await page.getByLabel(/^name/i).fill('Reader');
    await page.getByLabel(/^email/i).fill('reader@example.com');
    await page.locator('[name=siteguard_captcha]').fill('TIDE');
    await page.getByRole('button', { name: /post comment/i }).click();
    await expect
      .poll(() => owner.edit(`return array_column( get_comments(), 'comment_content' );`))
      .toContain(comment);
  },
});

trial('wp-statistics', {
  action: 'a view of the post is counted',
  setUp: (owner) => owner.publish('Only text.'),
  async check(page, owner) {
    const views = () =>
      owner.edit<number>(
        `global $wpdb;
        return (int) $wpdb->get_var( $wpdb->prepare( "SELECT SUM(count) FROM {$wpdb->prefix}statistics_pages WHERE id = %d", url_to_postid( '/trial/' ) ) );`,
      );
    const before = await views();
    const hit = page.waitForResponse(/wp-statistics\/v2\/hit/);
    await page.reload();
    expect((await hit).ok()).toBe(true);
    await expect.poll(views).toBeGreaterThan(before);
  },
});

trial('pojo-accessibility', {
  action: 'the toolbar opens and makes the text larger',
  async setUp(owner) {
    await owner.publish('<p>Only text.</p>');
    // What the first visit to wp-admin does.
    await owner.edit('Pojo_Accessibility::instance()->backwards_compatibility();');
  },
  async check(page) {
    const size = () =>
      page.getByText('Only text.').evaluate((it) => parseFloat(getComputedStyle(it).fontSize));
    const larger = page.locator('.pojo-a11y-btn-resize-plus');
    await expect(page.locator('#pojo-a11y-toolbar')).toHaveCSS('position', 'fixed');
    const before = await size();
    await expect(async () => {
      await page.locator('.pojo-a11y-toolbar-toggle-link').click();
      await expect(larger).toBeInViewport({ ratio: 0.9, timeout: 2000 });
    }).toPass({ timeout: 15_000 });
    await larger.click();
    await expect.poll(size).toBeGreaterThan(before);
  },
});

// Lazy images and minified scripts are in the paid version only.
trial('speedycache', {
  action: 'a cached, minified page has its picture, style and script',
  async setUp(owner) {
    // It takes wp-content to be inside WordPress's folder, which here it is not: it can minify
    // only WordPress's own files, and writes their new addresses with the folder's whole path.
    addPlugin(
      owner.wp,
      'content-folder',
      `add_filter( 'speedycache_content', fn( $html ) => str_replace( site_url() . WP_CONTENT_DIR, content_url(), $html ) );`,
    );
    const { block } = await owner.upload('harbour');
    await owner.publish(
      `<!-- wp:html --><link rel="stylesheet" href="${owner.wp.url}/wp-includes/css/buttons.css" media="all"><p class="wp-core-ui"><span class="button">Tides</span></p><!-- /wp:html -->` +
        block.replace('{"id"', '{"lightbox":{"enabled":true},"id"'),
    );
    await owner.merge('speedycache_options', { status: true, minify_css: true });
    // It saves its settings under the host's name, and looks for them under the name and port.
    await owner.edit(
      `\\SpeedyCache\\Util::set_config_file();
      copy( SPEEDYCACHE_CONFIG_DIR . "/$input[0].php", SPEEDYCACHE_CONFIG_DIR . "/$input[1].php" );`,
      [new URL(owner.wp.url).hostname, new URL(owner.wp.url).host],
    );
    await expect(async () => {
      const html = await (await fetch(`${owner.wp.url}/trial/`)).text();
      expect(html).toContain('<!-- Cache by SpeedyCache');
      expect(html).toMatch(/\/cache\/speedycache\/[^"]+\.css/);
    }).toPass({ timeout: 30_000 });
  },
  async check(page) {
    const image = page.getByAltText('A harbour').first();
    await expect(page.locator('.wp-core-ui .button')).toHaveCSS('border-top-style', 'solid');
    await image.scrollIntoViewIfNeeded();
    await expectLoaded(image);
    await expect(async () => {
      await image.click({ timeout: 1500 });
      await expect(page.locator('.wp-lightbox-overlay.active')).toBeVisible({ timeout: 3000 });
    }).toPass({ timeout: 15_000 });
  },
});

trial('sureforms', {
  action: 'a form is sent and its mail arrives',
  async setUp(owner) {
    const { shortcode } = await owner.edit(
      'return ( new \\SRFM\\Inc\\Abilities\\Forms\\Create_Form() )->execute( $input );',
      {
        formTitle: 'Contact',
        formStatus: 'publish',
        formFields: [{ label: 'Subject', fieldType: 'input', required: true }],
      },
    );
    await owner.publish(`<!-- wp:shortcode -->${shortcode}<!-- /wp:shortcode -->`);
  },
  async check(page, owner) {
    const subject = unique();
    await page.locator('.srfm-input-input').fill(subject);
    await page.locator('.srfm-submit-button').click();
    await expect(page.locator('.srfm-success-box-description').first()).toContainText(/thank/i);
    await expect.poll(async () => (await owner.takeMail()).join()).toContain(subject);
  },
});

trial('webp-converter-for-media', {
  action: 'a picture arrives as WebP, through its PHP file',
  fails: { theme: 'the site serves no PHP file; `compare` names `files`' },
  async setUp(owner) {
    // The default way needs rewrite rules, which PHP's own server does not have.
    await owner.merge('webpc_settings', { loader_type: 'passthru', method: 'gd' });
    const { id, block } = await owner.upload('harbour');
    await owner.edit(`do_action( 'webpc_convert_attachment', $input, true );`, id);
    await owner.edit(`do_action( 'webpc_refresh_loader', true );`);
    await owner.publish(block);
  },
  async check(page) {
    const image = page.getByAltText('A harbour');
    await image.scrollIntoViewIfNeeded();
    await expectLoaded(image);
    const source = await image.evaluate((it: HTMLImageElement) => it.currentSrc);
    const response = await page.request.get(source, { headers: { accept: 'image/webp,*/*' } });
    expect(response.headers()['content-type']).toBe('image/webp');
  },
});

trial('taxonomy-terms-order', {
  action: "categories are listed in the owner's order",
  async setUp(owner) {
    await owner.publish('<!-- wp:categories {"className":"ordered"} /-->', {
      categories: ['Anchors', 'Buoys', 'Charts'],
    });
    await owner.edit(
      `global $wpdb;
      foreach ( $input as $at => $name ) $wpdb->update( $wpdb->terms, array( 'term_order' => $at + 1 ), array( 'name' => $name ) );
      do_action( 'tto/update-order' );
      wp_cache_flush();`,
      ['Charts', 'Anchors', 'Buoys'],
    );
  },
  check: (page) =>
    expect(page.locator('.ordered a', { hasText: /Anchors|Buoys|Charts/ })).toHaveText([
      'Charts',
      'Anchors',
      'Buoys',
    ]),
});

// It marks links that are still there only for those who are logged in.
trial('broken-link-checker', {
  action: 'a link that the owner removed is struck through',
  async setUp(owner) {
    const content = await owner.edit(
      `$settings = blc_get_configuration();
      $settings->set( 'mark_removed_links', true );
      $settings->save_options();
      return blcParserHelper::get_parser( 'link' )->unlink( $input, '/gone/', '/gone/' );`,
      '<p>See <a href="/gone/">the old table</a>.</p>',
    );
    await owner.publish(content);
  },
  check: (page) =>
    expect(page.locator('.removed_link')).toHaveCSS('text-decoration-line', 'line-through'),
});

trial('mailpoet', {
  action: 'a reader subscribes to a list',
  async setUp(owner) {
    const id = await owner.edit(
      `$services = \\MailPoet\\DI\\ContainerWrapper::getInstance();
      // It sends mail without wp_mail(), and there is no mail server here.
      \\MailPoet\\Settings\\SettingsController::getInstance()->set( 'signup_confirmation.enabled', false );
      $list = \\MailPoet\\API\\API::MP( 'v1' )->addList( array( 'name' => 'Tides' ) );
      $form = new \\MailPoet\\Entities\\FormEntity( 'Tides' );
      $form->setBody( $input );
      $form->setSettings( array( 'on_success' => 'message', 'success_message' => 'You are on the list.', 'segments' => array( $list['id'] ), 'segments_selected_by' => 'admin' ) );
      $forms = $services->get( \\MailPoet\\Form\\FormsRepository::class );
      $forms->persist( $form );
      $forms->flush();
      return $form->getId();`,
      [
        { id: 'email', name: 'Email', type: 'text', params: { label: 'Email', required: true } },
        { id: 'submit', name: 'Submit', type: 'submit', params: { label: 'Join' } },
      ],
    );
    await owner.publish(`<!-- wp:shortcode -->[mailpoet_form id="${id}"]<!-- /wp:shortcode -->`);
  },
  async check(page, owner) {
    const email = `${unique()}@example.com`;
    const form = page.locator('form.mailpoet_form');
    // One address may subscribe only once a minute.
    await owner.edit(
      'global $wpdb; $wpdb->query( "DELETE FROM {$wpdb->prefix}mailpoet_subscriber_ips" );',
    );
    // At a person's pace, since a form that is filled in at once is refused.
    await form.locator('.mailpoet_text[type=email]').pressSequentially(email, { delay: 120 });
    await form.getByRole('button', { name: 'Join' }).click();
    await expectLoaded(form.locator('img.mailpoet_captcha'));
    const phrase = await owner.edit(
      `return get_transient( "MAILPOET_{$input}_hash" )['phrase'];`,
      await form.locator('[name="data[captcha_session_id]"]').inputValue(),
    );
    await form.locator('[name="data[captcha]"]').pressSequentially(phrase, { delay: 120 });
    await form.locator('.mailpoet_captcha_container [type=submit]').click();
    await expect(page.getByText('You are on the list.')).toBeVisible();
    const { status } = await owner.edit(
      `return \\MailPoet\\API\\API::MP( 'v1' )->getSubscriber( $input );`,
      email,
    );
    expect(status).toBe('subscribed');
  },
});

trial('meta-box', {
  action: "a custom field's value shows in the post",
  async setUp(owner) {
    // Fields are declared in code.
    addPlugin(
      owner.wp,
      'fields',
      `add_filter( 'rwmb_meta_boxes', fn( $boxes ) => array( ...$boxes, array(
        'title'  => 'Tide',
        'fields' => array( array( 'id' => 'tide', 'type' => 'select', 'options' => array( 'neap' => 'A neap tide' ) ) ),
      ) ) );`,
    );
    await owner.publish('<p>Today: [rwmb_meta id="tide"]</p>', { meta: { tide: 'neap' } });
  },
  check: (page) => expect(page.getByText('Today: A neap tide')).toBeVisible(),
});

trial('kirki', {
  action: 'a colour chosen in the Customizer is applied',
  async setUp(owner) {
    // Controls are declared in code.
    addPlugin(
      owner.wp,
      'controls',
      `add_action( 'after_setup_theme', fn() => class_exists( 'Kirki' ) && new \\Kirki\\Field\\Color( array(
        'settings' => 'notice_colour',
        'section'  => 'colors',
        'default'  => '#000000',
        'output'   => array( array( 'element' => '.notice', 'property' => 'color' ) ),
      ) ) );`,
    );
    await owner.edit(`set_theme_mod( 'notice_colour', '#010203' );`);
    await owner.publish('<p class="notice">Only text.</p>');
  },
  check: (page) => expect(page.locator('.notice')).toHaveCSS('color', 'rgb(1, 2, 3)'),
});

trial('siteseo', {
  action: "the post has the owner's title, description and social tags",
  setUp: (owner) =>
    owner.publish('Only text.', {
      meta: {
        _siteseo_titles_title: 'Tide tables',
        _siteseo_titles_desc: 'When the water is low.',
        _siteseo_social_fb_title: 'Tides to share',
      },
    }),
  async check(page) {
    const tag = (selector: string) => page.locator(selector).first();
    await expect(page).toHaveTitle('Tide tables');
    await expect(tag('meta[name=description]')).toHaveAttribute(
      'content',
      'When the water is low.',
    );
    await expect(tag('meta[property="og:title"]')).toHaveAttribute('content', 'Tides to share');
    await expect(tag('link[rel=canonical]')).toHaveAttribute(
      'href',
      `${new URL(page.url()).origin}/trial/`,
    );
  },
});
