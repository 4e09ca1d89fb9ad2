<?php
/**
 * For PHPStan: the WordPress constants that the plugin uses, which WordPress's stubs lack.
 */

define( 'ABSPATH', '/' );
define( 'WPINC', 'wp-includes' );
define( 'WP_CONTENT_DIR', '/wp-content' );
define( 'WP_PLUGIN_DIR', '/wp-content/plugins' );
define( 'ARRAY_A', 'ARRAY_A' );
define( 'KB_IN_BYTES', 1024 );
define( 'MB_IN_BYTES', 1048576 );
define( 'MINUTE_IN_SECONDS', 60 );
define( 'DAY_IN_SECONDS', 86400 );
const YEAR_IN_SECONDS = 31536000;
const WP_PLUGIN_URL   = '';
const WPMU_PLUGIN_URL = '';
define( 'LOGGED_IN_COOKIE', '' );
define( 'DB_NAME', '' );
