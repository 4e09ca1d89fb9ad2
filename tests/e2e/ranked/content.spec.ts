import { expect, type Page } from '@playwright/test';
import { readXml } from '../support/seo';
import { addPlugin } from '../support/wordpress';
import { isInOwnersOrder, ORDERED_POSTS } from './steps';
import { trial } from './trial';

const TYPED = { title: 'Tide tables for the harbour', description: 'When to sail & when to wait.' };

/** Reads a plugin's sitemap as a crawler does, and expects /trial/ in it. */
async function expectInSitemap(page: Page, path: string) {
  const { origin } = new URL(page.url());
  async function list(url: string): Promise<unknown[]> {
    expect(new URL(url).origin).toBe(origin);
    const response = await page.request.get(url);
    expect(response.status(), url).toBe(200);
    // Without a plugin, WordPress leads to a sitemap of its own.
    expect(response.url()).not.toContain('wp-sitemap');
    // `readXml` skips CDATA, in which All in One SEO puts its addresses.
    const xml = (await response.text()).replace(/<!\[CDATA\[(.*?)\]\]>/g, '$1');
    const parts = await Promise.all(readXml(xml, 'sitemap').map(({ loc }) => list(loc!)));
    return [...readXml(xml, 'url').map(({ loc }) => loc), ...parts.flat()];
  }
  expect(await list(origin + path)).toContain(`${origin}/trial/`);
}

const searchEngines = (sitemap: string) => ({
  action: "an editor's title and description show, and the sitemap lists the post",
  async check(page: Page) {
    await expect(page).toHaveTitle(TYPED.title);
    const description = page.locator('meta[name="description"]');
    await expect(description).toHaveAttribute('content', TYPED.description);
    await expectInSitemap(page, sitemap);
  },
});

trial('wordpress-seo', {
  ...searchEngines('/sitemap_index.xml'),
  async setUp(owner) {
    // Yoast SEO fills its own tables only on a production site.
    addPlugin(owner.wp, 'live', `add_filter( 'Yoast\\WP\\SEO\\should_index_indexables', '__return_true' );`); // prettier-ignore
    await owner.edit(
      `WPSEO_Meta::set_value( 'title', $input['title'], $input['id'] );
      WPSEO_Meta::set_value( 'metadesc', $input['description'], $input['id'] );
      wp_update_post( array( 'ID' => $input['id'] ) );`,
      { id: await owner.publish('Only text.'), ...TYPED },
    );
  },
});

trial('seo-by-rank-math', {
  ...searchEngines('/sitemap_index.xml'),
  setUp: (owner) =>
    owner.publish('Only text.', {
      meta: { rank_math_title: TYPED.title, rank_math_description: TYPED.description },
    }),
});

trial('all-in-one-seo-pack', {
  ...searchEngines('/sitemap.xml'),
  async setUp(owner) {
    await owner.edit(
      `$row = AIOSEO\\Plugin\\Common\\Models\\Post::getPost( $input['post_id'] );
      $row->set( $input );
      $row->save();`,
      { post_id: await owner.publish('Only text.'), ...TYPED },
    );
    // Its index leaves posts out on SQLite, which lacks the variables in its query.
    await owner.edit('aioseo()->options->sitemap->general->indexes = false;');
  },
});

trial('google-sitemap-generator', {
  action: 'the sitemap lists the post',
  setUp: (owner) => owner.publish('Only text.'),
  check: (page) => expectInSitemap(page, '/sitemap.xml'),
});

trial('redirection', {
  action: 'an old address leads to the new one',
  async setUp(owner) {
    await owner.publish('Only text.');
    await owner.edit(
      `require_once dirname( REDIRECTION_FILE ) . '/models/group.php';
      Red_Item::create( $input )->get_id();`,
      {
        url: '/old-almanac/',
        group_id: 1,
        match_type: 'url',
        action_type: 'url',
        action_code: 301,
        action_data: { url: '/tide/' },
      },
    );
  },
  async check(page) {
    const { origin } = new URL(page.url());
    await page.goto('/old-almanac/');
    await expect(page).toHaveURL(`${origin}/tide/`);
    await expect(page.getByText('Low water at noon.').first()).toBeVisible();
  },
});

trial('advanced-custom-fields', {
  action: "a field's value shows in the block that is bound to it",
  async setUp(owner) {
    await owner.edit('acf_import_field_group( $input );', {
      key: 'group_harbour',
      title: 'Harbour',
      location: [[{ param: 'post_type', operator: '==', value: 'post' }]],
      fields: [
        { key: 'field_depth', name: 'depth', label: 'Depth', type: 'text', allow_in_bindings: 1 },
      ],
    });
    const bindings = { content: { source: 'acf/field', args: { key: 'depth' } } };
    const id = await owner.publish(
      `<!-- wp:paragraph ${JSON.stringify({ metadata: { bindings } })} --><p></p><!-- /wp:paragraph -->`,
    );
    await owner.edit(`update_field( 'field_depth', 'Four fathoms', $input );`, id);
  },
  check: (page) => expect(page.getByText('Four fathoms').first()).toBeVisible(),
});

