<?php

declare(strict_types=1);

namespace Offprint\Routing;

use WP_Post;
use WP_Post_Type;
use WP_Query;
use WP_Term;
use WP_User;

/** WordPress's template hierarchy for a query, most specific first. */
final class Templates {
	/** The site's templates of these names are for something else than a post that has chosen one. */
	private const TAKEN = array( 'archive', 'author', 'built', 'category', 'closed', 'date', 'drawn', 'front-page', 'home', 'index', 'not-found', 'search', 'singular', 'tag', 'taxonomy', 'unavailable' );

	/** @return list<string> */
	public static function of( WP_Query $query ): array {
		$front = $query->is_front_page() ? array( 'front-page' ) : array();
		return array_map( 'urldecode', array( ...$front, ...self::by_subject( $query ) ) );
	}

	/** @return list<string> */
	private static function by_subject( WP_Query $query ): array {
		$subject = $query->get_queried_object();
		if ( $query->is_search() ) {
			return array( 'search', 'index' );
		}
		if ( $query->is_home() ) {
			return array( 'home', 'index' );
		}
		if ( $subject instanceof WP_Post ) {
			return array( ...self::of_post( $subject ), 'singular' );
		}
		$specific = $query->is_date() ? array( 'date' ) : array();
		if ( $subject instanceof WP_Term ) {
			$specific = self::of_term( $subject );
		} elseif ( $subject instanceof WP_User ) {
			$specific = array( "author-$subject->user_nicename", "author-$subject->ID", 'author' );
		} elseif ( $subject instanceof WP_Post_Type ) {
			$specific = array( "archive-$subject->name" );
		}
		return array( ...$specific, 'archive', 'index' );
	}

	/** @return list<string> */
	private static function of_post( WP_Post $post ): array {
		$name   = basename( (string) get_page_template_slug( $post ), '.php' );
		$chosen = array_filter( array( self::is_taken( $name ) ? "template-$name" : $name ) );
		if ( 'page' === $post->post_type ) {
			return array( ...$chosen, "page-$post->post_name", "page-$post->ID", 'page' );
		}
		$attachment = 'attachment' === $post->post_type ? array( 'attachment' ) : array();
		return array( ...$chosen, ...$attachment, "single-$post->post_type-$post->post_name", "single-$post->post_type", 'single' );
	}

	private static function is_taken( string $name ): bool {
		list( $kind, $subject ) = explode( '-', $name, 2 ) + array( '', '' );
		switch ( '' === $subject ? '' : $kind ) {
			case 'archive':
				return post_type_exists( $subject );
			case 'author':
				return is_numeric( $subject ) || false !== get_user_by( 'slug', $subject );
			case 'category':
			case 'tag':
				return is_numeric( $subject ) || false !== get_term_by( 'slug', $subject, 'tag' === $kind ? 'post_tag' : $kind );
			case 'taxonomy':
				return array() !== array_filter( get_taxonomies(), static fn( string $taxonomy ): bool => 0 === strpos( "$subject-", "$taxonomy-" ) );
		}
		return in_array( $name, self::TAKEN, true );
	}

	/** @return list<string> */
	private static function of_term( WP_Term $term ): array {
		if ( in_array( $term->taxonomy, array( 'category', 'post_tag' ), true ) ) {
			$name = 'category' === $term->taxonomy ? 'category' : 'tag';
			return array( "$name-$term->slug", "$name-$term->term_id", $name );
		}
		return array( "taxonomy-$term->taxonomy-$term->slug", "taxonomy-$term->taxonomy-$term->term_id", "taxonomy-$term->taxonomy", 'taxonomy' );
	}
}
