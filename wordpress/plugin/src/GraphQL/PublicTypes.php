<?php

declare(strict_types=1);

namespace Offprint\GraphQL;

use Offprint\Routing\Access;
use Offprint\Routing\Output;
use Offprint\Routing\Visit;
use Offprint\Signature;
use WP_Post;
use WP_Query;
use WP_Term;

/**
 * Shows public post types and taxonomies in GraphQL, so that the site serves them with no configuration.
 * Their owners never chose that, so a stranger gets each one only as its own address would show it.
 */
final class PublicTypes {
	/** @var array<string, bool> Whether visitors can see a post ("p12") or a term's archive ("t7"). */
	private static array $is_open = array();

	private static ?bool $is_signed = null;

	public static function register(): void {
		// After WPGraphQL has named the built-in ones, before it reads the names at 99.
		add_filter( 'register_post_type_args', static fn( array $args, string $name ): array => self::expose( $args, $name, 'Entry', 'Entries' ), 90, 2 );
		add_filter( 'register_taxonomy_args', static fn( array $args, string $name ): array => self::expose( $args, $name, 'Term', 'Terms' ), 90, 2 );
		add_filter( 'graphql_data_is_private', array( self::class, 'hide_closed' ), 10, 3 );
		add_filter( 'graphql_pre_return_field_from_model', array( self::class, 'text_as_shown' ), 10, 4 );
	}

	/** Spares a second visit to a post that `route` has just shown. */
	public static function admit( int $post_id ): void {
		self::$is_open[ "p$post_id" ] = true;
	}

	/**
	 * @param mixed $is_private
	 * @param mixed $model
	 * @param mixed $data
	 */
	public static function hide_closed( $is_private, $model, $data ): bool {
		if ( $is_private || ! self::is_guarded( $data ) ) {
			return (bool) $is_private;
		}
		$name = $data instanceof WP_Post ? "p$data->ID" : "t$data->term_id";
		if ( ! isset( self::$is_open[ $name ] ) ) {
			$link                   = $data instanceof WP_Term ? get_term_link( $data ) : null;
			self::$is_open[ $name ] = true === ( is_string( $link ) ? Access::at( $link, '__return_true' ) : ( $data instanceof WP_Post ? Access::at_post( $data, '__return_true' ) : null ) );
		}
		return ! self::$is_open[ $name ];
	}

	/**
	 * A filter that hides a text may do so only in the loop of its own page, which WPGraphQL does not set up.
	 *
	 * @param mixed $value
	 * @param mixed $field
	 * @param mixed $model
	 * @param mixed $data
	 * @return mixed
	 */
	public static function text_as_shown( $value, $field, $model, $data ) {
		if ( ! in_array( $field, array( 'contentRendered', 'excerptRendered' ), true ) || ! $data instanceof WP_Post || ! self::is_guarded( $data ) ) {
			return $value;
		}
		$render = static function ( WP_Query $query ) use ( $field ): string {
			if ( $query->is_singular() ) {
				$query->the_post();
			}
			return Output::of( static fn() => 'contentRendered' === $field ? apply_filters( 'the_content', $query->get_queried_object()->post_content ?? '' ) : the_excerpt() );
		};
		return (string) Access::at_post( $data, $render );
	}

	/** @param mixed $data */
	private static function is_guarded( $data ): bool {
		$kind = $data instanceof WP_Post ? get_post_type_object( $data->post_type ) : ( $data instanceof WP_Term ? get_taxonomy( $data->taxonomy ) : null );
		if ( empty( $kind->offprint_exposed ) || ! defined( 'GRAPHQL_HTTP_REQUEST' ) || Visit::is_running() || current_user_can( 'edit_others_posts' ) ) {
			return false;
		}
		self::$is_signed ??= Signature::request_is_signed();
		return ! self::$is_signed;
	}

	/**
	 * @param array<string, mixed> $args
	 * @return array<string, mixed>
	 */
	private static function expose( array $args, string $name, string $one, string $many ): array {
		$is_public = ! empty( $args['public'] ) && ( $args['publicly_queryable'] ?? true );
		if ( isset( $args['show_in_graphql'] ) || ! empty( $args['_builtin'] ) || ! $is_public ) {
			return $args;
		}
		// The prefix keeps a type named "comment" or "3d" from breaking the schema.
		$base = 'custom' . str_replace( ' ', '', ucwords( (string) preg_replace( '/[^a-z0-9]+/i', ' ', $name ) ) );
		return $args + array(
			'offprint_exposed'    => true,
			'show_in_graphql'     => true,
			'graphql_single_name' => $base . $one,
			'graphql_plural_name' => $base . $many,
		);
	}
}
