<?php

declare(strict_types=1);

namespace Offprint\Redirects;

use Offprint\Changes\Recorder;
use Offprint\Hooks;
use Offprint\Outbox\Change;

/** Watches the tables of Redirection and Rank Math, whose bulk edits fire no hook. */
final class RuleTables {
	/** A write to one of them, other than counting a hit. */
	private const WRITE = '/^\s*(?:INSERT\s+INTO|UPDATE|DELETE\s+FROM)\s+`?\w*?(redirection_items|rank_math_redirections)\b(?!`?\s+SET\s+`?(?:last_count|hits)\b)/i';

	public static function register(): void {
		add_action(
			'plugins_loaded',
			static function (): void {
				if ( defined( 'REDIRECTION_FILE' ) || defined( 'RANK_MATH_VERSION' ) ) {
					add_filter( 'query', Hooks::listener( array( self::class, 'before_query' ) ) );
				}
			}
		);
	}

	/** @param mixed $sql */
	public static function before_query( $sql ): void {
		if ( is_string( $sql ) && 1 === preg_match( self::WRITE, $sql, $found ) ) {
			$read    = static fn(): array => 'redirection_items' === $found[1] ? self::redirection() : self::rank_math();
			$changed = static fn( array $before, array $after ): array => array_diff_key( $before, $after ) + array_diff_key( $after, $before );
			Recorder::compare( $found[1], $read, static fn( Change $change, array $before ) => Redirects::record( $change, $changed( $before, $read() ) ) );
		}
	}

	/** @return list<string|null> */
	public static function sources(): array {
		global $wpdb;
		// A plugin makes its table only when its redirects are first set up.
		$has = static fn( string $constant, string $table ): bool => defined( $constant ) && null !== $wpdb->get_var( $wpdb->prepare( 'SHOW TABLES LIKE %s', $wpdb->esc_like( $wpdb->prefix . $table ) ) );
		return array_values( ( $has( 'REDIRECTION_FILE', 'redirection_items' ) ? self::redirection() : array() ) + ( $has( 'RANK_MATH_VERSION', 'rank_math_redirections' ) ? self::rank_math() : array() ) );
	}

	/** @return array<string, string|null> Each rule's address, or null for a pattern, by a digest of the rule. */
	private static function redirection(): array {
		global $wpdb;
		$rules = array();
		foreach ( $wpdb->get_results( "SELECT url, regex, position, match_type, match_data, action_type, action_code, action_data FROM {$wpdb->prefix}redirection_items WHERE status = 'enabled'", ARRAY_A ) as $row ) {
			$rules[ md5( implode( "\n", $row ) ) ] = $row['regex'] ? null : $row['url'];
		}
		return $rules;
	}

	/** @return array<string, string|null> Each rule's address, or null for a pattern, by a digest of the rule. */
	private static function rank_math(): array {
		global $wpdb;
		$rules = array();
		foreach ( $wpdb->get_results( "SELECT sources, url_to, header_code FROM {$wpdb->prefix}rank_math_redirections WHERE status = 'active'", ARRAY_A ) as $row ) {
			foreach ( array_filter( (array) maybe_unserialize( $row['sources'] ), 'is_array' ) as $index => $source ) {
				$rules[ md5( $index . implode( "\n", $row ) ) ] = 'exact' === ( $source['comparison'] ?? '' ) ? (string) ( $source['pattern'] ?? '' ) : null;
			}
		}
		return $rules;
	}
}
