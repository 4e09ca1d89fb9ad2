<?php

declare(strict_types=1);

namespace Offprint\Routing;

use Offprint\Cache\Caller;
use Offprint\Cache\Sql;
use Offprint\Changes\SqlRows;
use Offprint\Address;
use Offprint\Hooks;

// phpcs:disable WordPress.DB.DirectDatabaseQuery -- WordPress has no functions for transactions.

/**
 * The site asks about an address for its cache, a build or a prefetch, and never for one reader. So what
 * plugins write until it proves to be a page is taken back if it is none, and a download is not counted.
 */
final class DryRun {
	/** With these, a web server or the site would take the plugin's answer for that file. */
	private const OF_A_FILE = array( 'Content-Length', 'Content-Encoding', 'X-Sendfile', 'X-Accel-Redirect', 'X-LiteSpeed-Location' );

	private static ?\Closure $unhook = null;

	/** @var list<array{string, ?list<array{int, string}>}> Each write's table, and its rows. */
	private static array $writes = array();

	private static bool $forbids_caching = false;

	/** Whether WordPress itself redirects, as to a canonical address. */
	private static bool $is_wordpress = false;

	public static function start(): void {
		self::keep();
		$notes = array(
			'query'           => array( self::class, 'before_query' ),
			'nocache_headers' => static function (): void {
				self::$forbids_caching = self::$forbids_caching || null !== Caller::foreign();
			},
			'wp_redirect'     => static function (): void {
				self::$is_wordpress = null === Caller::foreign();
			},
		);

		self::$unhook = Hooks::add( array_map( array( Hooks::class, 'listener' ), $notes ), PHP_INT_MAX - 1 );
		// For a plugin that ends every buffer before it prints a file.
		headers_sent() || header_register_callback( static fn() => null === self::$unhook || array_map( 'header_remove', self::OF_A_FILE ) );
	}

	/** @param mixed $sql */
	public static function before_query( $sql ): void {
		$tables = is_string( $sql ) ? array_keys( Sql::writes( $sql ) ) : array();
		if ( array() === $tables || ( array() === self::$writes && null === Caller::foreign() ) ) {
			return;
		}
		array() === self::$writes && $GLOBALS['wpdb']->query( 'START TRANSACTION' );
		foreach ( array_map( 'strval', $tables ) as $table ) {
			self::$writes[] = array( $table, SqlRows::of( $table, $sql ) );
		}
	}

	/** The address is a page. */
	public static function keep(): void {
		self::end( 'COMMIT' );
	}

	/** The address is none. Notes in $halt whether it does something for each reader, and so must not be cached. */
	public static function undo( ?Halt $halt ): void {
		if ( null !== self::$unhook && null !== $halt && null !== $halt->location && ! self::$is_wordpress ) {
			$policy = Halt::header( 'cache-control' ) ?? '';
			// Any one of these is usual in a plain rule, or on the way to a login.
			$signs = array(
				array() !== self::$writes || null !== Halt::header( 'set-cookie' ),
				self::$forbids_caching || ( 1 === preg_match( '/no-(cache|store)/', $policy ) && wp_get_nocache_headers()['Cache-Control'] !== $policy ),
				! in_array( $halt->status, array( 301, 308 ), true ) && ! Address::is_internal( $halt->location ),
			);

			$halt->acts = count( array_filter( $signs ) ) > 1;
		}
		foreach ( self::end( 'ROLLBACK' ) as list( $table, $rows ) ) {
			null === $rows ? SqlRows::uncache_queries( $table ) : array_map( static fn( array $row ) => SqlRows::uncache( $table, ...$row ), $rows );
		}
	}

	/** @return list<array{string, ?list<array{int, string}>}> The writes. */
	private static function end( string $how ): array {
		null === self::$unhook || ( self::$unhook )();
		$writes = self::$writes;
		array() === $writes || $GLOBALS['wpdb']->query( $how ); // phpcs:ignore WordPress.DB.PreparedSQL -- One of two words.
		list( self::$unhook, self::$writes, self::$forbids_caching, self::$is_wordpress ) = array( null, array(), false, false );
		return $writes;
	}
}
