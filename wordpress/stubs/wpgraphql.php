<?php
/**
 * For PHPStan: the WPGraphQL functions that the plugin calls.
 */

/** @param array<string, mixed> $config */
function register_graphql_object_type( string $name, array $config ): void {}

/** @param array<string, mixed> $config */
function register_graphql_union_type( string $name, array $config ): void {}

/** @param array<string, mixed> $config */
function register_graphql_field( string $type, string $name, array $config ): void {}

/**
 * @param array<string, mixed> $request
 * @return array<string, mixed>
 */
function graphql( array $request ): array {
	return $request;
}
