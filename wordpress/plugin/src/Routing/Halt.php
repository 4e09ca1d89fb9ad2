<?php

declare(strict_types=1);

namespace Offprint\Routing;

/** Thrown where WordPress gives a visitor something else than the address's own page. Not an Exception, which plugins catch. */
final class Halt extends \Error {
	/** A longer page is no notice. */
	private const MAX_NOTICE_BYTES = MB_IN_BYTES;

	public ?string $location;
	public int $status;

	/** What WordPress told the visitor, as HTML. */
	public ?string $notice;

	public function __construct( ?string $location, int $status, ?string $notice = null ) {
		parent::__construct( 'The request ended early.' );
		$this->location = $location;
		$this->status   = $status;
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
			return new self( null, $status, esc_html( $output ) );
		}
		// A file, a feed or JSON is no page.
		return 0 === stripos( $type, 'text/html' ) ? new self( null, max( 200, $status ), $output ) : new self( null, $status >= 400 ? $status : 404 );
	}

	/**
	 * @param mixed $message
	 * @param mixed $title
	 * @param mixed $args
	 */
	public static function from_wp_die( $message, $title, $args ): self {
		list( $message, $title, $args ) = _wp_die_process_input( $message, $title, $args );
		// 500 is wp_die()'s default, whatever the reason.
		$status = in_array( (int) $args['response'], array( 0, 500 ), true ) ? 403 : (int) $args['response'];
		return new self( null, $status, is_string( $message ) ? $message : null );
	}

	/** Whether this is a fault or a limit on requests, which says nothing about the page. */
	public function is_failure(): bool {
		return 429 === $this->status || ( $this->status >= 500 && 503 !== $this->status );
	}

	private static function header( string $name ): ?string {
		$lines = (array) preg_grep( "/^$name:/i", headers_list() );
		return array() === $lines ? null : trim( substr( (string) end( $lines ), strlen( $name ) + 1 ) );
	}
}
