<?php

declare(strict_types=1);

namespace Offprint\Admin;

use Offprint\Cache\Tags;
use Offprint\Deployment;
use Offprint\Outbox\Dispatcher;
use Offprint\Settings;

/** What the buttons under Settings → Offprint do. Each is the method of that name. */
final class Actions {
	private const NAMES = array( 'save', 'everywhere', 'test', 'refresh_address', 'refresh_all', 'begin_rotation', 'cancel_rotation', 'finish_rotation', 'add_other', 'test_other', 'revoke_other', 'moved', 'copy' );

	public static function register(): void {
		foreach ( self::NAMES as $name ) {
			add_action( "admin_post_offprint_$name", static fn() => self::run( $name ) );
		}
		add_action( 'admin_notices', array( Notice::class, 'show' ) );
	}

	/** Opens a form for an action. */
	public static function form( string $name ): void {
		printf(
			'<form method="post" action="%s"><input type="hidden" name="action" value="%s"><input type="hidden" name="_wpnonce" value="%s">',
			esc_url( admin_url( 'admin-post.php' ) ),
			esc_attr( "offprint_$name" ),
			esc_attr( wp_create_nonce( "offprint_$name" ) )
		);
	}

	public static function button( string $name, string $label, string $site_id = '' ): void {
		self::form( $name );
		printf( '<button class="button" name="site" value="%s">%s</button></form>', esc_attr( $site_id ), esc_html( $label ) );
	}

	private static function run( string $name ): void {
		if ( ! current_user_can( 'manage_options' ) ) {
			wp_die( esc_html__( 'Sorry, you are not allowed to manage Offprint.', 'offprint' ), '', array( 'response' => 403 ) );
		}
		check_admin_referer( "offprint_$name" );
		self::$name();
		wp_safe_redirect( SettingsScreen::url(), 303 );
		exit;
	}

	private static function field( string $name ): string {
		// phpcs:ignore WordPress.Security -- run() checked the nonce, and sanitising would drop an address's escapes.
		return is_string( $_POST[ $name ] ?? null ) ? trim( wp_unslash( $_POST[ $name ] ) ) : '';
	}

	private static function save(): void {
		$was = Settings::site_url();
		if ( ! defined( 'OFFPRINT_SITE_URL' ) ) {
			$address = SiteAddress::parse( self::field( 'site_url' ) );
			if ( is_wp_error( $address ) ) {
				Notice::set( 'error', $address->get_error_message(), 'site_url', self::field( 'site_url' ) );
				return;
			}
			Settings::save( array( 'site_url' => $address ) );
		}
		$wants_redirect = '' !== self::field( 'redirect' );
		Settings::save( array( 'redirect' => $wants_redirect && Settings::is_tested() ) );
		if ( Settings::is_connected() && Settings::site_url() !== $was ) {
			Dispatcher::schedule( 0 );
		}
		if ( $wants_redirect && ! Settings::is_tested() ) {
			Notice::set( 'warning', __( 'Settings saved. Visitors are not redirected: the site has not answered a test at this address.', 'offprint' ) );
		} else {
			Notice::set( 'success', __( 'Settings saved.', 'offprint' ) );
		}
	}

	private static function add_other(): void {
		OtherSites::add( self::field( 'other_url' ) );
	}

	private static function test_other(): void {
		array_map( array( OtherSites::class, 'test' ), self::chosen_sites() );
	}

	private static function revoke_other(): void {
		array_map( array( OtherSites::class, 'revoke' ), self::chosen_sites() );
	}

	/** @return array<Deployment> None, after a second click. */
	private static function chosen_sites(): array {
		return wp_list_filter( Deployment::others(), array( 'id' => self::field( 'site' ) ) );
	}

	private static function moved(): void {
		CopyQuestion::moved();
	}

	private static function copy(): void {
		CopyQuestion::copy();
	}

	private static function everywhere(): void {
		if ( ! current_user_can( 'unfiltered_html' ) ) {
			wp_die( esc_html__( 'Sorry, you are not allowed to put scripts on the public site.', 'offprint' ), '', array( 'response' => 403 ) );
		}
		// phpcs:ignore WordPress.Security -- run() checked the nonce, and a folder's name is only compared.
		$slugs = preg_grep( '#^[^/]{1,255}$#D', array_filter( (array) wp_unslash( $_POST['plugins'] ?? array() ), 'is_string' ) );
		Settings::save( array( 'everywhere' => implode( '/', (array) $slugs ) ) );
		self::refresh_all();
	}

	private static function test(): void {
		$verdict = Checkup::test( wp_generate_uuid4() );
		$message = implode( ' ', $verdict['messages'] );
		/* translators: %s: the reason. */
		$failure = sprintf( __( 'The test failed. %s', 'offprint' ), $message );
		// The screen checks by itself, unless this has said it all.
		Notice::set( Checkup::NOTICE_TYPES[ $verdict['status'] ], 'critical' === $verdict['status'] ? $failure : $message, 'pending' === $verdict['status'] ? null : 'test' );
	}

	private static function refresh_address(): void {
		$uri = Refresh::uri_of( self::field( 'address' ) );
		if ( null === $uri ) {
			Notice::set( 'error', __( 'Enter the address of a page of this site, such as /about/.', 'offprint' ), 'address', self::field( 'address' ) );
			return;
		}
		Refresh::report( Refresh::now( array( Tags::address( $uri ) ), $uri ) );
	}

	private static function refresh_all(): void {
		Refresh::report( Refresh::now( array( Tags::ALL ), '/' ) );
	}

	private static function begin_rotation(): void {
		if ( defined( 'OFFPRINT_SECRET' ) ) {
			Notice::set( 'error', __( 'The secret is set in wp-config.php. Change it there.', 'offprint' ) );
			return;
		}
		// A second click must not replace a secret that is already on its way to the site.
		if ( '' === Settings::next_secret() ) {
			Settings::save( array( 'next_secret' => Rotation::generate() ) );
		}
		Notice::set( 'success', __( 'A new secret is ready. Give it to the site, and deploy again.', 'offprint' ) );
	}

	private static function cancel_rotation(): void {
		if ( '' === Settings::next_secret() ) {
			Notice::set( 'warning', __( 'There is nothing to cancel: the secret shown here is the one in use.', 'offprint' ) );
			return;
		}
		Settings::save( array( 'next_secret' => '' ) );
		Notice::set( 'success', __( 'The new secret is discarded.', 'offprint' ) );
	}

	private static function finish_rotation(): void {
		Rotation::finish();
		Notice::set( 'success', __( 'The old secret is retired. Changes wait until the site has the new one.', 'offprint' ) );
	}
}
