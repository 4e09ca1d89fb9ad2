<?php
/**
 * What one step did.
 */

declare(strict_types=1);

namespace Offprint\Import;

/** Collects counts and refusals for the reply. */
final class Report {
	/** @var array<string, int> By a key of LoadResult's `added`. */
	public static array $added = array();

	/** @var list<array{what: string, why: string}> */
	public static array $skipped = array();

	public static function add( string $kind ): void {
		self::$added[ $kind ] = ( self::$added[ $kind ] ?? 0 ) + 1;
	}

	/** Notes something left out, and returns 0 to stand for its ID. */
	public static function skip( string $what, string $why ): int {
		self::$skipped[] = array(
			'what' => ucfirst( $what ),
			'why'  => lcfirst( rtrim( $why, '.' ) ),
		);
		return 0;
	}
}
