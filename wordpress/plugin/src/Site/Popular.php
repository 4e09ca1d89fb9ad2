<?php

declare(strict_types=1);

namespace Offprint\Site;

use Offprint\Address;
use Offprint\Cache\Shown;
use Offprint\Routing\Access;

/** The addresses worth prerendering: front page, menu targets, sticky, most commented and recent posts. */
final class Popular {
	public const MAX = 5000;

	/** @return list<string> */
	public static function uris( int $count ): array {
		if ( Access::is_site_closed( new Shown() ) ) {
			return array( '/' );
		}
		$count  = max( 1, min( self::MAX, $count ) );
		$menus  = array( ...Menus::primary( new Shown() ), ...Menus::footer( new Shown() ) );
		$sticky = array_filter( (array) get_option( 'sticky_posts' ) );
		$links  = array(
			home_url( '/' ),
			(string) get_post_type_archive_link( 'post' ),
			...array_column( $menus, 'url' ),
			...( array() === $sticky ? array() : self::links( $count, array( 'post__in' => $sticky ) ) ),
			...self::links(
				(int) ceil( $count / 5 ),
				array(
					'orderby'       => 'comment_count date',
					'comment_count' => array(
						'value'   => 0,
						'compare' => '>',
					),
				)
			),
			...self::links( $count, array() ),
		);

		$own  = array_filter( $links, static fn( string $link ): bool => 1 === preg_match( '#^(https?:)?/#', $link ) && Address::is_internal( $link ) );
		$uris = array_map( array( Address::class, 'from_link' ), $own );
		return array_slice( array_values( array_unique( $uris ) ), 0, $count );
	}

	/**
	 * @param array<string, mixed> $query
	 * @return list<string>
	 */
	private static function links( int $count, array $query ): array {
		$lean  = array(
			'numberposts'            => $count,
			// Membership plugins hide posts through these filters.
			'suppress_filters'       => false,
			'update_post_meta_cache' => false,
			'update_post_term_cache' => false !== strpos( (string) get_option( 'permalink_structure' ), '%category%' ),
		);
		$posts = get_posts( $query + $lean );
		return array_values( array_filter( array_map( 'get_permalink', $posts ) ) );
	}
}
