<?php

declare(strict_types=1);

namespace Offprint\Site;

use Offprint\Cache\Shown;
use Offprint\Cache\Tags;
use Offprint\Routing\Entry;
use WP_Term;

/**
 * Reads any kind of menu as one flat list, in which an item names its parent.
 *
 * @phpstan-type Item array{id: string, parentId: ?string, label: string, url: string, opensNewTab: bool, withdrawnBy?: list<string>}
 * @phpstan-type Target array{url: string, withdrawnBy?: list<string>}
 */
final class MenuItems {
	private const MAX_PAGES = 50;

	private Shown $shown;

	public function __construct( Shown $shown ) {
		$this->shown = $shown;
	}

	/** @return list<Item> */
	public function of_menu( WP_Term $menu ): array {
		$items = array();
		$found = wp_get_nav_menu_items( $menu );
		$this->watch_hidden( $menu );

		foreach ( is_array( $found ) ? $found : array() as $item ) {
			$target = $this->target( $item->type, (int) $item->object_id, (string) $item->url );
			if ( null !== $target ) {
				$parent  = $item->menu_item_parent ? (string) $item->menu_item_parent : null;
				$items[] = self::item( (string) $item->ID, $parent, (string) $item->title, $target, '_blank' === $item->target );
			}
		}
		return $items;
	}

	/**
	 * @param array<array<string, mixed>> $blocks
	 * @return list<Item>
	 */
	public function of_blocks( array $blocks, ?string $parent = null ): array {
		$items = array();
		foreach ( $blocks as $index => $block ) {
			$id    = "$parent/$index";
			$attrs = (array) $block['attrs'] + array(
				'label' => '',
				'url'   => '',
			);
			if ( 'core/page-list' === $block['blockName'] ) {
				array_push( $items, ...$this->of_pages( $parent, (int) ( $attrs['parentPageID'] ?? 0 ) ) );
			} elseif ( 'core/home-link' === $block['blockName'] ) {
				$items[] = self::item( $id, $parent, '' === $attrs['label'] ? get_bloginfo( 'name' ) : (string) $attrs['label'], array( 'url' => home_url( '/' ) ), false );
			} elseif ( in_array( $block['blockName'], array( 'core/navigation-link', 'core/navigation-submenu' ), true ) ) {
				$target = $this->block_target( $attrs );
				$below  = $this->of_blocks( $block['innerBlocks'], $id );
				if ( null !== $target && '' !== $attrs['label'] && ( array() !== $below || self::leads_somewhere( $target['url'] ) ) ) {
					array_push( $items, self::item( $id, $parent, (string) $attrs['label'], $target, ! empty( $attrs['opensInNewTab'] ) ), ...$below );
				}
			} elseif ( in_array( $block['blockName'], array( 'core/buttons', 'core/social-links' ), true ) ) {
				foreach ( $block['innerBlocks'] as $at => $inner ) {
					$item = self::of_button( $inner, ! empty( $attrs['openInNewTab'] ) );
					if ( self::leads_somewhere( $item['url'] ) ) {
						$items[] = self::item( "$id/$at", $parent, $item['label'], $item, $item['opensNewTab'] );
					}
				}
			}
		}
		return $items;
	}

	/** A theme's sample links do not. */
	private static function leads_somewhere( string $url ): bool {
		return ! in_array( trim( $url ), array( '', '#' ), true );
	}

	/**
	 * @param array<string, mixed> $block A Button or a Social Icon.
	 * @return array{label: string, url: string, opensNewTab: bool, isButton: bool, icon: ?string}
	 */
	private static function of_button( array $block, bool $opens_new_tab ): array {
		$is_icon = 'core/social-link' === $block['blockName'];
		// WordPress completes an icon's address, and has its name and picture.
		$html = $is_icon && self::leads_somewhere( (string) ( $block['attrs']['url'] ?? '' ) ) ? render_block( $block ) : (string) $block['innerHTML'];
		$link = new \WP_HTML_Tag_Processor( $html );
		$link->next_tag( array( 'tag_name' => 'a' ) );
		return array(
			'label'       => wp_strip_all_tags( $html ),
			'url'         => (string) $link->get_attribute( 'href' ),
			'opensNewTab' => $opens_new_tab || '_blank' === $link->get_attribute( 'target' ),
			'isButton'    => ! $is_icon,
			'icon'        => $is_icon ? block_core_social_link_get_icon( $block['attrs']['service'] ?? '' ) : null,
		);
	}

