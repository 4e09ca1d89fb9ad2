<?php

declare(strict_types=1);

namespace Offprint\Sitemaps;

use Offprint\Address;
use Offprint\Cache\DataReads;
use Offprint\Settings;
use WP_Term;

/**
 * What editors have kept out of search engines. Reading the head of every address would be too
 * slow, so this reads the stored choices of Yoast SEO and Rank Math, and for single posts
 * those of SEOPress and All in One SEO.
 */
final class Indexing {
	/** @return list<string> */
	public static function post_types(): array {
		$types = ! Exclusions::has_provider( 'posts' ) ? array() : array_diff_key( array_filter( get_post_types( array( 'public' => true ), 'objects' ), 'is_post_type_viewable' ), array( 'attachment' => true ) );
		$names = array_map( 'strval', array_keys( apply_filters( 'wp_sitemaps_post_types', $types ) ) );
		return array_values( array_filter( $names, static fn( string $type ): bool => self::allows_kind( "noindex-$type", "pt_$type" ) ) );
	}

	/** @return list<string> */
	public static function taxonomies(): array {
		$taxonomies = ! Exclusions::has_provider( 'taxonomies' ) ? array() : array_filter( get_taxonomies( array( 'public' => true ), 'objects' ), 'is_taxonomy_viewable' );
		$names      = array_map( 'strval', array_keys( apply_filters( 'wp_sitemaps_taxonomies', $taxonomies ) ) );
		return array_values( array_filter( $names, static fn( string $name ): bool => self::allows_kind( "noindex-tax-$name", "tax_$name" ) ) );
	}

	/** @return list<string> The meta keys that allows_post() reads. */
	public static function post_keys(): array {
		return array_merge(
			self::has_yoast() ? array( '_yoast_wpseo_meta-robots-noindex', '_yoast_wpseo_canonical' ) : array(),
			self::has_rank_math() ? array( 'rank_math_robots', 'rank_math_canonical_url' ) : array(),
			defined( 'SEOPRESS_VERSION' ) ? array( '_seopress_robots_index', '_seopress_robots_canonical' ) : array()
		);
	}

	/** @param array<string, mixed> $meta */
	public static function allows_post( string $url, array $meta ): bool {
		return '1' !== ( $meta['_yoast_wpseo_meta-robots-noindex'] ?? '' )
			&& ! self::says_noindex( $meta['rank_math_robots'] ?? '' )
			&& 'yes' !== ( $meta['_seopress_robots_index'] ?? '' )
			&& self::is_canonical( $url, $meta['_seopress_robots_canonical'] ?? '' )
			&& self::is_canonical( $url, $meta['_yoast_wpseo_canonical'] ?? '' )
			&& self::is_canonical( $url, $meta['rank_math_canonical_url'] ?? '' );
	}

	/** @return list<int> The posts in a range that All in One SEO keeps out. It has a table of its own. */
	public static function left_out( int $first_id, int $last_id ): array {
		global $wpdb;
		if ( ! defined( 'AIOSEO_VERSION' ) ) {
			return array();
		}
		DataReads::note( 'table:aioseo_posts' );
		return wp_parse_id_list( $wpdb->get_col( $wpdb->prepare( "SELECT post_id FROM {$wpdb->prefix}aioseo_posts WHERE post_id BETWEEN %d AND %d AND robots_default = 0 AND robots_noindex = 1", $first_id, $last_id ) ) );
	}

	public static function allows_term( string $url, WP_Term $term ): bool {
		$yoast     = self::yoast( 'wpseo_taxonomy_meta' )[ $term->taxonomy ][ $term->term_id ] ?? array();
		$rank_math = static fn( string $key ) => self::has_rank_math() ? get_term_meta( $term->term_id, $key, true ) : '';
		return 'noindex' !== ( $yoast['wpseo_noindex'] ?? '' )
			&& ! self::says_noindex( $rank_math( 'rank_math_robots' ) )
			&& self::is_canonical( $url, $yoast['wpseo_canonical'] ?? '' )
			&& self::is_canonical( $url, $rank_math( 'rank_math_canonical_url' ) );
	}

	public static function allows_type_archive( string $type ): bool {
		return self::allows_kind( "noindex-ptarchive-$type", "pt_$type" );
	}

	public static function allows_author( int $id ): bool {
		return self::allows_kind( 'noindex-author-wpseo', 'author' )
			&& empty( self::yoast( 'wpseo_titles' )['disable-author'] )
			&& 'on' !== ( self::rank_math()['disable_author_archives'] ?? '' )
			&& ! ( self::has_yoast() && 'on' === get_user_meta( $id, 'wpseo_noindex_author', true ) )
			&& ! ( self::has_rank_math() && self::says_noindex( get_user_meta( $id, 'rank_math_robots', true ) ) );
	}

	private static function allows_kind( string $yoast_key, string $rank_math_prefix ): bool {
		$settings = self::rank_math();
		$has_own  = 'on' === ( $settings[ "{$rank_math_prefix}_custom_robots" ] ?? '' );
		return empty( self::yoast( 'wpseo_titles' )[ $yoast_key ] )
			&& ! self::says_noindex( $settings[ $has_own ? "{$rank_math_prefix}_robots" : 'robots_global' ] ?? '' );
	}

	/** @param mixed $robots */
	private static function says_noindex( $robots ): bool {
		return in_array( 'noindex', (array) $robots, true );
	}

	/** @param mixed $chosen The canonical address that an editor typed, on either host. */
	private static function is_canonical( string $url, $chosen ): bool {
		if ( ! is_string( $chosen ) || '' === $chosen ) {
			return true;
		}
		$is_ours = Address::is_internal( $chosen ) || wp_parse_url( $chosen, PHP_URL_HOST ) === wp_parse_url( Settings::site_url(), PHP_URL_HOST );
		return $is_ours && Address::normalise( Address::from_link( $chosen ) ) === Address::normalise( Address::from_link( $url ) );
	}

	/** @return array<mixed> */
	private static function yoast( string $option ): array {
		return self::has_yoast() ? (array) get_option( $option, array() ) : array();
	}

	/** @return array<mixed> */
	private static function rank_math(): array {
		return self::has_rank_math() ? (array) get_option( 'rank-math-options-titles', array() ) : array();
	}

	private static function has_yoast(): bool {
		return defined( 'WPSEO_VERSION' );
	}

	/** Until its setup is finished or skipped, Rank Math does not load and prints nothing. */
	private static function has_rank_math(): bool {
		return class_exists( 'RankMath\Common', false );
	}
}
