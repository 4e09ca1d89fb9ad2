<?php

declare(strict_types=1);

namespace Offprint\Site;

use Offprint\Cache\Caller;

/** PHP has no hook for a read of `$_GET`, so the names that matter are looked for in the code that a page loads. */
final class Parameters {
	private const READ = '/(?:\$_(?:GET|REQUEST)\s*\[|\bINPUT_GET\s*,)\s*[\'"]([\w-]{1,64})[\'"]/';

	private const KEPT = 'offprint_parameters';

	/** @return list<string> With those that plugins have registered. */
	public static function read_by_plugins(): array {
		$is_public = static fn( string $file ): bool => Caller::is_foreign( $file ) && is_file( $file ) && 0 === preg_match( '#/admin/#i', plugin_basename( $file ) );
		$files     = array_filter( get_included_files(), $is_public );
		$version   = md5( implode( ' ', $files ) . array_sum( array_map( 'filemtime', $files ) ) . get_stylesheet() . wp_get_theme()->get( 'Version' ) );
		$kept      = get_transient( self::KEPT );
		if ( ( $kept['version'] ?? null ) !== $version ) {
			// A template is loaded only for its own pages.
			$names = self::in_files( array( ...$files, ...array_values( wp_get_theme()->get_files( 'php', 3, true ) ) ) );
			$kept  = compact( 'version', 'names' );
			set_transient( self::KEPT, $kept, DAY_IN_SECONDS );
		}
		return array_values( array_diff( array_unique( array( ...$kept['names'], ...self::registered() ) ), ( new \WP() )->public_query_vars ) );
	}

	/** Whether the code that is running reads a name of the query, other than those that choose what a page shows. */
	public static function are_read_by_caller(): bool {
		$asked = array_diff( array_keys( $_GET ), self::registered() ); // phpcs:ignore WordPress.Security.NonceVerification -- Only the names.
		$files = array() === $asked ? array() : array_column( debug_backtrace( DEBUG_BACKTRACE_IGNORE_ARGS ), 'file' ); // phpcs:ignore WordPress.PHP.DevelopmentFunctions -- WordPress has no other way to tell.
		return array() !== array_intersect( $asked, self::in_files( array_filter( array_unique( $files ), array( Caller::class, 'is_foreign' ) ) ) );
	}

	/** @return list<string> */
	private static function registered(): array {
		return array_values( array_filter( (array) apply_filters( 'query_vars', ( $GLOBALS['wp'] ?? new \WP() )->public_query_vars ), 'is_string' ) );
	}

	/**
	 * @param array<string> $files
	 * @return list<string>
	 */
	private static function in_files( array $files ): array {
		$names = array();
		foreach ( array_filter( $files, 'is_file' ) as $file ) {
			preg_match_all( self::READ, (string) file_get_contents( $file ), $found ); // phpcs:ignore WordPress.WP.AlternativeFunctions -- A local file.
			array_push( $names, ...$found[1] );
		}
		return array_values( array_unique( $names ) );
	}
}
