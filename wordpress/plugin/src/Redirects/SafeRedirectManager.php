<?php

declare(strict_types=1);

namespace Offprint\Redirects;

use Offprint\Changes\Recorder;
use Offprint\Outbox\Change;
use Offprint\Routing\Halt;

/** Safe Redirect Manager runs inside a visit by itself. Its rules are posts. */
final class SafeRedirectManager {
	public static function register(): void {
		add_filter( 'srm_registered_redirects', static fn( $rules ) => Redirects::is_api_request() ? array() : $rules );
		add_action( 'srm_do_redirect', array( self::class, 'stop_at_not_found' ), 10, 3 );
		foreach ( array( 'pre_post_update', 'before_delete_post', 'save_post_redirect_rule' ) as $hook ) {
			add_action( $hook, array( self::class, 'touch' ), 0 );
		}
	}

	/**
	 * @param mixed      $from
	 * @param mixed      $to
	 * @param int|string $status
	 * @throws Halt Where the plugin would print the theme's 404 page and carry on.
	 */
	public static function stop_at_not_found( $from, $to, $status ): void {
		if ( 404 === (int) $status && did_action( 'offprint_visit' ) ) {
			throw new Halt( null, 404 );
		}
	}

	/** @param int|string $id */
	public static function touch( $id ): void {
		if ( 'redirect_rule' === get_post_type( (int) $id ) ) {
			$look = static fn(): array => self::source( (int) $id );
			Recorder::compare( "redirect-rule-$id", $look, static fn( Change $change, array $before ) => Redirects::record( $change, array( ...$before, ...$look() ) ) );
		}
	}

	/** @return list<string|null> */
	public static function sources(): array {
		$query = array(
			'post_type'   => 'redirect_rule',
			'numberposts' => -1,
		);
		$rules = post_type_exists( 'redirect_rule' ) ? get_posts( $query ) : array();
		return array_merge( ...array_map( array( self::class, 'source' ), array_column( $rules, 'ID' ) ) );
	}

	/** @return list<string|null> Its address, null for a pattern, or nothing while the rule is off. */
	private static function source( int $id ): array {
		$source     = (string) get_post_meta( $id, '_redirect_rule_from', true );
		$is_pattern = '*' === substr( $source, -1 ) || get_post_meta( $id, '_redirect_rule_from_regex', true );
		return '' === $source || 'publish' !== get_post_status( $id ) ? array() : array( $is_pattern ? null : $source );
	}
}
