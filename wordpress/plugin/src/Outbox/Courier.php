<?php

declare(strict_types=1);

namespace Offprint\Outbox;

use Offprint\Settings;

/** Empties the outbox, one process at a time, and backs off while the site does not acknowledge. */
final class Courier {
	public const LOG_OPTION  = 'offprint_deliveries';
	public const LOCK_OPTION = 'offprint_delivery_lock';

	private const LOCK_SECONDS = 30;
	private const LOG_LENGTH   = 20;
	private const FIRST_RETRY  = 5;
	private const LAST_RETRY   = 15 * MINUTE_IN_SECONDS;

	public static function deliver(): void {
		// The outbox is read again after each unlock, since an edit made meanwhile left its change to us.
		while ( Settings::is_connected() && array() !== Outbox::next_batch() ) {
			$lock = self::lock();
			if ( null === $lock ) {
				Dispatcher::schedule( self::LOCK_SECONDS );
				return;
			}
			try {
				if ( ! self::deliver_batch() ) {
					return;
				}
			} finally {
				self::unlock( $lock );
			}
		}
	}

	/** @return list<array{time: int, changes: int, error: ?string, warning?: ?string}> The newest first. */
	public static function recent(): array {
		wp_cache_delete( self::LOG_OPTION, 'options' );
		return array_values( (array) get_option( self::LOG_OPTION, array() ) );
	}

	/** How long after the last attempt the next is due: 0 if it succeeded, and twice as long with each failure. */
	public static function back_off(): int {
		$errors   = array_column( self::recent(), 'error' );
		$success  = array_search( null, $errors, true );
		$failures = false === $success ? count( $errors ) : $success;
		return 0 === $failures ? 0 : (int) min( self::LAST_RETRY, self::FIRST_RETRY * 2 ** ( $failures - 1 ) );
	}

	private static function deliver_batch(): bool {
		$batch = Outbox::next_batch();
		if ( array() === $batch ) {
			return true;
		}
		$answer = Webhook::post( array( 'changes' => $batch ) );
		$entry  = array(
			'time'    => time(),
			'changes' => count( $batch ),
			'error'   => $answer['purged'] ? null : $answer['error'],
			'warning' => $answer['purged'] ? $answer['error'] : null,
		);
		$log    = array_slice( array( $entry, ...self::recent() ), 0, self::LOG_LENGTH );
		update_option( self::LOG_OPTION, $log, false );
		if ( $answer['purged'] ) {
			return Outbox::acknowledge( $batch );
		}
		Dispatcher::reschedule( self::back_off() );
		return false;
	}

	/** One at a time, so that a site that hangs cannot tie up every PHP worker. */
	private static function lock(): ?string {
		global $wpdb;
		// It starts with the time, to expire by, and is unique, so that a slow holder cannot free its successor's.
		$lock = time() . ' ' . wp_generate_uuid4();
		$wpdb->query( $wpdb->prepare( "DELETE FROM $wpdb->options WHERE option_name = %s AND option_value < %s", self::LOCK_OPTION, (string) ( time() - self::LOCK_SECONDS ) ) );
		return $wpdb->query( $wpdb->prepare( "INSERT IGNORE INTO $wpdb->options (option_name, option_value, autoload) VALUES (%s, %s, 'no')", self::LOCK_OPTION, $lock ) ) ? $lock : null;
	}

	private static function unlock( string $lock ): void {
		global $wpdb;
		$wpdb->query( $wpdb->prepare( "DELETE FROM $wpdb->options WHERE option_name = %s AND option_value = %s", self::LOCK_OPTION, $lock ) );
	}
}
