<?php

declare(strict_types=1);

namespace Offprint\StandIn;

use WP_Post;
use WP_Term;
use WP_User;

/** WPGraphQL's own types, with the few fields that the site selects. */
final class Content {
	private const BUILT_IN = array(
		'post'        => 'post',
		'page'        => 'page',
		'attachment'  => 'mediaItem',
		'category'    => 'category',
		'post_tag'    => 'tag',
		'post_format' => 'postFormat',
	);

	public static function register(): void {
		add_filter( 'register_post_type_args', array( self::class, 'expose_built_in' ), 10, 2 );
		add_filter( 'register_taxonomy_args', array( self::class, 'expose_built_in' ), 10, 2 );
		add_action( 'graphql_register_types', array( self::class, 'register_types' ), 0 );
	}

	/**
	 * @param array<string, mixed> $args
	 * @return array<string, mixed>
	 */
	public static function expose_built_in( array $args, string $name ): array {
		return empty( $args['_builtin'] ) || ! isset( self::BUILT_IN[ $name ] ) ? $args : $args + array(
			'show_in_graphql'     => true,
			'graphql_single_name' => self::BUILT_IN[ $name ],
		);
	}

	public static function register_types(): void {
		self::register_family(
			'ContentNode',
			get_post_types( array( 'show_in_graphql' => true ), 'objects' ),
			static fn( WP_Post $post ): string => $post->post_type,
			array(
				'databaseId' => self::id( static fn( WP_Post $post ): int => $post->ID ),
				'slug'       => array(
					'type'    => 'String',
					'resolve' => static fn( WP_Post $post ): ?string => $post->post_name ? urldecode( $post->post_name ) : null,
				),
			)
		);
		self::register_family(
			'TermNode',
			get_taxonomies( array( 'show_in_graphql' => true ), 'objects' ),
			static fn( WP_Term $term ): string => $term->taxonomy,
			array( 'databaseId' => self::id( static fn( WP_Term $term ): int => $term->term_id ) )
		);
		register_graphql_type( 'User', array( 'fields' => array( 'databaseId' => self::id( static fn( WP_User $user ): int => $user->ID ) ) ) );
	}

	/**
	 * An interface, and a type for each post type or taxonomy. As in WPGraphQL, loading an object
	 * of a hidden kind is an error and not a null.
	 *
	 * @param array<string, object>               $kinds
	 * @param array<string, array<string, mixed>> $fields
	 */
	private static function register_family( string $name, array $kinds, callable $kind_of, array $fields ): void {
		$types = array_map( 'ucfirst', array_filter( array_column( $kinds, 'graphql_single_name', 'name' ) ) );
		register_graphql_type(
			$name,
			array(
				'kind'        => 'interface',
				'fields'      => $fields,
				'resolveType' => static fn( object $node ): ?string => $types[ $kind_of( $node ) ] ?? null,
			)
		);
		foreach ( $types as $type ) {
			register_graphql_type( $type, array() );
			register_graphql_interfaces_to_types( array( $name ), array( $type ) );
		}
	}

	/** @return array<string, mixed> */
	private static function id( callable $resolve ): array {
		return array(
			'type'    => array( 'non_null' => 'Int' ),
			'resolve' => $resolve,
		);
	}
}
