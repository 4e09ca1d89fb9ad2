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
				$value     = $tags->get_attribute( $name );
				$is_stored = $stored->has( $name . ( is_string( $value ) ? $value : '' ) );
				$is_known  = array() !== array_filter( $sources, static fn( Source $source ): bool => $source->has( $name ) );
				// A stored context would feed the plugin's own directives.
				if ( self::acts( $name ) ? $is_stored || ! $is_known : $is_stored && 0 === strpos( $name, 'data-wp-context' ) ) {
					$tags->remove_attribute( $name );
				}
			}
		}
		return $tags->get_updated_html();
	}

	/** For a whole page, whose content any plugin may have filtered. */
	public static function in_content( string $html ): string {
		$post = get_post();
		if ( null === $post || false === stripos( $html, 'data-wp-' ) ) {
			return $html;
		}
		$owners = array_filter( array_unique( array_map( array( Owner::class, 'of_file' ), get_included_files() ) ) );
		return self::keep_own( $html, array_values( $owners ), new Stored( $post ) );
	}

	/** The others only hold data, or name a part. */
	private static function acts( string $name ): bool {
		return 1 !== preg_match( '/^data-wp-(interactive|context|key|each-key|each-child|router-region)(--|$)/', $name );
	}
}
