<?php

declare(strict_types=1);

namespace Offprint\Discussion;

use WP_Post;

/**
 * Divides a post's comments into WordPress's pages, and further where one would be too long.
 *
 * @phpstan-import-type Place from Threads
 */
final class Pages {
	public const MAX_PER_PAGE = 200;

	private WP_Post $post;

	/** @var list<list<Place>> */
	private array $pages = array();

	public function __construct( WP_Post $post ) {
		$this->post = $post;
		$per_page   = get_option( 'page_comments' ) ? (int) get_option( 'comments_per_page' ) : 0;
		foreach ( array_chunk( Threads::of( $post->ID ), $per_page > 0 ? $per_page : Threads::MAX_COMMENTS ) as $threads ) {
			array_push( $this->pages, ...array_chunk( array_merge( ...$threads ), self::MAX_PER_PAGE ) );
		}
	}

	/**
	 * With paging switched off, WordPress would redirect the further pages of a long discussion.
	 *
	 * @param string|false $url
	 * @return string|false
	 */
	public static function filter_canonical( $url ) {
		$is_extra = get_query_var( 'cpage' ) && ! get_option( 'page_comments' ) && is_singular() && get_comments_number( get_queried_object_id() ) > self::MAX_PER_PAGE;
		return $is_extra ? false : $url;
	}

	public function count(): int {
		return max( 1, count( $this->pages ) );
	}

	public function total_comments(): int {
		return array_sum( array_map( 'count', $this->pages ) );
	}

	/** The page that the post's own address shows. */
	public function default_page(): int {
		return self::starts_at_newest() ? $this->count() : 1;
	}

	/** @return list<Place> */
	public function places_on( int $page ): array {
		return $this->pages[ $page - 1 ] ?? array();
	}

	public function page_of( int $comment_id ): int {
		foreach ( $this->pages as $index => $places ) {
			if ( in_array( $comment_id, array_column( $places, 'databaseId' ), true ) ) {
				return $index + 1;
			}
		}
		return $this->default_page();
	}

	public function url( int $page ): string {
		return $this->default_page() === $page ? (string) get_permalink( $this->post ) : $this->numbered_url( $page );
	}

	/** Still leads to this page when newer ones have followed it. */
	public function lasting_url( int $page ): string {
		$is_paged = get_option( 'page_comments' ) || $this->count() > 1;
		return $is_paged && self::starts_at_newest() ? $this->numbered_url( $page ) : $this->url( $page );
	}

	private function numbered_url( int $page ): string {
		$link = (string) get_permalink( $this->post );
		if ( false !== strpos( $link, '?' ) || ! $GLOBALS['wp_rewrite']->using_permalinks() ) {
			return add_query_arg( 'cpage', $page, $link );
		}
		return user_trailingslashit( trailingslashit( $link ) . $GLOBALS['wp_rewrite']->comments_pagination_base . "-$page", 'commentpaged' );
	}

	private static function starts_at_newest(): bool {
		return get_option( 'page_comments' ) ? 'newest' === get_option( 'default_comments_page' ) : 'desc' === get_option( 'comment_order' );
	}
}
