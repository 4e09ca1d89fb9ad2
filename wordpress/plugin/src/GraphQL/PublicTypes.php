<?php

declare(strict_types=1);

namespace Offprint\GraphQL;

/** Shows public post types and taxonomies in GraphQL, so that the site serves them with no configuration. */
final class PublicTypes {
	public static function register(): void {
		// After WPGraphQL has named the built-in ones, before it reads the names at 99.
		add_filter( 'register_post_type_args', static fn( array $args, string $name ): array => self::expose( $args, $name, 'Entry', 'Entries' ), 90, 2 );
		add_filter( 'register_taxonomy_args', static fn( array $args, string $name ): array => self::expose( $args, $name, 'Term', 'Terms' ), 90, 2 );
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
			'show_in_graphql'     => true,
			'graphql_single_name' => $base . $one,
			'graphql_plural_name' => $base . $many,
		);
	}
}
