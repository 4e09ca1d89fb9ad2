<?php

declare(strict_types=1);

namespace Offprint\Admin;

use Offprint\Settings;

/** Tells an editor when what they are editing does not show on the public site, and what would make it show. */
final class DesignNotices {
	public static function register(): void {
		add_action( 'customize_controls_enqueue_scripts', static fn() => self::enqueue( 'customizer', 'customize-controls' ) );
		add_action( 'load-site-editor.php', static fn() => self::enqueue( 'site', 'wp-notices' ) );
		add_action( 'load-widgets.php', array( self::class, 'on_widgets_screen' ) );
	}

	public static function on_widgets_screen(): void {
		// The Customizer fires that screen's hook too.
		if ( is_customize_preview() ) {
			return;
		}
		$message = self::message( 'widgets' );
		if ( wp_use_widgets_block_editor() ) {
			self::enqueue( 'widgets', 'wp-notices' );
		} elseif ( null !== $message ) {
			add_action( 'admin_notices', static fn() => wp_admin_notice( esc_html( $message ), array( 'type' => 'warning' ) ) );
		}
	}

	private static function enqueue( string $screen, string $needs ): void {
		$message = self::message( $screen );
		if ( null !== $message ) {
			Admin::enqueue( 'design', array( $needs, 'wp-data', 'wp-dom-ready' ) );
			wp_add_inline_script( 'offprint-design', 'var offprintDesign = ' . wp_json_encode( compact( 'screen', 'message' ), JSON_HEX_TAG ) . ';', 'before' );
		}
	}

	private static function message( string $screen ): ?string {
		if ( ! Settings::is_connected() ) {
			return null;
		}
		if ( 'offprint' !== Settings::site_choices()['design'] ) {
			return 'widgets' === $screen ? __( 'The public site shows the theme’s own widget areas, and not “Offprint footer” or “Offprint sidebar”.', 'offprint' ) : null;
		}
		$messages = array(
			'widgets'    => __( 'The public site shows only the areas “Offprint footer” and “Offprint sidebar”. Move a widget there to show it.', 'offprint' ),
			'customizer' => __( 'The public site has its own design, so what you set here for the theme does not show on it.', 'offprint' ),
			'site'       => __( 'The public site has its own design. It shows the logo, and the Navigation blocks of the header and footer. Templates, the rest of their parts and the page’s styles do not show on it.', 'offprint' ),
		);
		return $messages[ $screen ] . ' ' . __( 'To show all of the theme, have the site built with design: \'wordpress\'.', 'offprint' );
	}
}
