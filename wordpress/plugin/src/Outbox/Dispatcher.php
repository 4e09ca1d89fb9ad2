<?php

declare(strict_types=1);

namespace Offprint\Outbox;

use Offprint\Deployment;
use Offprint\Settings;

/** Starts a delivery without making the editor wait for it. */
final class Dispatcher {
	public const HOOK = 'offprint_deliver';

	/** If the prompt delivery never starts, as where loopback requests are blocked, cron does it after this long. */
	private const SAFETY_SECONDS = 10;

	public static function register(): void {
		add_action( self::HOOK, array( self::class, 'deliver_to' ) );
		// Before the plugins that redirect the next request to wp-admin, whoever makes it, to their welcome screen.
		add_action( 'admin_init', array( self::class, 'answer_loopback' ), PHP_INT_MIN );
	}

	/** Call at the end of a request that added to the outbox. */
	public static function dispatch(): void {
		$sites = array_filter( Deployment::all(), static fn( Deployment $site ): bool => $site->is_connected() );
		if ( array() === $sites ) {
			return;
		}
		array_map( static fn( Deployment $site ) => self::schedule( max( self::SAFETY_SECONDS, $site->is_production() ? 0 : Courier::back_off( $site ) ), $site ), $sites );
		$is_free = 'cli' === PHP_SAPI || wp_doing_cron() || self::finish_response();
		// Each in a process of its own, so that one that hangs holds up no other. One that is down ties up no worker until it is due.
		array_map( static fn( Deployment $site ) => self::deliver_elsewhere( false, $site->id ), array_filter( Deployment::others(), array( Courier::class, 'is_due' ) ) );
		if ( ! Settings::is_connected() ) {
			return;
		}
		if ( ! $is_free ) {
			self::deliver_elsewhere( false );
		} elseif ( 'cli' !== PHP_SAPI || Courier::is_due() ) {
			// A command has no "after the response", so a script of many must not wait for a hanging site each time.
			Courier::deliver();
		}
	}

	/** @param mixed $id A site's, or none for production. */
	public static function deliver_to( $id = '' ): void {
		$site = Deployment::find( is_string( $id ) ? $id : '' );
		if ( null !== $site ) {
			Courier::deliver( $site );
		}
	}

	/** @param bool $waits Whether it is for what Advance has stored, which is not due yet. */
	public static function deliver_elsewhere( bool $waits, string $site_id = '' ): void {
		wp_remote_post(
			admin_url( 'admin-ajax.php' ),
			array(
				'body'      => array(
					'action' => self::HOOK,
					'key'    => wp_hash( self::HOOK ),
					'waits'  => (int) $waits,
					'site'   => $site_id,
				),
				'blocking'  => false,
				'timeout'   => 1,
				/** This filter is documented in wp-includes/class-wp-http-streams.php */
				'sslverify' => apply_filters( 'https_local_ssl_verify', false ),
			)
		);
	}

	public static function answer_loopback(): void {
		if ( ! wp_doing_ajax() || self::HOOK !== sanitize_key( $_POST['action'] ?? '' ) ) {
			return;
		}
		if ( ! hash_equals( wp_hash( self::HOOK ), sanitize_key( $_POST['key'] ?? '' ) ) ) {
			wp_die( '', '', 403 );
		}
		// WordPress's "non-blocking" requests still wait for the answer, so answer before the work.
		ignore_user_abort( true );
		if ( ! headers_sent() ) {
			header( 'Content-Length: 0' );
			header( 'Connection: close' );
		}
		wp_ob_end_flush_all();
		flush();
		self::finish_response();
		sleep( empty( $_POST['waits'] ) ? 0 : Advance::DUE_SECONDS );
		self::deliver_to( sanitize_key( $_POST['site'] ?? '' ) );
		exit;
	}

	/** Call while changes wait. All events share one option, so a request or a cache with an older copy can lose ours. */
	public static function restore_retry( Deployment $site ): void {
		if ( $site->is_connected() && false === wp_next_scheduled( self::HOOK, self::args( $site ) ) ) {
			self::schedule( max( self::SAFETY_SECONDS, Courier::back_off( $site ) ), $site );
		}
	}

	/** Has cron deliver within so many seconds. */
	public static function schedule( int $seconds, ?Deployment $site = null ): void {
		self::reload_events();
		$next = wp_next_scheduled( self::HOOK, self::args( $site ) );
		if ( false === $next || $next > time() + $seconds ) {
			self::reschedule( $seconds, $site );
		}
	}

	/** Has cron deliver in so many seconds, and no sooner. */
	public static function reschedule( int $seconds, ?Deployment $site = null ): void {
		self::unschedule( $site );
		wp_schedule_single_event( time() + $seconds, self::HOOK, self::args( $site ) );
	}

	public static function unschedule( ?Deployment $site = null ): void {
		self::reload_events();
		wp_clear_scheduled_hook( self::HOOK, self::args( $site ) );
	}

	public static function unschedule_all(): void {
		array_map( array( self::class, 'unschedule' ), Deployment::all() );
	}

	/** @return list<string> Of a site's cron event. */
	private static function args( ?Deployment $site ): array {
		return null === $site || $site->is_production() ? array() : array( $site->id );
	}

	/** All events share one option. Saving the copy from before a slow delivery would drop a post scheduled since. */
	private static function reload_events(): void {
		// Emptying a shared cache would have every other request fill it again, in a race with the write that follows.
		wp_using_ext_object_cache() && wp_cache_supports( 'flush_runtime' ) ? wp_cache_flush_runtime() : wp_cache_delete( 'alloptions', 'options' );
	}

	private static function finish_response(): bool {
		foreach ( array( 'fastcgi_finish_request', 'litespeed_finish_request' ) as $finish ) {
			if ( function_exists( $finish ) ) {
				// An open session would hold up the editor's next request.
				if ( function_exists( 'session_write_close' ) ) {
					session_write_close();
				}
				$finish();
				return true;
			}
		}
		return false;
	}
}
