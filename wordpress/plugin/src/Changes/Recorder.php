<?php

declare(strict_types=1);

namespace Offprint\Changes;

use Offprint\Cache\KnownData;
use Offprint\Outbox\Advance;
use Offprint\Outbox\Change;
use Offprint\Outbox\Dispatcher;
use Offprint\Outbox\Outbox;
use Offprint\Outbox\WriteAhead;
use Offprint\Settings;

/** Gathers all that a request changes, and puts it in the outbox when the request ends. Each site of a network has its own. */
final class Recorder {
	private static bool $ignoring = false;

	/** @var array<int, Change> */
	private static array $changes = array();

	/** @var array<int, array<string, callable(Change): mixed>> */
	private static array $comparisons = array();

	/** @var array<int, array<string, callable(Change): mixed>> */
	private static array $last_steps = array();

	/** The site that the request is for. */
	private static int $home = 1;

	public static function register(): void {
		self::$home = get_current_blog_id();
		PostChanges::register();
		PostMetaChanges::register();
		TermChanges::register();
		UserChanges::register();
		CommentChanges::register();
		SettingChanges::register();
		DataChanges::register();
		SqlChanges::register();
		Network::register();

		/** Fire this with tags, or with "all", when something that the plugin cannot see has changed. */
		add_action( 'offprint_invalidate', static fn( $tags ) => self::add( ...array_map( 'strval', array_values( (array) $tags ) ) ) );
		// Last, since plugins save at shutdown too and the response must be out.
		add_action( 'shutdown', array( self::class, 'flush' ), PHP_INT_MAX );
	}

	public static function add( string ...$tags ): void {
		self::change()->add( ...$tags );
	}

	/** For what is no longer public. Noted at once, so that it holds even if the request is killed. */
	public static function withdraw( string ...$tags ): void {
		if ( self::is_recording() ) {
			self::change()->withdraw( ...$tags );
			if ( self::is_at_home() ) {
				WriteAhead::withdraw( ...$tags );
			}
			self::advance( ( new Change() )->withdraw( ...$tags ) );
		}
	}

	/** For what must reach the site even if the request goes on for long. It is dropped if the request ends first. */
	public static function advance( Change $change ): void {
		if ( self::is_recording() && self::is_at_home() && ! doing_action( 'shutdown' ) && Settings::is_connected() ) {
			Advance::send( $change );
		}
	}

	/** The change of this request. Ask for it before a write. While ignoring, one that goes nowhere. */
	public static function change(): Change {
		if ( ! self::is_recording() ) {
			return new Change();
		}
		if ( self::is_at_home() ) {
			WriteAhead::open();
		}
		self::$changes[ get_current_blog_id() ] ??= new Change();
		return self::$changes[ get_current_blog_id() ];
	}

	/**
	 * Looks at something before its first write, to compare it with how the request leaves it.
	 *
	 * @template T
	 * @param callable(): T              $look
	 * @param callable(Change, T): mixed $record Gets what was seen, as the request ends.
	 */
	public static function compare( string $key, callable $look, callable $record ): void {
		$site = get_current_blog_id();
		// In a large import, there is soon nothing more to learn.
		$is_settled = isset( self::$changes[ $site ] ) && self::$changes[ $site ]->covers_everything();
		if ( self::is_recording() && ! $is_settled && ! self::is_comparing( $key ) ) {
			$before                             = $look();
			self::$comparisons[ $site ][ $key ] = static fn( Change $change ) => $record( $change, $before );
		}
	}

	public static function is_comparing( string $key ): bool {
		return isset( self::$comparisons[ get_current_blog_id() ][ $key ] );
	}

	/**
	 * Runs a step when the request ends, once for each key. Unlike a comparison it always runs, so it may withdraw.
	 *
	 * @param callable(Change): mixed $step
	 */
	public static function finally( string $key, callable $step ): void {
		if ( self::is_recording() ) {
			self::$last_steps[ get_current_blog_id() ][ $key ] ??= $step;
		}
	}

	/** False inside switch_to_blog(), where the other site's plugins are not loaded. */
	public static function is_at_home(): bool {
		return get_current_blog_id() === self::$home;
	}

	/**
	 * Runs work whose writes are side effects of reading, such as view counters and caches.
	 *
	 * @template T
	 * @param callable(): T $work
	 * @return T
	 */
	public static function ignoring( callable $work, bool $ignoring = true ) {
		$was            = self::$ignoring;
		self::$ignoring = $ignoring;
		try {
			return $work();
		} finally {
			self::$ignoring = $was;
		}
	}

	/** Records even inside `ignoring`. */
	public static function heeding( callable $work ): void {
		self::ignoring( $work, false );
	}

	/** Like `ignoring`, until `resume`. */
	public static function pause(): void {
		self::$ignoring = true;
	}

	/** Call where `exit` has skipped the end of `ignoring`. */
	public static function resume(): void {
		self::$ignoring = false;
	}

	public static function flush(): void {
		// One site's change can add to another's, which the second round stores.
		foreach ( array( true, false ) as $is_first ) {
			foreach ( array_keys( self::$changes + self::$comparisons + self::$last_steps ) as $site ) {
				Network::in_site( $site, static fn() => self::flush_site( $is_first ) );
			}
		}
	}

	private static function flush_site( bool $tells_readers ): void {
		$site = get_current_blog_id();

		self::$changes[ $site ] ??= new Change();

		$change = self::$changes[ $site ];
		if ( isset( self::$last_steps[ $site ] ) ) {
			KnownData::reload();
		}
		foreach ( self::$last_steps[ $site ] ?? array() as $step ) {
			$step( $change );
		}
		foreach ( self::$comparisons[ $site ] ?? array() as $comparison ) {
			if ( ! $change->covers_everything() ) {
				$comparison( $change );
			}
		}
		unset( self::$changes[ $site ], self::$comparisons[ $site ], self::$last_steps[ $site ] );
		if ( $tells_readers && ! $change->is_empty() ) {
			Network::tell_readers();
		}
		$is_due = ! $change->is_empty() && ( self::is_at_home() || Settings::is_connected() );
		if ( $is_due && ! Outbox::add( $change ) ) {
			return;
		}
		if ( self::is_at_home() ) {
			WriteAhead::close();
			Advance::cancel();
		}
		if ( $is_due ) {
			Dispatcher::dispatch();
		}
	}

	private static function is_recording(): bool {
		return ! self::$ignoring && ! wp_installing();
	}
}
