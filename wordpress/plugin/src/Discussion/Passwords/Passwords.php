<?php

declare(strict_types=1);

namespace Offprint\Discussion\Passwords;

use Offprint\Preview\Token;
use Offprint\Signature;
use WP_Post;

/** Trades a post's password for a pass, and shows the post to whoever holds one. */
final class Passwords {
	/** As long as WordPress's own cookie lasts. */
	private const PASS_SECONDS = 10 * DAY_IN_SECONDS;

	/** Lifts the password of the pass's post for the rest of the request. */
	public static function admit( string $pass ): bool {
		// Only in a request from the site, so that its holder cannot use it in a query of their own.
		return Signature::request_is_signed() && self::lift( $pass );
	}

	/** The same, for a request that is known to be the site's. */
	public static function lift( string $pass ): bool {
		$claims = Token::claims( 'pass', $pass );
		$post   = null === $claims ? null : get_post( (int) $claims['post'] );
		if ( null === $claims || ! $post instanceof WP_Post || ! hash_equals( self::fingerprint( $post ), (string) $claims['key'] ) ) {
			return false;
		}
		// Early, so that a membership plugin still has the last word.
		add_filter( 'post_password_required', static fn( $required, $asked ) => $required && ( $asked->ID ?? 0 ) !== $post->ID, 0, 2 );
		return true;
	}

	/** @return array{code: string, pass?: string} */
	public static function unlock( int $post_id, string $password, string $reader ): array {
		if ( ! Signature::request_is_signed() ) {
			return array( 'code' => 'unsigned' );
		}
		$post = $post_id > 0 ? get_post( $post_id ) : null;
		if ( ! $post instanceof WP_Post || ! is_post_publicly_viewable( $post ) || '' === $post->post_password ) {
			return array( 'code' => 'wrong' );
		}
		if ( Attempts::are_used_up( $post_id, $reader ) ) {
			return array( 'code' => 'too_many' );
		}
		if ( ! hash_equals( $post->post_password, $password ) ) {
			Attempts::add( $post_id, $reader );
			return array( 'code' => 'wrong' );
		}
		return array(
			'code' => 'unlocked',
			'pass' => Token::issue( 'pass', $post_id, self::PASS_SECONDS, array( 'key' => self::fingerprint( $post ) ) ),
		);
	}

	/** Ends every pass when the password changes. Salted, so a pass does not give the password away. */
	private static function fingerprint( WP_Post $post ): string {
		return wp_hash( "$post->ID:$post->post_password" );
	}
}
