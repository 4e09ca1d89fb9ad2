<?php

declare(strict_types=1);

namespace Offprint\Accounts;

use Offprint\GraphQL\Endpoint;
use Offprint\Preview\Token;
use Offprint\Relay\Envelope;
use Offprint\Signature;

/**
 * A reader's login on the public host (the site's side is lib/security/session.ts). It is one of WordPress's
 * own sessions, in a cookie with a salt of its own, so that neither host takes the other's.
 */
final class Session {
	/** WordPress derives a salt for any name. */
	private const SCHEME = 'offprint';

	/** What the site has passed on, and vouched for. */
	private static string $token = '';

	private static ?int $user_id = null;

	/** WordPress's own cookie for that session. It never leaves this request. */
	private static string $cookie = '';

	/** For the site's query of a page, as a reader who is logged in. */
	public static function register_for_query(): void {
		if ( ! isset( $_SERVER['HTTP_X_OFFPRINT_SESSION'] ) || ! Endpoint::is_from_site() || ! Signature::request_is_signed() ) {
			return;
		}
		self::open( (string) $_SERVER['HTTP_X_OFFPRINT_SESSION'] ); // phpcs:ignore WordPress.Security.ValidatedSanitizedInput -- Its signature is checked.
		$as_reader = array( self::class, 'user_id' );
		add_filter( 'determine_current_user', $as_reader, PHP_INT_MAX );
		// Only the visit to the page is the reader's. WPGraphQL's own fields stay a stranger's.
		add_action(
			'parse_request',
			static function () use ( $as_reader ): void {
				if ( remove_filter( 'determine_current_user', $as_reader, PHP_INT_MAX ) ) {
					unset( $_COOKIE[ LOGGED_IN_COOKIE ] );
					wp_set_current_user( 0 );
				}
			},
			PHP_INT_MIN
		);
	}

	public static function open( string $token ): void {
		self::$token = $token;
		// WordPress's own check then finds the cookie, and has REST ask for a nonce.
		add_filter( 'determine_current_user', static fn( $id ) => self::user_id() > 0 ? false : $id, PHP_INT_MIN );
		add_filter( 'show_admin_bar', '__return_false', PHP_INT_MAX );
		// Post types, and so their capabilities, are known only now.
		add_action(
			'wp_loaded',
			static function (): void {
				if ( Staff::has( self::user_id() ) ) {
					self::$user_id = 0;
					wp_set_current_user( 0 );
				}
			},
			PHP_INT_MIN
		);
	}

	/** The reader's, or 0. It leaves their cookie where WordPress looks for it, as for a nonce. */
	public static function user_id(): int {
		if ( null === self::$user_id && '' !== self::$token ) {
			// A plugin's filter of capabilities may ask for the current user.
			self::$user_id = 0;
			self::$user_id = self::validate( (string) ( Token::claims( 'session', self::$token )['cookie'] ?? '' ) );
		}
		if ( self::$user_id > 0 ) {
			$_COOKIE[ LOGGED_IN_COOKIE ] = self::$cookie;
		} elseif ( '' !== self::$token ) {
			unset( $_COOKIE[ LOGGED_IN_COOKIE ] );
		}
		return (int) self::$user_id;
	}

	/** @return array<string, mixed>|null An OffprintReader. */
	public static function describe(): ?array {
		$user = get_userdata( self::user_id() );
		if ( false === $user ) {
			return null;
		}
		$before = get_current_user_id();
		wp_set_current_user( $user->ID );
		$logout = html_entity_decode( wp_logout_url( home_url( '/' ) ) );
		wp_set_current_user( $before );
		return array(
			'databaseId' => $user->ID,
			'name'       => $user->display_name,
			'email'      => $user->user_email,
			'roles'      => array_values( $user->roles ),
			'logoutUrl'  => $logout,
		);
	}

	/** Has the site set its cookie, where WordPress would set its own. */
	public static function start( int $user_id, int $cookie_expires, int $session_expires, string $session ): void {
		if ( Staff::has( $user_id ) ) {
			\WP_Session_Tokens::get_instance( $user_id )->destroy( $session );
			return;
		}
		$cookie = wp_generate_auth_cookie( $user_id, $session_expires, self::SCHEME, $session ); // @phpstan-ignore argument.type (See SCHEME.)
		Envelope::header( 'X-Offprint-Session', Token::issue( 'session', 0, $session_expires - time(), compact( 'cookie' ) ) . " $cookie_expires" );
	}

	public static function end(): void {
		Envelope::header( 'X-Offprint-Session', '-' );
	}

	private static function validate( string $cookie ): int {
		$parts = wp_parse_auth_cookie( $cookie, self::SCHEME ); // @phpstan-ignore argument.type (See SCHEME.)
		// Not wp_validate_auth_cookie(), whose failures security plugins count as attacks, until the session is known to live.
		$user  = false === $parts ? false : get_user_by( 'login', $parts['username'] );
		$lives = false !== $user && \WP_Session_Tokens::get_instance( $user->ID )->verify( $parts['token'] );
		if ( ! $lives || wp_validate_auth_cookie( $cookie, self::SCHEME ) !== $user->ID || Staff::has( $user ) ) { // @phpstan-ignore argument.type (See SCHEME.)
			self::end();
			return 0;
		}
		self::$cookie = wp_generate_auth_cookie( $user->ID, (int) $parts['expiration'], 'logged_in', $parts['token'] );
		return $user->ID;
	}
}
