<?php

declare(strict_types=1);

namespace Offprint;

/** Wires the plugin's parts into WordPress. */
final class Plugin {
	public const VERSION = '0.6.0';

	public static function boot( string $main_file ): void {
		Relay\Relay::register();
		Accounts\Session::register_for_query();
		Accounts\Mails::register();
		GraphQL\Schema::register();
		GraphQL\PublicTypes::register();
		Site\Menus::register();
		Site\Areas::register();
		Cache\FailedReads::register();
		Changes\Recorder::register();
		Outbox\Dispatcher::register();
		Admin\Admin::register();
		Preview\Handoff::register();
		Preview\AutosavedFields::register();
		Discussion\Discussion::register();
		Seo\Seo::register();
		Languages\Polylang::register();
		Routing\ExitHandler::register();
		Routing\Boot::register();

		self::load_first( plugin_basename( $main_file ) );
		register_deactivation_hook( $main_file, array( Outbox\Dispatcher::class, 'unschedule_all' ) );
		add_action( 'admin_notices', array( self::class, 'warn_without_wpgraphql' ) );
	}

	/** Many plugins read their settings as their file loads, and only what loads after this one can be watched. */
	private static function load_first( string $file ): void {
		$first = static fn( $plugins ) => is_array( $plugins ) && in_array( $file, $plugins, true ) ? array_values( array_unique( array( $file, ...array_values( $plugins ) ) ) ) : $plugins;
		add_filter( 'pre_update_option_active_plugins', $first );
		// After an update from a version that did not do this. Not get_option(), which plugins filter for one request.
		$stored = maybe_unserialize( wp_load_alloptions()['active_plugins'] ?? '' );
		if ( $first( $stored ) !== $stored ) {
			add_action(
				'admin_init',
				static function () use ( $stored ): void {
					update_option( 'active_plugins', $stored );
				},
				PHP_INT_MIN
			);
		}
	}

	public static function has_wpgraphql(): bool {
		return function_exists( 'register_graphql_field' );
	}

	public static function warn_without_wpgraphql(): void {
		if ( self::has_wpgraphql() || ! current_user_can( 'activate_plugins' ) ) {
			return;
		}
		wp_admin_notice( esc_html__( 'Offprint needs the WPGraphQL plugin. Install and activate it under Plugins.', 'offprint' ), array( 'type' => 'error' ) );
	}
}
