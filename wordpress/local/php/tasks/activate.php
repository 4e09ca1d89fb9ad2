<?php
/**
 * Activates one plugin, with its hooks.
 *
 * @var string $input The plugin's file.
 */

declare(strict_types=1);

require_once ABSPATH . 'wp-admin/includes/admin.php';

$result = activate_plugin( $input );
if ( is_wp_error( $result ) && ! is_plugin_active( $input ) ) {
	throw new RuntimeException( wp_strip_all_tags( $result->get_error_message() ) );
}
