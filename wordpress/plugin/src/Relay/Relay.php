<?php

declare(strict_types=1);

namespace Offprint\Relay;

use Offprint\Accounts\Login;
use Offprint\Accounts\Mails;
use Offprint\Accounts\Session;
use Offprint\Discussion\Outcome;
use Offprint\Discussion\Passwords\Passwords;
use Offprint\GraphQL\Endpoint;
use Offprint\Plugins\Directives;
use Offprint\Preview\Preview;
use Offprint\Routing\Halt;
use Offprint\Routing\RequestGlobals;
use Offprint\Seo\SeoPlugins;
use Offprint\Signature;
use Offprint\Theme\Frame;
use Offprint\Theme\Page;

/** A reader's request that the site passes on (the site's side is lib/wordpress/relay/send.ts). */
final class Relay {
	private const MAX_AGE = 300;

	/** A nonce is valid for at least half of this. */
	private const NONCE_LIFE = 2 * YEAR_IN_SECONDS;

	/** Plugins look for the reader's IP address in any of these. */
	private const ADDRESS_HEADERS = array( 'HTTP_X_FORWARDED_FOR', 'HTTP_X_REAL_IP', 'HTTP_CLIENT_IP', 'HTTP_CF_CONNECTING_IP', 'HTTP_TRUE_CLIENT_IP' );

	/** Anyone can claim this, and gains only the guards. */
	public static function is_on(): bool {
		return isset( $_SERVER['HTTP_X_OFFPRINT_RELAY'] );
	}

	public static function register(): void {
		if ( self::is_on() || Endpoint::is_from_site() ) {
			// All anonymous visitors share their nonces, so a short life protects nobody and would break cached pages.
			add_filter( 'nonce_life', static fn( $life ) => is_user_logged_in() ? $life : self::NONCE_LIFE, PHP_INT_MAX );
		}
		if ( Endpoint::is_from_site() && Mails::is_on() ) {
			Login::register_link();
		}
		if ( ! self::is_on() ) {
			return;
		}
		// phpcs:ignore WordPress.Security.ValidatedSanitizedInput -- WordPress has added no slashes yet, and each claim is checked below.
		list( $proof, $text ) = explode( ' ', (string) $_SERVER['HTTP_X_OFFPRINT_RELAY'], 2 ) + array( '', '' );
		wp_parse_str( $text, $claims );
		$claims = array_filter( $claims, 'is_string' );

		// With a key of its own, so that no proof is ever a signature.
		$sign      = static fn( string $secret ): string => hash_hmac( 'sha256', $text, hash_hmac( 'sha256', 'relay', $secret ) );
		$secret    = abs( time() - (int) ( $claims['time'] ?? 0 ) ) <= self::MAX_AGE ? Signature::secret_behind( $proof, $sign ) : null;
		$is_proven = null !== $secret;

		Signature::$relay_secret = $secret;

		Envelope::open( sanitize_key( $claims['token'] ?? '' ) );
		defined( 'DONOTCACHEPAGE' ) || define( 'DONOTCACHEPAGE', true );
		Guards::register( $is_proven && isset( $claims['accounts'] ) );
		add_filter( 'wp_die_handler', array( Halt::class, 'with_own_status' ), PHP_INT_MAX );
		if ( 'wp-comments-post.php' === basename( Guards::script() ) ) {
			Outcome::register();
		}
		SeoPlugins::encourage();
		// The site may know WordPress by another name or scheme than its own, from which WordPress would redirect.
		$_SERVER = RequestGlobals::at_home() + $_SERVER;
		add_filter( 'allowed_redirect_hosts', static fn( $hosts ): array => array( (string) wp_parse_url( Signature::sender()->url, PHP_URL_HOST ), ...array_values( (array) $hosts ) ) );
		self::mark_trusted( sanitize_key( $claims['mark'] ?? '' ) );
		if ( 'read' === ( $claims['for'] ?? '' ) ) {
			Reading::register( $claims );
		}
		if ( isset( $claims['frame'] ) ) {
			Frame::register();
		}
		if ( isset( $claims['templates'] ) ) {
			Page::register( explode( '/', $claims['templates'] ) );
		}
		if ( $is_proven ) {
			self::believe( $claims );
		}
	}

	/** @param array<string> $claims */
	private static function believe( array $claims ): void {
		if ( false !== filter_var( $claims['reader'] ?? '', FILTER_VALIDATE_IP ) ) {
			$names   = array( 'REMOTE_ADDR', ...array_intersect( self::ADDRESS_HEADERS, array_keys( $_SERVER ) ) );
			$_SERVER = array_fill_keys( $names, $claims['reader'] ) + $_SERVER;
		}
		if ( isset( $claims['accounts'] ) ) {
			Session::open( $claims['session'] ?? '' );
			Login::register();
			Login::register_link();
			// Not in a request that is read for a cache, which must write nothing.
			isset( $claims['reader'] ) && Signature::sender()->is_production() && add_action( 'init', array( Login::class, 'remember' ) );
		}
		if ( 'answer' === ( $claims['for'] ?? '' ) ) {
			FormAnswer::register( $claims );
		}
		// A form would be sent as the editor.
		if ( isset( $claims['preview'] ) && in_array( $_SERVER['REQUEST_METHOD'] ?? '', array( 'GET', 'HEAD' ), true ) ) {
			add_action( 'wp_loaded', static fn() => self::preview( $claims['preview'] ) );
		}
		if ( isset( $claims['passes'] ) ) {
			add_action( 'init', static fn() => array_map( array( Passwords::class, 'lift' ), explode( ' ', $claims['passes'] ) ), PHP_INT_MAX );
		}
	}

	private static function preview( string $token ): void {
		$post = Preview::enter( $token );
		if ( null !== $post ) {
			// The site may not know the post's type.
			add_filter( 'request', static fn( $vars ): array => wp_parse_args( Preview::subject( $post ) ) + array_diff_key( (array) $vars, array( 'p' => true ) ) );
			Envelope::header( 'X-Offprint-Preview', (string) wp_json_encode( Preview::describe( $post ) ) );
		}
	}

	/** Lets the site tell the footer and registered scripts from whatever an author has stored, and find the content. */
	private static function mark_trusted( string $mark ): void {
		if ( '' === $mark ) {
			return;
		}
		foreach ( array( PHP_INT_MIN, PHP_INT_MAX ) as $priority ) {
			add_action( 'wp_footer', static fn() => printf( '<!--%s-->', esc_html( $mark ) ), $priority );
		}
		add_filter( 'the_content', static fn( $html ) => Directives::in_content( (string) $html ), PHP_INT_MAX );
		add_filter( 'the_content', static fn( $html ) => is_singular() && in_the_loop() && get_the_ID() === get_queried_object_id() ? "<!--content-$mark-->$html<!--/content-$mark-->" : $html, PHP_INT_MAX );
		foreach ( array( 'wp_script_attributes', 'wp_inline_script_attributes' ) as $hook ) {
			add_filter( $hook, static fn( $attributes ): array => array( 'data-offprint' => $mark ) + (array) $attributes, PHP_INT_MAX );
		}
	}
}