trial('custom-post-type-ui', {
  action: "a new type's archive leads to its post",
  path: '/boat/',
  async setUp(owner) {
    const on = ['public', 'publicly_queryable', 'show_ui', 'show_in_menu', 'show_in_nav_menus', 'show_in_rest', 'rewrite', 'query_var', 'has_archive']; // prettier-ignore
    await owner.merge('cptui_post_types', {
      boat: {
        ...Object.fromEntries(on.map((setting) => [setting, 'true'])),
        name: 'boat',
        label: 'Boats',
        singular_label: 'Boat',
        description: '',
        hierarchical: 'false',
        supports: ['title', 'editor', 'thumbnail'],
        labels: [],
        taxonomies: [],
      },
    });
    // Not with `publish`, which would register the type if the plugin had not.
    await owner.edit('wp_insert_post( $input ); flush_rewrite_rules( false );', {
      post_type: 'boat',
      post_status: 'publish',
      post_title: 'Puffin',
      post_content: 'A red ketch.',
    });
  },
  async check(page) {
    const { origin } = new URL(page.url());
    await page.getByRole('link', { name: 'Puffin' }).first().click();
    await expect(page).toHaveURL(`${origin}/boat/puffin/`);
    await expect(page.getByText('A red ketch.').first()).toBeVisible();
  },
});

trial('polylang', {
  action: "the language switcher leads to the post's translation",
  async setUp(owner) {
    await owner.edit(
      `$model = isset( $GLOBALS['polylang'] ) ? PLL()->model : new PLL_Model( new WP_Syntex\\Polylang\\Options\\Options() );
      if ( ! isset( $GLOBALS['polylang'] ) ) ( new Polylang() )->init_context( 'PLL_Admin', $model );
      foreach ( array( 'en_US', 'pl_PL' ) as $locale ) $model->languages->add( array( 'locale' => $locale ) );`,
    );
    await owner.edit(
      `PLL()->model->set_language_in_mass();
      foreach ( $input as $language => list( $title, $text ) ) {
        $ids[ $language ] = pll_insert_post( array(
          'post_title' => $title, 'post_status' => 'publish',
          'post_content' => "<p>$text</p><!-- wp:polylang/language-switcher /-->",
        ), $language );
      }
      pll_save_post_translations( $ids );`,
      { en: ['Trial', 'High water.'], pl: ['Proba', 'Wysoka woda.'] },
    );
    await owner.edit('PLL()->model->clean_languages_cache(); flush_rewrite_rules( false );');
  },
  async check(page) {
    const { origin } = new URL(page.url());
    await page.locator('.wp-block-polylang-language-switcher').getByText('Polski').click();
    await expect(page).toHaveURL(`${origin}/pl/proba/`);
    await expect(page.getByText('Wysoka woda.').first()).toBeVisible();
    await expect(page.locator('html')).toHaveAttribute('lang', /^pl/);
  },
});

trial('the-events-calendar', {
  action: 'a search of the calendar finds an event, which opens',
  path: '/events/',
  async setUp(owner) {
    // It makes its templates when an administrator first comes by.
    await owner.edit('get_block_templates();');
    await owner.edit(
      `foreach ( array( 'Regatta', 'Harvest supper' ) as $title ) {
        tribe_events()->set_args( array(
          'title' => $title, 'description' => "$title on the quay.", 'status' => 'publish',
          'start_date' => '+3 days', 'duration' => 3600,
        ) )->create();
      }`,
    );
  },
  async check(page) {
    const event = (name: string) =>
      page.locator('.tribe-events-view').getByRole('link', { name, exact: true });
    await expect(event('Harvest supper')).toBeVisible();
    // Its script adds this class, and then fetches the results into the page.
    await expect(page.locator('.tribe-events-view')).toHaveClass(/--breakpoint-/);
    await page.locator('[name="tribe-events-views[tribe-bar-search]"]').fill('Regatta');
    await page.getByRole('button', { name: 'Find Events' }).click();
    await expect(event('Harvest supper')).toBeHidden({ timeout: 30_000 });
    await event('Regatta').click();
    await expect(page.locator('.tribe-events-single')).toContainText('Regatta on the quay.');
  },
});

trial('post-types-order', {
  action: "posts are listed in the owner's order",
  path: '/',
  setUp: (owner) => owner.load(ORDERED_POSTS),
  check: isInOwnersOrder,
});

trial('maintenance', {
  action: 'its page shows in place of the post, and its login panel opens',
  fails: { default: 'its page shows, without the script of its panel' },
  async setUp(owner) {
    await owner.publish('Not yet public.');
    await owner.merge('mtnc-options', { options: { status: '1' } });
  },
  async check(page) {
    await expect(page.locator('body.maintenance .mtnc-background-image')).toBeVisible();
    await expect(page.getByText('Not yet public.')).toHaveCount(0);
    await expect(page.locator('#login_password')).not.toBeInViewport();
    await page.locator('#btn-open-login-form').click();
    await expect(page.locator('#login_password')).toBeInViewport();
  },
});

