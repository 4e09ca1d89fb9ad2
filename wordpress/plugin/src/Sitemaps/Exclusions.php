<?php

declare(strict_types=1);

namespace Offprint\Sitemaps;

use WP_Post;
use WP_Sitemaps_Provider;

/** What plugins keep out of WordPress's own sitemap, through its filters. */
final class Exclusions {
	private const PROVIDERS = array(
		'posts'      => \WP_Sitemaps_Posts::class,
		'taxonomies' => \WP_Sitemaps_Taxonomies::class,
		'users'      => \WP_Sitemaps_Users::class,
	);

	/** @param key-of<self::PROVIDERS> $name */
	public static function has_provider( string $name ): bool {
		$provider = self::PROVIDERS[ $name ];
		return apply_filters( 'wp_sitemaps_add_provider', new $provider(), $name ) instanceof WP_Sitemaps_Provider;
	}

	/**
	 * @param array<WP_Post> $posts
	 * @return array<WP_Post>
	 */
	public static function posts( array $posts ): array {
		$kept = array();
		foreach ( has_filter( 'wp_sitemaps_posts_query_args' ) ? array_unique( array_column( $posts, 'post_type' ) ) : array() as $type ) {
			$args = (array) apply_filters( 'wp_sitemaps_posts_query_args', array( 'post_type' => $type ), $type );
			// WordPress ignores `post__not_in` beside `post__in`.
			$ids   = self::within( array_column( $posts, 'ID' ), $args['post__in'] ?? array(), $args['post__not_in'] ?? array() );
			$range = array(
				'post__in'         => array( 0, ...$ids ),
				'posts_per_page'   => Sitemaps::SHARD_SIZE,
				'fields'           => 'ids',
				'suppress_filters' => false,
			);

			$kept[ $type ] = array_flip( wp_parse_id_list( get_posts( $range + $args ) ) );
		}
		return array_filter( $posts, static fn( WP_Post $post ): bool => ! isset( $kept[ $post->post_type ] ) || isset( $kept[ $post->post_type ][ $post->ID ] ) );
	}

	/**
	 * @param list<int> $ids
	 * @return list<int>
	 */
	public static function terms( array $ids ): array {
		if ( ! has_filter( 'wp_sitemaps_taxonomies_query_args' ) ) {
			return $ids;
		}
		$kept = array();
		foreach ( Indexing::taxonomies() as $taxonomy ) {
			$args  = (array) apply_filters( 'wp_sitemaps_taxonomies_query_args', array( 'taxonomy' => $taxonomy ), $taxonomy );
			$found = get_terms(
				array(
					'fields'     => 'ids',
					'hide_empty' => false,
					'number'     => 0,
				) + $args
			);
			$kept  = array_merge( $kept, is_array( $found ) ? wp_parse_id_list( $found ) : array() );
		}
		return array_values( array_intersect( $ids, $kept ) );
	}

	/**
	 * @param list<int> $ids
	 * @return list<int>
	 */
	public static function users( array $ids ): array {
		if ( ! self::has_provider( 'users' ) ) {
			return array();
		}
		$args = (array) apply_filters( 'wp_sitemaps_users_query_args', array() );
		$ids  = self::within( $ids, $args['include'] ?? array(), $args['exclude'] ?? array() );
		return array() === $args || array() === $ids ? $ids : array_values(
			array_intersect(
				$ids,
				wp_parse_id_list(
					get_users(
						array(
							'include' => $ids,
							'fields'  => 'ID',
							'number'  => -1,
						) + $args
					)
				)
			)
		);
	}

	/**
	 * @param array<int>          $ids
	 * @param array<mixed>|string $only
	 * @param array<mixed>|string $except
	 * @return list<int>
	 */
	private static function within( array $ids, $only, $except ): array {
		return array_values( array_diff( empty( $only ) ? $ids : array_intersect( $ids, wp_parse_id_list( $only ) ), wp_parse_id_list( $except ) ) );
	}
}
