<?php

declare(strict_types=1);

namespace Offprint\GraphQL;

use GraphQL\Error\UserError;
use Offprint\Signature;

/** Bounds the work that one unsigned request can ask of WordPress, however many aliases or operations it has. */
final class Budget {
	/** Rendering one page. */
	public const PAGE = 20;

	/** Finding out whether an address is open, without rendering it. */
	public const VISIT = 1;

	/** Running a plugin's template. */
	public const TEMPLATE = 10;

	/** Ten pages, with their visits. */
	private const LIMIT = 10 * ( self::PAGE + 2 * self::VISIT );

	private static int $spent = 0;

	private static ?bool $is_bounded = null;

	/** @throws UserError Past the limit. */
	public static function spend( int $cost ): void {
		if ( ! self::allows( $cost ) ) {
			throw new UserError( 'This request asks for more than ten pages\' worth of work. Split it, or sign it.' );
		}
		self::$spent += $cost;
	}

	public static function allows( int $cost ): bool {
		if ( self::$spent + $cost <= self::LIMIT || ! defined( 'GRAPHQL_HTTP_REQUEST' ) ) {
			return true;
		}
		self::$is_bounded ??= ! Signature::proves_origin();
		return ! self::$is_bounded;
	}

	/** A query that is run again pays again, but not for the visit that ended it. */
	public static function forgive_visit(): void {
		self::$spent = max( 0, self::$spent - self::PAGE - self::TEMPLATE );
	}
}
