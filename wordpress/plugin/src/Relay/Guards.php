<?php

declare(strict_types=1);

namespace Offprint\Relay;

use Offprint\Accounts\Session;
use Offprint\Cache\Caller;
use WP_REST_Request;
use WP_REST_Server;

// phpcs:disable WordPress.Security.NonceVerification -- Only the kind of request is read.

/** What a relayed request may not reach. WordPress reads these from any URL and from a body, so the site's rules on paths are not enough. */
final class Guards {
	private const SCRIPTS = '#(?<!/wp-admin|/wp-admin/network|/wp-admin/user)/index\.php$|/wp-admin/admin-(ajax|post)\.php$|/wp-comments-post\.php$#';

	/** @param bool $has_accounts Whether the site has said, with proof, that readers may log in. */
	public static function register( bool $has_accounts = false ): void {
		$is_open = 1 === preg_match( self::SCRIPTS, self::script() ) || ( $has_accounts && 'wp-login.php' === basename( self::script() ) );
		if ( ! $is_open || defined( 'XMLRPC_REQUEST' ) ) {
			self::refuse( 'This part of WordPress is not open through the site.' );
		}
		$refuse_graphql = static fn() => self::refuse( 'GraphQL is not open through the site.' );
		if ( isset( $_GET['graphql'] ) || isset( $_POST['graphql'] ) ) {
			$refuse_graphql();
		}
		add_action( 'graphql_process_http_request', $refuse_graphql, PHP_INT_MIN );
		add_filter( 'rest_pre_dispatch', array( self::class, 'check_rest' ), PHP_INT_MIN, 3 );

		if ( ! $has_accounts ) {
			// Before any password is checked, so that the answer says nothing of it.
			add_action( 'wp_authenticate', array( self::class, 'refuse_login' ), PHP_INT_MIN );
			add_filter( 'authenticate', array( self::class, 'refuse_login' ), PHP_INT_MIN );
			add_filter( 'send_auth_cookies', '__return_false', PHP_INT_MAX );
		}
		// The login that stands before the backend could pass for an application password.
		add_filter( 'wp_is_application_passwords_available', '__return_false', PHP_INT_MAX );
		add_filter( 'determine_current_user', array( Session::class, 'user_id' ), PHP_INT_MAX );
		// It would fetch WordPress's own routes on behalf of a plugin's.
		unset( $_GET['_embed'] );
	}

	/** @return never */
	public static function refuse_login() {
		Envelope::header( 'X-Offprint-Refused', 'login' );
		self::refuse( 'Logging in is not possible through the site.' );
	}

	public static function script(): string {
		return (string) ( $_SERVER['SCRIPT_NAME'] ?? '' ); // phpcs:ignore WordPress.Security.ValidatedSanitizedInput -- Only compared.
	}

	/**
	 * @param mixed $result
	 * @return mixed
	 */
	public static function check_rest( $result, WP_REST_Server $server, WP_REST_Request $request ) {
		$route = $request->get_route();
		$asked = $GLOBALS['wp']->query_vars['rest_route'] ?? null;
		// A plugin may use WordPress's routes for its own ends.
		if ( ! is_string( $asked ) || untrailingslashit( $asked ) !== untrailingslashit( $route ) || '/oembed/1.0/embed' === $route ) {
			return $result;
		}
		$is_open = 0 !== stripos( $route, '/wp/v2' );
		foreach ( $server->get_routes() as $pattern => $handlers ) {
			foreach ( 1 === preg_match( "@^$pattern$@i", $route ) ? $handlers : array() as $handler ) {
				$is_open = $is_open && ! Caller::is_core( $handler['callback'] ?? null );
			}
		}
		return $is_open ? $result : self::refuse( "WordPress's own REST routes are not open through the site." );
	}

	/** @return never */
	private static function refuse( string $reason ) {
		http_response_code( 403 );
		Envelope::header( 'Content-Type', 'text/plain; charset=utf-8' );
		exit( $reason ); // phpcs:ignore WordPress.Security.EscapeOutput -- Fixed text.
	}
}
