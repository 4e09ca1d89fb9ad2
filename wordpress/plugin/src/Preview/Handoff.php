<?php

declare(strict_types=1);

namespace Offprint\Preview;

use Offprint\Address;
use Offprint\Admin\SiteAddress;
use Offprint\Deployment;
use Offprint\Fingerprint;
use Offprint\Settings;
use WP_Post;

// phpcs:disable WordPress.Security.NonceVerification -- Nothing is changed, and only the editor's own browser gets the token.
// phpcs:disable WordPress.Security.SafeRedirect -- Both hosts come from settings, never from the request.

/**
 * Leads every Preview button to the site by way of wp-admin, where the editor is logged in.
 * The token is made on the click, so an editor left open all day never holds an expired one.
 */
final class Handoff {
	public const TOKEN_SECONDS = 15 * MINUTE_IN_SECONDS;

	private const ACTION = 'offprint_preview';

	/** How WordPress's editors say what is unsaved. */
	private const UNSAVED = array( 'preview_id', '_thumbnail_id', 'post_format' );

	public static function register(): void {
		add_filter( 'preview_post_link', array( self::class, 'filter_link' ), 99, 2 );
		add_action( 'template_redirect', array( self::class, 'catch_permalink' ), -100 );
		add_action( 'admin_post_' . self::ACTION, array( self::class, 'send_to_site' ) );
		add_action( 'admin_post_nopriv_' . self::ACTION, 'auth_redirect' );
	}

	/** @param string|null $link */
	public static function filter_link( $link, WP_Post $post ): ?string {
		if ( ! $link || ! Settings::is_connected() ) {
			return $link;
		}
		wp_parse_str( (string) wp_parse_url( $link, PHP_URL_QUERY ), $query );
		return self::url( $post->ID, $query );
	}

	/**
	 * For a draft, the block editor adds `preview=true` to the permalink and asks no filter.
	 * Where the Site Address is the public host, it arrives as an anonymous visit that finds nothing.
	 */
	public static function catch_permalink(): void {
		if ( ! get_query_var( 'preview' ) || ! Settings::is_connected() ) {
			return;
		}
		$id = absint( $_GET['preview_id'] ?? $_GET['p'] ?? $_GET['page_id'] ?? ( is_singular() ? get_queried_object_id() : 0 ) );

		$may_be_editor = current_user_can( 'edit_post', $id ) || ( is_404() && SiteAddress::host_of( Address::home() ) === SiteAddress::host_of( Settings::site_url() ) );
		if ( $id > 0 && $may_be_editor && wp_redirect( self::url( $id, wp_unslash( $_GET ) ) ) ) {
			exit;
		}
	}

	public static function send_to_site(): void {
		$id   = absint( $_GET['post'] ?? 0 );
		$site = Deployment::find( sanitize_key( $_GET['site'] ?? '' ) );
		if ( null === $site || ! $site->is_connected() || Fingerprint::differs( $site ) ) {
			wp_die( esc_html__( 'Connect the site under Settings → Offprint to preview there.', 'offprint' ), '', 409 );
		}
		if ( 0 === $id || ! current_user_can( 'edit_post', $id ) ) {
			wp_die( esc_html__( 'You are not allowed to preview this item.', 'offprint' ), '', 403 );
		}
		$claims = array( 'user' => get_current_user_id() ) + self::unsaved( wp_unslash( $_GET ) );
		$token  = Token::issue( 'preview', $id, self::TOKEN_SECONDS, $claims, $site );
		wp_redirect( "$site->url/api/preview?token=$token" );
		exit;
	}

	/** With what the editor has last autosaved. */
	public static function url_on( Deployment $site, int $id ): string {
		return add_query_arg( 'site', $site->id, self::url( $id, array( 'preview_id' => 'newest' ) ) );
	}

	/** @param array<mixed> $query */
	private static function url( int $id, array $query ): string {
		$own = array(
			'action' => self::ACTION,
			'post'   => $id,
		);
		return add_query_arg( $own + self::unsaved( $query ), admin_url( 'admin-post.php' ) );
	}

	/**
	 * @param array<mixed> $query
	 * @return array<string, string>
	 */
	private static function unsaved( array $query ): array {
		$values = array_filter( wp_array_slice_assoc( $query, self::UNSAVED ), 'is_string' );
		return array_map( static fn( string $value ): string => substr( sanitize_key( $value ), 0, 40 ), $values );
	}
}
