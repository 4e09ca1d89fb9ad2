<?php

declare(strict_types=1);

namespace Offprint\Sitemaps;

use Offprint\Address;
use Offprint\Cache\Shown;
use Offprint\Cache\Sql;
use Offprint\Cache\Tags;

// phpcs:disable WordPress.DB.PreparedSQL.InterpolatedNotPrepared -- Each list is made by Sql::strings().

/** The shards that list posts of every type. */
final class PostShards {
	public static function tag( int $shard ): string {
		return "map:$shard";
	}

	/** @return list<array<string, mixed>> */
	public static function index(): array {
		global $wpdb;
		$where = self::is_listed();
		$rows  = $wpdb->get_results( $wpdb->prepare( "SELECT ID - ID %% %d AS first_id, MAX(post_date_gmt) AS published, MAX(post_modified_gmt) AS modified FROM $wpdb->posts WHERE $where GROUP BY first_id ORDER BY first_id", Sitemaps::SHARD_SIZE ) );
		return array_map(
			static fn( object $row ): array => array(
				'location' => 'posts-' . Sitemaps::shard_of( (int) $row->first_id ),
				'modified' => self::latest( $row->published, $row->modified ),
			),
			$rows
		);
	}

	/** @return list<array<string, mixed>> */
	public static function items( int $shard, Shown $shown ): array {
		global $wpdb;
		$shown->add( self::tag( $shard ) );
		$first = ( $shard - 1 ) * Sitemaps::SHARD_SIZE;
		$last  = $shard * Sitemaps::SHARD_SIZE - 1;
		$where = self::is_listed();
		$ids   = array_map( 'intval', $wpdb->get_col( $wpdb->prepare( "SELECT ID FROM $wpdb->posts WHERE ID BETWEEN %d AND %d AND $where", $first, $last ) ) );
		$meta  = self::post_meta( $first, $last, Indexing::post_keys() );
		// Plugins hide posts from a query, as they would from WordPress's own sitemap.
		$query = array(
			'post__in'               => array( 0, ...array_diff( $ids, Indexing::left_out( $first, $last ) ) ),
			'post_type'              => Indexing::post_types(),
			'orderby'                => 'ID',
			'order'                  => 'ASC',
			'numberposts'            => Sitemaps::SHARD_SIZE,
			'suppress_filters'       => false,
			'update_post_meta_cache' => false,
		);

		$items = array();
		foreach ( array_filter( Exclusions::posts( get_posts( $query ) ), static fn( \WP_Post $post ): bool => Sitemaps::shard_of( $post->ID ) === $shard && '' === $post->post_password ) as $post ) {
			$url = (string) get_permalink( $post );
			$shown->add( ...array_map( array( Tags::class, 'link' ), get_post_ancestors( $post ) ) );
			if ( Address::is_internal( $url ) && Indexing::allows_post( $url, $meta[ $post->ID ] ?? array() ) ) {
				$items[] = array(
					'withdrawnBy' => array( Tags::link( $post->ID ) ),
					'location'    => $url,
					'modified'    => self::latest( $post->post_date_gmt, $post->post_modified_gmt ),
				);
			}
		}
		return $items;
	}

	private static function is_listed(): string {
		return "post_status = 'publish' AND post_password = '' AND post_type IN (" . Sql::strings( Indexing::post_types() ) . ')';
	}

	/** A scheduled post was last edited before it appeared. */
	private static function latest( string $published, string $modified ): ?string {
		$time = max( $published, $modified );
		return 0 === (int) $time ? null : str_replace( ' ', 'T', $time ) . 'Z';
	}

	/**
	 * Only these keys: WordPress would load all meta, and page builders keep whole pages there.
	 *
	 * @param list<string> $keys
	 * @return array<int, array<string, mixed>> By post ID, then by key.
	 */
	private static function post_meta( int $first_id, int $last_id, array $keys ): array {
		global $wpdb;
		if ( array() === $keys ) {
			return array();
		}
		$wanted = Sql::strings( $keys );
		$meta   = array();
		foreach ( $wpdb->get_results( $wpdb->prepare( "SELECT post_id, meta_key, meta_value FROM $wpdb->postmeta WHERE post_id BETWEEN %d AND %d AND meta_key IN ($wanted)", $first_id, $last_id ) ) as $row ) {
			$meta[ (int) $row->post_id ][ (string) $row->meta_key ] = maybe_unserialize( $row->meta_value ); // phpcs:ignore WordPress.DB.SlowDBQuery -- A column of the answer, not a query.
		}
		return $meta;
	}
}
