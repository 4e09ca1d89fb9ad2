// What the site's own design leaves out is said: in wp-admin, by the doctor, and by `npm run compare`.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@playwright/test';
import { press, removePlugin, saveSettings, settingsUrl } from './support/admin';
import { compare } from './support/compare';
import { createFork, runIn, writeFiles } from './support/fork';
import { scratchFolder } from './support/machine';
import { installFixture } from './support/plugins';
import { SECRET } from './support/site';
import { logIn, withStack } from './support/stack';
import { addFixture, addPlugin } from './support/wordpress';
import { askGraphql } from './support/wpgraphql';
import { switchToPlain } from './theme/site';

const stack = withStack();

const doctor = async () => {
  const env = { WORDPRESS_URL: stack.wp.url, SITE_URL: stack.site.url, OFFPRINT_SECRET: SECRET };
  return (await runIn('.', ['scripts/run.mjs', 'doctor'], env)).log;
};

test.beforeAll(async () => {
  await installFixture(stack, 'banner');
  await stack.load({
    posts: [
      { slug: 'tide', title: 'Tide', content: 'Low tide at noon', categories: ['news'] },
      { slug: 'ebb', title: 'Ebb', content: 'Nothing special', categories: ['news'] },
    ],
  });
});

test('the Site Editor says what does not show', async ({ page }, info) => {
  await logIn(page, stack.wp);
  await page.goto(`${stack.wp.adminUrl}site-editor.php`);
  await expect(page.locator('.components-snackbar').first()).toContainText("design: 'wordpress'");
  await page.screenshot({ path: info.outputPath('site-editor.png') });
});

