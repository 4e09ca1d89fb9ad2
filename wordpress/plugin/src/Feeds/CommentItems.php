<?php

declare(strict_types=1);

namespace Offprint\Feeds;

use Offprint\Cache\Shown;
use Offprint\Cache\Tags;
use WP_Comment;
use WP_Post;
use WP_Query;

// phpcs:disable WordPress.WP.I18n -- These are WordPress's own strings, already translated.

/** The comments of a feed, on one post or on the whole site. */
final class CommentItems {
	public static function title( WP_Query $query ): string {
		return $query->is_singular()
			? sprintf( __( 'Comments on: %s' ), get_the_title( $query->get_queried_object_id() ) )
			: sprintf( __( 'Comments for %s' ), get_wp_title_rss() );
	}

	/** @return list<array<string, mixed>> */
	public static function of( WP_Query $query, Shown $shown ): array {
		$shown->add( ...( $query->is_singular() ? array( Tags::comments_of( $query->get_queried_object_id() ) ) : array( Tags::COMMENTS, Tags::ANY_LINK ) ) );
		$items = array();
		foreach ( (array) $query->comments as $comment ) {
			$post = get_post( (int) $comment->comment_post_ID );
			if ( null !== $post && is_post_publicly_viewable( $post ) && ! post_password_required( $post ) && 'note' !== $comment->comment_type ) {
				$items[] = self::describe( $comment, $post );
			}
		}
		return $items;
	}

	/** @return array<string, mixed> */
	private static function describe( WP_Comment $comment, WP_Post $post ): array {
		$author = get_comment_author( $comment );
		return array(
			'withdrawnBy' => array( Tags::post( $post->ID ), Tags::comments_of( $post->ID ) ),
			'guid'        => PostItems::as_read( esc_url( (string) get_comment_guid( $comment ) ) ),
			'title'       => sprintf( __( 'Comment on %1$s by %2$s' ), get_the_title( $post ), $author ),
			'url'         => get_comment_link( $comment ),
			'date'        => str_replace( ' ', 'T', $comment->comment_date_gmt ) . 'Z',
			'author'      => $author,
			'categories'  => array(),
			'excerpt'     => get_comment_text( $comment ),
			'content'     => array(
				'html' => apply_filters( 'comment_text', get_comment_text( $comment ), $comment, array() ),
				'css'  => '',
			),
			'enclosures'  => array(),
		);
	}
}
