<?php

declare(strict_types=1);

namespace Offprint\Cache;

/** Tells whose code is reading or writing. WordPress's own needs no watching, and this plugin names what it shows. */
final class Caller {
	/** A backtrace costs by its depth, and most callers are near. */
	private const NEAR = 14;
	private const FAR  = 80;

	/** @var array<string, 'core'|'own'|'foreign'> */
	private static array $owners = array();

	private static ?string $database_folder = null;

	/**
	 * For use in a hook: what another plugin or the theme called, that led to the hook.
	 *
	 * @return array{api: string, via: string, file: string}|null `api` is such as "get_post" or "wpdb::query", and `via` the last function before the database.
	 */
	public static function foreign( int $depth = self::NEAR ): ?array {
		$frames = debug_backtrace( DEBUG_BACKTRACE_IGNORE_ARGS, $depth ); // phpcs:ignore WordPress.PHP.DevelopmentFunctions -- WordPress has no other way to tell.
		$via    = '';
		$inside = true;
		// The last frame only tells whose function the one before is in.
		foreach ( count( $frames ) < $depth ? $frames : array_slice( $frames, 0, -1 ) as $at => $frame ) {
			$owner = isset( $frame['file'] ) ? self::$owners[ $frame['file'] ] ?? self::owner( $frame['file'] ) : 'core';
			if ( $inside && ( 'own' === $owner || ! isset( $frame['file'] ) ) ) {
				continue;
			}
			$inside = false;
			$around = $frames[ $at + 1 ] ?? array( 'function' => '' );
			// Drop-ins replace the database's class and the cache's functions.
			if ( self::is_database( $around ) || 0 === strpos( $around['function'], 'wp_cache_' ) || ( 'foreign' === $owner && isset( $around['class'] ) && self::is_beside_database( $frame['file'] ) ) ) {
				continue;
			}
			if ( '' === $via && self::is_database( $frame ) ) {
				$via = $around['class'] ?? $around['function'];
			}
			if ( 'core' !== $owner ) {
				$is_entry_point = in_array( $frame['function'], array( 'require', 'require_once', 'include' ), true );
				return 'own' === $owner || $is_entry_point ? null : array(
					'api'  => self::is_database( $frame ) ? 'wpdb' : $frame['function'],
					'via'  => $via,
					'file' => $frame['file'],
				);
			}
		}
		return self::NEAR === $depth && count( $frames ) === $depth ? self::foreign( self::FAR ) : null;
	}

	/**
	 * For use inside a call to the object cache: who made it.
	 *
	 * @return array{file: string, via: string} `via` is their class or function.
	 */
	public static function of_cache(): array {
		$frames = debug_backtrace( DEBUG_BACKTRACE_IGNORE_ARGS, self::NEAR ); // phpcs:ignore WordPress.PHP.DevelopmentFunctions -- As above.
		foreach ( $frames as $at => $frame ) {
			$around = $frames[ $at + 1 ] ?? array( 'function' => '' );
			$via    = $around['class'] ?? $around['function'];
			$is_way = 0 === strpos( $via, 'wp_cache_' ) || is_a( $via, CacheProxy::class, isset( $around['class'] ) );
			if ( ! $is_way ) {
				break;
			}
		}
		return array(
			'file' => $frame['file'] ?? __FILE__,
			'via'  => $via ?? '',
		);
	}

	/** @param mixed $callback One that was given to a hook. */
	public static function is_core( $callback ): bool {
		if ( ! is_callable( $callback ) ) {
			return false;
		}
		$file = self::file_of( $callback );
		return '' === $file || 'core' === self::owner( $file );
	}

	/** Empty for one of PHP's own. A method that `__call` stands in for goes by its class. */
	public static function file_of( callable $callback ): string {
		$file = ( new \ReflectionFunction( \Closure::fromCallable( $callback ) ) )->getFileName();
		return (string) ( false === $file && is_array( $callback ) ? ( new \ReflectionClass( $callback[0] ) )->getFileName() : $file );
	}

	public static function is_foreign( string $file ): bool {
		return 'foreign' === ( self::$owners[ $file ] ?? self::owner( $file ) );
	}

	/** @param array<string, mixed> $frame */
	private static function is_database( array $frame ): bool {
		return isset( $frame['class'] ) && is_a( $frame['class'], \wpdb::class, true );
	}

	/** Such a class may hand each query through others in its folder, which are no wpdb. */
	private static function is_beside_database( string $file ): bool {
		self::$database_folder ??= dirname( (string) ( new \ReflectionObject( $GLOBALS['wpdb'] ) )->getFileName() );
		return dirname( $file ) === self::$database_folder;
	}

	/** @return 'core'|'own'|'foreign' */
	private static function owner( string $file ): string {
		$path = wp_normalize_path( $file );
		$root = wp_normalize_path( ABSPATH );
		$in   = static fn( string $folder ): bool => 0 === strpos( $path, $folder );
		if ( $in( $root . WPINC . '/' ) || $in( $root . 'wp-admin/' ) || dirname( $path ) . '/' === $root ) {
			self::$owners[ $file ] = 'core';
		} else {
			self::$owners[ $file ] = $in( wp_normalize_path( dirname( __DIR__, 2 ) ) . '/' ) ? 'own' : 'foreign';
		}
		return self::$owners[ $file ];
	}
}
