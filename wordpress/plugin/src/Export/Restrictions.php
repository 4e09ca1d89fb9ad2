<?php

declare(strict_types=1);

namespace Offprint\Export;

use Offprint\Routing\Access;
use WP_Post;

/** Who may read a post. */
final class Restrictions {
	public const NO_CONTENT = array( 'trash', 'auto-draft', 'inherit' );

	/** @return list<string> */
	public static function post_types(): array {
		return array_values( array_diff( array_filter( get_post_types(), 'is_post_type_viewable' ), array( 'attachment' ) ) );
	}

	/** @return list<string> What keeps visitors from the post: drafts, scheduled, private, protected. */
	public static function of( WP_Post $post ): array {
		$is_closed = is_post_status_viewable( $post->post_status ) && null === Access::at_post( $post, '__return_true' );
		return array( ...self::stored( $post ), ...( $is_closed ? array( 'private' ) : array() ) );
	}

	/** @return list<string> Those that need no visit to find out. */
	public static function stored( WP_Post $post ): array {
		$restrictions = '' === $post->post_password ? array() : array( 'protected' );
		if ( ! is_post_status_viewable( $post->post_status ) ) {
			$by_status      = array(
				'future'  => 'scheduled',
				'private' => 'private',
			);
			$restrictions[] = $by_status[ $post->post_status ] ?? 'drafts';
		}
		return $restrictions;
	}
}
