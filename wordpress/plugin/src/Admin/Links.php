<?php

declare(strict_types=1);

namespace Offprint\Admin;

use Offprint\Address;
use Offprint\Hooks;
use Offprint\Settings;
use WP_Admin_Bar;
use WP_HTML_Tag_Processor;
use WP_Post;
use WP_REST_Response;

/**
 * Points wp-admin's links at the public site, as they are shown.
 * get_permalink() and REST's `link` stay as they are: routing compares them, and editors store them in content.
 */
final class Links {
	public static function register(): void {
		add_action( 'admin_init', array( self::class, 'hook_screens' ) );
		add_action( 'rest_api_init', array( self::class, 'hook_rest' ) );
	}

	public static function hook_screens(): void {
		if ( '' === Settings::site_url() ) {
			return;
		}
		add_action( 'wp_before_admin_bar_render', static fn() => self::in_toolbar( $GLOBALS['wp_admin_bar'] ), PHP_INT_MAX );
		foreach ( array( 'post', 'page', 'media', 'tag', 'user' ) as $list ) {
			add_filter( "{$list}_row_actions", static fn( $actions, $item ) => self::in_html( $actions, $item instanceof WP_Post ? $item : null ), PHP_INT_MAX, 2 );
		}
		add_filter( 'post_updated_messages', static fn( $messages ) => self::in_html( $messages, get_post() ), PHP_INT_MAX );
		add_filter( 'get_sample_permalink_html', array( self::class, 'under_title' ), PHP_INT_MAX, 2 );
		// The list of comments has no filter for its View links. Nothing is saved once it is being printed.
		$links = array_fill_keys( array( 'post_link', 'page_link', 'post_type_link', 'attachment_link' ), static fn( $link ) => SiteAddress::to_public( (string) $link ) );
		add_action( 'manage_comments_nav', static fn() => Hooks::add( $links ) );
	}

	public static function hook_rest(): void {
		foreach ( get_post_types( array( 'show_in_rest' => true ) ) as $type ) {
			add_filter( "rest_prepare_$type", array( self::class, 'in_block_editor' ) );
		}
	}

	/** @param int|string $post_id */
	public static function under_title( string $html, $post_id ): string {
		$html = self::in_html( $html, get_post( (int) $post_id ) );
		return str_replace( '>' . esc_html( urldecode( Address::home() ) ) . '/', '>' . esc_html( Settings::site_url() ) . '/', $html );
	}

	/**
	 * @param mixed $response
	 * @return mixed
	 */
	public static function in_block_editor( $response ) {
		if ( $response instanceof WP_REST_Response && isset( $response->data['permalink_template'] ) ) {
			$response->data['permalink_template'] = SiteAddress::to_public( $response->data['permalink_template'] );
		}
		return $response;
	}

	private static function in_toolbar( WP_Admin_Bar $toolbar ): void {
		foreach ( (array) $toolbar->get_nodes() as $node ) {
			if ( is_string( $node->href ) ) {
				$post       = 'view' === $node->id && 'post' === get_current_screen()->base ? get_post() : null;
				$node->href = self::target( $node->href, $post );
				$toolbar->add_node( (array) $node );
			}
		}
	}

	/**
	 * @template T
	 * @param T $html Some HTML, or arrays of it.
	 * @return T
	 */
	private static function in_html( $html, ?WP_Post $post ) {
		return map_deep(
			$html,
			static function ( $part ) use ( $post ) {
				if ( ! is_string( $part ) ) {
					return $part;
				}
				$tags = new WP_HTML_Tag_Processor( $part );
				while ( $tags->next_tag( array( 'tag_name' => 'a' ) ) ) {
					$link = $tags->get_attribute( 'href' );
					if ( is_string( $link ) && SiteAddress::serves( $link ) ) {
						$tags->set_attribute( 'href', self::target( $link, $post ) );
					}
				}
				return $tags->get_updated_html();
			}
		);
	}

	/** The public site has no page for a private or scheduled post, so its link opens a preview. */
	private static function target( string $link, ?WP_Post $post ): string {
		if ( null !== $post && ! is_post_publicly_viewable( $post ) && SiteAddress::serves( $link ) ) {
			return (string) get_preview_post_link( $post );
		}
		return SiteAddress::to_public( $link );
	}
}
