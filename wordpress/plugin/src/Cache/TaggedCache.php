<?php

declare(strict_types=1);

namespace Offprint\Cache;

/**
 * A value in a persistent object cache does not say what it was made from. So the site's requests keep
 * their own copy of each, with the tags of what was read to make it, until WordPress next changes.
 * A copy is in its value's group, and so lasts no longer. What other requests have cached is left alone.
 */
final class TaggedCache extends CacheProxy {
	/** Its time of last change is that of the last change that was sent. */
	private const GROUP = 'offprint';

	private const PREFIX = 'offprint:';

	/** For what comes from where the plugin cannot see. */
	private const MAX_SECONDS = 600;

	/** WordPress's own objects by ID, and what has hooks of its own. */
	private const WATCHED_GROUPS = '/^(posts|terms|users|comment|sites|networks|(post|term|user|comment|blog)_meta|\w+_relationships)$/';
	private const WATCHED_KEYS   = '/^(alloptions$|notoptions$|last_changed$|(wp_query|get_terms|get_comments|get_users|post_parent):)/';

	/** Where WordPress keeps the results of its functions that write their own SQL. */
	private const RESULT_GROUPS = array( 'posts', 'post-queries', 'term-queries', 'comment-queries', 'timeinfo', 'bookmark' );

	/** @var array<string, array{key: int|string, group: string, mark: int, owner: ?string}> Missed, and not yet set. Each has its plugin until that asks the database. */
	private static array $misses = array();

	/** @var array<string, list<string>|null> What this request has made or believed, with its tags. Null for what it wrote to the cache itself. */
	private static array $settled = array();

	/** @var array<int, string> By site. */
	private static array $generations = array();

	/**
	 * @param mixed $key
	 * @param mixed $group
	 * @param mixed $force
	 * @param mixed $found
	 * @param mixed ...$more
	 * @return mixed
	 */
	public function get( $key, $group = 'default', $force = false, &$found = null, ...$more ) {
		if ( ! self::is_derived( $key, $group ) || self::is_direct( $key, $group ) ) {
			return $this->cache->get( $key, $group, $force, $found, ...$more );
		}
		$name  = self::name( $key, $group );
		$copy  = $this->copy( $key, $group );
		$tags  = self::$settled[ $name ] ?? $copy['tags'][ self::occasion() ] ?? null;
		$found = null !== $copy && null !== $tags;
		if ( ! $found ) {
			self::$misses[ $name ] ??= compact( 'key', 'group' ) + array(
				'mark'  => Trail::mark(),
				'owner' => self::plugin_of( Caller::foreign()['file'] ?? '' ),
			);
			return false;
		}
		self::$settled[ $name ] = $tags;
		Watcher::shown()->add( ...$tags );
		return is_object( $copy['value'] ) ? clone $copy['value'] : $copy['value'];
	}

	/**
	 * @param mixed $keys
	 * @param mixed $group
	 * @param mixed ...$more
	 * @return mixed
	 */
	public function get_multiple( $keys, $group = 'default', ...$more ) {
		if ( ! is_array( $keys ) || ! self::is_derived( reset( $keys ), $group ) ) {
			return $this->cache->get_multiple( $keys, $group, ...$more );
		}
		$values = array();
		foreach ( $keys as $key ) {
			$values[ $key ] = $this->get( $key, $group );
		}
		return $values;
	}

	/**
	 * Every way of writing.
	 *
	 * @param array<mixed> $args
	 * @return mixed
	 */
	public function __call( string $name, array $args ) {
		if ( 'set' === $name && 'notoptions' === $args[0] && is_array( $args[1] ) ) {
			$args[1] = $this->rebased( $args[1] );
		}
		if ( in_array( $name, array( 'set', 'add', 'replace' ), true ) ) {
			return $this->write( $name, $args[0], $args[1], $args[2] ?? '', (int) ( $args[3] ?? 0 ) ) ?? $this->cache->$name( ...$args );
		}
		if ( in_array( $name, array( 'set_multiple', 'add_multiple' ), true ) ) {
			$results = array();
			foreach ( $args[0] as $key => $value ) {
				$results[ $key ] = $this->write( substr( $name, 0, 3 ), $key, $value, $args[1] ?? '', (int) ( $args[2] ?? 0 ) );
			}
			$args[0] = array_intersect_key( $args[0], array_filter( $results, 'is_null' ) );
			return array_replace( $results, array() === $args[0] ? array() : (array) $this->cache->$name( ...$args ) );
		}
		if ( in_array( $name, array( 'delete', 'delete_multiple' ), true ) ) {
			foreach ( (array) $args[0] as $key ) {
				$this->forget( $key, $args[1] ?? '' );
			}
		}
		return $this->cache->$name( ...$args );
	}

	/** Some caches store nothing from wp-admin, and there delete only what the request has set. The next reader notes a new time. */
	public static function void_copies(): void {
		wp_cache_set_last_changed( self::GROUP );
		wp_cache_delete( 'last_changed', self::GROUP );
	}

	/** A plugin has asked the database, and so knows what to do about the values that it has missed. */
	public static function note_query( string $file ): void {
		foreach ( array_keys( wp_list_filter( self::$misses, array( 'owner' => self::plugin_of( $file ) ) ) ) as $name ) {
			self::$misses[ $name ]['owner'] = null;
		}
	}

