<?php

declare(strict_types=1);

namespace Offprint\Routing;

use Offprint\Cache\Shown;
use WP_Post;
use WP_Query;
use WP_Term;

/** The steps between the front page and an address, neither included. */
final class Breadcrumbs {
	/** @return list<array{label: string, url: string}> */
	public static function of( WP_Query $query, Shown $shown ): array {
		$subject = $query->get_queried_object();
		if ( $subject instanceof WP_Term ) {
			return array_slice( self::down_to( $subject, $shown ), 0, -1 );
		}
		if ( ! $subject instanceof WP_Post ) {
			return array();
		}
		if ( 'post' === $subject->post_type ) {
			$categories = get_the_category( $subject->ID );
			return array() === $categories ? array() : self::down_to( $categories[0], $shown );
		}
		$ancestors = array_filter( array_filter( array_map( 'get_post', array_reverse( get_post_ancestors( $subject ) ) ) ), 'is_post_publicly_viewable' );
		return array( ...self::type_archive( $subject->post_type ), ...array_map( static fn( WP_Post $post ): array => Entry::link( $post, $shown ), $ancestors ) );
	}

	/** @return list<array{label: string, url: string}> */
	private static function type_archive( string $post_type ): array {
		$type = get_post_type_object( $post_type );
		$url  = get_post_type_archive_link( $post_type );
		if ( null === $type || false === $url ) {
			return array();
		}
		return array(
			array(
				'label' => $type->labels->name,
				'url'   => $url,
			),
		);
	}

	/** @return list<array{label: string, url: string}> */
	private static function down_to( WP_Term $term, Shown $shown ): array {
		$shown->term( $term );
		$links = array();
		foreach ( array( ...array_reverse( get_ancestors( $term->term_id, $term->taxonomy, 'taxonomy' ) ), $term->term_id ) as $id ) {
			$step = get_term( $id );
			$url  = $step instanceof WP_Term ? get_term_link( $step ) : null;
			if ( $step instanceof WP_Term && is_string( $url ) ) {
				$links[] = array(
					'label' => $step->name,
					'url'   => $url,
				);
			}
		}
		return $links;
	}
}
