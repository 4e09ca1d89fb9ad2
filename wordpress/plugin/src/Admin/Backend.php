<?php

declare(strict_types=1);

namespace Offprint\Admin;

use Offprint\Address;

/** Keeps the REST API on WordPress's own host when its Site Address names the public one. */
final class Backend {
	/** @param int|string|null $site_id */
	public static function rest_url( string $url, string $route, $site_id ): string {
		$backend = get_site_url( $site_id ? (int) $site_id : null );
		$host    = SiteAddress::host_of( $url );
		if ( SiteAddress::host_of( $backend ) === $host || SiteAddress::host_of( Address::home() ) !== $host ) {
			return $url;
		}
		// WordPress reads pretty addresses relative to its home's folder, which the backend may not share.
		if ( untrailingslashit( (string) wp_parse_url( $backend, PHP_URL_PATH ) ) !== Address::home_path() ) {
			return add_query_arg( 'rest_route', $route, "$backend/index.php" );
		}
		return $backend . Address::from_link( $url );
	}
}
