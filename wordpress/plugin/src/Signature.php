<?php

declare(strict_types=1);

namespace Offprint;

/** HMAC-SHA256 over "timestamp.body", the same in both directions (the site's side is lib/security/signature.ts). */
final class Signature {
	private const MAX_AGE = 300;

	/** The secret behind a reader's request that a site has passed on. */
	public static ?string $relay_secret = null;

	/** @return array<string, string> */
	public static function headers( string $body, string $secret ): array {
		$timestamp = (string) time();
		return array(
			'X-Offprint-Timestamp' => $timestamp,
			'X-Offprint-Signature' => self::sign( $timestamp, $body, $secret ),
		);
	}

	/** Whether the current request comes from the site. */
	public static function request_is_signed(): bool {
		return 'valid' === self::check_request();
	}

	/** The address that the site says it asks about. This proves where the request comes from, and grants no access. */
	public static function visited_address(): ?string {
		return self::visit()[1] ?? null;
	}

	/** @return array{string, string}|null The secret and the address. */
	private static function visit(): ?array {
		// phpcs:ignore WordPress.Security.ValidatedSanitizedInput -- Only a value that the site has signed is used.
		list( $proof, $uri ) = explode( ' ', (string) ( $_SERVER['HTTP_X_OFFPRINT_VISIT'] ?? '' ), 2 ) + array( '', '' );

		$uri    = did_action( 'sanitize_comment_cookies' ) ? wp_unslash( $uri ) : $uri;
		$secret = '' === $uri ? null : self::secret_behind( $proof, static fn( string $secret ): string => hash_hmac( 'sha256', "visit:$uri", $secret ) );
		return null === $secret ? null : array( $secret, $uri );
	}

	/** By any of the three proofs. */
	public static function secret_of_sender(): ?string {
		return self::$relay_secret ?? self::secret_of_request() ?? self::visit()[0] ?? null;
	}

	/** The site that the current request comes from. Without a proof, production. */
	public static function sender(): Deployment {
		$is_it = static fn( Deployment $site ): bool => self::secret_of_sender() === $site->secret();
		return array_values( array_filter( Deployment::others(), $is_it ) )[0] ?? Deployment::production();
	}

	/** Whether the current request has either proof. */
	public static function proves_origin(): bool {
		return null !== self::visited_address() || self::request_is_signed();
	}

	/** @return 'valid'|'expired'|'wrong'|'no-secret' */
	public static function check_request(): string {
		if ( null === self::secret_of_request() ) {
			return array() === Settings::secrets() ? 'no-secret' : 'wrong';
		}
		return abs( time() - (int) self::header( 'TIMESTAMP' ) ) <= self::MAX_AGE ? 'valid' : 'expired';
	}

	public static function secret_of_request(): ?string {
		$body = (string) file_get_contents( 'php://input' );
		return self::secret_behind( self::header( 'SIGNATURE' ), static fn( string $secret ): string => self::sign( self::header( 'TIMESTAMP' ), $body, $secret ) );
	}

	/** @param callable(string): string $sign Makes the proof from a secret. */
	public static function secret_behind( string $proof, callable $sign, ?Deployment $site = null ): ?string {
		$secrets = $site->secrets ?? array_merge( ...array_column( Deployment::all(), 'secrets' ) );
		return array_values( array_filter( $secrets, static fn( string $secret ): bool => hash_equals( $sign( $secret ), $proof ) ) )[0] ?? null;
	}

	private static function header( string $name ): string {
		return sanitize_text_field( wp_unslash( $_SERVER[ "HTTP_X_OFFPRINT_$name" ] ?? '' ) );
	}

	private static function sign( string $timestamp, string $body, string $secret ): string {
		return 'sha256=' . hash_hmac( 'sha256', "$timestamp.$body", $secret );
	}
}
