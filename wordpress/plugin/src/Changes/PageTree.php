<?php

declare(strict_types=1);

namespace Offprint\Changes;

use Offprint\Address;
use Offprint\Cache\Tags;
use Offprint\Outbox\Change;
use WP_Post;

/** Follows a page's path. Even a draft's path is part of its children's, and hides a post at the same address. */
final class PageTree {
	public static function look( WP_Post $post, bool $is_new = false ): void {
		if ( ! is_post_type_hierarchical( $post->post_type ) || ! is_post_type_viewable( $post->post_type ) ) {
			return;
		}
		$look = static fn(): string => $is_new ? '' : (string) get_page_uri( $post );
		Recorder::compare( ( $is_new ? 'new-' : '' ) . "path-$post->ID", $look, static fn( Change $change, string $before ) => self::record( $change, $post->ID, $before ) );
	}

	/** @return list<WP_Post> Whatever their status. */
	public static function children( WP_Post $parent, string ...$types ): array {
		global $wpdb;
		$ids = array();
		foreach ( array_unique( $types ) as $type ) {
			// phpcs:ignore WordPress.DB.DirectDatabaseQuery -- No filter or cache may hide a child.
			array_push( $ids, ...$wpdb->get_col( $wpdb->prepare( "SELECT ID FROM $wpdb->posts WHERE post_parent = %d AND post_type = %s", $parent->ID, $type ) ) );
		}
		return array_values( array_filter( array_map( 'get_post', $ids ) ) );
	}

	private static function record( Change $change, int $id, string $before ): void {
		$post  = get_post( $id );
		$after = null === $post ? '' : (string) get_page_uri( $post );
		if ( $after === $before ) {
			return;
		}
		$paths = array( $before, $after );
		foreach ( null === $post ? array() : self::descendants( $post ) as $page ) {
			$path = (string) get_page_uri( $page );
			array_push( $paths, $path, ltrim( $before . '/' . ltrim( (string) substr( $path, strlen( $after ) ), '/' ), '/' ) );
			if ( PostState::is_public( $page ) ) {
				$change->add( Tags::link( $id ), Tags::MISSING, Tags::address( Address::from_link( (string) get_permalink( $page ) ) ) );
			}
		}
		foreach ( array_filter( $paths, array( self::class, 'is_contested' ) ) as $path ) {
			$change->add( Tags::address( "/$path" ) );
		}
	}

	/** @return array<int, WP_Post> */
	private static function descendants( WP_Post $root ): array {
		$found = array();
		$next  = array( $root );
		while ( array() !== $next ) {
			foreach ( self::children( array_pop( $next ), $root->post_type ) as $child ) {
				// Imports can leave a page as its own ancestor.
				if ( ! isset( $found[ $child->ID ] ) ) {
					$found[ $child->ID ] = $child;
					$next[]              = $child;
				}
			}
		}
		return $found;
	}

	/** Whether WordPress could answer at a path with a public post: by its slug, a guess at it, or an old one. */
	private static function is_contested( string $path ): bool {
		global $wpdb;
		$slug = wp_basename( $path );
		return '' !== $slug && (
			// phpcs:ignore WordPress.DB.DirectDatabaseQuery -- WP_Query cannot match the start of a slug.
			null !== $wpdb->get_var( $wpdb->prepare( "SELECT ID FROM $wpdb->posts WHERE post_name LIKE %s AND post_status = 'publish' LIMIT 1", $wpdb->esc_like( $slug ) . '%' ) )
			|| null !== $wpdb->get_var( $wpdb->prepare( "SELECT post_id FROM $wpdb->postmeta WHERE meta_key = '_wp_old_slug' AND meta_value = %s LIMIT 1", $slug ) )
		);
	}
}
