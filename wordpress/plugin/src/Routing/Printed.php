<?php

declare(strict_types=1);

namespace Offprint\Routing;

use Offprint\Hooks;
use WP_Post;
use WP_Query;

/** Tells whether a plugin's template printed the address's posts, and so only lays the page out. */
final class Printed {
	private string $marker;
	private bool $has_looped = false;

	public function __construct() {
		$this->marker = '<!--' . bin2hex( random_bytes( 8 ) ) . '-->';
	}

	/**
	 * @template T
	 * @param callable(): T $work
	 * @return T
	 */
	public function watching( callable $work ) {
		$loop  = function ( $query ): void {
			$this->has_looped = $this->has_looped || ( $query instanceof WP_Query && $query->is_main_query() );
		};
		$hooks = array(
			// First and at the end, so that it is lost with any text that a later filter cuts.
			'the_content'     => fn( $html ) => is_singular() && get_the_ID() === get_queried_object_id() ? $html . $this->marker : $html,
			'loop_start'      => $loop,
			'loop_no_results' => $loop,
		);
		return Hooks::during( $hooks, $work, PHP_INT_MIN );
	}

	/** Expects the address's main query to be in place. */
	public function shows_page( string $html ): bool {
		$query = $GLOBALS['wp_query'];
		$posts = $query instanceof WP_Query && ! $query->is_404() && is_array( $query->posts ) ? $query->posts : null;
		if ( null === $posts || '' === trim( $html ) ) {
			return false;
		}
		if ( false !== strpos( $html, $this->marker ) ) {
			return true;
		}
		$body = (string) preg_replace( '#<head[\s>].*?</head>#is', '', $html );
		$text = self::words( $body );
		$has  = static fn( string $part ): bool => '' !== trim( self::words( $part ) ) && false !== strpos( $text, self::words( $part ) ) && self::has_urls( $body, $part );
		if ( $query->is_singular() && ! $query->is_feed() && $query->post instanceof WP_Post ) {
			return self::shows_entry( $query->post, $body, $has );
		}
		$titles = array_filter( array_map( 'get_the_title', $posts ) );
		$shown  = array_filter( $titles, $has );
		// A sidebar beside a notice can name a few posts too.
		return $this->has_looped ? array() === $titles || array() !== $shown : array() !== $titles && $shown === $titles;
	}

	/**
	 * For a template that prints the text without its filters, or a builder that prints its own.
	 *
	 * @param \Closure(string): bool $has
	 */
	private static function shows_entry( WP_Post $post, string $body, \Closure $has ): bool {
		$GLOBALS['post'] = $post;
		$written         = get_the_content( null, false, $post );
		// With what its shortcodes and blocks print, which a teaser may cut off.
		if ( $has( Output::of( static fn(): string => do_shortcode( do_blocks( $written ) ) ) ) ) {
			return true;
		}
		$rendered = Output::of( static fn() => apply_filters( 'the_content', $written ) );
		if ( '' !== trim( self::words( $rendered ) ) ) {
			return $has( $rendered );
		}
		$markup = trim( (string) preg_replace( '/<p>\s*<\/p>/', '', (string) preg_replace( '/<!--.*?-->/s', '', $rendered ) ) );
		return '' === $markup ? $has( get_the_title( $post ) ) : false !== strpos( $body, $markup );
	}

	/** A file's link or an image's caption may have no words but the title's, which a notice prints too. */
	private static function has_urls( string $body, string $part ): bool {
		preg_match_all( '/\s(?:src|href)=["\']([^"\'?#&]+)/i', $part, $urls );
		return array() === array_filter( $urls[1], static fn( string $url ): bool => false === strpos( $body, $url ) );
	}

	/** Letters and digits alone, with a space around each word. */
	private static function words( string $html ): string {
		$text = (string) preg_replace( array( '#<(script|style)\b.*?</\1>#is', '/<!\[CDATA\[|<[^>]*>/' ), ' ', wp_check_invalid_utf8( $html, true ) );
		return (string) preg_replace( '/[^\pL\pN]+/u', ' ', ' ' . html_entity_decode( $text, ENT_QUOTES | ENT_HTML5, 'UTF-8' ) . ' ' );
	}
}
