<?php

declare(strict_types=1);

namespace Offprint\Discussion;

use Offprint\Cache\Shown;
use Offprint\Cache\Tags;
use Offprint\Cache\Watcher;
use Offprint\Plugins\Head;
use Offprint\Routing\Output;
use Offprint\Routing\Pagination;
use WP_Comment;
use WP_Post;
use WP_Query;

/** Adds one page of a post's comments to its route. */
final class Discussion {
	public static function register(): void {
		add_filter( 'offprint_route', array( self::class, 'add_to_route' ), 10, 4 );
		add_action( 'offprint_visit', static fn() => add_filter( 'redirect_canonical', array( Pages::class, 'filter_canonical' ) ) );
		add_action( 'offprint_visit', array( Commenters::class, 'hide_addresses' ) );
	}

	/**
	 * @param array<string, mixed> $route
	 * @return array<string, mixed>
	 */
	public static function add_to_route( array $route, WP_Query $query, Shown $shown, ?Head $head = null ): array {
		$post = $query->post;
		if ( 'Entry' !== $route['kind'] || ! $post instanceof WP_Post || post_password_required( $post ) ) {
			return $route;
		}
		$shown->add( Tags::comments_of( $post->ID ) );
		try {
			$route['discussion'] = self::describe( $post, (int) $query->get( 'cpage' ) );
			$has_form            = null !== $head && $route['discussion']['isOpen'] && ! $route['discussion']['requiresLogin'];

			$route['discussion']['form'] = $has_form ? Watcher::during( $shown, static fn(): ?array => Form::describe( $post, $head ), Watcher::HEAD ) : null;
		} catch ( \Throwable $error ) {
			// Other plugins filter comments. Their failure must not take the article along.
			// phpcs:ignore WordPress.PHP.DevelopmentFunctions -- The only trace of that failure.
			error_log( "Offprint left out the comments of post $post->ID: " . $error->getMessage() );
		}
		return $route;
	}

	/** @return array<string, mixed> */
	private static function describe( WP_Post $post, int $asked_page ): array {
		$pages  = new Pages( $post );
		$page   = $asked_page > 0 ? $asked_page : $pages->default_page();
		$places = $pages->places_on( $page );
		_prime_comment_caches( array_column( $places, 'databaseId' ) );

		// Membership plugins hide a closed post's comments in either way.
		$all     = array_values( array_filter( array_map( 'get_comment', array_column( $places, 'databaseId' ) ) ) );
		$visible = array_column( array() !== $all && self::template_lists() ? (array) apply_filters( 'comments_array', $all, $post->ID ) : array(), null, 'comment_ID' );

		$comments = array();
		foreach ( $places as $place ) {
			$comment = $visible[ $place['databaseId'] ] ?? null;
			if ( $comment instanceof WP_Comment ) {
				$comments[] = $place + self::comment( $comment, $post );
			}
		}
		return array(
			'withdrawnBy'          => array( Tags::comments_of( $post->ID ) ),
			'isOpen'               => comments_open( $post ),
			'requiresLogin'        => get_option( 'comment_registration' ) && ! is_user_logged_in(),
			'requiresNameAndEmail' => (bool) get_option( 'require_name_email' ),
			'isNewestFirst'        => 'desc' === get_option( 'comment_order' ),
			'total'                => array() === $comments && array() !== $all ? 0 : $pages->total_comments(),
			'url'                  => $pages->lasting_url( $page ),
			'comments'             => $comments,
			'pagination'           => Pagination::describe( $page, $pages->count(), array( $pages, 'url' ) ),
		);
	}

	/** False if a plugin replaces the theme's template for comments with one that prints none. */
	private static function template_lists(): bool {
		$own = get_stylesheet_directory() . '/comments.php';
		if ( apply_filters( 'comments_template', $own ) === $own ) {
			return true;
		}
		$before = did_filter( 'comment_text' );
		Output::of( 'comments_template' );
		return did_filter( 'comment_text' ) > $before;
	}

	/** @return array<string, mixed> */
	private static function comment( WP_Comment $comment, WP_Post $post ): array {
		// phpcs:ignore WordPress.WP.GlobalVariablesOverride -- Plugins' filters expect a comment loop.
		$GLOBALS['comment'] = $comment;

		$date = date_create_immutable( $comment->comment_date, wp_timezone() );
		return array(
			'authorName'     => get_comment_author( $comment ),
			'authorUrl'      => get_comment_author_url( $comment ),
			'isByPostAuthor' => (int) $comment->user_id > 0 && (int) $comment->user_id === (int) $post->post_author,
			'date'           => false === $date ? null : $date->format( DATE_ATOM ),
			'html'           => (string) apply_filters( 'comment_text', get_comment_text( $comment ), $comment, array() ),
		);
	}
}
