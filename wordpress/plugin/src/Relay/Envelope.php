<?php

declare(strict_types=1);

namespace Offprint\Relay;

/** What shows the site that an answer is the plugin's, and made for this very request (the site's side is lib/wordpress/relay/envelope.ts). */
final class Envelope {
	/** New each time, which gets a request past a host's page cache. */
	private const PARAMETER = 'offprint-fresh';

	/** A site from before it had tokens only looks whether the header is there. */
	private static ?string $token = null;

	public static function open( string $token ): void {
		self::$token = '' === $token ? null : $token;
		self::remove_parameter();
		// A notice or a byte order mark would stand before the answer, or send the headers.
		ini_set( 'display_errors', '0' ); // phpcs:ignore WordPress.PHP.IniSet -- For this request alone.
		self::drop_output();
		self::header( 'X-Offprint-Relayed', self::$token ?? '1' );
		if ( ! headers_sent() ) {
			ob_start();
			add_action( 'plugins_loaded', array( self::class, 'drop_output' ), PHP_INT_MIN );
			add_action( 'wp_loaded', array( self::class, 'drop_output' ), PHP_INT_MIN );
		}
	}

	/** Where something has sent the headers already, it goes in the body. */
	public static function header( string $name, string $value ): void {
		if ( ! headers_sent() ) {
			header( "$name: $value" );
		} else {
			self::in_body( $name, $value );
		}
	}

	/** For a value that may be too long for a header. */
	public static function in_body( string $name, string $value ): void {
		if ( null !== self::$token ) {
			echo '<!--' . self::$token . " $name: " . rawurlencode( $value ) . '-->'; // phpcs:ignore WordPress.Security.EscapeOutput -- A key, and encoded text.
		}
	}

	public static function drop_output(): void {
		if ( ob_get_length() > 0 && 0 !== ( ob_get_status()['flags'] & PHP_OUTPUT_HANDLER_CLEANABLE ) ) {
			ob_clean();
		}
	}

	/** So that no plugin sees it, or puts it in a link. The site adds it last. */
	private static function remove_parameter(): void {
		unset( $_GET[ self::PARAMETER ], $_REQUEST[ self::PARAMETER ] ); // phpcs:ignore WordPress.Security.NonceVerification -- Only removed.
		foreach ( array_intersect_key( $_SERVER, array_flip( array( 'REQUEST_URI', 'QUERY_STRING' ) ) ) as $name => $value ) {
			$_SERVER[ $name ] = preg_replace( '/(^|[?&])' . self::PARAMETER . '=\w+$/D', '', (string) $value );
		}
	}
}
