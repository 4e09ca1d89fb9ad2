<?php

declare(strict_types=1);

namespace Offprint\Site;

use Offprint\Address;
use Offprint\Redirects\Redirects;
use Offprint\Signature;

/** Addresses of each kind of page, spread evenly from the oldest to the newest. */
final class Sample {
	private const MAX_SIZE = 5000;

	/** @return list<array{kind: string, total: int, urls: list<string>}>|null */
	public static function of_each_kind( int $size ): ?array {
		if ( ! Signature::request_is_signed() ) {
			return null;
		}
		$size = max( 1, min( self::MAX_SIZE, $size ) );
		$home = Address::home();

		$kinds = array( self::spread( 'front page, search, feed and 404', array( "$home/", "$home/?s=a", "$home/?paged=2", get_feed_link(), "$home/offprint-no-such-page/" ), PHP_INT_MAX ) );
		foreach ( array_filter( get_post_types( array(), 'objects' ), 'is_post_type_viewable' ) as $type ) {
			$kinds[] = self::spread( $type->label, self::posts( $type->name ), $size, 'get_permalink' );
		}
		foreach ( array_filter( get_taxonomies( array(), 'objects' ), 'is_taxonomy_viewable' ) as $taxonomy ) {
			$terms = get_terms(
				array(
					'taxonomy' => $taxonomy->name,
					'fields'   => 'ids',
				)
			);

			$kinds[] = self::spread( $taxonomy->label, is_array( $terms ) ? array_map( 'intval', $terms ) : array(), $size, 'get_term_link' );
		}
		$authors = get_users(
			array(
				'has_published_posts' => array( 'post' ),
				'fields'              => 'ID',
			)
		);

		$kinds[] = self::spread( 'authors', array_map( 'intval', $authors ), $size, 'get_author_posts_url' );
		$kinds[] = self::spread( 'archives', Outline::describe()['archiveUrls'], $size );
		$kinds[] = self::spread( 'redirects', Redirects::sources(), $size );
		return array_values( array_filter( $kinds, static fn( array $kind ): bool => $kind['total'] > 0 ) );
	}

	/** @return list<int> */
	private static function posts( string $type ): array {
		global $wpdb;
		// phpcs:ignore WordPress.DB.DirectDatabaseQuery -- Plugins filter WP_Query, and the IDs alone are few bytes.
		return array_map( 'intval', $wpdb->get_col( $wpdb->prepare( "SELECT ID FROM $wpdb->posts WHERE post_type = %s AND post_status = %s ORDER BY ID DESC", $type, 'attachment' === $type ? 'inherit' : 'publish' ) ) );
	}

	/**
	 * @param array<mixed> $all
	 * @return array{kind: string, total: int, urls: list<string>}
	 */
	private static function spread( string $kind, array $all, int $size, ?callable $to_url = null ): array {
		$all    = array_values( $all );
		$count  = min( $size, count( $all ) );
		$chosen = array_map( static fn( int $at ) => $all[ intdiv( $at * ( count( $all ) - 1 ), max( 1, $count - 1 ) ) ], 0 === $count ? array() : range( 0, $count - 1 ) );
		return array(
			'kind'  => $kind,
			'total' => count( $all ),
			'urls'  => array_values( array_filter( array_map( $to_url ?? 'strval', $chosen ), 'is_string' ) ),
		);
	}
}
