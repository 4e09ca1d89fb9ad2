<?php

declare(strict_types=1);

namespace Offprint\Routing;

/** Thrown where WordPress gives a visitor something else than the address's own page. Not an Exception, which plugins catch. */
final class Halt extends \Error {
	/** A longer page is no notice. */
	private const MAX_NOTICE_BYTES = MB_IN_BYTES;

	private const FIREWALL    = '/firewall|captcha|wordfence|sucuri|blocked|access denied|too many|has been limited|rate.limit/i';
	private const MAINTENANCE = '/maintenan|manten|manuten|wartung|onderhoud|construction|coming soon/i';

	/** Nobody ends maintenance sooner than this. */
	private const LIMIT_SECONDS = 60;

	public ?string $location;
	public int $status;

	/** What WordPress told the visitor, as HTML. */
	public ?string $notice;

	/** The seconds in its Retry-After. */
	public ?int $pause;

	/** Whether each reader's own request must reach WordPress, as for a download or a counted link. */
	public bool $acts;

	public function __construct( ?string $location, int $status, ?string $notice = null, ?int $pause = null, bool $acts = false ) {
		parent::__construct( 'The request ended early.' );
		$this->location = $location;
		$this->status   = $status;
		$this->pause    = $pause;
		$this->acts     = $acts;
		$this->notice   = null === $notice || '' === trim( $notice ) || strlen( $notice ) > self::MAX_NOTICE_BYTES ? null : wp_check_invalid_utf8( $notice, true );
	}

	/** From the headers that are about to be sent, and what was printed. */
	public static function from_response( string $output ): self {
		$status   = (int) http_response_code();
		$location = self::header( 'location' );
		if ( null !== $location && $status >= 300 && $status < 400 ) {
			return new self( $location, $status );
		}
		$type = self::header( 'content-type' ) ?? 'text/html';
		if ( 0 === stripos( $type, 'text/plain' ) && $status >= 400 ) {
			return new self( null, $status, esc_html( $output ), self::pause() );
		}
		// A file, a feed or JSON is no page. At a feed's address, a plugin's 503 has the type that WordPress had set.
		$is_page = ( 0 === stripos( $type, 'text/html' ) && null === self::header( 'content-disposition' ) ) || 503 === $status;
		return $is_page ? new self( null, max( 200, $status ), $output, self::pause() ) : new self( null, $status >= 400 ? $status : 404, null, null, $status < 400 );
	}

	/**
	 * @param callable(self): void $end Takes the place of wp_die(), and must not return.
	 * @return array<string, callable> Filters, by hook.
	 */
	public static function on_wp_die( callable $end ): array {
		$handler = static function ( $message, $title = '', $args = array() ) use ( $end ): void {
			list( $message, $title, $args ) = _wp_die_process_input( $message, $title, $args );
			$end( new self( null, self::status_of_death( $args ), is_string( $message ) ? $message : null, self::pause() ) );
		};
		// WordPress reports a fatal error through wp_die() too.
		return array_fill_keys( array( 'wp_die_handler', 'wp_die_json_handler', 'wp_die_xml_handler' ), static fn( $own ) => ExitHandler::has_failed() ? $own : $handler );
	}

	/** Wraps a handler of wp_die(), for a request whose answer is WordPress's own. */
	public static function with_own_status( callable $handler ): callable {
		return ExitHandler::has_failed() ? $handler : static fn( $message, $title = '', $args = array() ) => $handler( $message, $title, array( 'response' => self::status_of_death( _wp_die_process_input( $message, $title, $args )[2] ) ) + wp_parse_args( $args ) );
	}

	/** @param array<string, mixed> $args 500 is wp_die()'s default, whatever the reason. */
	private static function status_of_death( array $args ): int {
		return in_array( (int) $args['response'], array( 0, 500 ), true ) ? 403 : (int) $args['response'];
	}

	/** Whether this is a fault or a limit on requests, which says nothing about the page. */
	public function is_failure(): bool {
		if ( 503 !== $this->status ) {
			return 429 === $this->status || $this->status >= 500;
		}
		// Firewalls and maintenance pages share this status.
		$is_brief = null === $this->pause ? null === $this->notice : $this->pause < self::LIMIT_SECONDS;
		return ( $is_brief || $this->speaks_of_blocking() ) && ! $this->says( self::MAINTENANCE );
	}

	public function speaks_of_blocking(): bool {
		return $this->says( self::FIREWALL ) && ! $this->says( self::MAINTENANCE );
	}

	private function says( string $pattern ): bool {
		return 1 === preg_match( $pattern, wp_strip_all_tags( (string) $this->notice ) );
	}

	private static function pause(): ?int {
		$value = self::header( 'retry-after' );
		return null === $value ? null : ( is_numeric( $value ) ? (int) $value : (int) strtotime( $value ) - time() );
	}

	public static function header( string $name ): ?string {
		$lines = (array) preg_grep( "/^$name:/i", headers_list() );
		return array() === $lines ? null : trim( substr( (string) end( $lines ), strlen( $name ) + 1 ) );
	}
}
