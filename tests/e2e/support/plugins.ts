import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { test } from '@playwright/test';
import type { Stack } from './stack';

/** What each plugin's setup screen would do. */
const SETUP: Record<string, string | undefined> = {
  redirection: `require_once dirname( REDIRECTION_FILE ) . '/models/group.php';
    require_once dirname( REDIRECTION_FILE ) . '/database/database.php';
    Red_Database::get_latest_database()->install();
    ( new Red_Database_Status() )->finish();`,
  woocommerce: `WC_Install::create_pages();
    update_option( 'woocommerce_coming_soon', 'no' );
    update_option( 'woocommerce_cod_settings', array( 'enabled' => 'yes', 'enable_for_virtual' => 'yes' ) );`,
  formidable: `( new FrmMigrate() )->upgrade();`,
  'seo-by-rank-math': `update_option( 'rank_math_registration_skip', true );
    update_option( 'rank_math_is_configured', true );`,
};

/** A must-use plugin that keeps each mail's text in the option `test_mail`. */
export const KEEP_MAIL = `add_filter( 'pre_wp_mail', function ( $sent, $mail ) {
  return update_option( 'test_mail', array( ...get_option( 'test_mail', array() ), $mail['message'] ) );
}, 20, 2 );`;

/** Whether LOCAL_WP_PLUGINS holds the plugin with this wordpress.org slug. */
export function hasPlugin(slug: string) {
  const folder = process.env.LOCAL_WP_PLUGINS;
  return Boolean(folder && existsSync(join(folder, slug)));
}

/** Tests of a real plugin. They are skipped without it, and listed in docs/plugins.md by their tag. */
export function describePlugin(slug: string, tests: () => void) {
  test.describe(slug, { tag: `@${slug}` }, () => {
    test.skip(!hasPlugin(slug), `${slug} is not in LOCAL_WP_PLUGINS`);
    tests();
  });
}

/** Activates a plugin of LOCAL_WP_PLUGINS, and finishes its setup. */
export async function activatePlugin(stack: Pick<Stack, 'edit'>, slug: string) {
  await stack.edit(
    `require_once ABSPATH . 'wp-admin/includes/admin.php';
    $file   = current( preg_grep( "#^$input/#", array_keys( get_plugins() ) ) );
    // Some would redirect to their welcome screen.
    add_filter( 'wp_doing_ajax', '__return_true' );
    // As in wp-admin. W3 Total Cache has a fatal error as it caches a look for a table that is not there yet.
    defined( 'DONOTCACHEDB' ) || define( 'DONOTCACHEDB', true );
    $result = activate_plugin( $file );
    if ( ! is_plugin_active( $file ) ) throw new Exception( $result->get_error_message() );`,
    slug,
  );
  if (SETUP[slug]) await stack.edit(SETUP[slug]);
  // In a request of its own, since plugins add their rules at start-up.
  await stack.edit('flush_rewrite_rules( false );');
}

/** Installs and activates one of the plugins that have a folder in tests/fixtures/plugins. */
export async function installFixture(stack: Stack, slug: string) {
  const folder = join(stack.wp.dataDir, 'wp-content/plugins', slug);
  cpSync(`tests/fixtures/plugins/${slug}`, folder, { recursive: true });
  await activatePlugin(stack, slug);
}

/** For WooCommerce's checkout, by each field's label. */
export const BUYER = {
  'First name': 'Ada',
  'Last name': 'Example',
  'Street address|^Address$': '1 Quay Street',
  City: 'Sample',
  'ZIP Code': '90210',
  Phone: '555 0100',
};
