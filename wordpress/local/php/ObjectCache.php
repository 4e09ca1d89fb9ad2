<?php

declare(strict_types=1);

namespace Offprint\Local;

// phpcs:disable WordPress.PHP.DiscouragedPHPFunctions -- Only this class writes what it unserialises.

/** What object-cache.php puts in $wp_object_cache. A request remembers what it has read. */
final class ObjectCache {
	private \Redis $redis;
	private \WP_Object_Cache $memory;
	private int $site = 1;

	/** @var array<string, int> */
	private array $global_groups = array();

	/** @var array<string, int> */
	private array $passing_groups = array();

	public function __construct( string $socket ) {
		$this->memory = new \WP_Object_Cache();
		$this->redis  = new \Redis();
		$this->redis->connect( $socket );
	}

	/**
	 * @param int|string $key
	 * @param mixed      $group
	 * @param mixed      $force
	 * @param mixed      $found
	 * @return mixed
	 */
	public function get( $key, $group = '', $force = false, &$found = null ) {
		$name  = $this->name( $key, $group );
		$value = $this->memory->get( $name, $group, false, $found );
		if ( ( $force || ! $found ) && $this->persists( $group ) ) {
			$text  = $this->redis->get( $name );
			$found = false !== $text;
			if ( $found ) {
				$value = unserialize( $text );
				$this->memory->set( $name, $value, $group );
			}
		}
		return $found ? $value : false;
	}

	/**
	 * @param int|string $key
	 * @param mixed      $value
	 * @param mixed      $group
	 * @param mixed      $seconds
	 */
	public function set( $key, $value, $group = '', $seconds = 0 ): bool {
		$name = $this->name( $key, $group );
		$this->memory->set( $name, $value, $group );
		return ! $this->persists( $group ) || $this->redis->set( $name, serialize( $value ), $seconds > 0 ? array( 'ex' => (int) $seconds ) : array() );
	}

	/** @param mixed ...$args As for set(). */
	public function add( ...$args ): bool {
		$this->get( $args[0], $args[2] ?? '', false, $found );
		return ! $found && $this->set( ...$args );
	}

	/** @param mixed ...$args As for set(). */
	public function replace( ...$args ): bool {
		$this->get( $args[0], $args[2] ?? '', false, $found );
		return $found && $this->set( ...$args );
	}

	/**
	 * @param int|string $key
	 * @param mixed      $group
	 * @return int|false
	 */
	public function incr( $key, int $offset, $group ) {
		$value = max( 0, (int) $this->get( $key, $group, true, $found ) + $offset );
		return $found && $this->set( $key, $value, $group ) ? $value : false;
	}

	/**
	 * @param int|string $key
	 * @param mixed      $group
	 */
	public function delete( $key, $group = '' ): bool {
		$name  = $this->name( $key, $group );
		$found = $this->memory->delete( $name, $group );
		return $this->persists( $group ) ? $this->redis->del( $name ) > 0 : $found;
	}

	public function flush(): bool {
		return $this->flush_runtime() && $this->redis->flushDb();
	}

	public function flush_runtime(): bool {
		return $this->memory->flush();
	}

	public function flush_group( string $group ): bool {
		array_map( array( $this->redis, 'del' ), $this->redis->keys( $this->name( '*', $group ) ) );
		return $this->memory->flush_group( $group );
	}

	/** @param list<string> $groups */
	public function add_global_groups( array $groups ): void {
		$this->global_groups += array_flip( $groups );
	}

	/** @param list<string> $groups */
	public function add_non_persistent_groups( array $groups ): void {
		$this->passing_groups += array_flip( $groups );
	}

	public function switch_to_blog( int $site ): void {
		$this->site = $site;
	}

	/**
	 * @param int|string $key
	 * @param mixed      $group Becomes the name that WordPress means by it.
	 */
	private function name( $key, &$group ): string {
		$group = $group ? (string) $group : 'default';
		return ( isset( $this->global_groups[ $group ] ) ? 0 : $this->site ) . ':' . rawurlencode( $group ) . ":$key";
	}

	private function persists( string $group ): bool {
		return ! isset( $this->passing_groups[ $group ] );
	}
}
