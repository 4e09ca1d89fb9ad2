<?php

declare(strict_types=1);

namespace Offprint\Admin;

use Offprint\Plugin;
use Offprint\Routing\Output;
use Offprint\Settings;

/** Settings → Offprint. Its markup is in views/, and its buttons' work in Actions. */
final class SettingsScreen {
	public static function register(): void {
		add_action( 'admin_menu', array( self::class, 'add' ) );
		add_action( 'rest_api_init', array( self::class, 'register_route' ) );
		add_filter(
			'plugin_action_links_' . plugin_basename( Admin::file() ),
			static fn( array $links ): array => array( 'settings' => sprintf( '<a href="%s">%s</a>', esc_url( self::url() ), esc_html__( 'Settings', 'offprint' ) ) ) + $links
		);
	}

	public static function register_route(): void {
		$present = static fn( array $verdict ): array => array(
			'type'     => Checkup::NOTICE_TYPES[ $verdict['status'] ],
			'messages' => $verdict['messages'],
		);
		Checkup::register_route( 'connection', 'manage_options', array( Checkup::class, 'look' ), $present );
		register_rest_route(
			'offprint/v1',
			'/left-out',
			array(
				'methods'             => 'GET',
				'permission_callback' => static fn(): bool => current_user_can( 'manage_options' ),
				'callback'            => static fn(): array => array( 'html' => Output::of( static fn() => require __DIR__ . '/views/left-out.php' ) ),
			)
		);
	}

	public static function url(): string {
		return admin_url( 'options-general.php?page=offprint' );
	}

	public static function add(): void {
		$title = __( 'Offprint', 'offprint' );
		$hook  = add_options_page( $title, $title, 'manage_options', 'offprint', array( self::class, 'render' ) );
		add_action( "load-$hook", array( self::class, 'prepare' ) );
	}

	public static function prepare(): void {
		if ( '' === Settings::secret() && ! defined( 'OFFPRINT_SECRET' ) ) {
			Settings::save( array( 'secret' => Rotation::generate() ) );
		}
		wp_enqueue_style( 'offprint-settings', plugins_url( 'assets/settings.css', Admin::file() ), array(), Plugin::VERSION );
	}

	public static function render(): void {
		printf( '<div class="wrap offprint-settings"><h1>%s</h1>', esc_html( get_admin_page_title() ) );
		require __DIR__ . '/views/connection.php';
		echo '<div id="offprint-left-out"></div>';
		require __DIR__ . '/views/deliveries.php';
		require __DIR__ . '/views/busy.php';
		require __DIR__ . '/views/other-sites.php';
		echo '</div>';
	}

	/** The site's environment variables. A secret in wp-config.php is not for every administrator's eyes. */
	public static function variables(): string {
		$secret = '' === Settings::next_secret() ? Settings::secret() : Settings::next_secret();
		$values = array(
			'WORDPRESS_URL'   => site_url(),
			'SITE_URL'        => Settings::site_url(),
			'OFFPRINT_SECRET' => defined( 'OFFPRINT_SECRET' ) ? '' : $secret,
		);
		return urldecode( http_build_query( array_filter( $values ), '', "\n" ) );
	}
}
