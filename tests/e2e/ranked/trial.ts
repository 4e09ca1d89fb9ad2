// Tries a plugin on WordPress's own pages, and then in both designs. docs/plugins.md has the method.
import { rmSync } from 'node:fs';
import { type Browser, expect, type Page, test } from '@playwright/test';
import { discard, saveSettings } from '../support/admin';
import { compare } from '../support/compare';
import { runIn } from '../support/fork';
import { freePort } from '../support/machine';
import { hasPlugin, KEEP_MAIL } from '../support/plugins';
import { createSite, SECRET, SHOP, type Site } from '../support/site';
import type { StackOptions } from '../support/stack';
import { addPlugin, startWordPress } from '../support/wordpress';
import { themeServer } from '../theme/site';
import { type Owner, ownerOf } from './owner';

export interface Trial {
  /** The plugin's main action, as a reader sees it. */
  action: string;
  /** Plugins that it builds on. */
  needs?: string[];
  /** Where the reader begins. */
  path?: string;
  /** What it adds to the theme's own part of a page, for `compare` to name. */
  word?: string;
  /** Why it is known to fail. Such a test passes only while it does. */
  fails?: { theme?: string; default?: string };
  /** Runs before the plugin is activated. */
  before?(owner: Owner): Promise<unknown>;
  setUp(owner: Owner): Promise<unknown>;
  /** Runs several times on one WordPress, with `page` at `path`. It throws unless the action works. */
  check(page: Page, owner: Owner): Promise<unknown>;
}

const READER = 'Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 Chrome/140.0.0.0 Safari/537.36';

/** What `compare` finds in the site's own design with no plugin at all. */
const OF_ANY_SITE = /^(?:theme|robots)$/;

/** These would not tell an owner that an action is lost. */
const OF_THE_HEAD = /title|description|canonical|structured-data/;

/** A cache plugin may purge a Varnish on this machine's port 80 as soon as it is activated. */
const onlyOwnServers = (sitePort: number) =>
  `add_filter( 'pre_http_request', function ( $answer, $args, $url ) {
    $is_own = in_array( parse_url( $url, PHP_URL_PORT ), array( ${sitePort}, parse_url( site_url(), PHP_URL_PORT ) ), true );
    return $is_own || false !== $answer ? $answer : new WP_Error( 'http_request_not_executed', 'Not a server of this test.' );
  }, PHP_INT_MAX, 3 );`;

const note = (type: string, description: string) =>
  test.info().annotations.push({ type, description });

function expectFailure(design: string, reason?: string) {
  test.fail(Boolean(reason), reason);
  if (reason) note(design, `Fails: ${reason}`);
}

