<?php

declare(strict_types=1);

namespace Offprint\Changes;

use Offprint\Cache\Tags;
use Offprint\Outbox\Change;
use Offprint\Routing\EntryRoute;
use WP_Post;

/** Turns how a post was, and how it is now, into tags. */
final class PostDifference {
	/** Types whose effect is not tied to a page that names them. */
	public const SITE_WIDE = array(
		'nav_menu_item'    => Tags::MENUS,
		'wp_navigation'    => Tags::MENUS,
		'wp_global_styles' => Tags::ALL,
		'wp_template'      => Tags::ALL,
		'wp_template_part' => Tags::ALL,
		'custom_css'       => Tags::ALL,
	);

	public static function own_tag( WP_Post $post ): string {
		return self::SITE_WIDE[ $post->post_type ] ?? Tags::post( $post->ID );
	}

	/** $before is null for a post that was not public. */
	public static function record( Change $change, int $id, ?PostState $before ): void {
		if ( null !== $before && 'attachment' === $before->post->post_type ) {
			// WordPress leaves the old parent in the cache when that is deleted.
			wp_cache_delete( $id, 'posts' );
		}
		$after  = PostState::of( get_post( $id ) );
		$states = array_values( array_filter( array( $before, $after ) ) );
		if ( array() === $states ) {
			return;
		}
		$post    = end( $states )->post;
		$differs = static fn( string $part ): bool => null === $before || null === $after || $before->$part() !== $after->$part();
		$missing = in_array( true, array_column( $states, 'has_address' ), true ) ? array( Tags::MISSING ) : array();

		if ( $differs( 'link' ) ) {
			$change->add( self::own_tag( $post ) );
		}
		if ( isset( self::SITE_WIDE[ $post->post_type ] ) ) {
			return;
		}
		if ( null !== $after && $after->has_address && 'attachment' !== $post->post_type ) {
			$change->warm( $after->uri );
		}
		// Nothing links to a file that was just uploaded.
		if ( $differs( 'link' ) && ( null !== $before || 'attachment' !== $post->post_type ) ) {
			$change->add( Tags::link( $id ) );
		}
		if ( $differs( 'address' ) ) {
			// Its address may have belonged to something else until now.
			$change->add( ...$missing, ...array_map( array( Tags::class, 'address' ), array_filter( array_column( $states, 'uri' ) ) ) );
		}
		if ( $differs( 'place' ) ) {
			$change->add( ...$missing, ...array_merge( ...array_column( $states, 'lists' ) ) );
			$change->add( ...array_map( array( Tags::class, 'neighbours_of' ), null === $after ? array() : self::neighbours( $post ) ) );
		} elseif ( null !== $before && null !== $after && $differs( 'filing' ) ) {
			// Lists inside content, filtered by term or author, depend on the whole type.
			$change->add( Tags::filtered_list( $post->post_type ), ...$missing, ...array_diff( $before->lists, $after->lists ), ...array_diff( $after->lists, $before->lists ) );
		}
		if ( $differs( 'page_count' ) ) {
			$change->add( ...$missing );
		}
	}

	/**
	 * The posts on either side of its date, with all that share their dates.
	 *
	 * @param string $among A prepared condition.
	 * @return list<int>
	 */
	public static function nearest( WP_Post $post, string $among = '1 = 1' ): array {
		global $wpdb;
		// phpcs:disable WordPress.DB.PreparedSQL -- Each part is prepared.
		$peers   = $wpdb->prepare( "FROM $wpdb->posts WHERE post_type = %s AND post_status = 'publish'", $post->post_type ) . " AND $among";
		$earlier = $wpdb->get_var( $wpdb->prepare( "SELECT MAX(post_date) $peers AND post_date < %s", $post->post_date ) );
		$later   = $wpdb->get_var( $wpdb->prepare( "SELECT MIN(post_date) $peers AND post_date > %s", $post->post_date ) );
		return wp_parse_id_list( $wpdb->get_col( $wpdb->prepare( "SELECT ID $peers AND post_date BETWEEN %s AND %s", $earlier ?? $post->post_date, $later ?? $post->post_date ) ) );
	}

	/** @return list<int> */
	private static function neighbours( WP_Post $post ): array {
		$has_links = EntryRoute::has_neighbours( $post->post_type ) && is_post_type_viewable( $post->post_type );
		/** Filters the posts whose previous or next link may now lead to $post. */
		return $has_links ? apply_filters( 'offprint_neighbours', self::nearest( $post ), $post ) : array();
	}
}
