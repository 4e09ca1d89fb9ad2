<?php
/**
 * Threaded comments.
 */

declare(strict_types=1);

namespace Offprint\Import;

/**
 * @param list<array<string, mixed>> $comments  See rows.ts.
 * @param array<string, mixed>       $post      The post that they are on.
 * @param int                        $parent_id The comment that they answer, or 0.
 */
function add_comments( array $comments, array $post, int $parent_id ): void {
	$label = "a comment on {$post['label']}";
	foreach ( $comments as $comment ) {
		$date   = $comment['date'] ?? current_time( 'mysql' );
		$fields = array(
			'comment_post_ID'      => $post['id'],
			'comment_parent'       => $parent_id,
			'comment_content'      => $comment['content'],
			'comment_author'       => $comment['author'] ?? '',
			'comment_author_email' => $comment['email'] ?? '',
			'comment_author_url'   => $comment['url'] ?? '',
			'comment_date'         => $date,
			'comment_date_gmt'     => $comment['dateGmt'] ?? get_gmt_from_date( $date ),
			'comment_approved'     => $comment['approved'] ?? '1',
			'comment_type'         => $comment['type'] ?? 'comment',
			'user_id'              => $comment['user'] ?? 0,
		);
		$id     = wp_insert_comment( wp_slash( $fields ) );
		if ( $id ) {
			add_fields( 'comment', $id, $comment['meta'], $label );
			Report::add( 'comments' );
		} else {
			Report::skip( $label, 'the database refused it' );
		}
		add_comments( $comment['replies'] ?? array(), $post, $id ? $id : $parent_id );
	}
}
