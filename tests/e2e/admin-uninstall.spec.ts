import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { zipPlugin } from '../../scripts/support/plugin-zip';
import { ESSENTIAL_PLUGINS, type LocalWordPress, startLocalWordPress } from '../../wordpress/local';
import { PLUGIN_DIR } from '../../wordpress/local/paths';
import { discard, settingsUrl } from './support/admin';
import { makeNetwork } from './support/network';
import { logIn } from './support/stack';
import { addPlugin, startWordPress } from './support/wordpress';

const ADMIN = `require_once ABSPATH . 'wp-admin/includes/admin.php'; $file = 'offprint/offprint.php';`;

const USE = `Offprint\\Settings::save( array( 'secret' => 'stored' ) );
  Offprint\\Outbox\\Outbox::backlog();
  Offprint\\Outbox\\Dispatcher::schedule( 3600 );
  set_transient( 'offprint_example', 1, 3600 );
  set_site_transient( 'offprint_example', 1, 3600 );
  update_option( 'offprints', 'belongs to another plugin' );`;

const TRACES = `global $wpdb;
  $names = $wpdb->get_col( "SELECT option_name FROM $wpdb->options" );
  $names = array_merge( $names, is_multisite() ? $wpdb->get_col( "SELECT meta_key FROM $wpdb->sitemeta" ) : array() );
  $names = array_merge( $names, $wpdb->get_col( 'SHOW TABLES' ), array_keys( array_merge( ...array_values( _get_cron_array() ) ) ) );
  return array_values( preg_grep( '/offprint/', $names ) );`;

let wp: LocalWordPress;

test.beforeEach(async () => {
  wp = await startWordPress('empty');
  // A cron run in the background would write its own copy of the events back.
  addPlugin(wp, 'no-cron', 'const DISABLE_WP_CRON = true;');
});
test.afterEach(() => discard(wp));

test('the zip installs and works, and uninstalling leaves nothing', async ({ page }) => {
  const zip = join(wp.dataDir, 'offprint.zip');
  writeFileSync(zip, zipPlugin(PLUGIN_DIR));
  await wp.php(`${ADMIN} deactivate_plugins( $file );`);
  // PHP removes the link to the project's own files itself: on WebAssembly it would not see it gone.
  const install = `${ADMIN} require_once ABSPATH . 'wp-admin/includes/class-wp-upgrader.php';
    unlink( WP_PLUGIN_DIR . '/offprint' );
    clearstatcache( true );
    add_filter( 'filesystem_method', fn() => 'direct' );
    remove_all_actions( 'upgrader_process_complete' );
    $skin = new Automatic_Upgrader_Skin();
    return ( new Plugin_Upgrader( $skin ) )->install( $input ) ?? $skin->get_upgrade_messages();`;
  expect(await wp.php(install, zip)).toBe(true);
  // PHP's workers remember where the link led. Starting again also activates the plugin.
  await wp.stop();
  wp = await startLocalWordPress({ dataDir: wp.dataDir, activate: ESSENTIAL_PLUGINS });
  expect(await wp.php('return Offprint\\Admin\\Admin::file();')).toContain('/plugins/offprint/');

  await logIn(page, wp);
  await page.goto(settingsUrl(wp));
  await expect(page.locator('.offprint-buttons').first()).toHaveCSS('display', 'flex');
  const script = await fetch(`${wp.url}/wp-content/plugins/offprint/assets/block-editor.js`);
  expect(await script.text()).toBe(
    readFileSync(join(PLUGIN_DIR, 'assets/block-editor.js'), 'utf8'),
  );
  await page.close();

  await wp.php(USE);
  expect(await wp.php(TRACES)).toEqual(
    expect.arrayContaining(['offprint_settings', 'offprint_deliver', 'wp_offprint_outbox']),
  );
  // In one request, as WP-CLI does it.
  await wp.php(`${ADMIN} deactivate_plugins( $file, true ); uninstall_plugin( $file );`);
  expect(await wp.php(TRACES)).toEqual(['offprints']);
});

test('on a network, uninstalling cleans each site', async () => {
  const sites = await makeNetwork(wp, '/second/', '/third/');
  const inSite = (id: unknown, code: string) => wp.php(`switch_to_blog( $input ); ${code}`, id);
  for (const id of sites) await inSite(id, `${USE} restore_current_blog();`);

  await wp.php('wp_delete_site( $input );', sites.pop());
  const before = await inSite(sites[1], TRACES);
  expect(before).toEqual(expect.arrayContaining(['offprint_settings', 'wp_2_offprint_outbox']));
  expect(before).not.toContain('wp_3_offprint_outbox');

  await wp.php(`${ADMIN} deactivate_plugins( $file );`);
  await wp.php(`${ADMIN} uninstall_plugin( $file );`);
  for (const id of sites) expect(await inSite(id, TRACES)).toEqual(['offprints']);
});
