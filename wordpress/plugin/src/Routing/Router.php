<?php

declare(strict_types=1);

namespace Offprint\Routing;

use Offprint\Address;
use Offprint\Cache\QueryTags;
use Offprint\Cache\Shown;
use Offprint\Cache\Tags;
use Offprint\Cache\Watcher;
use Offprint\GraphQL\PublicTypes;
use Offprint\Plugins\Assets;
use Offprint\Plugins\Everywhere;
use Offprint\Plugins\Head;
use Offprint\Plugins\Usage;
use Offprint\Relay\Reading;
use WP_Query;

/** Answers `route(uri)`: what WordPress's own front end would do with an address. */
final class Router {
	public const MAX_URI_LENGTH = 4096;

	/** A page may carry 128 tags. The rest are for the site's chrome and Next.js's own. */
	public const MAX_TAGS = 80;

	/**
	 * @param list<string>|null $plugins Those whose assets every page gets. Null asks for no plugin's.
	 * @return array<string, mixed>
	 */
	public static function resolve( string $uri, bool $ignore_trailing_slash, ?array $plugins = null ): array {
		if ( ! $ignore_trailing_slash ) {
			return self::visit( $uri, $plugins );
		}
		list( $usual, $other ) = self::spellings( $uri );

		$route      = self::visit( $usual, $plugins );
		$is_missing = 'NotFound' === $route['kind'] && 404 === $route['status'] && null === $route['notice'] && null === ExitHandler::verdict( $usual );
		if ( $other === $usual || ! ( $is_missing || self::redirects_to( $route, $other ) ) ) {
			return $route;
		}
		$second = self::visit( $other, $plugins, $route['cacheTags'] );
		return self::redirects_to( $second, $usual ) ? self::halted( new Halt( null, 404 ) ) + $second : $second;
	}

	/** @return array{string, string} The spelling that the permalink structure uses, then the other. */
	public static function spellings( string $uri ): array {
		$parts = explode( '?', $uri, 2 );
		$path  = untrailingslashit( $parts[0] );
		$query = isset( $parts[1] ) ? "?$parts[1]" : '';
		if ( '' === $path ) {
			return array( "/$query", "/$query" );
		}
		$both = array( "$path/$query", "$path$query" );
		// Not from $wp_rewrite, which does not exist yet when Boot asks.
		return '/' === substr( (string) get_option( 'permalink_structure' ), -1 ) ? $both : array( $both[1], $both[0] );
	}

	/** @return array<string, mixed> What a visitor gets instead of the page, without its tags. */
	public static function halted( Halt $halt ): array {
		return null === $halt->location ? array(
			'kind'   => 'NotFound',
			'status' => $halt->status,
			'notice' => $halt->notice,
		) : array(
			'kind'     => 'Redirect',
			'location' => wp_sanitize_redirect( $halt->location ),
			'status'   => $halt->status,
		);
	}

	/** @param array<string, mixed> $route */
	private static function redirects_to( array $route, string $uri ): bool {
		return 'Redirect' === $route['kind']
			&& Address::is_internal( $route['location'] )
			&& Address::normalise( Address::from_link( $route['location'] ) ) === Address::normalise( $uri );
	}

	/**
	 * @param list<string>|null $plugins
	 * @param list<string>      $tags Those of an earlier visit, on whose outcome this one depends.
	 * @return array<string, mixed>
	 */
	private static function visit( string $uri, ?array $plugins, array $tags = array() ): array {
		$shown = new Shown();
		$shown->add( Tags::address( $uri ), ...array_diff( $tags, array( Tags::MISSING ) ) );
		try {
			$route = Watcher::during( $shown, static fn(): array => Visit::run( $uri, static fn( WP_Query $query ): array => self::describe( $query, $shown, $plugins ) ), Watcher::GATE );
			// A builder's template between the theme's header and footer only gives the content the full width.
			$route['isDrawn'] = PluginTemplate::WHOLE === Visit::$extent || ( PluginTemplate::FRAMED === Visit::$extent && 'text' === ( $route['plugins']['content']['layout'] ?? 'text' ) );
		} catch ( Halt $halt ) {
			$route = self::halted( $halt ) + array( 'actsAt' => $halt->acts ? $uri : null );
		}
		if ( 'Entry' === $route['kind'] ) {
			PublicTypes::admit( $route['entry']['databaseId'] );
		} elseif ( 'Archive' !== $route['kind'] ) {
			$shown->add( Tags::MISSING );
		}
		$is_read_again = ! empty( $route['isDrawn'] ) || ! empty( $route['plugins']['content']['hasFrame'] );
		return array( 'cacheTags' => $shown->tags( $is_read_again ? Reading::MAX_TAGS : self::MAX_TAGS ) ) + $route;
	}

	/**
	 * @param list<string>|null $plugins
	 * @return array<string, mixed>
	 */
	private static function describe( WP_Query $query, Shown $shown, ?array $plugins ): array {
		if ( $query->is_404() || $query->is_feed() || $query->is_robots() || $query->is_favicon() ) {
			$shown->add( ...( isset( $query->query['s'] ) ? array( Tags::ANY_POST ) : array() ) );
			return self::halted( new Halt( null, 404 ) );
		}
		if ( $query->is_singular() && ( $query->is_embed() || $query->is_trackback() ) ) {
			return self::halted( new Halt( (string) get_permalink(), 302 ) );
		}
		// A plugin has emptied the query, and said nothing.
		if ( $query->is_singular() && ! $query->have_posts() ) {
			throw new Halt( null, 404 );
		}

		$watch = null === $plugins ? null : new Head();
		$usage = null === $plugins ? null : new Usage( wp_is_block_theme() && ! Visit::has_plugins_template() );
		$head  = FrontEnd::head( $watch );
		$query->rewind_posts();
		if ( $query->is_singular() ) {
			$route = EntryRoute::describe( $query, $shown, $usage );
		} else {
			$shown->add( ...QueryTags::of_main( $query ) );
			$route = ArchiveRoute::describe( $query, $shown );
		}
		$route['head']        = $head;
		$route['templates']   = Templates::of( $query );
		$route['breadcrumbs'] = Breadcrumbs::of( $query, $shown );
		$route['isFrontPage'] = $query->is_front_page();
		$route['plugins']     = null === $watch || null === $usage ? null : ( new Assets( $watch, $usage ) )->describe( (array) Everywhere::with_owners( $plugins ) );
		$route['isPersonal']  = defined( 'DONOTCACHEPAGE' ) && DONOTCACHEPAGE;

		/**
		 * Filters an entry's or archive's route while its main query is still in place.
		 * Call $shown->add() with a tag for anything more that the page will show.
		 */
		return apply_filters( 'offprint_route', $route, $query, $shown, $watch );
	}
}
