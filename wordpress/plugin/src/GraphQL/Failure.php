<?php

declare(strict_types=1);

namespace Offprint\GraphQL;

use Offprint\Cache\FailedReads;
use Offprint\Signature;

/** Puts an error in the place of an answer that was made while the database failed. */
final class Failure {
	private static bool $is_read = false;

	public static function register(): void {
		add_action( 'do_graphql_request', array( self::class, 'consider' ) );
		add_filter( 'graphql_request_results', static fn( $answer ) => self::$is_read ? self::answer() ?? $answer : $answer, 1 );
	}

	/** A mutation may have done its work, and only its own answer can say. */
	public static function consider( ?string $query ): void {
		self::$is_read = 1 !== preg_match( '/^\s*mutation\b/m', (string) $query ) && ( Endpoint::is_from_site() || Endpoint::asks_plugin( (string) $query ) );
	}

	/** @return array{errors: list<array{message: string}>}|null */
	public static function answer(): ?array {
		$error = FailedReads::first();
		if ( null === $error ) {
			return null;
		}
		// The database's words name it and its tables.
		return array( 'errors' => array( array( 'message' => FailedReads::MESSAGE . ( Signature::proves_origin() ? ": $error" : '.' ) ) ) );
	}
}
