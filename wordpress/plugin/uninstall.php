<?php
/**
 * Removes all that the plugin stored, from each site of a network.
 */

declare(strict_types=1);

namespace Offprint;

defined( 'WP_UNINSTALL_PLUGIN' ) || exit;

/** @return list<string> The plugin's names in a table of options. */
function stored_names( string $table, string $column ): array {
	global $wpdb;
	// phpcs:ignore WordPress.DB.DirectDatabaseQuery -- WordPress has no function that lists options.
	$names = $wpdb->get_col( $wpdb->prepare( 'SELECT %i FROM %i WHERE %i LIKE %s', $column, $table, $column, '%offprint%' ) );
	return array_values( (array) preg_grep( '/^((_site)?_transient_(timeout_)?)?offprint_/', $names ) );
}

function uninstall_from_site(): void {
	global $wpdb;
	foreach ( _get_cron_array() as $hooks ) {
		array_map( 'wp_unschedule_hook', (array) preg_grep( '/^offprint_/', array_keys( $hooks ) ) );
	}
	array_map( 'delete_option', stored_names( $wpdb->options, 'option_name' ) );
	// phpcs:ignore WordPress.DB.DirectDatabaseQuery -- The table is the plugin's own.
	$wpdb->query( $wpdb->prepare( 'DROP TABLE IF EXISTS %i', $wpdb->prefix . 'offprint_outbox' ) );
}

function uninstall_from_network(): void {
	global $wpdb;
	$sites = get_sites(
		array(
			'fields' => 'ids',
			'number' => 0,
		)
	);
	foreach ( $sites as $site ) {
		switch_to_blog( $site );
		uninstall_from_site();
		restore_current_blog();
	}
	array_map( 'delete_site_option', stored_names( $wpdb->sitemeta, 'meta_key' ) );
}

// WP-CLI deactivates and uninstalls in one request, whose end would record that change in a new table.
remove_action( 'shutdown', array( 'Offprint\Changes\Recorder', 'flush' ), PHP_INT_MAX );

if ( is_multisite() ) {
	uninstall_from_network();
} else {
	uninstall_from_site();
}
