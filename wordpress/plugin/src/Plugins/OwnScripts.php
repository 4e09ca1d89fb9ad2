<?php

declare(strict_types=1);

namespace Offprint\Plugins;

use Offprint\Cache\Caller;

/** Tells the scripts that a plugin's own code prints within content from those that an author has stored. */
final class OwnScripts {
	private const SCRIPT = '#<script\b([^>]*)>(.*?)</script>#is';

	private const ATTRIBUTES = '/^(async|charset|class|crossorigin|data-.*|defer|id|integrity|language|nonce|src|type)$/';

	/** What a stored script cannot know. */
	private string $mark;

	private Stored $stored;

	public function __construct( Stored $stored ) {
		$this->mark   = bin2hex( random_bytes( 8 ) );
		$this->stored = $stored;
	}

	/** @return array<string, callable> Filters that mark what is printed through WordPress's own functions. */
	public function filters(): array {
		$mark = fn( $attributes ): array => array( 'data-offprint' => $this->mark ) + (array) $attributes;
		return array(
			'wp_script_attributes'        => $mark,
			// WordPress's own blocks work without theirs.
			'wp_inline_script_attributes' => static fn( $attributes ) => null === Caller::foreign() ? $attributes : $mark( $attributes ),
		);
	}

	/** Marks the scripts that come from the plugin's own code. */
	public function mark( string $html, string $owner ): string {
		$mark = function ( array $found ) use ( $owner ): string {
			$code = false === strpos( $found[1], $this->mark ) ? $this->own_code( $found[1], $found[2], $owner ) : null;
			return null === $code ? $found[0] : "<script data-offprint=\"$this->mark\"$found[1]>$code</script>";
		};
		return false === stripos( $html, '<script' ) ? $html : preg_replace_callback( self::SCRIPT, $mark, $html ) ?? $html;
	}

	/** @return array{string, string} The HTML without the marked scripts, and those. */
	public function take( string $html ): array {
		if ( false === strpos( $html, $this->mark ) ) {
			return array( $html, '' );
		}
		$marked = "#<script\\b[^<>]* data-offprint=\"$this->mark\".*?</script>#is";
		preg_match_all( $marked, $html, $found );
		// Renderer has escaped the end of CDATA, as WordPress does.
		$scripts = str_replace( array( " data-offprint=\"$this->mark\"", ']]&gt;' ), array( '', ']]>' ), implode( '', $found[0] ) );
		return array( str_replace( $this->mark, '', preg_replace( $marked, '', $html ) ?? $html ), $scripts );
	}

	/** @return string|null What may run of a script, if it is the plugin's. */
	private function own_code( string $attributes, string $code, string $owner ): ?string {
		$tag = new \WP_HTML_Tag_Processor( "<a $attributes>" );
		$tag->next_tag();
		$src = (string) $tag->get_attribute( 'src' );
		// JSON never runs, and stays where plugins look for it.
		$is_plain = array() === preg_grep( self::ATTRIBUTES, (array) $tag->get_attribute_names_with_prefix( '' ), PREG_GREP_INVERT ) && false === stripos( (string) $tag->get_attribute( 'type' ), 'json' );
		if ( ! $is_plain || $this->stored->has( "script $attributes $code" ) ) {
			return null;
		}
		$source = Source::of( $owner );
		if ( '' !== $src ) {
			$is_installed = Owner::of_url( $src ) === $owner && 1 === preg_match( '#^(?![^?]*(\.\.|%))[^?]+\.js(\?|$)#', $src );
			// A query may have values filled in.
			$file   = explode( '?', $src )[0];
			$is_own = static fn( string $end ): bool => $source->has( "\"$file$end" ) || $source->has( "'$file$end" );
			return $is_installed || array() !== array_filter( $file === $src ? array( '"', "'", '\\' ) : array( '?' ), $is_own ) ? '' : null;
		}
		$code = self::without_stored_markup( $code, $source );
		return $source->prints( $code ) ? $code : null;
	}

	/** A form's fields come as JSON, and its script puts their HTML in the page. */
	private static function without_stored_markup( string $code, Source $source ): string {
		$clean = static function ( array $found ) use ( $source ): string {
			$text = json_decode( $found[0] );
			return is_string( $text ) && Markup::runs( $text ) && ! $source->has( $found[0] ) ? (string) wp_json_encode( Markup::disarm( $text ) ) : $found[0];
		};
		return preg_replace_callback( Source::STRING, $clean, $code ) ?? $code;
	}
}
