import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { compareLayout, WIDTHS } from '../support/layout';
import { LONG_READ } from '../support/reader';
import { addPlugin } from '../support/wordpress';
import { withThemeStack } from './site';

/** Each with the button that opens its menu on a phone. All but the first come from LOCAL_WP_CORE. */
const THEMES = {
  twentytwentyfour: '.wp-block-navigation__responsive-container-open',
  twentytwentyfive: '.wp-block-navigation__responsive-container-open',
  astra: '.main-header-menu-toggle',
  generatepress: '.menu-toggle',
  kadence: '#mobile-toggle',
  neve: '.navbar-toggle',
  oceanwp: '.mobile-menu',
  blocksy: '.ct-header-trigger',
  extendable: '.wp-block-navigation__responsive-container-open',
};

const KINDS = { post: LONG_READ, page: '/about/', archive: '/category/harbour/', front: '/' };

export function layout() {
  const stack = withThemeStack({ preset: 'demo' });

  // Kadence picks related posts at random, so that no two of WordPress's own answers agree.
  test.beforeAll(
    () =>
    addPlugin(stack.wp, 'no-chance', `add_filter( 'posts_orderby', fn( $order ) => str_replace( 'RAND()', 'ID', $order ) );`), // prettier-ignore
  );

  for (const [theme, toggle] of Object.entries(THEMES)) {
    test(`${theme} keeps its layout, and its menu opens on a phone, in React's pages too`, async ({
      page,
    }, info) => {
      test.skip(
        !existsSync(join(stack.wp.dataDir, 'wp-content/themes', theme)),
        `${theme} is not installed`,
      );
      await stack.edit('wp_clean_themes_cache(); switch_theme( $input );', theme);
      await stack.edit(`$menu = wp_get_nav_menus()[0]->term_id;
        set_theme_mod( 'nav_menu_locations', array_map( fn() => $menu, get_registered_nav_menus() ) );`);
      const hosts = new Set<string>();
      page.on('request', (request) => {
        if (page.url().startsWith(stack.site.url) && !request.isNavigationRequest())
          hosts.add(new URL(request.url()).origin);
      });
      for (const width of WIDTHS) {
        await page.setViewportSize({ width, height: 800 });
        for (const [kind, path] of Object.entries(KINDS)) {
          // A host's page cache would still have the last theme's page.
          const urls = {
            wordpress: `${stack.wp.url}${path}?look=${theme}`,
            site: stack.site.url + path,
          };
          const { share, characters } = await compareLayout(page, urls, 'body', (name) => info.outputPath(`${kind}-${name}`)); // prettier-ignore
          expect(characters).toBeGreaterThan(200);
          expect(share, `${kind} at ${width} px`).toBeGreaterThanOrEqual(0.95);
          info.annotations.push({ type: `${kind} at ${width} px`, description: share.toFixed(3) });
        }
      }
      for (const path of ['/about/', '/by-hand']) {
        await page.goto(stack.site.url + path);
        const links = page.locator('a:visible', { hasText: 'About' });
        const before = await links.count();
        await page.screenshot({ path: info.outputPath(`phone-${path.replaceAll('/', '')}.png`), fullPage: true }); // prettier-ignore
        await page.locator(`${toggle}:visible`).first().click();
        await expect.poll(() => links.count(), { message: path }).toBeGreaterThan(before);
      }
      await page.setViewportSize({ width: 1280, height: 800 });
      await page.goto(`${stack.site.url}/by-hand`);
      await page.screenshot({ path: info.outputPath('by-hand.png'), fullPage: true });
      expect([...hosts]).not.toContain(stack.wp.url);
    });
  }
}
