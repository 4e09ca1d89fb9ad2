<?php

declare(strict_types=1);

namespace Offprint\Content;

/**
 * WordPress numbers ids and classes with counters that run through the whole request, so the same
 * post differs by what was rendered before it. This numbers them again, in order of appearance.
 */
final class StableIds {
	private const NUMBERED = '/(?<![\w-])(
		wp-container-(?:[a-z-]+-)? | wp-elements- | wp-duotone-[\w-]+- | is-style-[\w-]+--
		| wp-block-(?:gallery|archives|categories|navigation|search__input|media-text__media)-
		| (?:modal|accordion-item|playlist|gallery)- | (?:tab__)?tabs_ | (?:audio|video)-\d+-
	)(\d+)(?!\w)/x';

	private const REFERENCES = array( 'class', 'id', 'for', 'aria-controls', 'aria-labelledby', 'aria-describedby', 'data-wp-context' );

	/**
	 * The new numbers, by prefix and old number.
	 *
	 * @var array<string, array<int|string, int>>
	 */
	private array $numbers = array();

	/**
	 * The ids that the author wrote, as keys.
	 *
	 * @var array<string, int>
	 */
	private array $written;

	/**
	 * How often each caption's id has been seen.
	 *
	 * @var array<string, int>
	 */
	private array $captions = array();

	private bool $has_plugins_block = false;

	/**
	 * Notes the author's own ids, which links may point at.
	 *
	 * @param string $source The post's stored content.
	 */
	public function __construct( string $source ) {
		preg_match_all( '/\bid=["\']([\w-]+)/', $source, $matches );
		$this->written = array_flip( $matches[1] );
	}

	/** Renumbers the generated names in an attribute or a style sheet. */
	public function renumber( string $text ): string {
		return (string) preg_replace_callback(
			self::NUMBERED,
			function ( array $found ): string {
				if ( isset( $this->written[ $found[0] ] ) ) {
					return $found[0];
				}
				$family = str_replace( 'tab__', '', $found[1] );

				$this->numbers[ $family ][ $found[2] ] ??= count( $this->numbers[ $family ] ?? array() ) + 1;
				// The letter keeps a new name apart from any that the author wrote.
				return $found[1] . 'n' . $this->numbers[ $family ][ $found[2] ];
			},
			$text
		);
	}

	/** Renumbers the current tag's attributes, and removes those that are random. */
	public function renumber_tag( \WP_HTML_Tag_Processor $tags ): void {
		foreach ( self::REFERENCES as $name ) {
			$value = $tags->get_attribute( $name );
			if ( is_string( $value ) ) {
				$stable = $this->renumber( 'class' === $name ? $value : $this->caption_id( $name, $value ) );
				if ( $stable !== $value ) {
					$tags->set_attribute( $name, $stable );
				}
			}
		}
		// State for WordPress's scripts holds random ids. The site reads only these two settings.
		if ( ! $this->may_be_plugins( $tags ) ) {
			preg_match( '/"(autoclose|activeTabIndex)"/', (string) $tags->get_attribute( 'data-wp-context' ) ) || $tags->remove_attribute( 'data-wp-context' );
			$tags->remove_attribute( 'data-wp-key' );
		}
		// The audio and video shortcodes append their counter to the file's address.
		if ( 'SOURCE' === $tags->get_tag() && is_string( $tags->get_attribute( 'src' ) ) ) {
			$tags->set_attribute( 'src', remove_query_arg( '_', $tags->get_attribute( 'src' ) ) );
		}
	}

	/** Whether a plugin's script may read this tag's state: one of its blocks has begun, and the tag is not WordPress's own. */
	private function may_be_plugins( \WP_HTML_Tag_Processor $tags ): bool {
		$namespace               = $tags->get_attribute( 'data-wp-interactive' );
		$is_core                 = is_string( $namespace ) && 1 === preg_match( '#\bcore\\\\?/#', $namespace );
		$this->has_plugins_block = $this->has_plugins_block || ( null !== $namespace && ! $is_core );
		return $this->has_plugins_block && ! $is_core;
	}

	/** A classic caption's id gets a suffix each further time that the request renders it. */
	private function caption_id( string $name, string $value ): string {
		if ( ! preg_match( '/^(attachment_|caption-attachment-)(\d+)(?:-\d+)?$/', $value, $found ) ) {
			return $value;
		}
		if ( 'id' === $name && 'attachment_' === $found[1] ) {
			$this->captions[ $found[2] ] = ( $this->captions[ $found[2] ] ?? 0 ) + 1;
		}
		$count = $this->captions[ $found[2] ] ?? 1;
		return $found[1] . $found[2] . ( $count > 1 ? "-$count" : '' );
	}
}
