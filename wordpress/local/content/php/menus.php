<?php
/**
 * Classic menus.
 */

declare(strict_types=1);

namespace Offprint\Import;

/**
 * Adds a menu, or adds the missing items to the menu of that name.
 *
 * @param array<string, mixed> $menu See rows.ts.
 */
function add_menu( array $menu ): int {
	$existing = wp_get_nav_menu_object( $menu['slug'] ?? $menu['name'] );
	$existing = $existing ? $existing : get_term_by( 'name', $menu['name'], 'nav_menu' );
	$id       = $existing ? $existing->term_id : with_columns(
		'wp_insert_term_data',
		isset( $menu['slug'] ) ? array( 'slug' => sanitize_title( $menu['slug'] ) ) : array(),
		static fn () => wp_create_nav_menu( wp_slash( $menu['name'] ) )
	);
	if ( is_wp_error( $id ) ) {
		return Report::skip( "Menu \"{$menu['name']}\"", $id->get_error_message() );
	}

	$loaded   = array();
	$position = 0;
	foreach ( (array) get_objects_in_term( $id, 'nav_menu' ) as $item_id ) {
		$loaded[ get_post_meta( (int) $item_id, KEY, true ) ] = (int) $item_id;
		$position = max( $position, (int) get_post_field( 'menu_order', (int) $item_id ) );
	}

	$add_items = static function ( array $items, int $parent_id ) use ( $id, $menu, $loaded, &$position, &$add_items ): void {
		foreach ( $items as $item ) {
			$item_id = $loaded[ $item['key'] ] ?? add_menu_item( $id, $menu['name'], $item, $parent_id, ++$position );
			$add_items( $item['children'], $item_id ? $item_id : $parent_id );
		}
	};
	$add_items( $menu['items'], 0 );

	if ( isset( $menu['location'] ) ) {
		set_theme_mod( 'nav_menu_locations', array( $menu['location'] => $id ) + get_nav_menu_locations() );
	}
	return $id;
}

/**
 * @param string $menu_name Names the menu in the report.
 * @param array<string, mixed> $item See rows.ts.
 * @param int $parent_id The item above it, or 0.
 * @param int $position Its place in the whole menu, from 1.
 */
function add_menu_item( int $menu_id, string $menu_name, array $item, int $parent_id, int $position ): int {
	$label  = ( isset( $item['title'] ) ? "Item \"{$item['title']}\"" : 'An item' ) . " of menu \"$menu_name\"";
	$target = menu_target( $item );
	if ( ! $target ) {
		return Report::skip( $label, 'what it links to is not in the export' );
	}
	$fields = array(
		'menu-item-type'        => $target[0],
		'menu-item-object'      => $target[1],
		'menu-item-object-id'   => $target[2],
		'menu-item-status'      => 'publish',
		'menu-item-parent-id'   => $parent_id,
		'menu-item-position'    => $position,
		'menu-item-title'       => $item['title'] ?? '',
		'menu-item-url'         => $item['url'] ?? '',
		'menu-item-description' => $item['description'] ?? '',
		'menu-item-attr-title'  => $item['tooltip'] ?? '',
		'menu-item-target'      => $item['target'] ?? '',
		'menu-item-xfn'         => $item['rel'] ?? '',
		'menu-item-classes'     => implode( ' ', $item['classes'] ?? array() ),
	);
	$id     = wp_update_nav_menu_item( $menu_id, 0, wp_slash( $fields ) );
	if ( is_wp_error( $id ) ) {
		return Report::skip( $label, $id->get_error_message() );
	}
	add_metadata( 'post', $id, KEY, $item['key'] );
	Report::add( 'menuItems' );
	return $id;
}

/**
 * What an item links to, or null if that is missing.
 *
 * @param array<string, mixed> $item See rows.ts.
 * @return array{string, string, int}|null The item's type, object and object ID.
 */
function menu_target( array $item ): ?array {
	if ( isset( $item['post'] ) ) {
		$id   = find_post( $item['post'] );
		$post = $id ? get_post( $id ) : null;
		return $post ? array( 'post_type', $post->post_type, $post->ID ) : null;
	}
	if ( isset( $item['term'] ) ) {
		$term = get_term( $item['term'] );
		return $term instanceof \WP_Term ? array( 'taxonomy', $term->taxonomy, $term->term_id ) : null;
	}
	if ( isset( $item['archive'] ) ) {
		return post_type_exists( $item['archive'] ) ? array( 'post_type_archive', $item['archive'], 0 ) : null;
	}
	return isset( $item['url'] ) || isset( $item['title'] ) ? array( 'custom', 'custom', 0 ) : null;
}
