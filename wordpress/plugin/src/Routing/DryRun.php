<?php

declare(strict_types=1);

namespace Offprint\Routing;

use Offprint\Cache\Caller;
use Offprint\Cache\KnownData;
use Offprint\Cache\Sql;
use Offprint\Changes\SqlRows;
use Offprint\Address;
use Offprint\Hooks;
use Offprint\Site\Parameters;

// phpcs:disable WordPress.DB.DirectDatabaseQuery -- WordPress has no functions for transactions.

/**
 * The site asks about an address for its cache, a build or a prefetch, and never for one reader. So what
 * plugins write is taken back if the address acts, and a download is not counted.
 */
final class DryRun {
	/** With these, a web server or the site would take the plugin's answer for that file. */
	private const OF_A_FILE = array( 'Content-Length', 'Content-Encoding', 'X-Sendfile', 'X-Accel-Redirect', 'X-LiteSpeed-Location' );

	/** The hooks at which plugins take up a request. */
	private const STEPS = array( 'init', 'wp_loaded', 'offprint_visit', 'parse_request', 'send_headers', 'wp', 'template_redirect', 'template_include' );

	private static ?\Closure $unhook = null;

	/** @var list<array{string, ?list<array{int, string}>}> Each write's table, and its rows. */
	private static array $writes = array();

	/** Where a plugin last wrote something that is no cache or log. */
	private static ?string $written_at = null;

	/** Whether it wrote that for a name in the query, as for `?vote=up`. */
	private static bool $is_for_query = false;

	private static bool $forbids_caching = false;

	/** Whether WordPress itself redirects, as to a canonical address. */
	private static bool $is_wordpress = false;

	public static function start(): void {
		self::end( 'COMMIT' );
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
			if ( ! KnownData::is_ignored( "rows:$table" ) && false === strpos( substr( $sql, 0, 200 ) . substr( $sql, -250 ), '_transient_' ) && null !== Caller::foreign() ) {
				self::$written_at   = self::step();
				self::$is_for_query = self::$is_for_query || Parameters::are_read_by_caller();
			}
		}
	}

	/** The address is a page so far. One whose query acts ends here. */
	public static function go_on(): void {
		if ( self::$is_for_query ) {
			exit;
		}
		self::keep();
	}

	public static function keep(): void {
		self::end( 'COMMIT' );
	}

	/** The address is no page. Notes in $halt whether it does something for each reader, and so must not be cached. */
	public static function settle( ?Halt $halt ): void {
		if ( null !== self::$unhook && null !== $halt && ! $halt->is_failure() && 503 !== $halt->status ) {
			$halt->acts = $halt->acts || self::$is_for_query || ( ! self::$is_wordpress && ( self::step() === self::$written_at || self::is_counted( $halt ) ) );
		}
		// What no reader's request will write again is kept.
		$is_repeated = null !== $halt && $halt->acts;
		$writes      = self::end( $is_repeated ? 'ROLLBACK' : 'COMMIT' );
		foreach ( $is_repeated ? $writes : array() as list( $table, $rows ) ) {
			null === $rows ? SqlRows::uncache_queries( $table ) : array_map( static fn( array $row ) => SqlRows::uncache( $table, ...$row ), $rows );
		}
	}

	/** Neither an exception nor `exit` moves a hook on, so this tells whether the code that wrote also ended the request. */
	private static function step(): string {
		$place = static fn( string $hook ): string => $hook . ( isset( $GLOBALS['wp_filter'][ $hook ] ) ? $GLOBALS['wp_filter'][ $hook ]->current_priority() : '' );
		return implode( ' ', array_map( $place, array_intersect( $GLOBALS['wp_current_filter'], self::STEPS ) ) );
	}

	/** Any one sign is usual in a plain rule, or on the way to a login. */
	private static function is_counted( Halt $halt ): bool {
		$policy = Halt::header( 'cache-control' ) ?? '';
		$signs  = array(
			null !== self::$written_at || null !== Halt::header( 'set-cookie' ),
			self::$forbids_caching || ( 1 === preg_match( '/no-(cache|store)/', $policy ) && wp_get_nocache_headers()['Cache-Control'] !== $policy ),
			! in_array( $halt->status, array( 301, 308 ), true ) && ! Address::is_internal( (string) $halt->location ),
		);
		return null !== $halt->location && count( array_filter( $signs ) ) > 1;
	}

	/** @return list<array{string, ?list<array{int, string}>}> The writes. */
	private static function end( string $how ): array {
		null === self::$unhook || ( self::$unhook )();
		$writes = self::$writes;
		array() === $writes || $GLOBALS['wpdb']->query( $how ); // phpcs:ignore WordPress.DB.PreparedSQL -- One of two words.
		list( self::$unhook, self::$writes, self::$forbids_caching, self::$is_wordpress ) = array( null, array(), false, false );
		list( self::$written_at, self::$is_for_query )                                    = array( null, false );
		return $writes;
	}
}
