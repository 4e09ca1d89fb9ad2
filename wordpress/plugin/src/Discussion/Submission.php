<?php

declare(strict_types=1);

namespace Offprint\Discussion;

use Offprint\Cache\Tags;
use Offprint\Discussion\Passwords\Passwords;
use Offprint\Hooks;
use Offprint\Signature;
use WP_Comment;
use WP_Error;
use WP_Post;

// phpcs:disable WordPress.Security.NonceVerification -- The site's signature stands in for a nonce.

/** Hands a reader's comment to WordPress's own checks, as if the reader had posted it there. */
final class Submission {
	/**
	 * @param array<string, mixed> $args
	 * @return array<string, mixed>
	 */
	public static function resolve( array $args ): array {
		$post    = $args['postId'] > 0 ? get_post( $args['postId'] ) : null;
		$comment = self::submit( $post instanceof WP_Post ? $post : null, $args );
		if ( $comment instanceof WP_Error ) {
			return array(
				'code'    => (string) $comment->get_error_code(),
				'message' => $comment->get_error_message(),
			);
		}
		// Spam is told the same, so that its sender learns nothing.
		if ( '1' !== $comment->comment_approved || ! $post instanceof WP_Post ) {
			return array( 'code' => 'held' );
		}
		$pages = new Pages( $post );
		return array(
			'code'        => 'published',
			'url'         => $pages->url( $pages->page_of( (int) $comment->comment_ID ) ) . "#comment-$comment->comment_ID",
			'changedTags' => array( Tags::comments_of( $post->ID ), Tags::COMMENTS ),
		);
	}

	/**
	 * @param array<string, mixed> $args
	 * @return WP_Comment|WP_Error
	 */
	private static function submit( ?WP_Post $post, array $args ) {
		if ( ! Signature::request_is_signed() ) {
			return new WP_Error( 'unsigned', __( 'The request does not come from the connected site.', 'offprint' ) );
		}
		// One answer for a draft and for no post at all.
		if ( null === $post || ! is_post_publicly_viewable( $post ) ) {
			return new WP_Error( 'comment_closed', __( 'Comments are closed.', 'offprint' ) );
		}
		$parent = $args['parentId'] > 0 ? get_comment( $args['parentId'] ) : null;
		if ( 0 !== $args['parentId'] && ( ! $parent instanceof WP_Comment || (int) $parent->comment_post_ID !== $post->ID || '1' !== $parent->comment_approved ) ) {
			return new WP_Error( 'parent_missing', __( 'The comment that this replies to is gone.', 'offprint' ) );
		}
		Passwords::admit( (string) ( $args['pass'] ?? '' ) );
		return self::as_reader(
			$args['address'],
			$args['userAgent'],
			array(
				'comment_post_ID' => $post->ID,
				'comment_parent'  => $args['parentId'],
				'author'          => $args['name'],
				'email'           => $args['email'],
				'url'             => $args['website'],
				'comment'         => $args['text'],
			)
		);
	}

	/**
	 * Flood control, the disallowed list and spam filters all read the sender from $_SERVER.
	 *
	 * @param array<string, int|string> $fields
	 * @return WP_Comment|WP_Error
	 */
	private static function as_reader( string $address, string $user_agent, array $fields ) {
		$request = array( $_SERVER, $_POST );
		$_POST   = wp_slash( $fields );

		$_SERVER['REMOTE_ADDR']     = $address;
		$_SERVER['HTTP_USER_AGENT'] = $user_agent;
		wp_set_current_user( 0 );

		// Spam filters refuse a comment with wp_die().
		$catch = static fn(): \Closure => static function ( $message ): void {
			throw new \DomainException( $message instanceof WP_Error ? $message->get_error_message() : (string) $message );
		};
		$hooks = array_fill_keys( array( 'wp_die_handler', 'wp_die_json_handler', 'wp_die_ajax_handler' ), $catch );
		try {
			return Hooks::during( $hooks, static fn() => wp_handle_comment_submission( $fields ) );
		} catch ( \DomainException $refusal ) {
			return new WP_Error( 'refused', $refusal->getMessage() );
		} finally {
			list( $_SERVER, $_POST ) = $request;
		}
	}
}
