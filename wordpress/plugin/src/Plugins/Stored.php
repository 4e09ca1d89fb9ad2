<?php

declare(strict_types=1);

namespace Offprint\Plugins;

use WP_Post;

/** What authors have stored for a post or a widget. A plugin that prints it does not make it the plugin's. */
final class Stored {
	private string $letters = '';

	public function __construct( ?WP_Post $post = null ) {
		$this->add( null === $post ? array() : array( $post->post_content, update_postmeta_cache( array( $post->ID ) ) ) );
	}

	/** @param mixed $value A text, or arrays of them. */
	public function add( $value ): void {
		map_deep(
			$value,
			function ( $text ) {
				$this->letters .= is_string( $text ) && 1 === preg_match( '/script|data-wp-/i', $text ) ? ' ' . self::letters( $text ) : '';
				return $text;
			}
		);
	}

	public function has( string $text ): bool {
		return false !== strpos( $this->letters, self::letters( $text ) );
	}

	/** The same however it is escaped, as JSON or as HTML. */
	private static function letters( string $text ): string {
		$letter = static fn( array $found ): string => chr( min( 127, (int) ( '' === $found[1] ? $found[2] : hexdec( $found[1] ) ) ) );
		do {
			$before = $text;
			$text   = html_entity_decode( (string) preg_replace_callback( '/(?|\\\\++u([\da-f]{4})()|&#x([\da-f]+)();?|&#()(\d+);?)/i', $letter, $text ), ENT_QUOTES | ENT_HTML5 );
		} while ( $text !== $before );
		return strtolower( (string) preg_replace( '/\\\\++[nrt]|[^a-z\d]/i', '', $text ) );
	}
}
