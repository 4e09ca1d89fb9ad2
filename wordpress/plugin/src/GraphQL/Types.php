<?php

declare(strict_types=1);

namespace Offprint\GraphQL;

use Offprint\Cache\RequestTags;
use Offprint\Cache\Tags;

/** Registers types with WPGraphQL from GraphQL's own notation, such as `[String!]!`. */
final class Types {
	/** @param array<string, string|array<string, mixed>> $fields A type, or a WPGraphQL field with `type` in that notation. */
	public static function object( string $name, string $description, array $fields ): void {
		register_graphql_type(
			$name,
			array(
				'kind'        => 'Input' === substr( $name, -5 ) ? 'input' : 'object',
				'description' => $description,
				'fields'      => array_map( array( self::class, 'config' ), $fields ),
			)
		);
	}

	/** @param string|array<string, mixed> $field On RootQuery, `cost` is its share of the Budget, by default a page's. */
	public static function field( string $type, string $name, $field ): void {
		$config = self::config( $field );
		if ( 'RootQuery' === $type && isset( $config['resolve'] ) ) {
			$config['resolve'] = self::metered( $config['resolve'], $config['cost'] ?? Budget::PAGE );
		}
		register_graphql_field( $type, $name, $config );
	}

	/**
	 * A field that leads to one of WPGraphQL's ordinary types, through its loader and access rules.
	 *
	 * @return array<string, mixed>
	 */
	public static function loaded( string $type, string $loader, string $id_key ): array {
		return array(
			'type'    => $type,
			'resolve' => static fn( array $source, array $args, object $context ) => isset( $source[ $id_key ] ) ? $context->get_loader( $loader )->load_deferred( $source[ $id_key ] ) : null,
		);
	}

	/**
	 * @param string|array<string, mixed> $field
	 * @return array<string, mixed>
	 */
	private static function config( $field ): array {
		$config         = is_string( $field ) ? array( 'type' => $field ) : $field;
		$config['type'] = self::parse( $config['type'] );
		if ( isset( $config['args'] ) ) {
			$config['args'] = array_map( array( self::class, 'config' ), $config['args'] );
		}
		return $config;
	}

	private static function metered( callable $resolve, int $cost ): \Closure {
		return static function ( ...$args ) use ( $resolve, $cost ) {
			Budget::spend( $cost );
			$value = $resolve( ...$args );
			// What is free reads no content. What names no tags can change with anything.
			RequestTags::include( ...( is_array( $value ) && isset( $value['cacheTags'] ) ? $value['cacheTags'] : ( 0 === $cost ? array() : array( Tags::ANYTHING ) ) ) );
			return $value;
		};
	}

	/** @return string|array<string, mixed> */
	private static function parse( string $type ) {
		if ( '!' === substr( $type, -1 ) ) {
			return array( 'non_null' => self::parse( substr( $type, 0, -1 ) ) );
		}
		return '[' === $type[0] ? array( 'list_of' => self::parse( substr( $type, 1, -1 ) ) ) : $type;
	}
}
