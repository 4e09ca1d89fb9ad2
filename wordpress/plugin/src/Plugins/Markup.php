<?php

declare(strict_types=1);

namespace Offprint\Plugins;

use WP_HTML_Tag_Processor;

/** A text among a script's values, which the script may put in the page or use as an address. */
final class Markup {
	/** They run or load something, or hide from a parser what a browser may find in them. */
	private const TAGS = '#<(script|iframe|frame|object|embed|base|meta|animate|set|math|style|title|textarea|xmp|no(script|embed|frames))\b|<[!?]#i';

	private const SCHEME = '/j\s*a\s*v\s*a\s*s\s*c\s*r\s*i\s*p\s*t\s*\K:/i';

	public static function runs( string $text ): bool {
		// The text may end inside a tag, which the markup around it then closes.
		$tags = new WP_HTML_Tag_Processor( "$text\"'>" );
		while ( $tags->next_tag() ) {
			foreach ( (array) $tags->get_attribute_names_with_prefix( '' ) as $name ) {
				if ( 0 === strpos( $name, 'on' ) || 1 === preg_match( self::SCHEME, (string) $tags->get_attribute( $name ) ) ) {
					return true;
				}
			}
		}
		return 1 === preg_match( self::TAGS, $text ) || 1 === preg_match( self::SCHEME, $text );
	}

	/** A word joiner keeps "JavaScript:" in a label from being a scheme, and does not show. */
	public static function disarm( string $text ): string {
		$kept = wp_kses_post( (string) preg_replace( '#<(script|style)\b.*?(</\1>|$)|<!--.*?(-->|$)#is', '', $text ) );
		return (string) preg_replace( self::SCHEME, "\u{2060}:", (string) preg_replace( self::TAGS, '&lt;$1', $kept ) );
	}
}
