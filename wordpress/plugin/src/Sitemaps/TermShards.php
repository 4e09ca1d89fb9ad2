<?php

declare(strict_types=1);

namespace Offprint\Sitemaps;

use Offprint\Cache\Shown;
use Offprint\Cache\Sql;
use Offprint\Cache\Tags;

// phpcs:disable WordPress.DB.PreparedSQL.InterpolatedNotPrepared -- Each list is made by Sql::strings().

/** The shards that list the archives of terms with posts. */
final class TermShards {
	/** @return list<array<string, mixed>> */
	public static function index(): array {
		$shards = array_unique( array_map( array( Sitemaps::class, 'shard_of' ), self::ids() ) );
		sort( $shards );
		return array_map( static fn( int $shard ): array => array( 'location' => "terms-$shard" ), $shards );
	}

	/** @return list<array<string, mixed>> */
	public static function items( int $shard, Shown $shown ): array {
		$shown->add( Tags::ANY_TERM );
		foreach ( array_filter( array_map( 'get_taxonomy', Indexing::taxonomies() ) ) as $taxonomy ) {
			foreach ( $taxonomy->object_type as $type ) {
				$shown->add( Tags::type_list( $type ), Tags::filtered_list( $type ) );
			}
		}
		$ids = array_filter( self::ids(), static fn( int $id ): bool => Sitemaps::shard_of( $id ) === $shard );
		sort( $ids );
		_prime_term_caches( $ids );

		$items = array();
		foreach ( array_map( 'get_term', $ids ) as $term ) {
			$url = $term instanceof \WP_Term ? get_term_link( $term ) : null;
			if ( $term instanceof \WP_Term && is_string( $url ) && Indexing::allows_term( $url, $term ) ) {
				$items[] = array( 'location' => $url );
			}
		}
		return $items;
	}

	/** @return list<int> Terms with posts, and their ancestors, whose archives list those posts too. */
	private static function ids(): array {
		global $wpdb;
		$taxonomies = Sql::strings( Indexing::taxonomies() );
		$filled     = array_map( 'intval', $wpdb->get_col( "SELECT term_id FROM $wpdb->term_taxonomy WHERE taxonomy IN ($taxonomies) AND count > 0" ) );
		$parents    = array_column( $wpdb->get_results( "SELECT term_id, parent FROM $wpdb->term_taxonomy WHERE taxonomy IN ($taxonomies) AND parent > 0", ARRAY_A ), 'parent', 'term_id' );

		$listed = array();
		foreach ( $filled as $id ) {
			for ( ; $id > 0 && ! isset( $listed[ $id ] ); $id = (int) ( $parents[ $id ] ?? 0 ) ) {
				$listed[ $id ] = true;
			}
		}
		return Exclusions::terms( array_keys( $listed ) );
	}
}
