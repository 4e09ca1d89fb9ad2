<?php

declare(strict_types=1);

namespace Offprint\Outbox;

use Offprint\Changes\Writer;

/** Bounds how often one option, field or table can refresh pages. A change that is held back is sent late, never dropped. */
final class Storms {
	public const OPTION = 'offprint_storms';

	public const HOLD_SECONDS = 30;

	/** So many writes in a row go out at once. */
	private const BURST = 10;

	/** The pace that can be kept up for ever: by readers, and by editors and scripts. */
	private const READERS_SECONDS = 60;
	private const OTHERS_SECONDS  = 3;

	private const MAX_KEYS = 100;

	/** @var array<string, bool> A request counts once, however many posts' fields it writes under one key. */
	private static array $verdicts = array();

	/** Adds a key's own change to the request's, or holds it back. */
	public static function admit( string $key, string $writer, Change $own, Change $request ): void {
		$seconds = Writer::BROWSING === $writer ? self::READERS_SECONDS : self::OTHERS_SECONDS;
		// What may close a page cannot wait.
		$is_held = ! $own->withdraws_anything() && ( self::$verdicts[ get_current_blog_id() . " $key" ] ??= self::is_too_fast( $key, $seconds ) );
		if ( $is_held ) {
			Outbox::hold( $key, $own, self::HOLD_SECONDS );
		} else {
			$request->merge( $own );
		}
	}

	/** @return array<string, int> When each key was last held back, within the last day. */
	public static function recent(): array {
		$times = array_map( static fn( array $pace ): int => $pace['held'], self::paces() );
		return array_filter( $times, static fn( int $time ): bool => $time > time() - DAY_IN_SECONDS );
	}

	/** Each write books so many seconds. Too fast is having more than a burst's worth booked ahead. */
	private static function is_too_fast( string $key, int $seconds ): bool {
		$paces   = self::paces();
		$name    = self::READERS_SECONDS === $seconds ? 'readers' : 'others';
		$before  = $paces[ $key ] ?? array( 'held' => 0 );
		$ahead   = max( 0, ( $before[ $name ] ?? 0 ) - time() ) + $seconds;
		$is_fast = $ahead > self::BURST * $seconds;
		$pace    = array(
			$name  => time() + min( $ahead, ( self::BURST + 1 ) * $seconds ),
			'held' => $is_fast ? time() : $before['held'],
		);
		update_option( self::OPTION, array_slice( array( $key => $pace + $before ) + $paces, 0, self::MAX_KEYS, true ), false );
		return $is_fast;
	}

	/** @return array<string, array<string, int>> The most recently written first. */
	private static function paces(): array {
		return array_filter( (array) get_option( self::OPTION, array() ), 'is_array' );
	}
}
