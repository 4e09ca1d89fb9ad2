<?php
/**
 * The part of WPGraphQL's PHP interface that the stand-in offers.
 */

declare(strict_types=1);

use GraphQL\Server\OperationParams;
use Offprint\StandIn\Endpoint;
use Offprint\StandIn\Registry;

/**
 * @param array<string, mixed> $request
 * @return array<mixed>
 */
function graphql( array $request ): array {
	return Endpoint::execute( OperationParams::create( $request ) );
}

/** @param array<string, mixed> $config */
function register_graphql_type( string $name, array $config ): void {
	Registry::$configs[ ucfirst( $name ) ] ??= $config;
}

/** @param array<string, mixed> $config */
function register_graphql_object_type( string $name, array $config ): void {
	register_graphql_type( $name, array( 'kind' => 'object' ) + $config );
}

/** @param array<string, mixed> $config */
function register_graphql_union_type( string $name, array $config ): void {
	register_graphql_type( $name, array( 'kind' => 'union' ) + $config );
}

/** @param array<string, mixed> $config */
function register_graphql_field( string $type, string $name, array $config ): void {
	Registry::$added_fields[ ucfirst( $type ) ][ $name ] ??= $config;
}

/**
 * @param list<string> $interfaces
 * @param list<string> $types
 */
function register_graphql_interfaces_to_types( array $interfaces, array $types ): void {
	foreach ( $types as $type ) {
		foreach ( $interfaces as $name ) {
			Registry::$interfaces[ $type ][ $name ] = $name;
		}
	}
}
