<?php

declare(strict_types=1);

namespace Offprint\Routing;

use Offprint\Cache\Shown;
use Offprint\Cache\Tags;
use WP_Post;
use WP_Post_Type;
use WP_Query;
use WP_Term;
use WP_User;

/** An address that lists posts: the blog, a term, an author, a date, a post type or a search. */
final class ArchiveRoute {
	/** @return array<string, mixed> */
	public static function describe( WP_Query $query, Shown $shown ): array {
		$subject = self::subject( $query, $shown );
		$page    = max( 1, (int) $query->get( 'paged' ) );
		$first   = $subject['url'] ?? null;
		$url_of  = static fn( int $number ): string => self::page_url( $first, $number );

		$entries = array();
		while ( $query->have_posts() ) {
			$query->the_post();
			$post = get_post();
			assert( $post instanceof WP_Post );
			$entries[] = Entry::describe( $post, $shown );
		}

		return array(
			'kind'       => 'Archive',
			'url'        => $url_of( $page ),
			'entries'    => $entries,
			'total'      => $query->found_posts,
			'pagination' => Pagination::describe( $page, (int) $query->max_num_pages, $url_of ),
		) + $subject + array(
			'title'       => '',
			'description' => '',
		);
	}

	/** @return array<string, mixed> */
	private static function subject( WP_Query $query, Shown $shown ): array {
		$subject = $query->get_queried_object();
		if ( $query->is_search() ) {
			return array(
				'type'        => 'search',
				'searchQuery' => get_search_query( false ),
			);
		}
		if ( $subject instanceof WP_Term ) {
			$shown->term( $subject );
			$taxonomy = get_taxonomy( $subject->taxonomy );
			return array(
				'type'          => 'term',
				'title'         => single_term_title( '', false ) ?? $subject->name,
				'description'   => term_description( $subject->term_id ),
				'taxonomy'      => $subject->taxonomy,
				'taxonomyLabel' => false === $taxonomy ? null : $taxonomy->labels->singular_name,
				'termId'        => empty( $taxonomy->show_in_graphql ) ? null : $subject->term_id,
				'url'           => get_term_link( $subject ),
			);
		}
		if ( $subject instanceof WP_User ) {
			$shown->add( Tags::user( $subject->ID ) );
			return array(
				'type'        => 'author',
				'title'       => get_the_author_meta( 'display_name', $subject->ID ),
				'description' => wpautop( get_the_author_meta( 'description', $subject->ID ) ),
				'authorId'    => $subject->ID,
				'url'         => get_author_posts_url( $subject->ID ),
			);
		}
		if ( $subject instanceof WP_Post_Type ) {
			return array(
				'type'        => 'postType',
				'title'       => post_type_archive_title( '', false ) ?? $subject->labels->name,
				'description' => get_the_post_type_description(),
				'url'         => get_post_type_archive_link( $subject->name ),
			);
		}
		if ( $query->is_date() ) {
			return self::period( $query );
		}
		if ( $subject instanceof WP_Post ) {
			$link = Entry::link( $subject, $shown );
			return array(
				'type'  => 'blog',
				'title' => $link['label'],
				'url'   => $link['url'],
			);
		}
		return array(
			'type' => 'blog',
			'url'  => home_url( '/' ),
		);
	}

	/** @return array<string, mixed> */
	private static function period( WP_Query $query ): array {
		$compact = (string) $query->get( 'm' );
		$part    = static fn( string $name, int $at, int $length ): int => (int) ( $query->get( $name ) ? $query->get( $name ) : substr( $compact, $at, $length ) );
		return array( 'type' => 'date' ) + array_filter(
			array(
				'year'  => $part( 'year', 0, 4 ),
				'month' => $part( 'monthnum', 4, 2 ),
				'day'   => $part( 'day', 6, 2 ),
			)
		);
	}

	/** @param mixed $first The archive's own link, if it has one. */
	private static function page_url( $first, int $page ): string {
		$filters = array_diff_key( $_GET, array( 'paged' => true ) );
		if ( ! is_string( $first ) || array() !== $filters || false !== strpos( $first, '?' ) || ! $GLOBALS['wp_rewrite']->using_mod_rewrite_permalinks() ) {
			return get_pagenum_link( $page, false );
		}
		// Not from the request, so that every spelling of an address names the same canonical one.
		return 1 === $page ? $first : trailingslashit( $first ) . user_trailingslashit( "{$GLOBALS['wp_rewrite']->pagination_base}/$page", 'paged' );
	}
}
