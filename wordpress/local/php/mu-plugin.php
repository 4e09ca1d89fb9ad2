<?php
/**
 * What makes this WordPress a local one: no mail, no outside requests, and our extras.
 */

declare(strict_types=1);

namespace Offprint\Local;

use WpOrg\Requests\Exception as RequestException;

function is_loopback( string $url ): bool {
	return in_array( wp_parse_url( $url, PHP_URL_HOST ), explode( ',', WP_ACCESSIBLE_HOSTS ), true );
}

add_filter( 'pre_wp_mail', '__return_true' );

// The router rewrites addresses, which WordPress cannot tell from the server's name.
add_filter( 'got_url_rewrite', '__return_true' );

// WP_HTTP_BLOCK_EXTERNAL looks at a request's first address only.
add_action(
	'requests-requests.before_redirect',
	static function ( string $location ): void {
		if ( ! is_loopback( $location ) ) {
			throw new RequestException( 'The local WordPress makes no outside requests.', 'blocked' );
		}
	}
);

// The "safe" HTTP functions reach a deployed site, so let them reach a local one on any port.
add_filter(
	'http_request_host_is_external',
	static fn( $allowed, $host, $url ): bool => $allowed || is_loopback( $url ),
	10,
	3
);
add_filter(
	'http_allowed_safe_ports',
	static fn( $ports, $host, $url ): array => is_loopback( $url ) ? array( wp_parse_url( $url, PHP_URL_PORT ) ) : $ports,
	10,
	3
);

// Otherwise WebAssembly's cURL drops requests with a timeout of a second, such as WP-Cron's.
add_action( 'http_api_curl', static fn( $handle ): bool => curl_setopt( $handle, CURLOPT_NOSIGNAL, true ) );

// Each blocked check for updates would write a warning to the log.
remove_action( 'admin_init', '_maybe_update_core' );
remove_action( 'admin_init', '_maybe_update_plugins' );
remove_action( 'admin_init', '_maybe_update_themes' );
remove_action( 'init', 'wp_schedule_update_checks' );
remove_action( 'load-plugins.php', 'wp_update_plugins' );
remove_action( 'load-themes.php', 'wp_update_themes' );
add_filter( 'plugins_api', static fn() => new \WP_Error( 'offline', 'The local WordPress does not reach wordpress.org.' ) );
add_filter( 'should_load_remote_block_patterns', '__return_false' );
add_filter( 'translations_api', static fn(): array => array( 'translations' => array() ) );

if ( wp_installing() ) {
	remove_action( 'init', 'wp_cron' );
	return;
}

if ( isset( OFFPRINT_LOCAL['standInAutoloader'] ) ) {
	require_once OFFPRINT_LOCAL['standInAutoloader'];
	require_once OFFPRINT_LOCAL_DIR . '/stand-in/stand-in.php';
	// The stand-in satisfies "Requires Plugins: wp-graphql".
	add_filter( 'wp_plugin_dependencies_slug', static fn( string $slug ): string => 'wp-graphql' === $slug ? '' : $slug );
}

require_once __DIR__ . '/Placeholders.php';
Placeholders::register( OFFPRINT_LOCAL['siteDir'] . '/graphql/schema-custom.graphql' );

if ( get_option( 'offprint_demo' ) ) {
	foreach ( glob( OFFPRINT_LOCAL_DIR . '/demo/*.php' ) as $offprint_file ) {
		require_once $offprint_file;
	}
}