	/** Call once this is removed. A value that a plugin missed and did not work out is one that it only reads, so next time it gets the cache's own. */
	public static function finish(): void {
		foreach ( self::$misses as $miss ) {
			if ( null !== $miss['owner'] && false !== wp_cache_get( $miss['key'], $miss['group'] ) ) {
				KnownData::learn_too_late( "cache:{$miss['group']}:{$miss['key']}" );
			}
		}
		self::$misses = array();
		Trail::stop();
	}

	/**
	 * WordPress stores its list of missing options whole, and so would hide one that was added since this request read it.
	 * A render follows each save, which makes that likely.
	 *
	 * @param array<true> $missing
	 * @return array<true> Those that are still stored, and those that this request has just missed.
	 */
	private function rebased( array $missing ): array {
		$before = array_filter( (array) $this->cache->get( 'notoptions', 'options' ) );
		$stored = array_filter( (array) $this->cache->get( 'notoptions', 'options', true ) );
		return array_intersect_key( $missing, $stored ) + array_diff_key( $missing, $before );
	}

	/**
	 * @param mixed $key
	 * @param mixed $value
	 * @param mixed $group
	 * @return bool|null Null for a write that is the cache's own business.
	 */
	private function write( string $verb, $key, $value, $group, int $seconds ): ?bool {
		// WordPress and its plugins take a failed query for one that found nothing, and would remember that.
		if ( null !== FailedReads::first() ) {
			$this->forget( $key, $group );
			return 'add' === $verb || $this->cache->delete( $key, $group );
		}
		if ( ! self::is_derived( $key, $group ) ) {
			return null;
		}
		$name = self::name( $key, $group );
		$miss = self::$misses[ $name ] ?? null;
		if ( null === $miss ) {
			$this->forget( $key, $group );
			self::$settled[ $name ] = null;
			return null;
		}
		unset( self::$misses[ $name ] );
		self::$settled[ $name ] = Trail::since( $miss['mark'] );
		if ( array() === self::$misses ) {
			Trail::stop();
		}
		// Tags are of no use to a later request until it is stored that a page reads what they stand for.
		$tags = KnownData::has_unsaved() ? array() : array( self::occasion() => self::$settled[ $name ] );
		$copy = array(
			'generation' => $this->generation(),
			'tags'       => $tags + ( $this->copy( $key, $group )['tags'] ?? array() ),
			'value'      => is_object( $value ) ? clone $value : $value,
		);
		$this->cache->set( self::PREFIX . $key, $copy, $group, $seconds > 0 ? min( $seconds, self::MAX_SECONDS ) : self::MAX_SECONDS );
		return true;
	}

	/**
	 * @param mixed $key
	 * @param mixed $group
	 */
	private function forget( $key, $group ): void {
		if ( self::is_derived( $key, $group ) ) {
			unset( self::$settled[ self::name( $key, $group ) ] );
			$this->cache->delete( self::PREFIX . $key, $group );
		}
	}

	/**
	 * @param int|string $key
	 * @param mixed      $group
	 * @return array<string, mixed>|null Its `value`, and its `tags` by occasion.
	 */
	private function copy( $key, $group ): ?array {
		// First, so that a change made while a value is worked out voids it.
		$generation = $this->generation();
		$copy       = $this->cache->get( self::PREFIX . $key, $group );
		return is_array( $copy ) && ( $copy['generation'] ?? null ) === $generation ? $copy : null;
	}

	private function generation(): string {
		self::$generations[ get_current_blog_id() ] ??= wp_cache_get_last_changed( self::GROUP );
		return self::$generations[ get_current_blog_id() ];
	}

	/**
	 * @param int|string $key
	 * @param mixed      $group
	 */
	private static function is_direct( $key, $group ): bool {
		$name = self::name( $key, $group );
		return array_key_exists( $name, self::$settled ) ? null === self::$settled[ $name ] : KnownData::has( "cache:$group:$key" ) || KnownData::is_ignored( "cache:$group" );
	}

	/**
	 * Whether a value hides reads that no hook reports. For use inside a call to the cache.
	 *
	 * @param mixed $key
	 * @param mixed $group
	 */
	private static function is_derived( $key, $group ): bool {
		if ( ! is_string( $key ) && ! is_int( $key ) ) {
			return false;
		}
		if ( 1 === ( is_numeric( $key ) ? preg_match( self::WATCHED_GROUPS, (string) $group ) : preg_match( self::WATCHED_KEYS, $key ) ) ) {
			return false;
		}
		$caller = Caller::of_cache();
		return Caller::is_foreign( $caller['file'] ) || ( in_array( $group, self::RESULT_GROUPS, true ) && DataReads::is_heard( Caller::foreign()['api'] ?? null, $caller['via'] ) );
	}

	private static function plugin_of( string $file ): string {
		return explode( '/', plugin_basename( $file ) )[0];
	}

	/** The same read has other consequences in each. */
	private static function occasion(): string {
		return Watcher::phase() . ( Watcher::is_embedding() ? ' embedding' : '' );
	}

	/**
	 * @param int|string $key
	 * @param mixed      $group
	 */
	private static function name( $key, $group ): string {
		return get_current_blog_id() . ' ' . ( $group ? $group : 'default' ) . " $key";
	}
}
