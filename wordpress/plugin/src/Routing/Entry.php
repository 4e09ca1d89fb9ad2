<?php

declare(strict_types=1);

namespace Offprint\Routing;

use Offprint\Cache\Shown;
use Offprint\Cache\Tags;
use Offprint\Cache\Watcher;
use Offprint\Hooks;
use WP_Post;

/** What a theme shows about a post, including what WPGraphQL caps or nulls. */
final class Entry {
	/** @return array<string, mixed> */
	public static function describe( WP_Post $post, Shown $shown ): array {
		// phpcs:disable WordPress.WP.GlobalVariablesOverride -- A filter of the byline looks for its post in the loop.
		$before = array( $GLOBALS['post'] ?? null, $GLOBALS['authordata'] ?? null );
		list( $GLOBALS['post'], $GLOBALS['authordata'] ) = array( $post, get_userdata( (int) $post->post_author ) );
		try {
			return self::fields( $post, $shown );
		} finally {
			list( $GLOBALS['post'], $GLOBALS['authordata'] ) = $before;
		}
		// phpcs:enable
	}

	/** @return array<string, mixed> */
	private static function fields( WP_Post $post, Shown $shown ): array {
		$shown->post( $post );
		$protected = post_password_required( $post );
		return array(
			'withdrawnBy'      => array( Tags::post( $post->ID ) ),
			'databaseId'       => $post->ID,
			'nodeId'           => empty( get_post_type_object( $post->post_type )->show_in_graphql ) ? null : $post->ID,
			'postType'         => $post->post_type,
			'title'            => self::title( $post ),
			'url'              => get_permalink( $post ),
			'date'             => self::time( $post, 'date' ),
			'modified'         => self::time( $post, 'modified' ),
			'dateText'         => self::date_text( $post ),
			'excerpt'          => $protected ? '' : Watcher::during( $shown, static fn(): string => self::excerpt( $post ) ),
			'hasManualExcerpt' => ! $protected && has_excerpt( $post ),
			'isProtected'      => $protected,
			'isSticky'         => is_sticky( $post->ID ),
			'author'           => post_type_supports( $post->post_type, 'author' ) ? self::author( (int) $post->post_author, $shown ) : null,
			'featuredImage'    => $protected ? null : self::image( (int) get_post_thumbnail_id( $post ), $shown ),
			'terms'            => self::terms( $post, $shown ),
		);
	}

	/** @return array{label: string, url: string, withdrawnBy: list<string>} */
	public static function link( WP_Post $post, Shown $shown ): array {
		$shown->link_to( $post );
		return array(
			'label'       => self::title( $post ),
			'url'         => (string) get_permalink( $post ),
			'withdrawnBy' => array( Tags::link( $post->ID ) ),
		);
	}

	/** @return array<string, mixed>|null */
	public static function image( int $id, Shown $shown ): ?array {
		if ( 0 === $id ) {
			return null;
		}
		$shown->add( Tags::post( $id ) );
		$source = wp_get_attachment_image_src( $id, 'full' );
		if ( false === $source ) {
			return null;
		}
		return array(
			'url'     => $source[0],
			'width'   => $source[1] ? (int) $source[1] : null,
			'height'  => $source[2] ? (int) $source[2] : null,
			'alt'     => (string) get_post_meta( $id, '_wp_attachment_image_alt', true ),
			'caption' => (string) wp_get_attachment_caption( $id ),
		);
	}

	/** A plugin may hide an excerpt only as it is printed. WordPress's own filters there merely format it. */
	private static function excerpt( WP_Post $post ): string {
		$hook    = is_feed() ? 'the_excerpt_rss' : 'the_excerpt';
		$excerpt = get_the_excerpt( $post );
		return (string) FrontEnd::without_core( array( $hook ), static fn() => apply_filters( $hook, $excerpt ) );
	}

	/** Without "Protected:", which the site words in its own way. */
	private static function title( WP_Post $post ): string {
		return Hooks::during( array( 'protected_title_format' => static fn(): string => '%s' ), static fn(): string => get_the_title( $post ), 10 );
	}

	/** @param 'date'|'modified' $field */
	private static function time( WP_Post $post, string $field ): ?string {
		$time = get_post_datetime( $post, $field );
		return false === $time ? null : $time->format( DATE_ATOM );
	}

	private static function date_text( WP_Post $post ): ?string {
		$text = has_filter( 'get_the_date' ) ? get_the_date( '', $post ) : null;
		return is_string( $text ) && get_post_time( get_option( 'date_format' ), false, $post, true ) !== $text ? $text : null;
	}

	/** @return array<string, string>|null */
	private static function author( int $id, Shown $shown ): ?array {
		$shown->add( Tags::user( $id ) );
		$user = get_userdata( $id );
		if ( false === $user ) {
			return null;
		}
		return array(
			'name'        => (string) apply_filters( 'the_author', get_the_author_meta( 'display_name', $id ) ),
			'url'         => get_author_posts_url( $id ),
			'description' => get_the_author_meta( 'description', $id ),
		);
	}

	/** @return list<array<string, string>> */
	private static function terms( WP_Post $post, Shown $shown ): array {
		$described = array();
		foreach ( array_filter( get_object_taxonomies( $post ), 'is_taxonomy_viewable' ) as $taxonomy ) {
			$terms = get_the_terms( $post, $taxonomy );
			foreach ( is_array( $terms ) ? $terms : array() as $term ) {
				$shown->term( $term );
				$url = get_term_link( $term );
				if ( is_string( $url ) ) {
					$described[] = array(
						'taxonomy' => $taxonomy,
						'slug'     => urldecode( $term->slug ),
						'name'     => $term->name,
						'url'      => $url,
					);
				}
			}
		}
		return $described;
	}
}
