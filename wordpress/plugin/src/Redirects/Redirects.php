<?php

declare(strict_types=1);

namespace Offprint\Redirects;

use Offprint\Address;
use Offprint\Cache\Tags;

/** Makes redirect plugins answer for the public site's addresses, and their edits invalidate. */
final class Redirects {
	public static function register(): void {
		RedirectionPlugin::register();
		SafeRedirectManager::register();
		RuleTables::register();
		add_filter( 'offprint_watched_options', static fn( array $names ): array => array_merge( $names, array( 'redirection_options', 'wpseo-premium-redirects-base' ) ) );
	}

	/** A rule such as `^/index.php(.*)` must not cut the site off from WordPress. False during a visit. */
	public static function is_api_request(): bool {
		// phpcs:ignore WordPress.Security.NonceVerification -- Nothing is read or changed.
		return isset( $_GET['graphql'] );
	}

	/**
	 * What a changed rule makes stale: old redirects, and the page that it may now hide.
	 *
	 * @return list<string>
	 */
	public static function tags_for( string $source, bool $is_pattern ): array {
		if ( $is_pattern ) {
			return array( Tags::ALL );
		}
		return array( Tags::MISSING, Tags::address( Address::from_link( $source ) ) );
	}
}
