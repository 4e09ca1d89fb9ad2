<?php

declare(strict_types=1);

namespace Offprint\Site;

use Offprint\Cache\Shown;
use Offprint\Cache\Tags;
use Offprint\Cache\Watcher;
use Offprint\Routing\Access;
use WP_Term;

/** Answers `offprintTerms`: a taxonomy's terms, by name. */
final class Terms {
	private const MAX_TERMS = 5000;
	private const MAX_TAGS  = 80;

	/** @return array<string, mixed> */
	public static function describe( string $name, bool $with_empty ): array {
		$name = 'tag' === $name ? 'post_tag' : $name;
		Entries::require_among( 'taxonomy', array( $name ), array_filter( get_taxonomies(), 'is_taxonomy_viewable' ) );
		$shown = new Shown();
		$shown->add( Tags::ANY_TERM );
		foreach ( get_taxonomy( $name )->object_type ?? array() as $type ) {
			$shown->add( Tags::type_list( $type ), Tags::filtered_list( $type ) );
		}
		$terms = Access::is_site_closed( $shown ) ? array() : Watcher::during( $shown, static fn(): array => self::find( $name, $with_empty ), Watcher::GATE );
		return array( 'cacheTags' => $shown->tags( self::MAX_TAGS ) ) + compact( 'terms' );
	}

	/**
	 * @return list<array<string, mixed>>
	 * @throws \GraphQL\Error\UserError Past the limit.
	 */
	private static function find( string $taxonomy, bool $with_empty ): array {
		$terms = get_terms(
			array(
				'taxonomy'   => $taxonomy,
				'hide_empty' => ! $with_empty,
				'number'     => self::MAX_TERMS + 1,
			)
		);
		if ( ! is_array( $terms ) || count( $terms ) > self::MAX_TERMS ) {
			throw new \GraphQL\Error\UserError( sprintf( 'A list may have %d terms.', (int) self::MAX_TERMS ) );
		}
		$describe = static fn( WP_Term $term ): array => array(
			'databaseId' => $term->term_id,
			'parentId'   => $term->parent,
			'taxonomy'   => $term->taxonomy,
			'slug'       => urldecode( $term->slug ),
			'name'       => $term->name,
			'count'      => $term->count,
			'url'        => array_filter( array( get_term_link( $term ) ), 'is_string' )[0] ?? '',
		);
		return array_values( array_map( $describe, $terms ) );
	}
}