test.describe('with a classic theme', () => {
  test.beforeAll(async () => {
    await switchToPlain(stack);
    await stack.edit(`wp_update_custom_css_post( 'b{color:red}' );
      update_option( 'widget_text', array( 2 => array( 'text' => 'Open daily' ), '_multiwidget' => 1 ) );
      wp_set_sidebars_widgets( array( 'bottom' => array( 'text-2' ) ) );`);
  });

  test('so do the Customizer and the widgets screen', async ({ page }, info) => {
    await logIn(page, stack.wp);
    await page.goto(`${stack.wp.adminUrl}customize.php?autofocus[section]=custom_css`);
    await expect(page.locator('#sub-accordion-section-custom_css .notice-warning')).toContainText(
      'does not show',
    );
    await expect(page.locator('#sub-accordion-section-title_tagline .notice-warning')).toHaveCount(
      0,
    );
    await page.screenshot({ path: info.outputPath('customizer.png') });
    await page.goto(`${stack.wp.adminUrl}widgets.php`);
    await expect(page.locator('.components-snackbar')).toContainText('Offprint footer');
  });

  test('compare names what is lost by cause, with no click counted, past the redirect of visitors', async ({
    page,
  }, info) => {
    addFixture(stack.wp, 'acting');
    addPlugin(
      stack.wp,
      'extras',
      `add_action( 'template_redirect', fn() => ob_start( fn( $html ) => str_replace( 'Low tide', 'Marée basse', $html ) ) );
      // A share link acts by this write. The other does so for the site alone, as if by chance.
      add_action( 'template_redirect', fn() => isset( $_GET['share'] ) && update_option( 'shared', wp_rand() ), 0 );
      add_action( 'template_redirect', function () {
        if ( ! str_starts_with( $_SERVER['REQUEST_URI'], '/sometimes' ) ) return;
        str_contains( $_SERVER['HTTP_X_OFFPRINT_RELAY'] ?? '', 'templates=' ) || nocache_headers();
        wp_redirect( 'https://shop.example/' ) && exit;
      }, 0 );
      add_action( 'wp_head', fn() => print( '<script src="https://stats.example/a.js"></script>' ) );
      add_action( 'wp_footer', fn() => print( '<p>' . implode( ' ', array_rand( array_flip( array_map( fn( $n ) => "chance{$n}x", range( 1, 40 ) ) ), 8 ) ) . '</p>' ) );`,
    );
    await saveSettings(stack.wp, { redirect: true, tested_url: stack.site.url });
    await stack.site.purge('all');
    const folder = scratchFolder('urls');
    writeFiles(folder, {
      'list.txt':
        'https://old.example/tide\n/ebb/\n/go/offer/\n/download/2/\n/ebb/?share=social&utm_source=a\n/nothing/\n/sometimes/\n',
    });

    const { ok, log, causes, out, report } = await compare(stack, [
      '--urls',
      join(folder, 'list.txt'),
    ]);
    expect([ok, Object.keys(causes)], log).toEqual([
      false,
      ['words', 'script:stats.example', 'plugins', 'plugins:banner', 'theme'],
    ]);
    expect(causes.words).toMatch(/^ {2}\/tide\/: marée, basse\n {2}Fix: /);
    expect(causes.plugins).toContain('/ebb/: cookies\n');
    expect(report()).toContain('daily');
    expect(report()).not.toContain('chance');
    expect(log).toContain('Comparing 7 URLs');
    expect(/each request acts: (.*)\./.exec(log)![1]!.split(', ').sort()).toEqual([
      '/download/2/',
      '/ebb?share=social',
      '/go/offer/',
      '/sometimes',
    ]);
    expect(await stack.wp.php('return get_option( "acting_count" );')).toBe(false);

    await page.goto(pathToFileURL(out).href);
    await expect(page.getByRole('heading', { name: /Words of the content/ })).toBeVisible();
    await expect(page.locator('.pair').first().locator('img')).toHaveCount(2);
    await page.screenshot({ path: info.outputPath('report.png'), fullPage: true });

    const accept = `compare: { accept: ['theme', 'plugins', 'script', 'words /tide'] },`;
    const fork = createFork({ 'offprint.config.ts': readFileSync('offprint.config.ts', 'utf8').replace('sitemap: [],', accept) }); // prettier-ignore
    const accepted = await compare(stack, ['--urls', join(folder, 'list.txt')], {}, fork);
    expect([accepted.ok, accepted.log], accepted.log).toEqual([
      true,
      expect.stringContaining('Accepted in offprint.config.ts: words'),
    ]);
    await saveSettings(stack.wp, { redirect: false });
    for (const name of ['acting', 'extras']) removePlugin(stack.wp, name);
  });

  test('compare samples, reads a sitemap, and stops unless it has one side of each', async () => {
    const sampled = await compare(stack, ['--sample', '1']);
    expect(sampled.log).toContain('A sample: 1 of 2 for Posts');
    const folder = scratchFolder('urls');
    writeFiles(folder, {
      'index.xml': await (await fetch(`${stack.wp.url}/wp-sitemap.xml`)).text(),
      'empty.xml': '<urlset/>',
    });
    expect((await compare(stack, ['--urls', join(folder, 'index.xml')])).causes.theme).toContain(
      '/tide/',
    );
    for (const [args, env, reason] of [
      [['--site', stack.wp.url], {}, 'is no Offprint site'],
      [[], { WORDPRESS_URL: stack.site.url }, 'which is an Offprint site'],
      [[], { OFFPRINT_SECRET: 'not-the-secret-of-this-site' }, 'Set OFFPRINT_SECRET'],
      [['--urls', join(folder, 'empty.xml')], {}, 'has no URLs'],
      [['--sample', 'all'], {}, 'takes a whole number'],
    ] as const) {
      expect(await compare(stack, [...args], env)).toMatchObject({
        ok: false,
        log: expect.stringContaining(reason),
      });
    }
  });

  test('the settings screen and the doctor list a plugin, which the owner turns on with no deployment', async ({
    page,
  }, info) => {
    const before = await doctor();
    expect(before).toMatch(/advice +Design .*Additional CSS, the widgets in/);
    expect(before).toMatch(/advice +Plugins .*Banner \(scripts, markup/);
    expect((await stack.get('/tide/')).html).not.toContain('Cookies?');

    await logIn(page, stack.wp);
    await page.goto(settingsUrl(stack.wp));
    await page.getByRole('checkbox', { name: 'Banner' }).check();
    await page.screenshot({ path: info.outputPath('settings.png'), fullPage: true });
    await press(page, 'Save plugins');
    await expect(page.getByRole('checkbox', { name: 'Banner' })).toBeChecked();
    await stack.delivered();
    for (const path of ['/tide/', '/nothing/']) {
      await page.goto(stack.site.url + path);
      await expect(page.locator('#banner')).toHaveText('Cookies? Yes');
    }
    expect(await doctor()).toMatch(/ok +Plugins/);

    const query = `query ($plugins: [String!]) { route(uri: "/tide/", plugins: $plugins) { ... on OffprintEntryRoute { plugins { siteFooter } } } }`;
    const gets = async (plugins: [] | null, signed: boolean) =>
      JSON.stringify(
        await askGraphql(stack.wp, { query, variables: { plugins } }, { signed }),
      ).includes('Cookies?');
    expect([await gets([], true), await gets([], false), await gets(null, true)]).toEqual([
      true,
      false,
      false,
    ]);
  });

  test('both list what cannot be turned on, and a plugin whose methods are magic', async ({
    page,
  }) => {
    const plugins = {
      translator: `function translate_all( $html ) { return $html; } add_action( 'template_redirect', fn() => ob_start( 'translate_all' ) );`,
      magic: `add_action( 'wp_head', array( new class { function __call( $name, $args ) { echo '<style>b{}</style>'; } }, 'any' ) );`,
    };
    for (const [name, php] of Object.entries(plugins)) addPlugin(stack.wp, name, php);
    await stack.edit('foreach ( get_posts() as $post ) wp_update_post( array( "ID" => $post->ID, "comment_status" => "open" ) );'); // prettier-ignore
    await saveSettings(stack.wp, { everywhere: 'translator' });
    const log = (await doctor()).replace(/\s+/g, ' ');
    await logIn(page, stack.wp);
    await page.goto(settingsUrl(stack.wp));
    await expect(page.getByRole('row', { name: /translator/ })).toContainText(
      "design: 'wordpress'",
    );
    for (const name of Object.keys(plugins)) removePlugin(stack.wp, name);
    for (const listed of ['translator.php (changes to the finished page)', 'magic.php (styles)']) expect(log).toContain(listed); // prettier-ignore
  });

  test("compare raises no alarm for the titles of searches and 404s, or a closed site's feed", async () => {
    expect(Object.keys((await compare(stack)).causes)).not.toContain('title');
    addPlugin(stack.wp, 'closed', `add_action( 'template_redirect', fn() => exit( '<p>Soon</p>' ), 0 );`); // prettier-ignore
    await stack.site.purge('all');
    const { log } = await compare(stack).finally(() => removePlugin(stack.wp, 'closed'));
    await stack.site.purge('all');
    expect(log).toMatch(/^(?![^]*\/feed\/)[^]*Comparing/);
  });

  test("compare names a script in a post, under a plugin that nulls the theme's CSS", async () => {
    addPlugin(stack.wp, 'careless', `add_filter( 'wp_get_custom_css', '__return_null' );`);
    const content = '<script>window.count = 1</script>[tabs][/tabs]';
    await installFixture(stack, 'tabs');
    await stack.load({ posts: [{ slug: 'scripted', title: 'Scripted', content }] });
    const { causes, log } = await compare(stack).finally(() => removePlugin(stack.wp, 'careless'));
    expect(causes.scripts, log).toMatch(/^ {2}\/scripted\/: window.count = 1\n {2}Fix/);
  });

  test('compare names a parameter that matters and is dropped, until it is registered', async () => {
    const plugin = `const NAME = 'large';
      add_action( 'wp_head', fn() => print( '<link rel="alternate" href="' . home_url( '/tide/?large=1&from=head' ) . '">' ) );
      add_action( 'wp_footer', fn() => print( '<p>chance' . wp_rand( 1, 1000 ) . '</p>' ) );
      add_filter( 'the_content', fn( $html ) => isset( $_GET[ NAME ] ) ? "$html<p>In large print</p>" : $html );`;
    const scratch = scratchFolder('urls');
    writeFiles(scratch, { 'ebb.txt': '/ebb/\n' });
    const dropped = async (more: string) => {
      addPlugin(stack.wp, 'large', plugin + more);
      await stack.site.purge('all');
      const { causes } = await compare(stack, ['--urls', join(scratch, 'ebb.txt')]);
      const page = await (await fetch(`${stack.site.url}/tide/?large=1`)).text();
      removePlugin(stack.wp, 'large');
      const named = Object.keys(causes).filter((cause) => cause.startsWith('parameter'));
      return [named, page.includes('In large print')];
    };
    expect(await dropped('')).toEqual([['parameter:large'], false]);
    const remedy = `add_filter( 'query_vars', fn( $names ) => array( ...$names, NAME ) );`;
    expect(await dropped(remedy)).toEqual([[], true]);
  });

  test('the doctor does not take a closed site for one that leaves nothing out', async () => {
    addPlugin(stack.wp, 'closed', `add_action( 'template_redirect', fn() => wp_die( 'Soon', '', 403 ) );`); // prettier-ignore
    const log = await doctor().finally(() => removePlugin(stack.wp, 'closed'));
    expect(log).toMatch(/- +Plugins +Not checked: visitors get no page/);
  });

  test('that takes the right to publish scripts', async ({ page }) => {
    addPlugin(stack.wp, 'no-scripts', `define( 'DISALLOW_UNFILTERED_HTML', true );`);
    await saveSettings(stack.wp, { everywhere: '' });
    await logIn(page, stack.wp);
    await page.goto(settingsUrl(stack.wp));
    const box = page.getByRole('checkbox', { name: 'Banner' });
    await expect(box).toBeDisabled();
    await box.evaluate((input: HTMLInputElement) => {
      Object.assign(input, { disabled: false, checked: true });
      HTMLFormElement.prototype.submit.call(input.form);
    });
    await expect(page.getByText('not allowed to put scripts')).toBeVisible();
    expect(await stack.wp.php('return Offprint\\Settings::everywhere();')).toEqual([]);
  });
});
