<?php
/**
 * Plugin Name:       Offprint
 * Description:       Connects WordPress to an Offprint front end: the same addresses, and every edit delivered.
 * Version:           0.6.0
 * Requires at least: 6.5
 * Requires PHP:      7.4
 * License:           GPL-2.0-or-later
 * License URI:       https://www.gnu.org/licenses/gpl-2.0.html
 * Update URI:        false
 * Text Domain:       offprint
 */

declare(strict_types=1);

defined( 'ABSPATH' ) || exit;

spl_autoload_register(
	static function ( string $class_name ): void {
		if ( 0 !== strpos( $class_name, 'Offprint\\' ) ) {
			return;
		}
		$file = __DIR__ . '/src/' . strtr( substr( $class_name, strlen( 'Offprint\\' ) ), '\\', '/' ) . '.php';
		if ( is_file( $file ) ) {
			require $file;
		}
	}
);

Offprint\Plugin::boot( __FILE__ );
