<?php

declare(strict_types=1);

namespace Offprint\Redirects;

use Offprint\Address;
use Offprint\Cache\Tags;
use Offprint\Outbox\Change;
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
	 * What changed rules make stale: old redirects, and the pages that they may now hide.
	 *
	 * @param array<string|null> $sources The address of each rule, or null for a pattern.
	 */
	public static function record( Change $change, array $sources ): void {
		foreach ( $sources as $source ) {
			$change->add( ...( null === $source ? array( Tags::ALL ) : array( Tags::MISSING, Tags::address( Address::from_link( $source ) ) ) ) );
		}
	}

	/** @return list<string> The addresses that the rules name. */
	public static function sources(): array {
		$named = array_filter( array( ...RuleTables::sources(), ...SafeRedirectManager::sources() ), 'is_string' );
		/** Filters the addresses that a static export visits although no page may link to them. */
		$sources = apply_filters( 'offprint_redirect_sources', array_values( $named ) );
		return array_values( array_unique( array_map( static fn( $source ): string => Address::home() . Address::from_link( (string) $source ), $sources ) ) );
	}
}
