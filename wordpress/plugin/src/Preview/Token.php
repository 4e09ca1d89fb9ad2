<?php

declare(strict_types=1);

namespace Offprint\Preview;

use Offprint\Deployment;
use Offprint\Settings;
use Offprint\Signature;

/** Signed claims about one post, for one purpose and one site, that expire (the site's side is lib/security/token.ts). */
final class Token {
	/** @param array<string, mixed> $claims */
	public static function issue( string $purpose, int $post_id, int $seconds, array $claims, ?Deployment $site = null ): string {
		$claims['post']    = $post_id;
		$claims['expires'] = time() + $seconds;

		// phpcs:ignore WordPress.PHP.DiscouragedPHPFunctions -- It must fit in an address and a cookie.
		$payload = rtrim( strtr( base64_encode( (string) wp_json_encode( $claims ) ), '+/', '-_' ), '=' );
		return $payload . '.' . self::sign( $purpose, $payload, null === $site ? Signature::secret_of_sender() ?? Settings::secret() : $site->secret() );
	}

	/** @return array<string, mixed>|null */
	public static function claims( string $purpose, string $token ): ?array {
		list( $payload, $signature ) = explode( '.', $token, 2 ) + array( '', '' );
		if ( null === Signature::secret_behind( $signature, static fn( string $secret ): string => self::sign( $purpose, $payload, $secret ), Signature::sender() ) ) {
			return null;
		}
		// phpcs:ignore WordPress.PHP.DiscouragedPHPFunctions -- The reverse of issue().
		$claims = json_decode( (string) base64_decode( strtr( $payload, '-_', '+/' ), true ), true );
		return is_array( $claims ) && $claims['expires'] > time() ? $claims : null;
	}

	private static function sign( string $purpose, string $payload, string $secret ): string {
		return hash_hmac( 'sha256', "token:$purpose:$payload", $secret );
	}
}
