<?php

declare(strict_types=1);

namespace Offprint\Admin;

use Offprint\Deployment;
use Offprint\Outbox\Courier;
use Offprint\Outbox\Outbox;
use Offprint\Outbox\Webhook;
use Offprint\Settings;

/**
 * Whether changes reach the public site.
 *
 * @phpstan-type Status array{state: string, message: string}
 */
final class Connection {
	/** A delivery that has not been tried by then has not started, as where loopback requests are blocked. */
	private const PROMPT_SECONDS = 3;

	/** While an editor watches, a failed delivery does not wait out its back-off. */
	private const RETRY_SECONDS = 10;

	/** @return string|null Why the connected site did not take an empty delivery, or null if it did. */
	public static function test(): ?string {
		$answer = Webhook::post( array( 'changes' => array() ) );
		if ( ! $answer['purged'] ) {
			return $answer['error'];
		}
		Settings::save( array( 'tested_url' => Settings::site_url() ) );
		Courier::deliver();
		return null;
	}

	/** Delivers now what should have been on its way already. */
	public static function nudge(): void {
		$last   = Courier::recent()[0] ?? null;
		$is_due = isset( $last['error'] ) ? time() - $last['time'] >= self::RETRY_SECONDS : Outbox::backlog()['oldestWaitingSeconds'] >= self::PROMPT_SECONDS;
		if ( $is_due ) {
			Courier::deliver();
		}
	}

	/** Why changes wait, if a delivery has failed. */
	public static function holdup( ?Deployment $site = null ): ?string {
		return Outbox::backlog( $site )['waiting'] > 0 ? ( Courier::recent( $site )[0]['error'] ?? null ) : null;
	}

	/**
	 * What to tell an editor. Only the site's own word makes a change live, so without a way to ask, it is on its way.
	 *
	 * @param (callable(): SiteCheck)|null $ask Called once every change is delivered.
	 * @return Status
	 */
	public static function status( ?callable $ask = null ): array {
		if ( ! Settings::is_connected() ) {
			return self::state( 'waiting', __( 'The change is saved, and waiting: no public site is set under Settings → Offprint.', 'offprint' ) );
		}
		$error = self::holdup();
		if ( null !== $error ) {
			return self::undelivered( $error );
		}
		if ( null === $ask || Outbox::backlog()['waiting'] > 0 ) {
			return self::state( 'sending', __( 'Sending the change to the public site…', 'offprint' ) );
		}
		$check = $ask();
		if ( null !== $check->error ) {
			return self::undelivered( $check->error );
		}
		if ( array() !== $check->faults ) {
			/* translators: %s: the cause and its remedy. */
			return self::state( 'waiting', sprintf( __( 'The change is saved, but not live yet. %s', 'offprint' ), implode( ' ', $check->faults ) ) );
		}
		if ( ! $check->is_made ) {
			return self::state( 'told', __( 'The public site has been told of the change.', 'offprint' ) );
		}
		if ( $check->is_pending ) {
			return self::state( 'sending', __( 'The public site is reading the change…', 'offprint' ) );
		}
		$live = __( 'The change is live on the public site.', 'offprint' );
		return null === $check->cache_fault ? self::state( 'live', $live ) : self::state( 'at-risk', "$live $check->cache_fault" );
	}

	/** The site's own refusals come with theirs. */
	public static function with_remedy( string $error ): string {
		return self::is_unanswered( $error ) ? "$error. " . self::unanswered() : $error;
	}

	public static function describe_backlog( ?Deployment $site = null ): string {
		$backlog = Outbox::backlog( $site );
		if ( 0 === $backlog['waiting'] ) {
			return __( 'No change is waiting.', 'offprint' );
		}
		return sprintf(
			/* translators: 1: a number of changes, 2: a span of time, such as "5 minutes". */
			_n( '%1$s change has been waiting for %2$s.', '%1$s changes are waiting, the oldest for %2$s.', $backlog['waiting'], 'offprint' ),
			number_format_i18n( $backlog['waiting'] ),
			human_time_diff( time() - (int) $backlog['oldestWaitingSeconds'] )
		);
	}

	/** @return Status */
	private static function undelivered( string $error ): array {
		// Editors get plain words; the settings screen has cURL's. A site that answers may find the change by its own poll.
		$message = self::is_unanswered( $error )
			/* translators: %s: why the last delivery failed. */
			? sprintf( __( 'The change is saved, but not live yet. %s WordPress will keep trying.', 'offprint' ), self::unanswered() )
			/* translators: %s: why the last delivery failed. */
			: sprintf( __( 'The change is saved, but may not be live yet. %s WordPress will keep trying.', 'offprint' ), $error );
		return self::state( 'waiting', $message );
	}

	private static function is_unanswered( string $error ): bool {
		return 1 === preg_match( '/^cURL error|^stream_socket_client/', $error );
	}

	private static function unanswered(): string {
		return __( 'The site does not answer. Check that it runs, and that WordPress’s host allows requests to it.', 'offprint' );
	}

	/** @return Status */
	public static function state( string $state, string $message ): array {
		return compact( 'state', 'message' );
	}
}
