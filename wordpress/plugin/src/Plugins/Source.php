<?php

declare(strict_types=1);

namespace Offprint\Plugins;

/** The text that stands in a plugin's own code, as against what it gets from the database or from elsewhere. */
final class Source {
	/** A shorter piece, such as a bracket, counts only near the one before it. Anything can be built from those. */
	private const LONG = 4;

	private const MAX_STEPS = 200000;

	public const STRING = '/"(?:[^"\\\\]++|\\\\.)*+"/s';

	private const JSON = '/\G("(?:[^"\\\\]++|\\\\.)*+"|[\[{](?:[^"\[\]{}]++|(?1))*+[\]}])/s';

	/** @var array<string, self> */
	private static array $by_owner = array();

	/** @var array<string, string> What each of its loaded files holds, if that is a script or a directive. */
	private array $files = array();

	/** @var array<string, list<list<string>>> By file, the texts of each function that prints a script. */
	private array $printers = array();

	public static function of( string $owner ): self {
		self::$by_owner[ $owner ] ??= new self();
		$source                     = self::$by_owner[ $owner ];
		foreach ( array_diff( get_included_files(), array_keys( $source->files ) ) as $file ) {
			$code                   = Owner::of_file( $file ) === $owner ? (string) file_get_contents( $file ) : ''; // phpcs:ignore WordPress.WP.AlternativeFunctions -- A local file.
			$source->files[ $file ] = 1 === preg_match( '/<script|data-wp-/i', $code ) ? $code : '';
		}
		return $source;
	}

	public function has( string $text ): bool {
		return '' !== $text && array() !== array_filter( $this->files, static fn( string $code ): bool => false !== strpos( $code, $text ) );
	}

	/** Whether a script is the text of one of its functions, with nothing but values filled in. */
	public function prints( string $script ): bool {
		foreach ( array_filter( $this->files ) as $file => $code ) {
			$this->printers[ $file ] ??= self::printers_in( $code );
			foreach ( $this->printers[ $file ] as $pieces ) {
				if ( self::is_made_of( $script, $pieces ) ) {
					return true;
				}
			}
		}
		return false;
	}

	/** @return list<list<string>> */
	private static function printers_in( string $code ): array {
		$functions = array( array() );
		foreach ( false === stripos( $code, '<script' ) ? array() : array_filter( token_get_all( $code ), 'is_array' ) as list( $kind, $text ) ) {
			if ( T_FUNCTION === $kind ) {
				$functions[] = array();
			} elseif ( in_array( $kind, array( T_INLINE_HTML, T_CONSTANT_ENCAPSED_STRING, T_ENCAPSED_AND_WHITESPACE ), true ) ) {
				$functions[ count( $functions ) - 1 ][] = self::unquote( $kind, $text );
			}
		}
		$printers = array_filter( $functions, static fn( array $texts ): bool => array() !== preg_grep( '/<script/i', $texts ) );
		// Apart at tags, at the end of a tag that a value interrupts, and where sprintf() fills in.
		$split = static fn( string $text ): array => preg_split( '#</?script\b[^>]*>?|^[^<>]*["\']\s*>(?=[^<]*(?:</script|$))|%(?:\d+\$)?[sd]#i', $text, -1, PREG_SPLIT_NO_EMPTY );
		return array_values( array_map( static fn( array $texts ): array => array_merge( ...array_map( static fn( string $text ): array => array_unique( array( ...$split( $text ), $text ) ), $texts ) ), $printers ) );
	}

	private static function unquote( int $kind, string $text ): string {
		if ( T_INLINE_HTML === $kind ) {
			return $text;
		}
		$is_plain = T_CONSTANT_ENCAPSED_STRING === $kind && "'" === $text[0];
		$inside   = T_CONSTANT_ENCAPSED_STRING === $kind ? substr( $text, 1, -1 ) : $text;
		return (string) preg_replace_callback( $is_plain ? '/\\\\[\\\\\']/' : '/\\\\[\\\\"$nrt]/', static fn( array $escape ): string => stripcslashes( $escape[0] ), $inside );
	}

