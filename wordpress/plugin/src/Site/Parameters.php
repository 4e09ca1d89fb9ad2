<?php

declare(strict_types=1);

namespace Offprint\Site;

use Offprint\Cache\Caller;

/** PHP has no hook for a read of `$_GET`, so the names that matter are looked for in the code that a page loads. */
final class Parameters {
	private const READ = '/(?:\$_(?:GET|REQUEST)\s*\[|\bINPUT_GET\s*,)\s*[\'"]([\w-]{1,64})[\'"]/';

	private const KEPT = 'offprint_parameters';

	/** @return list<string> */
	public static function read_by_plugins(): array {
		$files   = array_filter( get_included_files(), static fn( string $file ): bool => Caller::is_foreign( $file ) && is_file( $file ) );
		$version = md5( implode( ' ', $files ) . array_sum( array_map( 'filemtime', $files ) ) );
		$kept    = get_transient( self::KEPT );
		if ( ( $kept['version'] ?? null ) === $version ) {
			return $kept['names'];
		}
		$names = array();
		foreach ( $files as $file ) {
			preg_match_all( self::READ, (string) file_get_contents( $file ), $found ); // phpcs:ignore WordPress.WP.AlternativeFunctions -- A local file.
			array_push( $names, ...$found[1] );
		}
		$names = array_values( array_unique( $names ) );
		set_transient( self::KEPT, compact( 'version', 'names' ), DAY_IN_SECONDS );
		return $names;
	}
}
