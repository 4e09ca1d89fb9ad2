<?php

declare(strict_types=1);

namespace Offprint\Routing;

use Offprint\Cache\Watcher;
use Offprint\GraphQL\ClosedSite;
use Offprint\GraphQL\Endpoint;
use Offprint\Hooks;
use Offprint\Seo\SeoPlugins;
use Offprint\Signature;

/**
 * Some plugins decide about a visitor as WordPress starts, long before a query runs. So a request
 * from the site starts as one for the address that it asks about, and an end there is noticed.
 */
final class Boot {
	/** Null once WordPress has started. */
	private static ?Output $output = null;

	private static ?string $uri = null;

	private static ?Halt $death = null;

	private static \Closure $unhook;

	public static function register(): void {
		if ( ! Endpoint::is_from_site() ) {
			return;
		}
		SeoPlugins::encourage();
		self::$output = new Output();
		Watcher::open_at_boot( ! Endpoint::is_signed() );
		self::start_as_visit( Signature::visited_address() );
		self::$unhook = Hooks::add( Halt::on_wp_die( array( self::class, 'on_death' ) ) );
		// WPGraphQL builds its schema between these two.
		add_action( 'graphql_process_http_request', array( self::class, 'end' ), PHP_INT_MIN );
		add_action( 'graphql_before_execute', array( self::class, 'stop_watching' ), PHP_INT_MIN );
		// Where WPGraphQL is missing, WordPress goes on to answer with a page.
		add_action( 'parse_request', array( self::class, 'end' ), PHP_INT_MAX );
		add_action( 'shutdown', array( self::class, 'on_shutdown' ), PHP_INT_MIN );
	}

	public static function is_under_way(): bool {
		return null !== self::$output;
	}

	public static function end(): void {
		if ( null !== self::$output ) {
			self::$output->release();
			self::$output = null;
			( self::$unhook )();
		}
	}

	public static function stop_watching(): void {
		if ( Watcher::BOOT === Watcher::phase() ) {
			Watcher::close();
		}
	}

	public static function on_death( Halt $halt ): void {
		self::$death = $halt;
		exit;
	}

	public static function on_shutdown(): void {
		// A page cache that has seen a page's address must not keep this JSON as that page.
		defined( 'DONOTCACHEPAGE' ) || define( 'DONOTCACHEPAGE', true );
		if ( null === self::$output ) {
			return;
		}
		$output = self::$output->take();
		$halt   = self::$death ?? Halt::from_response( $output );
		DryRun::settle( $halt );
		self::stop_watching();
		if ( ExitHandler::has_failed() || ! function_exists( 'wp_salt' ) ) {
			echo $output; // phpcs:ignore WordPress.Security.EscapeOutput -- As it was printed.
		} elseif ( null !== self::$uri ) {
			// Sent again as itself, the request shows whether only this address is closed.
			ExitHandler::note( self::$uri, new Verdict( $halt, array() ) );
			ExitHandler::ask_to_resume();
		} elseif ( ClosedSite::is_meant_for_all( $halt, null !== self::$death ) ) {
			// The page's own redirect, since this one may name the endpoint as the place to come back to.
			ExitHandler::send( ClosedSite::answer( ExitHandler::last_halt() ?? $halt, ExitHandler::body() ) );
		} else {
			status_header( $halt->status );
			echo $output . ( self::$death->notice ?? '' ); // phpcs:ignore WordPress.Security.EscapeOutput -- As it was printed.
		}
	}

	private static function start_as_visit( ?string $uri ): void {
		// A star stands for no address in particular.
		if ( null === $uri || '*' === $uri ) {
			return;
		}
		self::$uri = Router::spellings( $uri )[0];
		$restore   = RequestGlobals::switch_to( self::$uri );
		$is_api    = static fn(): bool => true;
		// A page cache may answer a GET as soon as its file is loaded.
		$_SERVER['REQUEST_METHOD'] = 'POST';
		add_action(
			'plugins_loaded',
			static function (): void {
				$_SERVER['REQUEST_METHOD'] = 'GET';
			},
			PHP_INT_MIN
		);
		// WPGraphQL's extensions ask this as they load.
		add_filter( 'graphql_pre_is_graphql_http_request', $is_api );
		add_action( 'init', array( DryRun::class, 'start' ), PHP_INT_MIN );
		// This kind of cron redirects every visitor.
		if ( defined( 'ALTERNATE_WP_CRON' ) ) {
			remove_action( 'init', 'wp_cron' );
		}
		add_action(
			'wp_loaded',
			static function () use ( $restore, $is_api ): void {
				DryRun::go_on();
				RequestGlobals::keep_query( (string) self::$uri );
				$restore();
				remove_filter( 'graphql_pre_is_graphql_http_request', $is_api );
				self::$uri = null;
			},
			PHP_INT_MAX
		);
	}
}
