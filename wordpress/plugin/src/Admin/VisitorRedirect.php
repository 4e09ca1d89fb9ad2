<?php

declare(strict_types=1);

namespace Offprint\Admin;

use Offprint\Address;
use Offprint\Relay\Relay;
use Offprint\Settings;

/** Sends visitors of WordPress's own front end to the public site. */
final class VisitorRedirect {
	/** The editors load the theme's pages with these, and `npm run compare` with the last, for its screenshots. */
	private const EDITOR_PARAMETERS = array( 'preview', 'wp_site_preview', 'wp_theme_preview', '_wp-find-template', 'offprint-compare' );

	public static function redirect(): void {
		// phpcs:ignore WordPress.Security.ValidatedSanitizedInput -- Sanitising drops escapes; wp_redirect() cleans it.
		$link = 'http://localhost' . wp_unslash( $_SERVER['REQUEST_URI'] ?? '/' );
		$uri  = Address::from_link( $link );
		if ( ! Settings::redirects_visitors() || ! self::is_visitor() || SiteAddress::is_backend( $uri ) || self::came_by_public_host() ) {
			return;
		}
		// Permanent for search engines, yet not kept by browsers, so that the setting can be turned off.
		nocache_headers();
		// phpcs:ignore WordPress.Security.SafeRedirect -- The host is the configured one.
		if ( wp_redirect( Settings::site_url() . $uri, 301, 'Offprint' ) ) {
			exit;
		}
	}

	private static function is_visitor(): bool {
		// The site's question about an address runs this hook too, and would take the redirect for the answer.
		return ! did_action( 'offprint_visit' ) && ! Relay::is_on()
			&& in_array( sanitize_key( $_SERVER['REQUEST_METHOD'] ?? '' ), array( 'get', 'head' ), true )
			// phpcs:ignore WordPress.Security.NonceVerification -- Nothing is changed.
			&& array() === array_intersect( self::EDITOR_PARAMETERS, array_keys( $_GET ) )
			&& ! ( is_customize_preview() || is_embed() || is_robots() || is_favicon() )
			&& ! ( is_singular() && ! is_post_publicly_viewable( get_queried_object_id() ) );
	}

	/** The public host may lead here, as before a change of DNS. A redirect would then never end. */
	private static function came_by_public_host(): bool {
		$scheme = wp_parse_url( Settings::site_url(), PHP_URL_SCHEME );
		foreach ( array( 'HTTP_HOST', 'HTTP_X_FORWARDED_HOST' ) as $header ) {
			foreach ( wp_parse_list( sanitize_text_field( wp_unslash( $_SERVER[ $header ] ?? '' ) ) ) as $host ) {
				if ( SiteAddress::host_of( "$scheme://$host" ) === SiteAddress::host_of( Settings::site_url() ) ) {
					return true;
				}
			}
		}
		return false;
	}
}
