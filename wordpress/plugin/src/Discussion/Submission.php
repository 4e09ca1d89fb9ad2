<?php

declare(strict_types=1);

namespace Offprint\Discussion;

use Offprint\Discussion\Passwords\Passwords;
use Offprint\Hooks;
use Offprint\Signature;
use WP_Comment;
use WP_Error;

// phpcs:disable WordPress.Security.NonceVerification -- The site's signature stands in for a nonce.

/** Hands a reader's comment to WordPress's own checks, for `offprintSubmitComment`. A site that shows plugins' fields posts to wp-comments-post.php instead. */
final class Submission {
	/**
	 * @param array<string, mixed> $args
	 * @return array<string, mixed>
	 */
	public static function resolve( array $args ): array {
		$comment = self::submit( $args );
		if ( $comment instanceof WP_Error ) {
			return array(
				'code'    => (string) $comment->get_error_code(),
				'message' => $comment->get_error_message(),
			);
		}
		return Outcome::of( $comment );
	}

	/**
	 * @param array<string, mixed> $args
	 * @return WP_Comment|WP_Error
	 */
	private static function submit( array $args ) {
		if ( ! Signature::request_is_signed() ) {
			return new WP_Error( 'unsigned', __( 'The request does not come from the connected site.', 'offprint' ) );
		}
		$refusal = Outcome::refusal( $args['postId'], $args['parentId'] );
		if ( null !== $refusal ) {
			return $refusal;
		}
		Passwords::admit( (string) ( $args['pass'] ?? '' ) );
		return self::as_reader(
			$args['address'],
			$args['userAgent'],
			array(
				'comment_post_ID' => $args['postId'],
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
