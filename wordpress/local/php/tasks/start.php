<?php
/**
 * Fits the database to this start's WordPress and address. Returns the plugins to activate.
 *
 * @var array{oldUrl: string, plugins: list<string>, user: string, password: string} $input
 */

declare(strict_types=1);

require_once ABSPATH . 'wp-admin/includes/plugin.php';

if ( (int) get_option( 'db_version' ) !== $GLOBALS['wp_db_version'] ) {
	require_once ABSPATH . 'wp-admin/includes/upgrade.php';
	wp_upgrade();
	update_option( 'db_version', $GLOBALS['wp_db_version'] );

	// WordPress before 6.8 cannot read the password hashes of later ones.
	$admin = get_user_by( 'login', $input['user'] );
	if ( $admin && 0 === strpos( $admin->user_pass, '$wp' ) && version_compare( $GLOBALS['wp_version'], '6.8', '<' ) ) {
		wp_set_password( $input['password'], $admin->ID );
	}
}

$default_theme = wp_get_theme()->exists() ? false : WP_Theme::get_core_default_theme();
if ( $default_theme ) {
	switch_theme( $default_theme->get_stylesheet() );
}

if ( WP_HOME !== $input['oldUrl'] ) {
	require_once OFFPRINT_LOCAL_DIR . '/php/move.php';
	Offprint\Local\move_addresses( $input['oldUrl'], WP_HOME );
	wp_cache_flush();
	// The same folder on another port is no copy.
	if ( md5( OFFPRINT_LOCAL['dataDir'] ) === get_option( 'local_folder' ) ) {
		delete_option( 'offprint_fingerprint' );
	}
}
update_option( 'local_folder', md5( OFFPRINT_LOCAL['dataDir'] ) );

$installed = array_keys( get_plugins() );
$active    = array_values( array_intersect( get_option( 'active_plugins', array() ), $installed ) );
update_option( 'active_plugins', $active );

$inactive = array();
foreach ( $input['plugins'] as $name ) {
	foreach ( array_diff( $installed, $active ) as $file ) {
		if ( explode( '/', $file )[0] === $name ) {
			$inactive[] = $file;
		}
	}
}
return $inactive;
