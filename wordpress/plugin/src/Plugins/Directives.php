<?php

declare(strict_types=1);

namespace Offprint\Plugins;

use WP_HTML_Tag_Processor;

/** The Interactivity API runs the `data-wp-` attributes in a page, so a stored one is a stored script. */
final class Directives {
	/**
	 * Leaves only those that the code of a plugin on the page has. The site replaces those of WordPress's own blocks.
	 *
	 * @param list<string> $owners
	 */
	public static function keep_own( string $html, array $owners, Stored $stored ): string {
		if ( false === stripos( $html, 'data-wp-' ) ) {
			return $html;
		}
		$sources = array_map( array( Source::class, 'of' ), $owners );
		$tags    = new WP_HTML_Tag_Processor( $html );
		while ( $tags->next_tag() ) {
			foreach ( (array) $tags->get_attribute_names_with_prefix( 'data-wp-' ) as $name ) {
				$value = $tags->get_attribute( $name );
				if ( self::acts( $name ) && ( array() === array_filter( $sources, static fn( Source $source ): bool => $source->has( $name ) ) || $stored->has( $name . ( is_string( $value ) ? $value : '' ) ) ) ) {
					$tags->remove_attribute( $name );
				}
			}
		}
		return $tags->get_updated_html();
	}

	/** The others only hold data, or name a part. */
	private static function acts( string $name ): bool {
		return 1 !== preg_match( '/^data-wp-(interactive|context|key|each-key|each-child|router-region)(--|$)/', $name );
	}
}
