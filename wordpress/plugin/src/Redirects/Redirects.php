<?php

declare(strict_types=1);

namespace Offprint\Redirects;

use Offprint\Address;
use Offprint\Cache\Tags;
use Offprint\Routing\Boot;

/** Makes redirect plugins answer for the public site's addresses, and their edits invalidate. */
final class Redirects {
	private const RULES = '/^(rows:(redirection_|rank_math_redirections)|type:redirect_rule$)/';

	public static function register(): void {
		RedirectionPlugin::register();
		SafeRedirectManager::register();
		RuleTables::register();
		// Every page looks in these, but a rule changes only what is at its own address.
		add_filter( 'offprint_ignore_data', static fn( bool $ignored, string $key ): bool => $ignored || 1 === preg_match( self::RULES, $key ), 10, 2 );
	}

	/** A rule such as `^/index.php(.*)` must not cut the site off from WordPress. False during a visit. */
	public static function is_api_request(): bool {
		// phpcs:ignore WordPress.Security.NonceVerification -- Nothing is read or changed.
		return isset( $_GET['graphql'] ) || Boot::is_under_way();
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
