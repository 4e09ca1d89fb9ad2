<?php

declare(strict_types=1);

namespace Offprint\Discussion;

/**
 * Keeps e-mail addresses out of commenters' names and websites, in threads, feeds and blocks.
 * Browsers fill in the wrong field, and some accounts are named by their address.
 */
final class Commenters {
	public static function hide_addresses(): void {
		add_filter( 'get_comment_author', array( self::class, 'name' ), PHP_INT_MAX );
		add_filter( 'get_comment_author_url', array( self::class, 'website' ), PHP_INT_MAX );
	}

	public static function name( ?string $name ): string {
		return (string) ( is_email( (string) $name ) ? strstr( (string) $name, '@', true ) : $name );
	}

	/** WordPress stores "cy@example.com" as "http://cy@example.com". */
	public static function website( ?string $url ): string {
		return null === wp_parse_url( (string) $url, PHP_URL_USER ) ? (string) $url : '';
	}
}
