<?php

declare(strict_types=1);

namespace Offprint\Admin;

use Offprint\Deployment;
use Offprint\Fingerprint;
use Offprint\Outbox\Courier;
use Offprint\Outbox\Webhook;
use Offprint\Preview\Handoff;
use WP_Post;

/** Staging and other sites, beside production. */
final class OtherSites {
	public static function register(): void {
		foreach ( array( 'post_row_actions', 'page_row_actions' ) as $hook ) {
			add_filter( $hook, static fn( $actions, WP_Post $post ): array => (array) $actions + array_map( array( self::class, 'link' ), self::previews( $post ) ), 10, 2 );
		}
		add_action( 'post_submitbox_misc_actions', array( self::class, 'show_in_classic' ) );
	}

	public static function show_in_classic( WP_Post $post ): void {
		foreach ( self::previews( $post ) as $preview ) {
			printf( '<div class="misc-pub-section">%s</div>', wp_kses_post( self::link( $preview ) ) );
		}
	}

	/** @return array<string, array{label: string, url: string}> */
	public static function previews( WP_Post $post ): array {
		$previews = array();
		foreach ( is_post_type_viewable( $post->post_type ) && 'trash' !== $post->post_status && current_user_can( 'edit_post', $post->ID ) ? Deployment::others() : array() as $site ) {
			$previews[ "offprint-$site->id" ] = array(
				/* translators: %s: a host name. */
				'label' => sprintf( __( 'Preview on %s', 'offprint' ), SiteAddress::host_of( $site->url ) ),
				'url'   => Handoff::url_on( $site, $post->ID ),
			);
		}
		return $previews;
	}

	/** @param array{label: string, url: string} $preview */
	public static function link( array $preview ): string {
		return sprintf( '<a href="%s" target="_blank">%s</a>', esc_url( $preview['url'] ), esc_html( $preview['label'] ) );
	}

	public static function add( string $typed ): void {
		$url = SiteAddress::parse( $typed );
		if ( is_wp_error( $url ) || '' === $url || in_array( $url, array_column( Deployment::all(), 'url' ), true ) ) {
			Notice::set( 'error', is_wp_error( $url ) ? $url->get_error_message() : __( 'Enter the address of a site that is not connected yet.', 'offprint' ), 'other_url', $typed );
			return;
		}
		Fingerprint::take( Deployment::add( $url ) );
		Notice::set( 'success', __( 'The site is added. Give it the variables below, and deploy it.', 'offprint' ) );
	}

	public static function test( Deployment $site ): void {
		$error = Webhook::send( array(), $site );
		if ( null === $error ) {
			Courier::deliver( $site );
		}
		Notice::set( null === $error ? 'success' : 'error', null === $error ? __( 'The site answered, and accepts the secret.', 'offprint' ) : Connection::with_remedy( $error ) );
	}

	public static function revoke( Deployment $site ): void {
		$site->revoke();
		Notice::set( 'success', __( 'The site is removed, and its secret no longer works.', 'offprint' ) );
	}

	public static function status( Deployment $site ): string {
		return Connection::describe_backlog( $site ) . ' ' . Connection::holdup( $site );
	}
}
