<?php

declare(strict_types=1);

namespace Offprint\Cache;

/** Stands before WordPress's object cache, since get_post() and get_userdata() fire no hook. */
final class CacheSpy {
	private const GROUPS = array(
		'posts'      => true,
		'terms'      => true,
		'users'      => true,
		'comment'    => true,
		'counts'     => true,
		'userlogins' => true,
		'userslugs'  => true,
		'useremail'  => true,
	);

	private const PROBE = 'offprint';

	private static bool $hears = false;

	private object $cache;

	private function __construct( object $cache ) {
		$this->cache = $cache;
	}

	public static function install(): void {
		if ( is_object( $GLOBALS['wp_object_cache'] ?? null ) ) {
			$GLOBALS['wp_object_cache'] = new self( $GLOBALS['wp_object_cache'] ); // phpcs:ignore WordPress.WP.GlobalVariablesOverride -- Until remove().
			wp_cache_get( self::PROBE, self::PROBE );
		}
	}

	public static function remove(): void {
		if ( ( $GLOBALS['wp_object_cache'] ?? null ) instanceof self ) {
			$GLOBALS['wp_object_cache'] = $GLOBALS['wp_object_cache']->cache; // phpcs:ignore WordPress.WP.GlobalVariablesOverride -- The original.
		}
	}

	/** False with a drop-in whose functions do not go through the global object. */
	public static function hears(): bool {
		return self::$hears;
	}

	/**
	 * @param mixed $key
	 * @param mixed $group
	 * @param mixed $force
	 * @param mixed $found
	 * @param mixed ...$more
	 * @return mixed
	 */
	public function get( $key, $group = 'default', $force = false, &$found = null, ...$more ) {
		if ( isset( self::GROUPS[ $group ] ) ) {
			ObjectReads::note_lookup( (string) $group, (int) $key );
		} elseif ( 'transient' === $group ) {
			DataReads::note_transient( (string) $key );
		} elseif ( self::PROBE === $group ) {
			self::$hears = true;
			return false;
		}
		return $this->cache->get( $key, $group, $force, $found, ...$more );
	}

	/**
	 * @param array<mixed> $args
	 * @return mixed
	 */
	public function __call( string $name, array $args ) {
		return $this->cache->$name( ...$args );
	}

	/** @return mixed */
	public function __get( string $name ) {
		return $this->cache->$name;
	}

	/** @param mixed $value */
	public function __set( string $name, $value ): void {
		$this->cache->$name = $value;
	}

	public function __isset( string $name ): bool {
		return isset( $this->cache->$name );
	}
}