export function trial(
  slug: string,
  { action, needs = [], path = '/trial/', word, fails, ...steps }: Trial,
) {
  let owner: Owner;
  let port: number;
  let ofWordPress: string[] | undefined;

  /** Returns what went wrong. */
  async function read(browser: Browser, origin: string, name: string) {
    const page = await browser.newPage({ baseURL: origin, userAgent: READER });
    page.setDefaultTimeout(15_000);
    const faults = new Set<string>();
    page.on('pageerror', ({ message }) => faults.add(`Error: ${message.split('\n')[0]}`));
    page.on('response', (response) => {
      const url = new URL(response.url());
      if (url.origin !== origin) faults.add(`Asked the backend for ${url.pathname}`);
      else if (response.status() >= 400 && !response.request().isNavigationRequest())
        faults.add(`Failed: ${url.pathname}`);
    });
    try {
      await page.goto(path);
      await steps.check(page, owner);
    } catch (error) {
      faults.add(`The action: ${(error as Error).message}`);
    }
    await page.screenshot({ path: test.info().outputPath(`${name}.png`) }).catch(() => {});
    await page.close();
    return [...faults];
  }

  async function lostOn(browser: Browser, site: Site, name: string) {
    ofWordPress ??= await read(browser, owner.wp.url, 'wordpress');
    expect(ofWordPress.filter((fault) => fault.startsWith('The action'))).toEqual([]);
    return (await read(browser, site.url, name)).filter((fault) => !ofWordPress!.includes(fault));
  }

  async function withSite(server: StackOptions['server'], work: (site: Site) => Promise<void>) {
    const site = await createSite(
      { WORDPRESS_URL: owner.wp.url, PORT: `${port}` },
      server?.[0],
      server?.[1],
    );
    await site.start();
    await site.purge('all');
    await work(site).finally(async () => {
      await site.stop();
      await test.info().attach('log', { body: site.log });
      rmSync(site.cacheDir, { recursive: true });
    });
  }

  // Node.js takes no screenshots, which saves most of the time.
  const compareWith = (site: Site) =>
    compare({ site, wp: owner.wp }, ['--sample', '4'], {
      ...SHOP,
      CHROMIUM_PATH: process.execPath,
    });

  /** What the doctor says that readers do not get of a plugin. */
  async function leftOut(site: Site, name: string) {
    const env = { WORDPRESS_URL: owner.wp.url, SITE_URL: site.url, OFFPRINT_SECRET: SECRET };
    const { log } = await runIn('.', ['scripts/run.mjs', 'doctor'], env);
    const advice = log.replace(/\s+/g, ' ').split('Readers do not get what these add')[1] ?? '';
    return /^[^;)]+/.exec(advice.split(`${name} (`)[1] ?? '')?.[0];
  }

  test.describe(slug, { tag: '@ranked' }, () => {
    test.skip(![slug, ...needs].every(hasPlugin), `${slug} is not in LOCAL_WP_PLUGINS`);
    test.describe.configure({ timeout: 600_000 });
    let plugin: { Name: string; Version: string };

    test.beforeAll(async () => {
      test.setTimeout(600_000);
      port = await freePort();
      owner = ownerOf(await startWordPress('empty', `http://127.0.0.1:${port}`));
      addPlugin(owner.wp, 'mail', KEEP_MAIL);
      addPlugin(owner.wp, 'own-servers', onlyOwnServers(port));
      await owner.load({ posts: [{ slug: 'tide', title: 'Tide', content: 'Low water at noon.' }] });
      owner.install(slug);
      await steps.before?.(owner);
      for (const each of [...needs, slug]) await owner.activate(each);
      await steps.setUp(owner);
      const own =
        'return get_plugins()[ current( preg_grep( "#^$input/#", get_option( "active_plugins" ) ) ) ];';
      plugin = await owner.edit(
        `require_once ABSPATH . 'wp-admin/includes/plugin.php'; ${own}`,
        slug,
      );
    });
    test.afterAll(() => owner && discard(owner.wp));

    test(`on WordPress, ${action}`, async ({ browser }) => {
      note('version', plugin.Version);
      note('action', action);
      ofWordPress = await read(browser, owner.wp.url, 'wordpress');
      expect(ofWordPress.filter((fault) => fault.startsWith('The action'))).toEqual([]);
    });

    test("with design: 'wordpress', it is whole", async ({ browser }) => {
      expectFailure('theme', fails?.theme);
      await withSite(await themeServer(), async (site) => {
        const { ok, log } = await compareWith(site);
        expect([ok, await lostOn(browser, site, 'theme')], log).toEqual([true, []]);
        note('theme', 'Whole');
      });
    });

    test('by default, it is whole or its loss is reported', async ({ browser }) => {
      expectFailure('default', fails?.default);
      await withSite(undefined, async (site) => {
        const { causes, log, report } = await compareWith(site);
        await test.info().attach('compare', { body: log });
        const named = Object.keys(causes).filter((cause) => !OF_ANY_SITE.test(cause));
        if (word && report().includes(word)) named.push('theme');
        const lost = await lostOn(browser, site, 'default');
        const telling = named.filter(
          (cause) => lost.length === 0 || !OF_THE_HEAD.test(cause.split(':')[0]!),
        );
        const kinds = [...new Set(telling.map((each) => `\`${each.split(':')[0]}\``))];
        const reports = kinds.length > 0 ? [`\`compare\` names ${kinds.join(', ')}`] : [];
        await test.info().attach('lost', { body: lost.join('\n') });
        if (lost.length === 0)
          return void note('default', reports.length > 0 ? `Works; ${reports}` : 'Whole');
        if (await leftOut(site, plugin.Name)) {
          await saveSettings(owner.wp, { everywhere: slug });
          await site.purge('all');
          if ((await lostOn(browser, site, 'turned-on')).length === 0)
            return void note('default', 'Listed; works when turned on');
          const still = await leftOut(site, plugin.Name);
          if (still) reports.unshift(`listed for its ${still.replace(', ', ' and ')}`);
        }
        expect(reports, `Lost in silence:\n${lost.join('\n')}`).not.toEqual([]);
        note('default', `Lost; ${reports.join('; ')}`);
      });
    });
  });
}
