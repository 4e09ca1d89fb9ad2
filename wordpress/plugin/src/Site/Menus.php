<?php

declare(strict_types=1);

namespace Offprint\Site;

use Offprint\Cache\Shown;
use WP_Term;

/**
 * Chooses the header's and the footer's menu. WPGraphQL hides menus that have no location, and knows no Navigation block.
 *
 * @phpstan-import-type Item from MenuItems
 */
final class Menus {
	private const PRIMARY   = '/primary|main|header|top|menu-1/i';
	private const FOOTER    = '/footer|bottom/i';
	private const SECONDARY = '/footer|bottom|social/i';

	public static function register(): void {
		// Block themes have no locations, and without one WordPress hides Appearance → Menus.
		add_action(
			'init',
			static fn() => register_nav_menus(
				array(
					'offprint-primary' => __( 'Offprint header', 'offprint' ),
					'offprint-footer'  => __( 'Offprint footer', 'offprint' ),
				)
			)
		);
	}

	/** @return list<Item> */
	public static function primary( Shown $shown ): array {
		$items = new MenuItems( $shown );
		$menu  = self::pick( self::by_location(), self::PRIMARY, true );
		if ( null !== $menu ) {
			return $items->of_menu( $menu );
		}
		$menus = self::by_slug();
		$links = $items->of_blocks( NavigationBlock::of_part( 'header' ) );
		$links = array() === $links ? $items->of_blocks( NavigationBlock::newest( array_keys( $menus ) ) ) : $links;
		if ( array() !== $links ) {
			return $links;
		}
		// Any location that a menu has by now is not the header.
		$menu = self::pick( array_diff_key( $menus, array_column( self::by_location(), null, 'slug' ) ), self::PRIMARY, true );
		return null === $menu ? $items->of_pages() : $items->of_menu( $menu );
	}

	/** @return list<Item> */
	public static function footer( Shown $shown ): array {
		$items = new MenuItems( $shown );
		$menu  = self::pick( self::by_location(), self::FOOTER, false ) ?? self::pick( self::by_slug(), self::FOOTER, false );
		return null === $menu ? $items->of_blocks( NavigationBlock::of_part( 'footer' ) ) : $items->of_menu( $menu );
	}

	/** @return list<Item> */
	public static function at( string $location, Shown $shown ): array {
		$menu = self::by_location()[ $location ] ?? null;
		return null === $menu ? array() : ( new MenuItems( $shown ) )->of_menu( $menu );
	}

	/** @param array<string, WP_Term> $menus */
	private static function pick( array $menus, string $pattern, bool $or_any_main ): ?WP_Term {
		$names  = array_map( 'strval', array_keys( $menus ) );
		$others = $or_any_main ? (array) preg_grep( self::SECONDARY, $names, PREG_GREP_INVERT ) : array();
		// "footer-top" and "header-social" are not the main menu.
		$matches = (array) preg_grep( $pattern, $or_any_main ? $others : $names );
		$name    = current( array( ...preg_grep( '/^offprint-/', $matches ), ...$matches, ...$others ) );
		return false === $name ? null : $menus[ $name ];
	}

	/** @return array<string, WP_Term> */
	private static function by_location(): array {
		return array_filter( array_map( 'wp_get_nav_menu_object', get_nav_menu_locations() ) );
	}

	/** @return array<string, WP_Term> */
	private static function by_slug(): array {
		return array_column( array_filter( wp_get_nav_menus(), static fn( WP_Term $menu ): bool => $menu->count > 0 ), null, 'slug' );
	}
}
