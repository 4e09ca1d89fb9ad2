<?php

declare(strict_types=1);

namespace Offprint\Outbox;

use Offprint\Deployment;

/** Empties the outbox, one process at a time, and backs off while the site does not acknowledge. */
final class Courier {
	public const LOG_OPTION  = 'offprint_deliveries';
	public const LOCK_OPTION = 'offprint_delivery_lock';

	private const LOCK_SECONDS = 30;
	private const LOG_LENGTH   = 20;
	private const FIRST_RETRY  = 5;
	private const LAST_RETRY   = 15 * MINUTE_IN_SECONDS;

	public static function deliver( ?Deployment $site = null ): void {
		$site ??= Deployment::production();
		// The outbox is read again after each unlock, since an edit made meanwhile left its change to us.
		while ( $site->is_connected() && array() !== Outbox::next_batch( $site ) ) {
			$lock = self::lock( $site->option( self::LOCK_OPTION ) );
			if ( null === $lock ) {
				Dispatcher::schedule( self::LOCK_SECONDS, $site );
				return;
			}
			try {
				if ( ! self::deliver_batch( $site ) ) {
					return;
				}
			} finally {
				self::unlock( $site->option( self::LOCK_OPTION ), $lock );
			}
		}
	}

	/** @return list<array{time: int, changes: int, error: ?string, warning?: ?string}> The newest first. */
	public static function recent( ?Deployment $site = null ): array {
		$option = ( $site ?? Deployment::production() )->option( self::LOG_OPTION );
		wp_cache_delete( $option, 'options' );
		return array_values( (array) get_option( $option, array() ) );
	}

	/** How long after the last attempt the next is due: 0 if it succeeded, and twice as long with each failure. */
	public static function back_off( ?Deployment $site = null ): int {
		$errors   = array_column( self::recent( $site ), 'error' );
		$success  = array_search( null, $errors, true );
		$failures = false === $success ? count( $errors ) : $success;
		return 0 === $failures ? 0 : (int) min( self::LAST_RETRY, self::FIRST_RETRY * 2 ** ( $failures - 1 ) );
	}

	public static function is_due( ?Deployment $site = null ): bool {
		return ( self::recent( $site )[0]['time'] ?? 0 ) + self::back_off( $site ) <= time();
	}

	private static function deliver_batch( Deployment $site ): bool {
		$batch = Outbox::next_batch( $site );
		if ( array() === $batch ) {
			return true;
		}
		$answer = Webhook::post( array( 'changes' => $batch ), $site );
		$entry  = array(
			'time'    => time(),
			'changes' => count( $batch ),
			'error'   => $answer['purged'] ? null : $answer['error'],
			'warning' => $answer['purged'] ? $answer['error'] : null,
		);
		$log    = array_slice( array( $entry, ...self::recent( $site ) ), 0, self::LOG_LENGTH );
		update_option( $site->option( self::LOG_OPTION ), $log, false );
		if ( $answer['purged'] ) {
			return Outbox::acknowledge( $batch, $site );
		}
		Dispatcher::reschedule( self::back_off( $site ), $site );
		return false;
	}

	/** One at a time, so that a site that hangs cannot tie up every PHP worker. */
	private static function lock( string $name ): ?string {
		global $wpdb;
		// It starts with the time, to expire by, and is unique, so that a slow holder cannot free its successor's.
		$lock = time() . ' ' . wp_generate_uuid4();
		$wpdb->query( $wpdb->prepare( "DELETE FROM $wpdb->options WHERE option_name = %s AND option_value < %s", $name, (string) ( time() - self::LOCK_SECONDS ) ) );
		return $wpdb->query( $wpdb->prepare( "INSERT IGNORE INTO $wpdb->options (option_name, option_value, autoload) VALUES (%s, %s, 'no')", $name, $lock ) ) ? $lock : null;
	}

	private static function unlock( string $name, string $lock ): void {
		global $wpdb;
		$wpdb->query( $wpdb->prepare( "DELETE FROM $wpdb->options WHERE option_name = %s AND option_value = %s", $name, $lock ) );
	}
}
