<?php

declare(strict_types=1);

namespace Offprint\Accounts;

use Offprint\Settings;
use WP_Error;
use WP_User;

/** Logging in, registering and resetting a password through the site, for all but staff. */
final class Login {
	public static function register(): void {
		add_action( 'wp_authenticate', array( self::class, 'spoil_password' ), PHP_INT_MAX, 2 );
		// For a plugin that does without wp_signon().
		add_filter( 'check_password', static fn( $is_right, $password, $hash, $user_id ): bool => $is_right && ! Staff::has( $user_id ), PHP_INT_MAX, 4 );
		add_filter( 'authenticate', array( self::class, 'finish' ), PHP_INT_MAX );
		add_action( 'set_logged_in_cookie', static fn() => add_filter( 'send_auth_cookies', array( self::class, 'start_session' ), PHP_INT_MAX, 6 ) );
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
	 * Whatever checks passwords then takes its usual time, and gives its usual words.
	 *
	 * @param mixed $name
	 * @param mixed $password
	 */
	public static function spoil_password( $name, &$password ): void {
		$name = is_string( $name ) ? sanitize_user( $name ) : '';
		if ( '' !== trim( (string) $password ) && ( Staff::has( get_user_by( 'login', $name ) ) || Staff::has( get_user_by( 'email', $name ) ) ) ) {
			$password = wp_generate_password( 32 );
		}
	}

	/**
	 * Added as late as can be, since a second factor holds WordPress's cookies back by this filter.
	 *
	 * @param mixed $is_allowed
	 * @param mixed ...$login When the cookie and the session expire, the user, the scheme and the token.
	 */
	public static function start_session( $is_allowed, ...$login ): bool {
		remove_filter( 'send_auth_cookies', array( self::class, 'start_session' ), PHP_INT_MAX );
		if ( $is_allowed ) {
			Session::start( (int) $login[2], (int) $login[0], (int) $login[1], (string) $login[4] );
		}
		return false;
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
