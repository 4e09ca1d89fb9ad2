<?php

declare(strict_types=1);

namespace Offprint\Admin;

use Offprint\Outbox\Webhook;
use Offprint\Settings;
use Offprint\Signature;

/** Changes the secret without a gap: the old one stays in use until the site accepts the new one. */
final class Rotation {
	private const ASKED         = 'offprint_rotation_asked';
	private const ASK_SECONDS   = 10;
	private const HANG_SECONDS  = 5;
	private const QUIET_SECONDS = 5 * MINUTE_IN_SECONDS;

	public static function register(): void {
		add_filter( 'http_response', array( self::class, 'retry_with_next_secret' ), 10, 3 );
		add_action( 'wp_loaded', array( self::class, 'ask_site' ) );
	}

	public static function generate(): string {
		return bin2hex( random_bytes( 32 ) );
	}

	public static function begin(): void {
		// A second click must not replace a secret that is already on its way to the site.
		if ( '' === Settings::next_secret() ) {
			Settings::save( array( 'next_secret' => self::generate() ) );
		}
	}

	public static function finish(): void {
		if ( '' !== Settings::next_secret() ) {
			Settings::save(
				array(
					'secret'      => Settings::next_secret(),
					'next_secret' => '',
				)
			);
		}
	}

	/**
	 * @param array<string, mixed> $response
	 * @param array<string, mixed> $request
	 * @return array<string, mixed>
	 */
	public static function retry_with_next_secret( $response, $request, string $url ) {
		$is_refused = 401 === wp_remote_retrieve_response_code( $response ) && Settings::webhook_url() === $url;
		if ( ! $is_refused || '' === Settings::next_secret() || isset( $request['offprint_is_retry'] ) || ! isset( $request['headers']['X-Offprint-Signature'] ) ) {
			return $response;
		}
		$request['headers'] = Signature::headers( $request['body'], Settings::next_secret() ) + $request['headers'];
		$second             = wp_remote_request( $url, $request + array( 'offprint_is_retry' => true ) );
		$answer             = json_decode( wp_remote_retrieve_body( $second ), true );
		// The site gives either only for a right signature.
		if ( is_wp_error( $second ) || ! ( true === ( $answer['acknowledged'] ?? null ) || isset( $answer['purged'] ) ) ) {
			return $response;
		}
		self::finish();
		return $second;
	}

	/** A preview is signed with no delivery before it, so editors' requests find out which secret the site has. */
	public static function ask_site(): void {
		if ( '' === Settings::next_secret() || ! Settings::is_connected() || ! current_user_can( 'edit_posts' ) || get_transient( self::ASKED ) ) {
			return;
		}
		set_transient( self::ASKED, 1, self::ASK_SECONDS );
		$start = time();
		// A site that hangs is left alone for longer, so that it cannot hold up wp-admin.
		if ( null !== Webhook::send( array() ) && time() - $start >= self::HANG_SECONDS ) {
			set_transient( self::ASKED, 1, self::QUIET_SECONDS );
		}
	}
}
