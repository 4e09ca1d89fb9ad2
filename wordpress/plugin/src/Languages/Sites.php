<?php

declare(strict_types=1);

namespace Offprint\Languages;

use Offprint\Address;
use Offprint\Cache\Shown;
use Offprint\Cache\Tags;
use WP_Term;

/** The site's title and menus, once for each language. */
final class Sites {
	/**
	 * @param callable(string): array<string, mixed> $describe Describes the site in the current language, whose path it gets.
	 * @return array<string, mixed> The default language's, with the others inside it.
	 */
	public static function describe( callable $describe, Shown $shown ): array {
		if ( ! Polylang::has_directories() ) {
			return $describe( '/' );
		}
		$in = static function ( object $language ) use ( $describe, $shown ): array {
			if ( $language->page_on_front ) {
				$shown->add( Tags::link( (int) $language->page_on_front ) );
			}
			$base = Polylang::plugin()->links_model->home_url( $language );
			return Polylang::in( $language, static fn(): array => $describe( trailingslashit( Address::from_link( $base ) ) ) ) + array(
				'cacheTags'    => array(),
				'baseUrl'      => $base,
				'frontPageUrl' => $language->get_home_url(),
			);
		};

		// Before Polylang fills them in.
		add_filter( 'wp_get_nav_menu_items', array( self::class, 'without_switchers' ), 19 );
		add_filter( 'wp_get_nav_menus', array( self::class, 'without_foreign_menus' ) );
		$others = array_filter( Polylang::languages(), static fn( object $language ): bool => ! $language->is_default );
		$site   = $in( Polylang::default_language() ) + array( 'otherLanguages' => array_values( array_map( $in, $others ) ) );
		remove_filter( 'wp_get_nav_menu_items', array( self::class, 'without_switchers' ), 19 );
		remove_filter( 'wp_get_nav_menus', array( self::class, 'without_foreign_menus' ) );
		return $site;
	}

	/**
	 * A language that has no menu must not borrow another language's.
	 *
	 * @param list<WP_Term> $menus
	 * @return list<WP_Term>
	 */
	public static function without_foreign_menus( array $menus ): array {
		$plugin  = Polylang::plugin();
		$foreign = array();
		foreach ( $plugin->options['nav_menus'][ get_stylesheet() ] ?? array() as $by_language ) {
			unset( $by_language[ $plugin->curlang->slug ] );
			array_push( $foreign, ...array_map( 'intval', array_values( $by_language ) ) );
		}
		return array_values( array_filter( $menus, static fn( WP_Term $menu ): bool => ! in_array( $menu->term_id, $foreign, true ) ) );
	}

	/**
	 * All pages share a menu, so a switcher in it could not lead to a page's translations.
	 *
	 * @param list<object> $items
	 * @return list<object>
	 */
	public static function without_switchers( array $items ): array {
		return array_values( array_filter( $items, static fn( object $item ): bool => ! get_post_meta( $item->ID, '_pll_menu_item', true ) ) );
	}
}
