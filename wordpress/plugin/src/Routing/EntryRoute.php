<?php

declare(strict_types=1);

namespace Offprint\Routing;

use Offprint\Cache\Shown;
use Offprint\Cache\Tags;
use Offprint\Cache\Watcher;
use Offprint\Content\Renderer;
use Offprint\Plugins\Usage;
use WP_Post;
use WP_Query;

/** An address that shows one post, page or attachment. */
final class EntryRoute {
	/** @return array<string, mixed> */
	public static function describe( WP_Query $query, Shown $shown, ?Usage $usage = null ): array {
		$post = $query->post;
		assert( $post instanceof WP_Post );
		$query->the_post();
		$page  = max( 1, (int) $GLOBALS['page'] );
		$pages = post_password_required( $post ) ? 1 : (int) $GLOBALS['numpages'];

		$render  = static fn(): array => Renderer::render( $post, true );
		$content = post_password_required( $post ) ? null : Watcher::part( $shown, null === $usage ? $render : static fn(): array => $usage->watching( $post, $render ) );
		// Blocks that run a loop of their own can leave another post in place.
		$query->reset_postdata();

		return array(
			'kind'       => 'Entry',
			'url'        => self::page_url( $post, $page ),
			'entry'      => Entry::describe( $post, $shown ),
			'content'    => $content,
			'pagination' => Pagination::describe( $page, $pages, static fn( int $number ): string => self::page_url( $post, $number ) ),
			'previous'   => self::neighbour( $post, true, $shown ),
			'next'       => self::neighbour( $post, false, $shown ),
		);
	}

	public static function has_neighbours( string $post_type ): bool {
		return 'attachment' !== $post_type && ! is_post_type_hierarchical( $post_type );
	}

	/** @return array{label: string, url: string}|null */
	private static function neighbour( WP_Post $post, bool $previous, Shown $shown ): ?array {
		if ( ! self::has_neighbours( $post->post_type ) ) {
			return null;
		}
		$shown->add( Tags::neighbours_of( $post->ID ) );
		$neighbour = get_adjacent_post( false, '', $previous );
		return $neighbour instanceof WP_Post ? Entry::link( $neighbour, $shown ) : null;
	}

	private static function page_url( WP_Post $post, int $page ): string {
		$link = (string) get_permalink( $post );
		if ( 1 === $page ) {
			return $link;
		}
		if ( false !== strpos( $link, '?' ) || ! $GLOBALS['wp_rewrite']->using_permalinks() ) {
			return add_query_arg( 'page', $page, $link );
		}
		$base = is_front_page() ? $GLOBALS['wp_rewrite']->pagination_base . '/' : '';
		return trailingslashit( $link ) . user_trailingslashit( $base . $page, 'single_paged' );
	}
}
