<?php

declare(strict_types=1);

namespace Offprint\Outbox;

/**
 * Sends what a request withdraws ahead of its end, which for a job may be hours away. Another process
 * delivers it, since this one may run no hook after the write. It is due a little after that write.
 */
final class Advance {
	public const DUE_SECONDS = 2;

	/** An ordinary request has ended by then. */
	private const LONG_SECONDS = 5;

	/** @var list<?string> This request's, the newest last. */
	private static array $rows = array();

	private static int $added_at   = 0;
	private static ?Change $change = null;

	/** Call just before the write. */
	public static function send( Change $change ): void {
		if ( null !== self::$change && Table::now() - self::$added_at < self::DUE_SECONDS * 1000 / 2 ) {
			Table::update_open( self::$rows[ count( self::$rows ) - 1 ], array( 'payload' => wp_json_encode( self::$change->merge( $change )->to_array() ) ) );
			return;
		}
		self::$change   = $change;
		self::$added_at = Table::now();
		self::$rows[]   = Table::insert( $change, Table::OPEN, array( 'created_ms' => Outbox::due_in( self::DUE_SECONDS ) ) );
		// Should any other request last long, the site's next poll finds the row.
		if ( 'cli' === PHP_SAPI || wp_doing_cron() || defined( 'WP_IMPORTING' ) || timer_float() > self::LONG_SECONDS ) {
			Dispatcher::deliver_elsewhere( true );
		}
	}

	/** Call once the request's whole change is stored. */
	public static function cancel(): void {
		array_map( array( Table::class, 'delete_open' ), self::$rows );
		self::$rows   = array();
		self::$change = null;
	}
}
