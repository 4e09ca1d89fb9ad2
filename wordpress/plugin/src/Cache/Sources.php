<?php

declare(strict_types=1);

namespace Offprint\Cache;

/** Notes where in an answer each post, term, user and comment stands, so that a last good copy can lose just what is withdrawn. */
final class Sources {
	/** A text shows other things than its post. */
	private const TEXTS = array( 'content', 'excerpt' );

	/** @var array<string, array<string, true>> Tags, by the path of their object. */
	private static array $places = array();

	/** @var array{string, Shown}|null The text that is being rendered. */
	private static ?array $text = null;

	public static function watch(): void {
		self::$places = array();
		add_action( 'graphql_before_resolve_field', array( self::class, 'before_field' ), 10, 4 );
		add_action( 'graphql_after_resolve_field', array( self::class, 'after_field' ), 10, 0 );
	}

	/**
	 * @param mixed $source
	 * @param mixed $args
	 * @param mixed $context
	 */
	public static function before_field( $source, $args, $context, object $info ): void {
		$tags = Watcher::FIELDS === Watcher::phase() ? self::tags_of( $source ) : array();
		$path = implode( '.', array_slice( $info->path, 0, -1 ) );
		if ( array() !== $tags ) {
			self::$places[ $path ] = array_fill_keys( $tags, true ) + ( self::$places[ $path ] ?? array() );
		}
		if ( array() !== $tags && null === self::$text && in_array( $info->fieldName, self::TEXTS, true ) ) { // phpcs:ignore WordPress.NamingConventions.ValidVariableName -- graphql-php's.
			self::$text = array( $path, new Shown() );
			Watcher::open( self::$text[1], Watcher::FIELDS );
		}
	}

	public static function after_field(): void {
		if ( null !== self::$text && Watcher::shown() === self::$text[1] ) {
			list( $path, $inside ) = self::$text;

			self::$text = null;
			Watcher::close();
			self::$places[ $path ] += array_fill_keys( $inside->tags( PHP_INT_MAX ), true );
			Watcher::shown()->add( ...$inside->tags( PHP_INT_MAX ) );
		}
	}

	/**
	 * @param list<string> $all The request's tags.
	 * @return list<string> Each a path and its tags, with spaces between. The empty path has those with no place.
	 */
	public static function listed( array $all ): array {
		$placed = array_merge( array(), ...array_values( self::$places ) );
		$places = self::$places + array( '' => array_diff_key( array_fill_keys( $all, true ), $placed ) );
		$lines  = array();
		foreach ( $places as $path => $tags ) {
			$lines[] = implode( ' ', array( $path, ...array_keys( $tags ) ) );
		}
		return $lines;
	}

	/**
	 * @param mixed $source What a resolver is given: one of WPGraphQL's models, or one of the plugin's arrays.
	 * @return list<string>
	 */
	private static function tags_of( $source ): array {
		if ( is_array( $source ) ) {
			$own = $source['withdrawnBy'] ?? null;
			return is_array( $own ) ? array( ...$own, ...( isset( $source['postType'], $source['databaseId'] ) ? array( Tags::link( $source['databaseId'] ) ) : array() ) ) : array();
		}
		$model = is_object( $source ) ? get_class( $source ) : '';
		// phpcs:disable WordPress.NamingConventions.ValidVariableName -- WPGraphQL's.
		switch ( $model ) {
			case 'WPGraphQL\Model\Post':
				return array( Tags::post( (int) $source->databaseId ), Tags::link( (int) $source->databaseId ) );
			case 'WPGraphQL\Model\Term':
				return array( Tags::term( (int) $source->databaseId ) );
			case 'WPGraphQL\Model\User':
				return array( Tags::user( (int) $source->databaseId ) );
			case 'WPGraphQL\Model\Comment':
				return array( Tags::COMMENTS, Tags::post( (int) $source->comment_post_ID ) );
			default:
				return array();
		}
		// phpcs:enable
	}
}
