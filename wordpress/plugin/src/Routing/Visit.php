<?php

declare(strict_types=1);

namespace Offprint\Routing;

use Offprint\Accounts\Session;
use Offprint\Cache\Caller;
use Offprint\Cache\Tags;
use Offprint\Cache\Watcher;
use Offprint\Changes\Recorder;
use Offprint\GraphQL\Budget;
use Offprint\Hooks;
use WP_Query;

/** Runs WordPress's own handling of an address inside the current request, as an anonymous visitor. */
final class Visit {
	private const GLOBALS = array( 'wp', 'wp_query', 'wp_the_query', 'post', 'id', 'authordata', 'page', 'pages', 'multipage', 'numpages', 'more', 'wp_current_filter' );

	/** These would answer the inner request themselves, and exit. */
	private const ENDPOINT_VARS = array( 'graphql', 'rest_route', 'sitemap', 'sitemap-stylesheet' );

	/** How much of the last visit's page a plugin printed. */
	public static string $extent = PluginTemplate::NONE;

	private static ?self $running = null;

	private string $uri;
	private Output $output;
	private Printed $printed;
	private FrontEnd $front_end;
	private int $files_before;
	private bool $is_reading = false;
	private bool $is_swapped = false;

	/** Once it is being run. */
	private ?string $template = null;

	/** @var list<\Closure> What puts the outer request back. */
	private array $undo = array();

	private function __construct( string $uri ) {
		$this->uri          = $uri;
		$this->printed      = new Printed();
		$this->front_end    = new FrontEnd();
		$this->files_before = count( get_included_files() );
	}

	/**
	 * Calls $read with the address's main query in place, then restores the outer request.
	 *
	 * @template T
	 * @param callable(WP_Query): T $read
	 * @return T
	 * @throws Halt Where WordPress redirects the visitor, or shows something else than the address's posts.
	 */
	public static function run( string $uri, callable $read ) {
		try {
			return self::once( $uri, $read );
		} catch ( Halt $halt ) {
			$variant = Variant::ignored_by_site( $uri, $halt );
			if ( null === $variant ) {
				throw $halt;
			}
			return self::once( $variant, $read );
		}
	}

	/**
	 * @template T
	 * @param callable(WP_Query): T $read
	 * @return T
	 */
	private static function once( string $uri, callable $read ) {
		$verdict = ExitHandler::verdict( $uri );
		if ( null === $verdict ) {
			ExitHandler::leave_if_spent();
		}
		Watcher::shown()->add( ...$verdict->tags ?? array() );
		if ( isset( $verdict->halt ) ) {
			throw self::unless_failure( $verdict->halt );
		}
		Budget::spend( Budget::VISIT );
		self::$extent = $verdict->extent ?? PluginTemplate::NONE;

		$visit = new self( $uri );
		$outer = self::$running;
		$visit->enter();
		self::$running = $visit;
		try {
			// A plugin that counts views would otherwise invalidate each page as it renders.
			return Recorder::ignoring( static fn() => Watcher::during( Watcher::shown(), static fn() => $visit->walk( $read, $verdict ), Watcher::GATE ) );
		} catch ( Halt $halt ) {
			DryRun::settle( $halt );
			Watcher::shown()->add( ...$visit->tags() );
			if ( $visit->has_run_scripts() ) {
				ExitHandler::note( $uri, new Verdict( $halt, Watcher::shown()->tags( PHP_INT_MAX ) ), true );
			}
			throw self::unless_failure( $halt );
		} finally {
			DryRun::keep();
			self::$running = $outer;
			$visit->leave();
		}
	}

	public static function is_running(): bool {
		return null !== self::$running;
	}

	public static function has_plugins_template(): bool {
		return self::$running->is_swapped ?? false;
	}

	/** Ends the visit in which a plugin has called `exit`, and notes its verdict. False if there is none. */
	public static function abandon(): bool {
		$visit = self::$running;
		if ( null === $visit ) {
			return false;
		}
		$halt = $visit->judge( $visit->output->take() );
		// Only a template can print the page and then exit. Anywhere else, the page would end there again.
		$halt ??= $visit->is_reading ? new Halt( null, 404 ) : null;
		DryRun::settle( $halt );
		ExitHandler::note( $visit->uri, new Verdict( $halt, array( ...Watcher::abandon(), ...$visit->tags() ), null === $visit->template, self::$extent ), $visit->has_run_scripts() );

		self::$running = null;
		$visit->leave();
		Recorder::resume();
		return true;
	}

	/** @return \Throwable An error of the whole query, which the site takes for an outage. */
	private static function unless_failure( Halt $halt ): \Throwable {
		Watcher::shown()->add( ...( 503 === $halt->status ? array( Tags::PASSING ) : array() ) );
		return $halt->is_failure() ? new \GraphQL\Error\UserError( "WordPress failed at this address, with HTTP $halt->status." ) : $halt;
	}

