<?php

declare(strict_types=1);

namespace Offprint;

use Offprint\Plugins\Owner;
use WP_Hook;

// phpcs:disable WordPress.WP.GlobalVariablesOverride -- Each hook is put back.

/** Changes or watches WordPress's hooks for a while. */
final class Hooks {
	/**
	 * @param array<string, callable> $filters By hook. Each gets all of its arguments.
	 * @return \Closure(): mixed Takes them off.
	 */
	public static function add( array $filters, int $priority = PHP_INT_MAX ): \Closure {
		foreach ( $filters as $hook => $filter ) {
			add_filter( $hook, $filter, $priority, PHP_INT_MAX );
		}
		return static fn() => array_map( static fn( string $hook ) => remove_filter( $hook, $filters[ $hook ], $priority ), array_keys( $filters ) );
	}

	/**
	 * @template T
	 * @param array<string, callable> $filters
	 * @param callable(): T           $work
	 * @return T
	 */
	public static function during( array $filters, callable $work, int $priority = PHP_INT_MAX ) {
		$undo = self::add( $filters, $priority );
		try {
			return $work();
		} finally {
			$undo();
		}
	}

	/** Calls $note with the meta's ID, the object's ID, the key and the value, after any write to that type's meta. */
	public static function after_meta( string $type, callable $note, int $priority = 0 ): void {
		foreach ( array( 'added', 'updated', 'deleted' ) as $event ) {
			add_action( "{$event}_{$type}_meta", $note, $priority, 4 );
		}
	}

	/** A filter that changes nothing, for where WordPress has no action. */
	public static function listener( callable $note ): \Closure {
		return static function ( ...$args ) use ( $note ) {
			$note( ...$args );
			return $args[0] ?? null;
		};
	}

	/**
	 * @param list<string>         $hooks
	 * @param callable(mixed): bool $keeps Gets each callback.
	 * @return mixed
	 */
	public static function with_only( array $hooks, callable $keeps, callable $work ) {
		$whole = array_intersect_key( $GLOBALS['wp_filter'], array_flip( $hooks ) );
		foreach ( $whole as $name => $hook ) {
			$GLOBALS['wp_filter'][ $name ] = new WP_Hook();
			foreach ( $hook->callbacks as $priority => $callbacks ) {
				foreach ( $callbacks as $callback ) {
					if ( $keeps( $callback['function'] ) ) {
						add_filter( $name, $callback['function'], $priority, $callback['accepted_args'] );
					}
				}
			}
		}
		try {
			return $work();
		} finally {
			foreach ( $whole as $name => $hook ) {
				$GLOBALS['wp_filter'][ $name ] = $hook;
			}
		}
	}

	/**
	 * Adds a filter before and after each callback that has an owner. The callbacks stay as they are, since plugins remove them by name.
	 *
	 * @param callable(string, mixed): mixed $before Gets the owner and the filtered value.
	 * @param callable(string, mixed): mixed $after
	 * @param int                            $first The first priority to watch.
	 * @return \Closure(): mixed Takes the filters off.
	 */
	public static function surround( string $hook, callable $before, callable $after, int $first = PHP_INT_MIN ): \Closure {
		$added = array();
		foreach ( $GLOBALS['wp_filter'][ $hook ]->callbacks ?? array() as $priority => $callbacks ) {
			$owners = array_map( static fn( array $callback ): string => Owner::of_callback( $callback['function'] ), $callbacks );
			foreach ( $priority < $first || array() === array_filter( $owners ) ? array() : $callbacks as $id => $callback ) {
				$watch = static function ( callable $note ) use ( $hook, $priority, $owners, $id, &$added ): void {
					$filter  = self::listener( static fn( $value = null ) => Owner::NOBODY === $owners[ $id ] || $note( $owners[ $id ], $value ) );
					$added[] = self::add( array( $hook => $filter ), $priority );
				};
				$watch( $before );
				remove_filter( $hook, $callback['function'], $priority );
				add_filter( $hook, $callback['function'], $priority, $callback['accepted_args'] );
				$watch( $after );
			}
		}
		return static fn() => array_map( 'call_user_func', $added );
	}
}