trial('coming-soon', {
  action: "the owner's coming-soon page shows in place of the post",
  async setUp(owner) {
    await owner.publish('Not yet public.');
    // Its builder runs in the browser, and saves the markup beside the settings.
    await owner.edit(
      `require SEEDPROD_PLUGIN_PATH . 'resources/data-templates/basic-page.php';
      $settings = array( 'page_type' => 'cs', 'no_conflict_mode' => true ) + json_decode( $seedprod_basic_lpage, true );
      $settings['document']['settings']['headCss'] = '#sp-page h1 { color: rgb(0, 80, 120); }';
      update_option( 'seedprod_coming_soon_page_id', wp_insert_post( wp_slash( array(
        'post_type' => 'seedprod', 'post_name' => 'sp-cs', 'post_status' => 'publish', 'post_content' => $input,
        'post_content_filtered' => wp_json_encode( $settings ), 'meta_input' => array( '_seedprod_page' => true ),
      ) ) ) );
      $modes = (array) json_decode( get_option( 'seedprod_settings' ), true );
      update_option( 'seedprod_settings', wp_json_encode( array( 'enable_coming_soon_mode' => true ) + $modes ) );`,
      '<div id="sp-page"><h1 class="sp-text-center">We open in May</h1></div>',
    );
  },
  async check(page) {
    const heading = page.getByRole('heading', { name: 'We open in May' });
    await expect(heading).toHaveCSS('color', 'rgb(0, 80, 120)');
    await expect(heading).toHaveCSS('text-align', 'center');
    await expect(page.getByText('Not yet public.')).toHaveCount(0);
  },
});

trial('hostinger', {
  action: 'its maintenance page shows in place of the post',
  async setUp(owner) {
    await owner.publish('Not yet public.');
    await owner.edit(
      `$settings = new Hostinger\\Admin\\PluginSettings();
      $options  = $settings->get_plugin_settings();
      $options->set_maintenance_mode( true );
      $settings->save_plugin_settings( $options );`,
    );
  },
  async check(page) {
    await expect(page.locator('.hsr-coming-soon-body').getByRole('heading')).toBeVisible();
    await expect(page.locator('.hsr-coming-soon-body')).toHaveCSS('flex-direction', 'column');
    await expect(page.locator('.hsr-logo')).not.toHaveJSProperty('naturalWidth', 0);
    await expect(page.getByText('Not yet public.')).toHaveCount(0);
  },
});

trial('loco-translate', {
  action: "the owner's translation shows in place of the language pack's",
  async setUp(owner) {
    await owner.publish('Only text.');
    // The files that a language pack and its editor would leave.
    await owner.edit(
      `foreach ( array( WP_LANG_DIR => 'Dodaj komentarz', LOCO_LANG_DIR => 'Wrzuć do butelki' ) as $folder => $text ) {
        wp_mkdir_p( $folder );
        file_put_contents( "$folder/pl_PL.mo", Loco_gettext_Data::fromSource( sprintf( $input, $text ) )->msgfmt() );
      }`,
      'msgid ""\nmsgstr "Language: pl_PL\\n"\n\nmsgid "Post Comment"\nmsgstr "%s"\n',
    );
    await owner.edit(`wp_cache_flush(); update_option( 'WPLANG', 'pl_PL' );`);
  },
  word: 'butelki',
  check: (page) => expect(page.getByRole('button', { name: 'Wrzuć do butelki' })).toBeVisible(),
});

trial('tinymce-advanced', {
  action: 'a classic paragraph keeps its formatting, and makes an excerpt',
  async setUp(owner) {
    const classic = (html: string) =>
      `<!-- wp:tadv/classic-paragraph -->${html}<!-- /wp:tadv/classic-paragraph -->`;
    await owner.load({
      posts: [{ slug: 'wind', title: 'Wind', content: classic('<p>A gale by dusk.</p>') }],
    });
    await owner.publish(
      classic('<p><span style="font-size: 18pt; color: #005078;">Spring tides</span></p>') +
        '<!-- wp:latest-posts {"displayPostContent":true} /-->',
    );
  },
  async check(page) {
    const styled = page.getByText('Spring tides', { exact: true }).first();
    await expect(styled).toHaveCSS('font-size', '24px');
    await expect(styled).toHaveCSS('color', /^rgb\(0, 80, 120\)|srgb 0 0.3137\d* 0.4705/);
    await expect(page.locator('.wp-block-latest-posts')).toContainText('A gale by dusk.');
  },
});

trial('wp-multibyte-patch', {
  action: 'a Japanese search takes a full-width space as a gap between words',
  path: `/?s=${encodeURIComponent('灯台\u3000漁船')}`,
  async setUp(owner) {
    await owner.publish('漁船が灯台のそばを通る。', { title: '港の朝' });
    // WordPress refuses to save a language whose pack it cannot fetch.
    addPlugin(owner.wp, 'japanese', `add_filter( 'pre_option_WPLANG', fn() => 'ja' );`);
  },
  check: (page) => expect(page.getByRole('link', { name: '港の朝' }).first()).toBeVisible(),
});