	/** @param list<string> $pieces */
	private static function is_made_of( string $spaced, array $pieces ): bool {
		$script = self::squeeze( $spaced );
		preg_match_all( '/\S/', $spaced, $letters, PREG_OFFSET_CAPTURE );
		$as_written = static fn( int $at, int $length ): string => substr( $spaced, $letters[0][ $at ][1], $letters[0][ $at + $length - 1 ][1] + 1 - $letters[0][ $at ][1] );

		$texts = array_filter( array_map( array( self::class, 'squeeze' ), $pieces ), static fn( string $text ): bool => '' !== $text && false !== strpos( $script, $text ) );
		// Each way so far: how much it explains, the quote that is open there, its last piece, and whether a value came last.
		$ways = array( array( 0, '', -1, false ) );
		$seen = array();
		for ( $steps = 0; array() !== $ways && array() !== $texts && $steps < self::MAX_STEPS; $steps++ ) {
			list( $at, $quote, $last, $is_filled ) = array_pop( $ways );
			if ( strlen( $script ) === $at && $last >= 0 ) {
				return true;
			}
			if ( strlen( $script ) === $at || isset( $seen[ "$at $quote $last $is_filled" ] ) ) {
				continue;
			}
			$seen[ "$at $quote $last $is_filled" ] = true;
			foreach ( $is_filled ? array() : self::value_lengths( $script, $at, $quote, $as_written ) as $length ) {
				$ways[] = array( $at + $length, $quote, $last, true );
			}
			foreach ( $texts as $index => $text ) {
				$may_follow = strlen( $text ) >= self::LONG || ( $last >= 0 && $index > $last && $index <= $last + 2 * self::LONG );
				if ( $may_follow && 0 === substr_compare( $script, $text, $at, strlen( $text ) ) ) {
					$ways[] = array( $at + strlen( $text ), self::quote_after( $quote . $pieces[ $index ] ), $index, false );
				}
			}
		}
		return false;
	}

	/**
	 * @param callable(int, int): string $as_written A part of the script, with its spaces.
	 * @return list<int> How long a value at this place may be. None can end its string, or call or assign anything.
	 */
	private static function value_lengths( string $script, int $at, string $quote, callable $as_written ): array {
		if ( '' !== $quote ) {
			preg_match( '/\G(?:[^\\\\' . $quote . ( '`' === $quote ? '$' : '' ) . ']++|\\\\.)*+/s', $script, $found, 0, $at );
			$rest = $found[0] ?? '';
			$text = '' === $rest ? '' : self::unescape( $as_written( $at, strlen( $rest ) ) );
			// The plugin may have opened a tag before it.
			$runs = Markup::runs( $text ) || 1 === preg_match( '/[\s\/"\']on\w+\s*=/i', $text );
			return '' === $rest || $runs ? array() : array_values( array_filter( range( 1, strlen( $rest ) ), static fn( int $length ): bool => '\\' !== $rest[ $length - 1 ] || strlen( $rest ) === $length ) );
		}
		if ( 1 === preg_match( self::JSON, $script, $found, 0, $at ) ) {
			$json = $as_written( $at, strlen( $found[0] ) );
			preg_match_all( self::STRING, $json, $strings );
			$runs = static fn( string $string ): bool => Markup::runs( (string) json_decode( $string ) );
			return null === json_decode( $json ) || array() !== array_filter( $strings[0], $runs ) ? array() : array( strlen( $found[0] ) );
		}
		return 1 === preg_match( '/\G(?:-?\d+\.\d+|-?\w{1,64})/', $script, $found, 0, $at ) ? range( 1, strlen( $found[0] ) ) : array();
	}

	/** As far as a JavaScript string holds ASCII. */
	private static function unescape( string $text ): string {
		return stripcslashes( (string) preg_replace( '/\\\\u(?:00([\da-f]{2})|\{0*([\da-f]{2})\})/i', '\\\\x$1$2', $text ) );
	}

	/** The quote that is still open at the end of some JavaScript, if any. */
	private static function quote_after( string $code ): string {
		preg_match( '#^(?://[^\n]*|/\*.*?\*/|(["\'`])(?:\\\\.|(?!\1).)*+\1|[^"\'`])*+(.?)#s', $code, $found );
		return $found[2] ?? '';
	}

	private static function squeeze( string $text ): string {
		return (string) preg_replace( '/\s+/', '', $text );
	}
}
