<?php

declare(strict_types=1);

namespace Offprint\Languages;

use Offprint\Feeds\Feed;
use Offprint\Routing\ArchiveRoute;
use WP;
use WP_Query;

/** Gives each visit the language of its address. A reader's cookie or browser plays no part, since all share the answer. */
final class Visits {
	private static ?WP $visit = null;

	public static function register(): void {
		Polylang::switch_to( Polylang::default_language() );
		add_action( 'offprint_visit', array( self::class, 'start' ), 0 );
		add_action( 'parse_query', array( self::class, 'widen_query' ), 0 );
		add_filter( 'pll_home_url_white_list', array( self::class, 'files_that_link_home' ) );
		add_filter( 'offprint_route', array( Translations::class, 'add_to_route' ), 10, 3 );
		add_filter( 'offprint_sitemap_items', array( SitemapArchives::class, 'in_every_language' ), 10, 3 );
	}

	public static function start(): void {
		self::$visit = $GLOBALS['wp'];
		$language    = self::language_of_address();
		Polylang::switch_to( $language );

		$links = Polylang::plugin()->links_model;
		$home  = trailingslashit( (string) wp_parse_url( $links->home, PHP_URL_PATH ) );
		// phpcs:ignore WordPress.Security.ValidatedSanitizedInput -- Only compared.
		if ( ! $links->options['hide_default'] && ( $_SERVER['REQUEST_URI'] ?? '' ) === $home ) {
			// Ends the visit, as any redirect does.
			wp_safe_redirect( $language->get_home_url(), 302 );
		}
	}

	/** A query that belongs to no address, such as that for search suggestions, finds every language. */
	public static function widen_query( WP_Query $query ): void {
		if ( ! Polylang::$is_chosen && self::$visit !== $GLOBALS['wp'] && ! isset( $query->query_vars['lang'] ) ) {
			$query->set( 'lang', '' );
		}
	}

	/**
	 * Polylang translates home_url() only for the callers on this list.
	 *
	 * @param list<array<string, string>> $callers
	 * @return list<array<string, string>>
	 */
	public static function files_that_link_home( array $callers ): array {
		foreach ( array( ArchiveRoute::class, Feed::class ) as $class ) {
			$callers[] = array( 'file' => (string) ( new \ReflectionClass( $class ) )->getFileName() );
		}
		return $callers;
	}

	private static function language_of_address(): object {
		$plugin = Polylang::plugin();
		// phpcs:disable WordPress.Security.NonceVerification -- These only say which post is meant.
		$previewed = isset( $_GET['preview'] ) ? absint( $_GET['p'] ?? $_GET['page_id'] ?? 0 ) : 0;
		$post_id   = absint( $_GET['attachment_id'] ?? $previewed );
		// phpcs:enable
		$language = $post_id > 0 ? $plugin->model->post->get_language( $post_id ) : $plugin->model->get_language( $plugin->links_model->get_language_from_url() );
		return $language ? $language : Polylang::default_language();
	}
}
