<?php

declare(strict_types=1);

namespace Offprint\Admin;

use Offprint\Address;
use Offprint\Settings;
use WP_Post;
use WP_REST_Request;

/** Tells an editor, in the block or the classic editor, whether a saved change is live. */
final class Editors {
	/** Past this, a request that saved a post and never ended is taken for dead. */
	private const SAVING_SECONDS = 30;

	/** The browser asks again, so no PHP worker need wait long for a site that needs one too. */
	private const WAIT_SECONDS = 1;

	public static function register(): void {
		add_action( 'transition_post_status', array( self::class, 'note_save' ), 10, 3 );
		add_action( 'rest_api_init', array( self::class, 'register_routes' ) );
		add_action( 'enqueue_block_editor_assets', array( self::class, 'enqueue_for_blocks' ) );
		add_filter( 'redirect_post_location', array( self::class, 'mark_classic_save' ) );
		add_filter( 'removable_query_args', static fn( array $names ): array => array_merge( $names, array( 'offprint-saved' ) ) );
		add_action( 'edit_form_top', array( self::class, 'show_in_classic' ) );
	}

	/** The browser may have its answer before the change is in the outbox, which would look like "live". */
	public static function note_save( string $status, string $old_status, WP_Post $post ): void {
		$is_public = is_post_status_viewable( $status ) || is_post_status_viewable( $old_status );
		if ( $is_public && is_user_logged_in() && is_post_type_viewable( $post->post_type ) && ! self::is_saving() ) {
			$key = self::saving_key();
			set_transient( $key, 1, self::SAVING_SECONDS );
			// Added after the Recorder's hook of the same priority, so it runs after it.
			add_action( 'shutdown', static fn() => delete_transient( $key ), PHP_INT_MAX );
		}
	}

	public static function register_routes(): void {
		register_rest_route(
			'offprint/v1',
			'/posts/(?P<id>\d+)/status',
			array(
				'methods'             => 'GET',
				'permission_callback' => static fn( WP_REST_Request $request ): bool => current_user_can( 'edit_post', (int) $request['id'] ),
				'callback'            => array( self::class, 'status' ),
			)
		);
		register_rest_route(
			'offprint/v1',
			'/posts/(?P<id>\d+)/refresh',
			array(
				'methods'             => 'POST',
				'permission_callback' => static fn( WP_REST_Request $request ): bool => Refresh::is_allowed( (int) $request['id'] ),
				'callback'            => static fn( WP_REST_Request $request ): array => Refresh::post( (int) $request['id'] ),
			)
		);
	}

	/** @return array{state: string, message: string} */
	public static function status( WP_REST_Request $request ): array {
		$is_saving = self::is_saving();
		Connection::nudge();
		// What was withdrawn has no page to look at.
		$post = (int) $request['id'];
		$uri  = is_post_publicly_viewable( $post ) ? Address::from_link( (string) get_permalink( $post ) ) : null;
		$ask  = static fn(): SiteCheck => new SiteCheck( sanitize_key( $request['check'] ?? wp_generate_uuid4() ), self::WAIT_SECONDS, $uri );
		return Connection::status( $is_saving ? null : $ask );
	}

	public static function enqueue_for_blocks(): void {
		$screen = get_current_screen();
		$post   = $screen && 'post' === $screen->base ? get_post() : null;
		if ( null !== $post && is_post_type_viewable( $post->post_type ) ) {
			Admin::enqueue( 'status', array( 'wp-api-fetch', 'wp-i18n' ) );
			Admin::enqueue( 'block-editor', array( 'offprint-status', 'wp-components', 'wp-data', 'wp-edit-post', 'wp-element', 'wp-hooks', 'wp-notices', 'wp-plugins' ) );
			wp_add_inline_script( 'offprint-block-editor', 'var offprintPreviews = ' . wp_json_encode( array_values( OtherSites::previews( $post ) ), JSON_HEX_TAG ) . ';', 'before' );
		}
		if ( '' !== Settings::site_url() ) {
			Admin::enqueue( 'links', array( 'wp-core-data', 'wp-data', 'wp-dom-ready' ) );
			$addresses = array(
				'home'    => Address::home(),
				'site'    => Settings::site_url(),
				'preview' => null === $post ? null : get_preview_post_link( $post ),
			);
			wp_add_inline_script( 'offprint-links', 'var offprintAddresses = ' . wp_json_encode( $addresses, JSON_HEX_TAG ) . ';', 'before' );
		}
	}

	public static function mark_classic_save( string $location ): string {
		return self::is_saving() ? add_query_arg( 'offprint-saved', '1', $location ) : $location;
	}

	public static function show_in_classic( WP_Post $post ): void {
		// phpcs:ignore WordPress.Security.NonceVerification -- Nothing is changed.
		if ( ! isset( $_GET['offprint-saved'] ) ) {
			return;
		}
		Admin::enqueue( 'status', array( 'wp-api-fetch', 'wp-i18n' ) );
		Admin::enqueue( 'classic-editor', array( 'offprint-status' ) );
		$status = Connection::status();
		$type   = 'sending' === $status['state'] ? 'info' : 'warning';
		printf( '<div id="offprint-status" class="notice notice-%s" role="status" data-post="%d"><p>%s</p></div>', esc_attr( $type ), (int) $post->ID, esc_html( $status['message'] ) );
	}

	private static function is_saving(): bool {
		return (bool) get_transient( self::saving_key() );
	}

	private static function saving_key(): string {
		return 'offprint_saving_' . get_current_user_id();
	}
}