	/** @return list<Item> What a theme shows when there is no menu. */
	public function of_pages( ?string $parent = null, int $below = 0 ): array {
		$this->shown->add( Tags::type_list( 'page' ) );
		$pages = get_posts(
			array(
				'post_type'        => 'page',
				'post__in'         => 0 === $below ? array() : array( 0, ...array_column( (array) get_pages( array( 'child_of' => $below ) ), 'ID' ) ),
				'numberposts'      => self::MAX_PAGES,
				'orderby'          => 'parent menu_order title',
				'order'            => 'ASC',
				'suppress_filters' => false,
			)
		);
		if ( count( $pages ) === self::MAX_PAGES ) {
			$this->shown->add( Tags::ANY_LINK );
		}
		$items = array();
		foreach ( $pages as $page ) {
			$link    = Entry::link( $page, $this->shown );
			$items[] = self::item( "$parent/page-$page->ID", $page->post_parent !== $below ? "$parent/page-$page->post_parent" : $parent, $link['label'], $link, false );
		}
		return $items;
	}

	/** WordPress leaves out an item whose post is in the trash. It must return with the post. */
	private function watch_hidden( WP_Term $menu ): void {
		$ids = get_objects_in_term( $menu->term_id, 'nav_menu' );
		foreach ( is_array( $ids ) ? array_map( 'intval', $ids ) : array() as $id ) {
			$this->target( (string) get_post_meta( $id, '_menu_item_type', true ), (int) get_post_meta( $id, '_menu_item_object_id', true ), '' );
		}
	}

	/**
	 * @param array<string, mixed> $attrs
	 * @return Target|null
	 */
	private function block_target( array $attrs ): ?array {
		// Blocks from before WordPress 5.8 have a type but no kind.
		$kind     = $attrs['kind'] ?? ( in_array( $attrs['type'] ?? '', array( 'post', 'page' ), true ) ? 'post-type' : '' );
		$target   = $this->target( strtr( (string) $kind, '-', '_' ), (int) ( $attrs['id'] ?? 0 ), (string) $attrs['url'] );
		$fragment = (string) strstr( (string) $attrs['url'], '#' );
		return null === $target ? null : array( 'url' => explode( '#', $target['url'] )[0] . $fragment ) + $target;
	}

	/** @return Target|null Where an item leads today, or null if a visitor cannot go there. */
	private function target( string $kind, int $id, string $stored_url ): ?array {
		if ( 'post_type' === $kind && $id > 0 ) {
			$post = get_post( $id );
			if ( null === $post ) {
				return null;
			}
			$link = Entry::link( $post, $this->shown );
			return is_post_publicly_viewable( $post ) ? $link : null;
		}
		if ( 'taxonomy' === $kind && $id > 0 ) {
			$term = get_term( $id );
			if ( ! $term instanceof WP_Term ) {
				return null;
			}
			$this->shown->term( $term );
			$url = get_term_link( $term );
			return is_string( $url ) ? array(
				'url'         => $url,
				'withdrawnBy' => array( Tags::term( $id ) ),
			) : null;
		}
		return array( 'url' => $stored_url );
	}

	/**
	 * @param Target $target
	 * @return Item
	 */
	private static function item( string $id, ?string $parent, string $label, array $target, bool $new_tab ): array {
		return array(
			'id'          => $id,
			'parentId'    => $parent,
			'label'       => $label,
			'opensNewTab' => $new_tab,
		) + $target;
	}
}
