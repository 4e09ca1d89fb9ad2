<?php

declare(strict_types=1);

namespace Offprint\Discussion;

/**
 * Orders a post's approved comments into threads, from their IDs alone.
 *
 * @phpstan-type Place array{databaseId: int, parentId: int|null, acceptsReplies: bool}
 */
final class Threads {
	/** Only the newest so many comments of a post are shown. */
	public const MAX_COMMENTS = 20000;

	/** @return list<list<Place>> Oldest first, each comment followed by its replies. */
	public static function of( int $post_id ): array {
		$max_depth = get_option( 'thread_comments' ) ? max( 1, (int) get_option( 'thread_comments_depth' ) ) : 1;
		$ids       = self::ids( $post_id );
		$parents   = $max_depth > 1 && array() !== $ids ? self::parents( $post_id ) : array();
		$replies   = array();
		foreach ( $ids as $id ) {
			$replies[ $parents[ $id ] ?? 0 ][] = $id;
		}
		// As in WordPress, replies to a comment that is not approved are left out with it.
		return array_map( static fn( int $id ): array => self::thread( $id, $replies, $max_depth ), $replies[0] ?? array() );
	}

	/**
	 * @param array<int, list<int>> $replies
	 * @return list<Place>
	 */
	private static function thread( int $first, array $replies, int $max_depth ): array {
		$places = array();
		$stack  = array( array( $first, null, 1 ) );
		while ( array() !== $stack ) {
			list( $id, $parent, $depth ) = array_pop( $stack );

			$nests    = $depth < $max_depth;
			$places[] = array(
				'databaseId'     => $id,
				'parentId'       => $parent,
				'acceptsReplies' => $nests,
			);
			foreach ( array_reverse( $replies[ $id ] ?? array() ) as $reply ) {
				$stack[] = $nests ? array( $reply, $id, $depth + 1 ) : array( $reply, $parent, $depth );
			}
		}
		return $places;
	}

	/** @return list<int> */
	private static function ids( int $post_id ): array {
		$newest = get_comments(
			array(
				'post_id'      => $post_id,
				'status'       => 'approve',
				'type__not_in' => array( 'note' ),
				'fields'       => 'ids',
				'number'       => self::MAX_COMMENTS,
				'orderby'      => 'comment_date_gmt', // Only when named does WordPress break ties by ID.
			)
		);
		return array_reverse( wp_parse_id_list( (array) $newest ) );
	}

	/**
	 * WP_Comment_Query cannot give parents without loading every comment's text.
	 *
	 * @return array<int, int>
	 */
	private static function parents( int $post_id ): array {
		global $wpdb;
		$rows = $wpdb->get_results(
			$wpdb->prepare(
				"SELECT comment_ID, comment_parent FROM $wpdb->comments WHERE comment_post_ID = %d AND comment_approved = '1' AND comment_parent > 0 ORDER BY comment_date_gmt DESC, comment_ID DESC LIMIT %d",
				$post_id,
				self::MAX_COMMENTS
			)
		);
		return array_map( 'intval', array_column( (array) $rows, 'comment_parent', 'comment_ID' ) );
	}
}
