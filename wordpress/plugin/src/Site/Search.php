<?php

declare(strict_types=1);

namespace Offprint\Site;

use Offprint\Address;
use Offprint\Cache\Shown;
use Offprint\Cache\Tags;
use Offprint\Cache\Watcher;
use Offprint\Export\Restrictions;
use Offprint\Hooks;
use Offprint\Routing\Access;
use Offprint\Routing\Entry;
use WP_Post;
use WP_Query;

/** The titles that the site suggests while a reader types. */
final class Search {
	private const INDEX_LIMIT      = 500;
	private const RESULT_LIMIT     = 8;
	private const MAX_QUERY_LENGTH = 200;
	public const MAX_TAGS          = 100;

	/** @return array<string, mixed> */
	public static function index(): array {
		$list  = static function (): ?array {
			$past_limit = self::search(
				'',
				1,
				array(
					'offset' => self::INDEX_LIMIT,
					'fields' => 'ids',
				)
			);
			return array() === $past_limit ? self::links( self::search( '', self::INDEX_LIMIT ) ) : null;
		};
		$shown = new Shown();
		// An address can hold a category's or an author's slug.
		$shown->add( Tags::ANY_LINK, Tags::ANY_TERM, Tags::ANY_USER );
		$index = Watcher::during( $shown, static fn(): ?array => self::on_search_page( 'a', static fn(): array => array( 'links' => $list() ) ), Watcher::GATE );
		return array( 'cacheTags' => $shown->tags( self::MAX_TAGS ) ) + ( $index ?? array( 'links' => array() ) );
	}

	/** @return list<array<string, mixed>> */
	public static function matching( string $text ): array {
		$text = trim( $text );
		if ( '' === $text || mb_strlen( $text ) > self::MAX_QUERY_LENGTH ) {
			return array();
		}
		$by_title = array(
			'search_columns' => array( 'post_title' ),
			'orderby'        => 'relevance',
		);
		return self::on_search_page( $text, static fn(): array => self::links( self::search( $text, self::RESULT_LIMIT, $by_title ) ) ) ?? array();
	}

	/**
	 * @param callable(): array<mixed> $read
	 * @return array<mixed>|null Null if visitors cannot search.
	 */
	private static function on_search_page( string $text, callable $read ): ?array {
		// The page's own results are not needed, and are slow to find on a large site.
		$skip = static fn( $posts, WP_Query $query ) => $query->is_main_query() && ! $query->get( 'offprint_titles' ) ? array() : $posts;
		// Plugins redirect either form of the address to the other.
		$visit = static fn(): ?array => Access::at( Address::home() . '/?s=' . rawurlencode( $text ), $read ) ?? Access::at( get_search_link( $text ), $read );
		return Hooks::during( array( 'posts_pre_query' => $skip ), $visit, 10 );
	}

	/**
	 * @param list<WP_Post> $posts
	 * @return list<array<string, mixed>>
	 */
	private static function links( array $posts ): array {
		return array_map( static fn( WP_Post $post ): array => Entry::link( $post, new Shown() ), $posts );
	}

	/**
	 * Runs as the main query, since that is the one in which plugins hide posts from a search.
	 *
	 * @param array<string, mixed> $more
	 * @return list<mixed>
	 */
	private static function search( string $text, int $count, array $more = array() ): array {
		$limit = static fn( WP_Query $query ) => $query->is_main_query() ? $query->set( 'posts_per_page', $count ) : null;
		$page  = $GLOBALS['wp_query'];
		$query = new WP_Query();
		$vars  = $more + array(
			'offprint_titles'        => true,
			's'                      => wp_slash( $text ),
			// Every language.
			'lang'                   => '',
			'post_type'              => self::types(),
			'post_status'            => 'publish',
			'has_password'           => false,
			'no_found_rows'          => true,
			'update_post_meta_cache' => false,
		);
		self::make_main( $query );
		try {
			return array_values( Hooks::during( array( 'pre_get_posts' => $limit ), static fn(): array => $query->query( $vars ) ) );
		} finally {
			self::make_main( $page );
		}
	}

	/** @return list<string> */
	public static function types(): array {
		return array_values( array_intersect( Restrictions::post_types(), get_post_types( array( 'exclude_from_search' => false ) ) ) );
	}

	private static function make_main( WP_Query $query ): void {
		// phpcs:disable WordPress.WP.GlobalVariablesOverride -- Inside a visit, which restores them.
		$GLOBALS['wp_query']     = $query;
		$GLOBALS['wp_the_query'] = $query;
		// phpcs:enable
	}
}
