<?php

declare(strict_types=1);

namespace Offprint\Discussion;

use Offprint\Cache\Tags;
use Offprint\Hooks;
use Offprint\Relay\Envelope;
use WP_Comment;
use WP_Error;
use WP_Post;

/** Tells the site what became of a comment that it passed on to wp-comments-post.php (the site's side is lib/features/discussion/send.ts). */
final class Outcome {
	private static ?WP_Error $last_error = null;

	public static function register(): void {
		// As long as nothing says otherwise: a plugin may end the request in any way.
		self::report( array( 'code' => 'refused' ) );
		add_action( 'wp_loaded', array( self::class, 'check_request' ), PHP_INT_MAX );
		add_action( 'wp_error_added', static fn( $code, $message, $data, $error ) => self::note_error( $error ), 10, 4 );
		add_filter( 'comment_post_redirect', Hooks::listener( array( self::class, 'note_comment' ) ), PHP_INT_MAX, 2 );
		add_filter( 'wp_die_handler', array( self::class, 'noting_death' ), PHP_INT_MAX );
	}

	/** What WordPress itself lets pass, or answers in a way that would tell of a draft. */
	public static function refusal( int $post_id, int $parent_id ): ?WP_Error {
		if ( $post_id < 1 || ! is_post_publicly_viewable( $post_id ) ) {
			return new WP_Error( 'comment_closed', __( 'Comments are closed.', 'offprint' ), 403 );
		}
		$parent = $parent_id > 0 ? get_comment( $parent_id ) : null;
		if ( 0 !== $parent_id && ( ! $parent instanceof WP_Comment || (int) $parent->comment_post_ID !== $post_id || '1' !== $parent->comment_approved ) ) {
			return new WP_Error( 'parent_missing', __( 'The comment that this replies to is gone.', 'offprint' ), 403 );
		}
		return null;
	}

	/** @return array<string, mixed> Spam is told that it is held, so that its sender learns nothing. */
	public static function of( WP_Comment $comment ): array {
		$post = get_post( (int) $comment->comment_post_ID );
		if ( '1' !== $comment->comment_approved || ! $post instanceof WP_Post ) {
			return array( 'code' => 'trash' === $comment->comment_approved ? 'refused' : 'held' );
		}
		$pages = new Pages( $post );
		return array(
			'code'        => 'published',
			'url'         => $pages->url( $pages->page_of( (int) $comment->comment_ID ) ) . "#comment-$comment->comment_ID",
			'changedTags' => array( Tags::comments_of( $post->ID ), Tags::COMMENTS ),
		);
	}

	public static function check_request(): void {
		// phpcs:ignore WordPress.Security -- WordPress's comments have no nonce, and these are numbers.
		$refusal = self::refusal( (int) ( $_POST['comment_post_ID'] ?? 0 ), (int) ( $_POST['comment_parent'] ?? 0 ) );
		if ( null !== $refusal ) {
			wp_die( esc_html( $refusal->get_error_message() ), '', 403 );
		}
		// WordPress ends this one with no word.
		add_action( 'comment_on_password_protected', static fn() => self::report( array( 'code' => 'comment_on_password_protected' ) ) );
	}

	/** @param mixed $location */
	public static function note_comment( $location, WP_Comment $comment ): void {
		// A plugin may have judged it after it was stored.
		$stored  = get_comment( $comment->comment_ID );
		$outcome = $stored instanceof WP_Comment ? self::of( $stored ) : array( 'code' => 'refused' );
		// A plugin's own page of thanks.
		$is_moved = is_string( $location ) && false === strpos( $location, '#comment-' ) && 'refused' !== $outcome['code'];
		self::report( ( $is_moved ? array( 'url' => wp_validate_redirect( $location, home_url() ) ) : array() ) + $outcome );
	}

	public static function noting_death( callable $handler ): callable {
		return static function ( $message, ...$rest ) use ( $handler ): void {
			self::note_death( $message );
			$handler( $message, ...$rest );
		};
	}

	private static function note_error( WP_Error $error ): void {
		self::$last_error = $error;
	}

	/** @param mixed $message WordPress passes on an error's words, and not its code. */
	private static function note_death( $message ): void {
		$words    = $message instanceof WP_Error ? $message->get_error_message() : (string) $message;
		$error    = self::$last_error ?? new WP_Error();
		$is_named = '' !== $error->get_error_message() && false !== strpos( $words, $error->get_error_message() );
		self::report(
			array(
				'code'    => $is_named ? (string) $error->get_error_code() : 'refused',
				'message' => mb_substr( wp_strip_all_tags( $words ), 0, 300 ),
			)
		);
	}

	/** @param array<string, mixed> $outcome */
	private static function report( array $outcome ): void {
		// Too early for wp_json_encode()'s check of the charset.
		Envelope::header( 'X-Offprint-Comment', (string) json_encode( $outcome, JSON_INVALID_UTF8_SUBSTITUTE ) ); // phpcs:ignore WordPress.WP.AlternativeFunctions -- See above.
	}
}
