<?php

declare(strict_types=1);

namespace Offprint\Relay;

use Offprint\Address;
use Offprint\Cache\FailedReads;
use Offprint\Cache\KnownData;
use Offprint\Cache\Shown;
use Offprint\Cache\Tags;
use Offprint\Cache\Watcher;
use Offprint\Changes\Recorder;
use Offprint\Routing\DryRun;
use Offprint\Routing\Halt;
use Offprint\Routing\Output;
use Offprint\Routing\ExitHandler;
use Offprint\Routing\Router;

/** Watches a whole request whose answer the site will cache, and names its tags in a header. */
final class Reading {
	/** A page that is read in this way shares its tags between the two requests. */
	public const MAX_TAGS = Router::MAX_TAGS / 2;

	/** @param array<string> $claims */
	public static function register( array $claims ): void {
		$output = new Output();
		// A plugin may end every buffer midway, and what is kept back would then come last.
		$output->release();
		Watcher::open_at_boot( ! isset( $claims['preview'] ) && ! isset( $claims['passes'] ) );
		if ( isset( $claims['templates'] ) ) {
			add_action( 'init', array( DryRun::class, 'start' ), PHP_INT_MIN );
		}
		// No cache will be asked for this address again.
		add_filter( 'wp_headers', static fn( $headers ): array => array_filter( wp_get_nocache_headers() ) + (array) $headers, PHP_INT_MAX );
		add_action( 'wp_loaded', static fn() => self::start( isset( $claims['templates'] ) ? Watcher::GATE : Watcher::CONTENT ), PHP_INT_MAX );
		// After the plugins that filter the whole page as PHP shuts down, and just before WordPress ends all buffers.
		$finish = static fn() => self::finish( $output, max( 1, (int) ( $claims['tags'] ?? self::MAX_TAGS ) ) );
		add_action( 'shutdown', static fn() => add_action( 'shutdown', $finish, 0 ), PHP_INT_MIN );
	}

	private static function start( string $phase ): void {
		Watcher::close();
		Watcher::open( new Shown(), $phase );
		// A plugin that counts views would otherwise invalidate the answer as it is made.
		Recorder::pause();
	}

	private static function finish( Output $output, int $max_tags ): void {
		$body = $output->finish();
		$halt = Halt::from_response( $body );
		// A style sheet or script is kept as a page is, unless it writes.
		$halt->acts = $halt->acts && 0 === preg_match( '#^text/css|javascript#i', (string) Halt::header( 'content-type' ) );
		DryRun::settle( $halt );
		$halt->acts && Envelope::header( 'X-Offprint-Acts', '1' );
		$shown = new Shown();
		// phpcs:ignore WordPress.Security.ValidatedSanitizedInput -- Only hashed.
		$shown->add( Tags::address( Address::from_link( 'http://localhost' . wp_unslash( $_SERVER['REQUEST_URI'] ?? '/' ) ) ), ...Watcher::abandon() );
		Recorder::resume();
		if ( 200 !== http_response_code() ) {
			$shown->add( Tags::MISSING );
		}
		KnownData::repeat_if_overtaken( $shown );
		if ( 503 === http_response_code() ) {
			$shown->add( Tags::PASSING );
		}
		if ( null !== FailedReads::first() || ExitHandler::has_failed() || $halt->is_failure() ) {
			// Not 503, which from the plugin is a maintenance page.
			headers_sent() || status_header( 500 );
			Envelope::header( 'X-Offprint-Failed', null === FailedReads::first() ? 'page' : 'database' );
		}
		list( $tags, $all ) = array( $shown->tags( $max_tags ), $shown->tags( PHP_INT_MAX ) );
		Envelope::header( 'X-Offprint-Tags', implode( ' ', $tags ) );
		// WordPress withdraws only fine tags.
		count( $all ) > $max_tags && Envelope::in_body( 'X-Offprint-All-Tags', implode( ' ', $all ) );
		echo $body; // phpcs:ignore WordPress.Security.EscapeOutput -- As it was printed.
		Output::mute();
	}
}
