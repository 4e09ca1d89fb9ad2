<?php

declare(strict_types=1);

namespace Offprint\Accounts;

use Offprint\Settings;
use WP_Error;
use WP_User;

/** Logging in, registering and resetting a password through the site, for all but staff. */
final class Login {
	public static function register(): void {
		add_filter( 'wp_authenticate_user', array( self::class, 'spoil_password' ), PHP_INT_MAX );
		add_filter( 'check_password', static fn( $is_right, $password, $hash, $user_id ): bool => $is_right && ! Staff::has( $user_id ), PHP_INT_MAX, 4 );
		add_filter( 'authenticate', array( self::class, 'finish' ), PHP_INT_MAX );
		add_action( 'set_logged_in_cookie', static fn( $cookie, $expire, $expiration, $user_id, $scheme, $token ) => Session::start( (int) $user_id, (int) $expire, (int) $expiration, (string) $token ), 10, 6 );
		add_action( 'clear_auth_cookie', array( Session::class, 'end' ) );

		add_filter( 'allow_password_reset', static fn( $is_allowed, $user_id ) => Staff::has( $user_id ) ? false : $is_allowed, PHP_INT_MAX, 2 );
		// With a key from the backend's own mail.
		add_action( 'password_reset', static fn( $user ) => Staff::has( $user ) ? wp_die( wp_kses_post( self::staff_link() ), '', 403 ) : null, PHP_INT_MIN );

		add_action( 'login_init', array( self::class, 'start_screen' ), PHP_INT_MIN );
	}

	/** For each page that the site may show, cached or not. */
	public static function register_link(): void {
		add_action( 'login_form', static fn() => print( wp_kses_post( '<p class="offprint-staff" style="margin-block-end:1em">' . self::staff_link() . '</p>' ) ) );
		add_filter( 'login_form_bottom', static fn( $html ): string => $html . '<p class="offprint-staff">' . self::staff_link() . '</p>' );
	}

	/**
	 * WordPress then takes its usual time, and gives its usual words.
	 *
	 * @param mixed $user
	 * @return mixed
	 */
	public static function spoil_password( $user ) {
		if ( ! $user instanceof WP_User || ! Staff::has( $user ) ) {
			return $user;
		}
		$twin                  = clone $user;
		$twin->data            = clone $user->data;
		$twin->data->user_pass = substr( $user->user_pass, 0, -16 ) . str_repeat( '.', 16 );
		return $twin;
	}

	/**
	 * @param mixed $user
	 * @return mixed
	 */
	public static function finish( $user ) {
		// By a plugin that needs no password.
		if ( $user instanceof WP_User && Staff::has( $user ) ) {
			$user = new WP_Error( 'incorrect_password', __( 'This login was not accepted.', 'offprint' ) );
		}
		// For a plugin's form, which may have no place for the link. Everyone gets it.
		if ( $user instanceof WP_Error && 'incorrect_password' === $user->get_error_code() && ! did_action( 'login_init' ) ) {
			$user->errors['incorrect_password'][0] .= ' ' . self::staff_link();
		}
		return $user;
	}

	public static function start_screen(): void {
		// phpcs:ignore WordPress.Security.NonceVerification -- Only the kind of request is read.
		$action = sanitize_key( $_REQUEST['action'] ?? '' );
		// The first would get past the site's limits on a post's password.
		if ( in_array( $action, array( 'postpass', 'enter_recovery_mode', 'confirm_admin_email' ), true ) ) {
			wp_die( wp_kses_post( self::staff_link() ), '', 403 );
		}
		// The site serves no PHP file of wp-admin's.
		$GLOBALS['concatenate_scripts'] = false; // phpcs:ignore WordPress.WP.GlobalVariablesOverride -- That is its use.
	}

	/** Mails are sent from wp-admin and by cron too. */
	public static function remember(): void {
		if ( ! Mails::is_on() ) {
			Settings::save( array( 'site_choices' => (string) wp_json_encode( array( 'accounts' => true ) + Settings::site_choices() ) ) );
		}
	}

	/** The site sends this path on to the backend. */
	private static function staff_link(): string {
		return sprintf( '<a href="%s">%s</a>', esc_url( admin_url() ), esc_html__( 'Editors and administrators log in here.', 'offprint' ) );
	}
}
