<?php

declare(strict_types=1);

namespace Offprint\Export;

use Offprint\Cache\Sql;
use Offprint\GraphQL\Budget;
use Offprint\Signature;
use WP_Post;

/** Lists posts by ID, so that one published or deleted meanwhile moves no other to another part. */
final class Catalogue {
	private const PART_SIZE = 50;

	/** @return array<string, mixed> */
	public static function after( int $id ): array {
		$signature = Signature::check_request();
		$is_owner  = 'valid' === $signature;
		$ids       = self::ids( $id, $is_owner );
		_prime_post_caches( $ids );

		$items = array();
		$next  = count( $ids ) === self::PART_SIZE ? end( $ids ) : null;
		foreach ( array_filter( array_map( 'get_post', $ids ) ) as $post ) {
			// Where plugins' templates make each visit slow, a stranger's part ends early.
			if ( $post->ID !== $ids[0] && ! Budget::allows( Budget::VISIT + Budget::TEMPLATE ) ) {
				$next = $post->ID - 1;
				break;
			}
			$restrictions = Restrictions::of( $post );
			if ( $is_owner || array() === $restrictions ) {
				$items[] = array( 'restrictions' => $restrictions ) + self::describe( $post, $is_owner );
			}
		}
		return array(
			'signature'   => $signature,
			'items'       => $items,
			'next'        => $next,
			'hiddenTypes' => $is_owner && 0 === $id ? self::hidden_types() : array(),
		);
	}

	/** @return list<int> */
	private static function ids( int $after, bool $is_owner ): array {
		global $wpdb;
		$types    = Sql::strings( Restrictions::post_types() );
		$statuses = $is_owner ? 'NOT IN (' . Sql::strings( Restrictions::NO_CONTENT ) . ')' : 'IN (' . Sql::strings( array_values( array_filter( get_post_stati(), 'is_post_status_viewable' ) ) ) . ')';
		// phpcs:ignore WordPress.DB -- The lists are escaped above, and WP_Query cannot start after an ID.
		$ids = $wpdb->get_col( $wpdb->prepare( "SELECT ID FROM $wpdb->posts WHERE ID > %d AND post_type IN ($types) AND post_status $statuses ORDER BY ID LIMIT %d", $after, self::PART_SIZE ) );
		return array_map( 'intval', $ids );
	}

	/** @return array<string, mixed> */
	private static function describe( WP_Post $post, bool $is_owner ): array {
		$url = (string) get_permalink( $post );
		return array(
			'databaseId' => $post->ID,
			'postType'   => $post->post_type,
			'slug'       => self::slug( $post ),
			'url'        => $url,
			// An old slug can give away a title that was thought better of.
			'formerUrls' => array_merge( self::later_pages( $post, $url ), $is_owner ? self::old_urls( $post ) : array() ),
			'modified'   => Dates::of( $post->post_modified, $post->post_modified_gmt ),
		);
	}

	/** With its ancestors'. A draft may have none yet. */
	private static function slug( WP_Post $post ): string {
		$named = clone $post;
		if ( '' === $named->post_name ) {
			$named->post_name = sanitize_title( $post->post_title );
		}
		return is_post_type_hierarchical( $post->post_type ) ? (string) get_page_uri( $named ) : $named->post_name;
	}

	/** @return list<string> */
	private static function later_pages( WP_Post $post, string $url ): array {
		$breaks = substr_count( $post->post_content, '<!--nextpage-->' );
		if ( 0 === $breaks || false !== strpos( $url, '?' ) ) {
			return array();
		}
		$base = trailingslashit( $url ) . ( (int) get_option( 'page_on_front' ) === $post->ID ? $GLOBALS['wp_rewrite']->pagination_base . '/' : '' );
		return array_map( static fn( int $page ): string => $base . user_trailingslashit( (string) $page, 'single_paged' ), range( 2, $breaks + 1 ) );
	}

	/** @return list<string> Where it was under each of its earlier slugs and dates. */
	private static function old_urls( WP_Post $post ): array {
		$urls = array();
		foreach ( array( $post->post_name, ...get_post_meta( $post->ID, '_wp_old_slug', false ) ) as $slug ) {
			foreach ( array( $post->post_date, ...get_post_meta( $post->ID, '_wp_old_date', false ) ) as $date ) {
				$old            = clone $post;
				$old->post_name = (string) $slug;
				$old->post_date = str_pad( (string) $date, 19, ' 00:00:00' );
				// Otherwise WordPress would read the post anew.
				$old->filter = 'sample';
				$urls[]      = (string) get_permalink( $old );
			}
		}
		return is_post_status_viewable( $post->post_status ) ? array_values( array_diff( array_unique( $urls ), array( get_permalink( $post ) ) ) ) : array();
	}

	/** @return list<string> The plugins' post types that hold something, and have no pages. */
	private static function hidden_types(): array {
		$hidden = array_diff( get_post_types( array( '_builtin' => false ) ), Restrictions::post_types() );
		return array_values( array_filter( $hidden, static fn( string $type ): bool => array_sum( (array) wp_count_posts( $type ) ) > 0 ) );
	}
}