	/**
	 * @template T
	 * @param callable(WP_Query): T $read
	 * @return T
	 */
	private function walk( callable $read, ?Verdict $known ) {
		DryRun::start();
		$this->front_end->find_posts();
		$template = null !== $known && $known->is_early ? null : $this->printed->watching( fn(): ?string => $this->front_end->choose_template() );
		if ( is_404() ) {
			Watcher::shown()->add( ...$this->tags() );
		} elseif ( null === $template && http_response_code() >= 300 ) {
			throw Halt::from_response( $this->output->take() );
		}
		DryRun::go_on();
		// Before the template, so that the content is rendered for the first time in the request, as plugins expect.
		if ( null === $template && null === $known && PluginTemplate::is_block_template() ) {
			self::$extent = PluginTemplate::WHOLE;
		}
		$this->is_swapped = null !== $template;
		$this->is_reading = true;
		$result           = $read( $GLOBALS['wp_query'] );
		$this->is_reading = false;
		if ( null !== $template && null === $known && ! is_404() ) {
			$this->run_template( $template );
		}
		return $result;
	}

	private function run_template( string $template ): void {
		Budget::spend( Budget::TEMPLATE );
		$this->template = $template;
		$this->printed->watching( static fn() => PluginTemplate::load( $template ) );
		$halt = $this->judge( $this->output->take() );
		if ( null !== $halt ) {
			throw $halt;
		}
		if ( self::declares( $template, 'function|class' ) ) {
			ExitHandler::note( $this->uri, new Verdict( null, Watcher::shown()->tags( PHP_INT_MAX ), false, self::$extent ), true );
		}
	}

	/** A file that is no class may declare functions, or be included only once. A plugin that closes pages with one closes only the first. */
	private function has_run_scripts(): bool {
		$is_script = static fn( string $file ): bool => Caller::is_foreign( $file ) && '.l10n.php' !== substr( $file, -9 ) && ! self::declares( $file, 'class|interface|trait|enum' );
		return array() !== array_filter( array_slice( get_included_files(), $this->files_before ), $is_script );
	}

	private static function declares( string $file, string $kinds ): bool {
		// phpcs:ignore WordPress.WP.AlternativeFunctions -- A local file.
		return is_file( $file ) && 1 === preg_match( "/^(<\?php)?\s*(final |abstract )?($kinds)\s+\w/m", (string) file_get_contents( $file ) );
	}

	/** Null if a plugin's output is the address's own page. */
	private function judge( string $output ): ?Halt {
		if ( http_response_code() < 300 && $this->printed->shows_page( $output ) ) {
			self::$extent = PluginTemplate::of( (string) $this->template, $output );
			return null;
		}
		// The site has a page of its own for that.
		return isset( $GLOBALS['wp_query'] ) && is_404() && 404 === http_response_code() ? new Halt( null, 404 ) : Halt::from_response( $output );
	}

	/** @return list<string> Whatever closed a post's page may have gone by anything about that post. */
	private function tags(): array {
		return 0 === $this->front_end->subject ? array() : array( Tags::post( $this->front_end->subject ) );
	}

	private function enter(): void {
		$globals = array();
		foreach ( self::GLOBALS as $name ) {
			$globals[ $name ] = $GLOBALS[ $name ] ?? null;
		}
		$user    = get_current_user_id();
		$headers = headers_list();
		$status  = http_response_code();
		// phpcs:ignore WordPress.PHP.IniSet -- A warning would become part of the page.
		$display = ini_set( 'display_errors', '0' );

		$this->undo = array(
			RequestGlobals::switch_to( $this->uri ),
			Hooks::add( self::hooks() ),
			static function () use ( $globals, $user, $display ): void {
				foreach ( $globals as $name => $value ) {
					$GLOBALS[ $name ] = $value;
				}
				wp_set_current_user( $user );
				ini_set( 'display_errors', (string) $display ); // phpcs:ignore WordPress.PHP.IniSet -- As it was.
			},
			static fn() => self::set_response( $headers, is_int( $status ) ? $status : 200 ),
		);
		self::set_response( array(), 200 );
		wp_set_current_user( Session::user_id() );
		$this->output = new Output();
	}

	private function leave(): void {
		$this->output->take();
		foreach ( $this->undo as $undo ) {
			$undo();
		}
	}

	/** @return array<string, callable> */
	private static function hooks(): array {
		$refuse = static function ( Halt $halt ): void {
			throw $halt;
		};
		return Halt::on_wp_die( $refuse ) + array(
			'request'                         => static fn( array $vars ): array => array_intersect_key( $vars, array_flip( self::ENDPOINT_VARS ) ) ? array( 'error' => '404' ) : $vars,
			'wp_redirect'                     => static fn( $location, $status ) => $location ? $refuse( new Halt( (string) $location, (int) $status ) ) : $location,
			// WPGraphQL would take the inner request for a second query.
			'graphql_is_graphql_http_request' => '__return_false',
		);
	}

	/** @param list<string> $headers */
	private static function set_response( array $headers, int $status ): void {
		if ( headers_sent() ) {
			return;
		}
		header_remove();
		foreach ( $headers as $header ) {
			header( $header, false );
		}
		status_header( $status );
	}
}
