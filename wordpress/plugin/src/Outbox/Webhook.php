<?php

declare(strict_types=1);

namespace Offprint\Outbox;

use Offprint\Admin\Rotation;
use Offprint\Deployment;
use Offprint\Fingerprint;
use Offprint\Settings;
use Offprint\Signature;

/**
 * One signed request to the site.
 *
 * @phpstan-import-type Row from Outbox
 * @phpstan-type Answer array{error: ?string, purged: bool, check: mixed}
 */
final class Webhook {
	private const TIMEOUT_SECONDS = 10;
	private const ACCEPTED_OPTION = 'offprint_accepted_secret';

	/**
	 * @param list<Row> $changes
	 * @return string|null Why the site did not acknowledge, or null if it did.
	 */
	public static function send( array $changes, ?Deployment $site = null ): ?string {
		return self::post( array( 'changes' => $changes ), $site )['error'];
	}

	/**
	 * @param array<string, mixed> $message
	 * @return Answer `purged` comes with an error if the site's own cache is done, and the site sees to the rest.
	 */
	public static function post( array $message, ?Deployment $site = null ): array {
		$site ??= Deployment::production();
		Fingerprint::take_once( $site );
		if ( Fingerprint::differs( $site ) ) {
			return array(
				'error'  => __( 'This WordPress has moved or is a copy, so it sends nothing to that site. See Settings → Offprint.', 'offprint' ),
				'purged' => false,
				'check'  => null,
			);
		}
		$body                      = (string) wp_json_encode( $message );
		list( $response, $answer ) = self::request( $site, $body, $site->secret() );
		if ( 401 === wp_remote_retrieve_response_code( $response ) && $site->is_production() && '' !== Settings::next_secret() ) {
			$second = self::request( $site, $body, Settings::next_secret() );
			// The site gives either only for a right signature.
			if ( true === ( $second[1]['acknowledged'] ?? null ) || isset( $second[1]['purged'] ) ) {
				Rotation::finish();
				list( $response, $answer ) = $second;
			}
		}
		$error  = is_wp_error( $response ) ? $response->get_error_message() : self::error_in( $response, $answer );
		$purged = null === $error || true === ( $answer['purged'] ?? null );
		if ( $purged && $site->is_production() ) {
			update_option( self::ACCEPTED_OPTION, array( Settings::webhook_url() => wp_hash( Settings::secret() ) ), false );
		}
		return array(
			'error'  => $error,
			'purged' => $purged,
			'check'  => $answer['check'] ?? null,
		);
	}

	/** @return array{array<string, mixed>|\WP_Error, array<mixed>} The response, and its JSON. */
	private static function request( Deployment $site, string $body, string $secret ): array {
		$response = wp_remote_post(
			$site->webhook_url(),
			array(
				'body'                => $body,
				'headers'             => array( 'Content-Type' => 'application/json' ) + Signature::headers( $body, $secret ) + Settings::bypass_headers(),
				'timeout'             => self::TIMEOUT_SECONDS,
				'redirection'         => 0,
				'limit_response_size' => 8 * KB_IN_BYTES,
			)
		);
		return array( $response, (array) json_decode( wp_remote_retrieve_body( $response ), true ) );
	}

	/**
	 * @param array<string, mixed> $response
	 * @param array<mixed>         $answer
	 */
	private static function error_in( array $response, array $answer ): ?string {
		$status = (int) wp_remote_retrieve_response_code( $response );
		// A parked domain or a login page also answers 200.
		if ( 200 === $status && true === ( $answer['acknowledged'] ?? null ) ) {
			return null;
		}
		if ( $status >= 300 && $status < 400 ) {
			/* translators: %s: an address. */
			return sprintf( __( 'The site redirects to %s. Use its final address, under Settings → Offprint and as the site’s SITE_URL.', 'offprint' ), implode( '', (array) wp_remote_retrieve_header( $response, 'location' ) ) );
		}
		$reason = is_string( $answer['error'] ?? null ) ? $answer['error'] : __( 'The answer is not from Offprint. Check the site’s address, and that no firewall or login stands before /api/revalidate.', 'offprint' );
		return 401 === $status && false !== strpos( $reason, 'secrets differ' ) ? self::about_secret() : "HTTP $status: $reason";
	}

	private static function about_secret(): string {
		$accepted = ( (array) get_option( self::ACCEPTED_OPTION ) )[ Settings::webhook_url() ] ?? null;
		$cause    = null !== $accepted && wp_hash( Settings::secret() ) !== $accepted
			? __( 'The site still has the old secret, so the secrets differ.', 'offprint' )
			: __( 'The site refuses WordPress’s signature: the secrets differ.', 'offprint' );
		return $cause . ' ' . __( 'Give the site WordPress’s secret as OFFPRINT_SECRET, and deploy again.', 'offprint' );
	}
}
