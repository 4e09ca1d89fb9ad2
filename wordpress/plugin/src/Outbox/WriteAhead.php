<?php

declare(strict_types=1);

namespace Offprint\Outbox;

use Offprint\Cache\Tags;

/** Notes that this request is changing something, in case it is killed before it can say what. */
final class WriteAhead {
	private static ?string $row        = null;
	private static int $opened_at      = 0;
	private static ?Change $worst_case = null;

	public static function open(): void {
		if ( time() - self::$opened_at < Outbox::ABANDONED_SECONDS / 2 ) {
			return;
		}
		self::$opened_at = time();
		// A long import renews its row, or it would be taken for dead. After a pause, that may have happened.
		if ( ! Table::update_open( self::$row, array( 'created_ms' => Table::now() ) ) ) {
			self::$worst_case = ( new Change() )->add( Tags::ALL );
			self::$row        = Table::insert( self::$worst_case, Table::OPEN );
		}
	}

	public static function withdraw( string ...$tags ): void {
		if ( null !== self::$worst_case && ! self::$worst_case->withdraws( ...$tags ) ) {
			Table::update_open( self::$row, array( 'payload' => wp_json_encode( self::$worst_case->withdraw( ...$tags )->to_array() ) ) );
		}
	}

	/** Call once the request's real change is stored. */
	public static function close(): void {
		Table::delete_open( self::$row );
		self::$row        = null;
		self::$opened_at  = 0;
		self::$worst_case = null;
	}
}
