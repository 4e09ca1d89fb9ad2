<?php

declare(strict_types=1);

namespace Offprint\Admin;

use Offprint\Address;
use Offprint\Cache\Tags;
use Offprint\Changes\Recorder;
use Offprint\Outbox\Change;
use Offprint\Outbox\Courier;
use Offprint\Outbox\Outbox;
use Offprint\Routing\Router;
use Offprint\Settings;
use WP_Admin_Bar;
use WP_Post;

/** "Refresh this page": has the site render again what changed without WordPress's knowing. */
final class Refresh {
	private const ACTION = 'offprint_refresh_post';

	private const WAIT_SECONDS = 4;

	public static function register(): void {
		add_action( 'admin_post_' . self::ACTION, array( self::class, 'handle_link' ) );
		add_action( 'admin_bar_menu', array( self::class, 'add_to_toolbar' ), 100 );
		add_filter( 'post_row_actions', array( self::class, 'add_to_row' ), 10, 2 );
		add_filter( 'page_row_actions', array( self::class, 'add_to_row' ), 10, 2 );
	}

	/**
	 * Goes through the outbox, so that it is not lost while the site is down.
	 *
	 * @param list<string> $tags
	 * @param int|null     $post The one at that address, if it is known.
	 * @return array{state: string, message: string}
	 */
	public static function now( array $tags, string $uri, ?int $post = null ): array {
		// A persistent object cache knows no more of the change than WordPress does.
		Recorder::ignoring( static fn() => in_array( Tags::ALL, $tags, true ) ? wp_cache_flush() : clean_post_cache( $post ?? url_to_postid( Address::home() . $uri ) ) );
		if ( ! Outbox::add( ( new Change() )->add( ...$tags )->warm( $uri ) ) ) {
			return Connection::state( 'failed', __( 'The refresh could not be stored in the database.', 'offprint' ) );
		}
		Courier::deliver();
		$status = Connection::status( static fn(): SiteCheck => new SiteCheck( wp_generate_uuid4(), self::WAIT_SECONDS, $uri ) );
		return 'live' === $status['state'] ? array( 'message' => __( 'Refreshed on the public site.', 'offprint' ) ) + $status : $status;
	}

	/** @return array{state: string, message: string} */
	public static function post( int $id ): array {
		$uri = Address::from_link( (string) get_permalink( $id ) );
		return self::now( array( Tags::address( $uri ), Tags::post( $id ) ), $uri, $id );
	}

	public static function is_allowed( int $id ): bool {
		return $id > 0 && current_user_can( 'edit_post', $id ) && is_post_publicly_viewable( $id );
	}

	/** @param array{state: string, message: string} $status */
	public static function report( array $status ): void {
		$types = array(
			'live'    => 'success',
			'told'    => 'success',
			'sending' => 'info',
		);
		Notice::set( $types[ $status['state'] ] ?? 'warning', $status['message'] );
	}

	/** The path and query of a page, from its public address, WordPress's, or the path alone. */
	public static function uri_of( string $typed ): ?string {
		$address = explode( '#', $typed )[0];
		$site    = SiteAddress::host_of( Settings::site_url() );
		if ( '' === $address || strlen( $address ) > Router::MAX_URI_LENGTH || preg_match( '/[\x00-\x1f]/', $address ) ) {
			return null;
		}
		if ( SiteAddress::serves( $address ) ) {
			return Address::from_link( $address );
		}
		$path = preg_replace( '~^(?:https?://)?' . preg_quote( $site, '~' ) . '(?=[/?]|$)/?~i', '/', $address );
		return 1 === preg_match( '~^/(?!/)~', (string) $path ) ? $path : null;
	}

	public static function handle_link(): void {
		$id = absint( $_GET['post'] ?? 0 );
		if ( ! self::is_allowed( $id ) ) {
			wp_die( esc_html__( 'Sorry, you are not allowed to refresh this page.', 'offprint' ), '', array( 'response' => 403 ) );
		}
		check_admin_referer( self::ACTION . $id );
		self::report( self::post( $id ) );
		wp_safe_redirect( remove_query_arg( 'message', wp_get_referer() ? wp_get_referer() : admin_url() ), 303 );
		exit;
	}

	public static function add_to_toolbar( WP_Admin_Bar $toolbar ): void {
		$screen = is_admin() ? get_current_screen() : null;
		$id     = (int) get_the_ID();
		// The block editor has a button of its own, which does not leave the page.
		if ( $screen && 'post' === $screen->base && ! $screen->is_block_editor() && Settings::is_connected() && self::is_allowed( $id ) ) {
			$toolbar->add_node(
				array(
					'id'    => 'offprint-refresh',
					'title' => esc_html__( 'Refresh this page', 'offprint' ),
					'href'  => self::link( $id ),
				)
			);
		}
	}

	/**
	 * @param array<string, string> $actions
	 * @return array<string, string>
	 */
	public static function add_to_row( array $actions, WP_Post $post ): array {
		if ( Settings::is_connected() && self::is_allowed( $post->ID ) ) {
			$actions['offprint-refresh'] = sprintf( '<a href="%s">%s</a>', esc_url( self::link( $post->ID ) ), esc_html__( 'Refresh this page', 'offprint' ) );
		}
		return $actions;
	}

	private static function link( int $id ): string {
		return wp_nonce_url( admin_url( 'admin-post.php?action=' . self::ACTION . "&post=$id" ), self::ACTION . $id );
	}
}
