<?php

declare(strict_types=1);

namespace Offprint\Site;

/** Finds the links of a block theme's navigation. */
final class NavigationBlock {
	/** @return array<array<string, mixed>> The blocks of the menus that editors put in a template part. */
	public static function of_part( string $slug ): array {
		$inside = static function ( array $block ): array {
			$menu = empty( $block['attrs']['ref'] ) ? null : get_post( (int) $block['attrs']['ref'] );
			return null !== $menu && 'wp_navigation' === $menu->post_type && 'publish' === $menu->post_status ? parse_blocks( $menu->post_content ) : $block['innerBlocks'];
		};
		// A part may have the same menu for wide screens and for phones.
		$menus = array_map( $inside, self::in_part( $slug ) );
		return array_merge( ...array_intersect_key( $menus, array_unique( array_map( 'serialize_blocks', $menus ) ) ) );
	}

	/**
	 * @param list<int|string> $classic_slugs
	 * @return array<array<string, mixed>> What a Navigation block with no menu of its own shows, if editors made it and not for the footer.
	 */
	public static function newest( array $classic_slugs ): array {
		$menus = get_posts(
			array(
				'post_type'   => 'wp_navigation',
				'numberposts' => 1,
				'exclude'     => array_column( array_column( self::in_part( 'footer' ), 'attrs' ), 'ref' ),
			)
		);
		if ( array() === $menus ) {
			return array();
		}
		// WordPress makes one by itself, from a classic menu or the pages; that copy then goes out of date.
		$menu      = $menus[0];
		$untouched = $menu->post_modified === $menu->post_date && in_array( $menu->post_name, $classic_slugs, true );
		return $untouched || '<!-- wp:page-list /-->' === trim( $menu->post_content ) ? array() : parse_blocks( $menu->post_content );
	}

	/** @return list<array<string, mixed>> */
	private static function in_part( string $slug ): array {
		$part = wp_is_block_theme() ? get_block_template( get_stylesheet() . "//$slug", 'wp_template_part' ) : null;
		// The theme's own file has only sample links.
		return null !== $part && 'custom' === $part->source ? self::find( parse_blocks( $part->content ) ) : array();
	}

	/**
	 * @param array<array<string, mixed>> $blocks
	 * @return list<array<string, mixed>>
	 */
	private static function find( array $blocks ): array {
		$found = static fn( array $block ): array => 'core/navigation' === $block['blockName'] ? array( $block ) : self::find( $block['innerBlocks'] );
		return array_merge( ...array_map( $found, array_values( $blocks ) ) );
	}
}
