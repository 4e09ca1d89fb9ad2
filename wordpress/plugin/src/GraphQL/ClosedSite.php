<?php

declare(strict_types=1);

namespace Offprint\GraphQL;

use Offprint\Cache\Tags;
use Offprint\Outbox\Journal;
use Offprint\Routing\Halt;
use Offprint\Routing\Router;
use Offprint\Routing\Variant;
use Offprint\Site\Site;

/** Answers for a site that a plugin closes as WordPress starts. No query is run, since GraphQL is closed with the rest. */
final class ClosedSite {
	/** A firewall stops a request at the same point, and so does a broken installation. Neither says anything about the pages. */
	public static function is_meant_for_all( Halt $halt, bool $is_wp_die ): bool {
		if ( null !== $halt->location ) {
			// One that only moves the endpoint, as to HTTPS or to a language, closes nothing.
			return 'graphql' !== rtrim( (string) wp_parse_url( $halt->location, PHP_URL_QUERY ), '=' ) && null === Variant::of( '/index.php?graphql', $halt );
		}
		$is_closing = in_array( $halt->status, array( 200, 401, 404, 410, 503 ), true ) || ( 403 === $halt->status && $is_wp_die );
		return $is_closing && null !== $halt->notice && ! $halt->speaks_of_blocking() && ! $halt->is_failure();
	}

	/**
	 * @param array<mixed> $request The request's body.
	 * @return array<string, mixed> Whole values for those of the plugin's fields that the query names.
	 */
	public static function answer( Halt $halt, array $request ): array {
		$query = is_string( $request['query'] ?? null ) ? $request['query'] : '';
		$route = Router::halted( $halt );
		$tags  = array( 'cacheTags' => array( Tags::MISSING, ...( 503 === $halt->status ? array( Tags::PASSING ) : array() ) ) );
		$data  = array(
			'route'                => array( '__typename' => "Offprint{$route['kind']}Route" ) + $route + $tags,
			'offprintSite'         => Site::closed() + $tags,
			'offprintAddresses'    => Site::addresses(),
			'offprintPopularUris'  => array( '/' ),
			'offprintSearchTitles' => array(),
			'offprintSearchIndex'  => array( 'links' => array() ) + $tags,
			'offprintSitemap'      => array( 'items' => array() ) + $tags,
			'offprintFeed'         => array(
				'status'   => null === $halt->location ? 404 : $halt->status,
				'location' => $route['location'] ?? null,
			) + $tags,
			'offprintJournal'      => isset( $request['variables']['lastSeconds'] ) ? Journal::describe( (float) $request['variables']['lastSeconds'] ) : null,
		);
		$named = array_filter( $data, static fn( string $field ): bool => 1 === preg_match( "/\b$field\b/", $query ), ARRAY_FILTER_USE_KEY );
		return array() === array_diff( array_keys( $named ), array( 'offprintAddresses' ) ) || false !== strpos( $query, 'offprintDiagnosis' )
			? array( 'errors' => array( array( 'message' => 'A plugin closes the whole site, GraphQL included, as WordPress starts.' ) ) )
			: array( 'data' => $named );
	}
}
