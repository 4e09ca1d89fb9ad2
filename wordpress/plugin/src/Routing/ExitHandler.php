<?php

declare(strict_types=1);

namespace Offprint\Routing;

use Offprint\Cache\Watcher;
use Offprint\GraphQL\Budget;
use Offprint\GraphQL\Failure;

/**
 * PHP cannot catch `exit`. Where a plugin ends a visit with it, this notes what the visitor got,
 * and runs the query again as PHP shuts down. Where the process can make no further visit, the answer
 * is a token with the verdicts so far, and the client sends the query again with it.
 */
final class ExitHandler {
	private const TOKEN_SECONDS = 60;
	private const FATAL         = E_ERROR | E_PARSE | E_CORE_ERROR | E_COMPILE_ERROR | E_USER_ERROR | E_RECOVERABLE_ERROR;

	/** @var array<string, Verdict>|null By address. */
	private static ?array $verdicts = null;

	/** Whether a plugin has run a file that would not run the same way twice. */
	private static bool $is_spent = false;

	/** @var list<array<string, mixed>> */
	private static array $operations = array();

	public static function register(): void {
		add_action( 'do_graphql_request', array( self::class, 'note_operation' ), 10, 3 );
		add_action( 'shutdown', array( self::class, 'resume' ), PHP_INT_MIN );
	}

	/**
	 * @param mixed $query
	 * @param mixed $name
	 * @param mixed $variables
	 */
	public static function note_operation( $query, $name = null, $variables = null ): void {
		if ( defined( 'GRAPHQL_HTTP_REQUEST' ) && in_array( Watcher::phase(), array( null, Watcher::BOOT ), true ) ) {
			self::$operations[] = array(
				'query'         => $query,
				'operationName' => $name,
				'variables'     => $variables,
			);
		}
	}

	public static function verdict( string $uri ): ?Verdict {
		return self::verdicts()[ $uri ] ?? null;
	}

	/** Of the address that was visited last, in this request or the one that it resumes. */
	public static function last_halt(): ?Halt {
		return array_values( self::verdicts() )[0]->halt ?? null;
	}

	public static function note( string $uri, Verdict $verdict, bool $spends_process = false ): void {
		if ( self::is_query() ) {
			self::$verdicts = array( $uri => $verdict ) + self::verdicts();
			self::$is_spent = self::$is_spent || $spends_process;
		}
	}

	/** Call before a visit that has no verdict. */
	public static function leave_if_spent(): void {
		if ( self::$is_spent ) {
			Watcher::abandon();
			self::ask_to_resume();
			exit;
		}
	}

	public static function has_failed(): bool {
		return 0 !== ( ( error_get_last()['type'] ?? 0 ) & self::FATAL );
	}

	public static function resume(): void {
		if ( array() === self::$operations || self::has_failed() || ! Visit::abandon() ) {
			return;
		}
		$operations = self::$operations;
		if ( array() !== preg_grep( '/\bmutation\b/', array_column( $operations, 'query' ) ) ) {
			self::send( self::error( 'A plugin ended the request at one of its addresses. Send mutations apart from `route`.' ) );
			return;
		}
		// After an `exit` in a shutdown function, PHP still runs destructors, the newest global's first.
		$GLOBALS['offprint_last_word'] = new self();
		Budget::forgive_visit();
		$answers = array_map( 'graphql', $operations );
		self::send( wp_is_numeric_array( self::body() ) && array() !== self::body() ? $answers : $answers[0] );
	}

	public function __destruct() {
		if ( ! self::has_failed() && Visit::abandon() ) {
			self::ask_to_resume();
		}
	}

	public static function ask_to_resume(): void {
		// phpcs:ignore WordPress.PHP.DiscouragedPHPFunctions -- It travels as a JSON string.
		$payload = time() . '.' . base64_encode( (string) wp_json_encode( array_map( static fn( Verdict $verdict ): array => $verdict->to_array(), self::verdicts() ) ) );
		$answer  = self::error( 'A plugin ended the request at one of its addresses. Send it again with these `extensions`, or ask for each address apart.' );
		self::send( $answer + array( 'extensions' => array( 'offprintResume' => $payload . '.' . self::sign( $payload ) ) ) );
	}

	/** @param array<mixed> $answer */
	public static function send( array $answer ): void {
		for ( $open = ob_get_level(); $open > 0; $open-- ) {
			ob_end_clean();
		}
		if ( ! headers_sent() ) {
			header_remove();
			status_header( 200 );
			header( 'Content-Type: application/json; charset=UTF-8' );
			header( 'Access-Control-Allow-Origin: *' );
			nocache_headers();
		}
		echo wp_json_encode( Failure::answer() ?? $answer );
		Output::mute();
	}

	/** @return array<mixed> */
	public static function body(): array {
		return (array) json_decode( (string) file_get_contents( 'php://input' ), true );
	}

	private static function is_query(): bool {
		return defined( 'GRAPHQL_HTTP_REQUEST' ) || Boot::is_under_way();
	}

	/** @return array<string, Verdict> */
	private static function verdicts(): array {
		if ( null === self::$verdicts ) {
			$token = self::is_query() ? self::body()['extensions']['offprintResume'] ?? '' : '';

			list( $time, $encoded, $signature ) = explode( '.', is_string( $token ) ? $token : '' ) + array( '', '', '' );

			$is_ours = '' !== $signature && hash_equals( self::sign( "$time.$encoded" ), $signature ) && time() - (int) $time < self::TOKEN_SECONDS;
			// phpcs:ignore WordPress.PHP.DiscouragedPHPFunctions -- The reverse of ask_to_resume().
			self::$verdicts = $is_ours ? array_map( array( Verdict::class, 'from_array' ), (array) json_decode( (string) base64_decode( $encoded, true ), true ) ) : array();
		}
		return self::$verdicts;
	}

	private static function sign( string $payload ): string {
		return hash_hmac( 'sha256', "resume:$payload", wp_salt() );
	}

	/** @return array{errors: list<array{message: string}>} */
	private static function error( string $message ): array {
		return array( 'errors' => array( array( 'message' => $message ) ) );
	}
}
