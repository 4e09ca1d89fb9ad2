<?php

declare(strict_types=1);

namespace Offprint\Admin;

use Offprint\Plugin;

/** Wires up all that editors and administrators see of the plugin. */
final class Admin {
	public static function register(): void {
		SettingsScreen::register();
		Actions::register();
		Links::register();
		Refresh::register();
		Editors::register();
		DesignNotices::register();
		SiteHealth::register();
		OtherSites::register();
		CopyQuestion::register();

		add_action( 'wp_loaded', array( Rotation::class, 'ask_site' ) );
		add_filter( 'rest_url', array( Backend::class, 'rest_url' ), 10, 3 );
		// Last, so that plugins' own endpoints and WordPress's /login and /admin have had their turn.
		add_action( 'template_redirect', array( VisitorRedirect::class, 'redirect' ), PHP_INT_MAX );
		// Deleting one site of a network drops only the tables that WordPress knows of.
		add_filter( 'wpmu_drop_tables', static fn( array $tables, int $site_id ): array => $tables + array( 'offprint_outbox' => $GLOBALS['wpdb']->get_blog_prefix( $site_id ) . 'offprint_outbox' ), 10, 2 );
	}

	/** @param list<string> $needs */
	public static function enqueue( string $name, array $needs ): void {
		wp_enqueue_script( "offprint-$name", plugins_url( "assets/$name.js", self::file() ), $needs, Plugin::VERSION, true );
		wp_set_script_translations( "offprint-$name", 'offprint' );
	}

	/** The plugin's main file. */
	public static function file(): string {
		return dirname( __DIR__, 2 ) . '/offprint.php';
	}
}
