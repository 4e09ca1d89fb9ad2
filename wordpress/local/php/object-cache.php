<?php
/**
 * The hosted stack's persistent object cache, in Redis.
 */

declare(strict_types=1);

require_once ABSPATH . WPINC . '/class-wp-object-cache.php';
require_once __DIR__ . '/ObjectCache.php';

// WordPress makes its functions for many keys at once out of these.

function wp_cache_init(): void {
	$GLOBALS['wp_object_cache'] = new Offprint\Local\ObjectCache( WP_REDIS_PATH ); // phpcs:ignore WordPress.WP.GlobalVariablesOverride -- A drop-in's job.
}

/**
 * @param int|string $key
 * @param mixed      $group
 * @param mixed      $force
 * @param mixed      $found
 * @return mixed
 */
function wp_cache_get( $key, $group = '', $force = false, &$found = null ) {
	return $GLOBALS['wp_object_cache']->get( $key, $group, $force, $found );
}

/** @param mixed ...$args The key, value, group and lifetime. */
function wp_cache_set( ...$args ): bool {
	return $GLOBALS['wp_object_cache']->set( ...$args );
}

/** @param mixed ...$args As for wp_cache_set(). */
function wp_cache_add( ...$args ): bool {
	return ! wp_suspend_cache_addition() && $GLOBALS['wp_object_cache']->add( ...$args );
}

/** @param mixed ...$args As for wp_cache_set(). */
function wp_cache_replace( ...$args ): bool {
	return $GLOBALS['wp_object_cache']->replace( ...$args );
}

/** @param mixed ...$args The key and group. */
function wp_cache_delete( ...$args ): bool {
	return $GLOBALS['wp_object_cache']->delete( ...$args );
}

/**
 * @param int|string $key
 * @param mixed      $group
 * @return int|false
 */
function wp_cache_incr( $key, int $offset = 1, $group = '' ) {
	return $GLOBALS['wp_object_cache']->incr( $key, $offset, $group );
}

/**
 * @param int|string $key
 * @param mixed      $group
 * @return int|false
 */
function wp_cache_decr( $key, int $offset = 1, $group = '' ) {
	return wp_cache_incr( $key, -$offset, $group );
}

function wp_cache_flush(): bool {
	return $GLOBALS['wp_object_cache']->flush();
}

function wp_cache_flush_runtime(): bool {
	return $GLOBALS['wp_object_cache']->flush_runtime();
}

function wp_cache_flush_group( string $group ): bool {
	return $GLOBALS['wp_object_cache']->flush_group( $group );
}

function wp_cache_supports( string $feature ): bool {
	return in_array( $feature, array( 'flush_runtime', 'flush_group' ), true );
}

function wp_cache_close(): bool {
	return true;
}

/** @param string|list<string> $groups */
function wp_cache_add_global_groups( $groups ): void {
	$GLOBALS['wp_object_cache']->add_global_groups( (array) $groups );
}

/** @param string|list<string> $groups */
function wp_cache_add_non_persistent_groups( $groups ): void {
	$GLOBALS['wp_object_cache']->add_non_persistent_groups( (array) $groups );
}

/** @param int|string $site */
function wp_cache_switch_to_blog( $site ): void {
	$GLOBALS['wp_object_cache']->switch_to_blog( (int) $site );
}
