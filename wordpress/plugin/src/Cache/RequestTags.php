<?php

declare(strict_types=1);

namespace Offprint\Cache;

use Offprint\GraphQL\Endpoint;
use Offprint\Hooks;

/**
 * Watches a whole GraphQL request. What WPGraphQL and its extensions read is known only when the
 * last field has resolved, so each list of tags is completed in the finished answer.
 */
final class RequestTags {
	/** For a list that stands alone. A page's share is smaller. */
	private const MAX_TAGS = 80;

	private const SOURCES = 'offprint:sources';

	/** What was read outside the plugin's own fields. Null while nothing is watched. */
	private static ?Shown $rest = null;

	/** What the plugin's own root fields show. */
	private static ?Shown $own = null;

	/** WPGraphQL's object for the watched request, inside which a resolver can make another. */
	private static ?object $request = null;

	private static bool $is_wanted = false;

	/** @var array<string, array{?list<string>, int}> Each unfinished list's own tags and limit, by its placeholder. */
	private static array $lists = array();

	/** @var list<list<int|string>> Where they are in the answers. */
	private static array $paths = array();

	public static function register(): void {
		add_action( 'do_graphql_request', array( self::class, 'consider' ) );
		add_action( 'graphql_before_execute', array( self::class, 'start' ), PHP_INT_MAX );
		add_filter( 'graphql_request_results', array( self::class, 'complete' ), 0, 6 );
		// WPGraphQL shows a user only while the user has published something.
		$author = static fn( $value, $field, $model, $data ) => $data instanceof \WP_User ? Watcher::shown()->add( Tags::author_list( $data->ID ) ) : null;
		add_filter( 'graphql_pre_return_field_from_model', Hooks::listener( $author ), 10, 4 );
	}

	/** @return list<string> Without a watcher, only the widest tag is true. */
	public static function of_request( ?int $limit, object $info ): array {
		return null === self::$rest ? array( Tags::ANYTHING ) : self::placeholder( null, max( 1, min( self::MAX_TAGS, $limit ?? self::MAX_TAGS ) ), $info );
	}

	/** @return list<string> */
	public static function sources( object $info ): array {
		Sources::watch();
		self::$paths[] = $info->path;
		return array( self::SOURCES );
	}

	/** Resolves the `cacheTags` of a type whose value has its own under that key. */
	public static function resolver( int $limit ): \Closure {
		return static fn( array $source, $args, $context, object $info ): array => null === self::$rest ? $source['cacheTags'] : self::placeholder( $source['cacheTags'], $limit, $info );
	}

	/** Whatever one of the plugin's root fields shows belongs to `offprintCacheTags` too. */
	public static function include( string ...$tags ): void {
		if ( null !== self::$own ) {
			self::$own->add( ...$tags );
		}
	}

	public static function consider( ?string $query ): void {
		self::$is_wanted = self::$is_wanted || Endpoint::asks_plugin( (string) $query );
	}

	public static function start( ?object $request = null ): void {
		if ( null === Watcher::phase() ) {
			self::$rest    = self::$is_wanted ? new Shown() : null;
			self::$own     = new Shown();
			self::$request = $request;
			self::$lists   = array();
			self::$paths   = array();
			if ( null !== self::$rest ) {
				Watcher::open( self::$rest, Watcher::FIELDS );
			}
		}
		self::$is_wanted = false;
	}

	/**
	 * @param mixed $answer One operation's, as an array or as graphql-php's object.
	 * @param mixed ...$context The last is the request.
	 * @return mixed
	 */
	public static function complete( $answer, ...$context ) {
		if ( null === self::$rest || end( $context ) !== self::$request ) {
			return $answer;
		}
		if ( Watcher::shown() === self::$rest ) {
			Watcher::close();
		}
		KnownData::repeat_if_overtaken( self::$rest );
		foreach ( self::$paths as $path ) {
			if ( is_object( $answer ) && isset( $answer->data ) ) {
				$answer->data = self::fill( $answer->data, $path );
			} elseif ( is_array( $answer ) && isset( $answer['data'] ) ) {
				$answer['data'] = self::fill( $answer['data'], $path );
			}
		}
		return $answer;
	}

	/**
	 * @param list<string>|null $own Null for those of the whole request.
	 * @return list<string>
	 */
	private static function placeholder( ?array $own, int $limit, object $info ): array {
		$name                 = 'offprint:' . count( self::$paths );
		self::$lists[ $name ] = array( $own, $limit );
		self::$paths[]        = $info->path;
		return array( $name );
	}

	/**
	 * @param mixed            $data
	 * @param list<int|string> $path
	 * @return mixed
	 */
	private static function fill( $data, array $path ) {
		$step = array_shift( $path );
		if ( null !== $step ) {
			return is_array( $data ) && isset( $data[ $step ] ) ? array_replace( $data, array( $step => self::fill( $data[ $step ], $path ) ) ) : $data;
		}
		$name = is_array( $data ) && is_string( $data[0] ?? null ) ? $data[0] : '';
		if ( ! ( isset( self::$lists[ $name ] ) || self::SOURCES === $name ) || null === self::$rest || null === self::$own ) {
			return $data;
		}
		list( $own, $limit ) = self::$lists[ $name ] ?? array( null, PHP_INT_MAX );

		// A list that already has a coarse tag gains nothing from the fine ones under it.
		$is_news = static fn( string $tag ): bool => ! in_array( Tags::coarser( $tag ), $own ?? array(), true );
		$all     = new Shown();
		$all->add( ...array_filter( self::$rest->tags( PHP_INT_MAX ), $is_news ), ...$own ?? self::$own->tags( PHP_INT_MAX ) );
		return self::SOURCES === $name ? Sources::listed( $all->tags( $limit ) ) : $all->tags( $limit );
	}
}
