<?php

declare(strict_types=1);

namespace Offprint\Changes;

use Offprint\Cache\Tags;
use Offprint\Hooks;
use WP_Comment;

/** Watches approved comments on public posts. Spam and the moderation queue change no page. */
final class CommentChanges {
	public static function register(): void {
		add_action( 'wp_insert_comment', array( self::class, 'on_write' ), 0 );
		add_action( 'edit_comment', array( self::class, 'on_write' ), 0 );
		add_action( 'transition_comment_status', array( self::class, 'on_transition' ), 0, 3 );
		// The comment may be about to move to another post.
		add_filter( 'wp_update_comment_data', Hooks::listener( static fn( $data, array $before ) => self::on_write( $before['comment_ID'] ) ), 0, 2 );
		// Erase Personal Data writes by SQL. The name must not come back from a last good copy.
		add_filter( 'wp_anonymize_comment', Hooks::listener( static fn( $goes_ahead, WP_Comment $comment ) => '1' === $comment->comment_approved ? self::record( $comment, true ) : null ), 0, 2 );
		Hooks::after_meta( 'comment', static fn( $meta_id, $id ) => self::on_write( $id ) );
	}

	/** A write by hand may approve the comment, or remove it. */
	public static function before_sql( int $id ): void {
		$comment = get_comment( $id );
		if ( $comment instanceof WP_Comment ) {
			self::record( $comment, '1' === $comment->comment_approved );
		}
	}

	/** @param int|string $id */
	public static function on_write( $id ): void {
		$comment = $id ? get_comment( (int) $id ) : null;
		if ( $comment instanceof WP_Comment && '1' === $comment->comment_approved ) {
			self::record( $comment, false );
		}
	}

	/**
	 * @param int|string $new_status
	 * @param int|string $old_status
	 */
	public static function on_transition( $new_status, $old_status, WP_Comment $comment ): void {
		if ( 'approved' === $new_status || 'approved' === $old_status ) {
			self::record( $comment, 'approved' !== $new_status );
		}
	}

	private static function record( WP_Comment $comment, bool $withdrawn ): void {
		$post_id = (int) $comment->comment_post_ID;
		$post    = $post_id > 0 ? get_post( $post_id ) : null;
		// Notes are what editors write to each other in the block editor.
		if ( 'note' === $comment->comment_type || null === $post || ! PostChanges::is_shown( $post ) ) {
			return;
		}
		Recorder::add( Tags::comments_of( $post_id ) );
		if ( $withdrawn ) {
			Recorder::withdraw( Tags::comments_of( $post_id ), Tags::COMMENTS );
		}
	}
}
