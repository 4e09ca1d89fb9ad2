<?php

declare(strict_types=1);

namespace Offprint\Local;

use GraphQL\Language\AST\Node;
use GraphQL\Language\Parser;

/**
 * Serves a developer's own fields, empty, where the local WordPress lacks their plugins, so that
 * the demo and the tests still run. Types and fields that exist already stay as they are.
 */
final class Placeholders {
	private const EMPTY_VALUES = array(
		'String'  => '',
		'ID'      => '',
		'Int'     => 0,
		'Float'   => 0,
		'Boolean' => false,
	);

	public static function register( string $schema_file ): void {
		if ( ! is_file( $schema_file ) ) {
			return;
		}
		add_action(
			'graphql_register_types',
			static function () use ( $schema_file ): void {
				foreach ( Parser::parse( (string) file_get_contents( $schema_file ) )->definitions as $definition ) {
					self::register_type( $definition );
				}
			},
			PHP_INT_MAX
		);
	}

	private static function register_type( Node $node ): void {
		$name   = $node->name->value;
		$fields = array_map( array( self::class, 'field' ), self::by_name( $node->fields ?? array() ) );
		register_graphql_type(
			$name,
			array(
				// "object" from ObjectTypeExtension, "input" from InputObjectTypeDefinition.
				'kind'      => strtolower( (string) preg_replace( '/(?<=.)[A-Z].*/', '', $node->kind ) ),
				'fields'    => $fields,
				'typeNames' => array_keys( self::by_name( $node->types ?? array() ) ),
				'values'    => array_map( static fn( Node $value ): array => array( 'value' => $value->name->value ), self::by_name( $node->values ?? array() ) ),
			)
		);
		// register_graphql_field() would override a field that the type inherits.
		add_filter( "graphql_{$name}_fields", static fn( array $present ): array => $present + $fields, PHP_INT_MAX );
		register_graphql_interfaces_to_types( array_keys( self::by_name( $node->interfaces ?? array() ) ), array( $name ) );
	}

	/** @return array<string, mixed> A field or an argument. */
	private static function field( Node $node ): array {
		$type  = self::type( $node->type );
		$inner = $type['non_null'] ?? null;
		$empty = is_string( $inner ) ? self::EMPTY_VALUES[ $inner ] ?? array() : ( $inner ? array() : null );
		return array(
			'type'    => $type,
			'args'    => array_map( array( self::class, 'field' ), self::by_name( $node->arguments ?? array() ) ),
			'resolve' => static fn() => $empty,
		);
	}

	/** @return string|array<string, mixed> */
	private static function type( Node $node ) {
		return 'NamedType' === $node->kind ? $node->name->value : array( 'ListType' === $node->kind ? 'list_of' : 'non_null' => self::type( $node->type ) );
	}

	/**
	 * @param iterable<Node> $nodes
	 * @return array<string, Node>
	 */
	private static function by_name( iterable $nodes ): array {
		$named = array();
		foreach ( $nodes as $node ) {
			$named[ $node->name->value ] = $node;
		}
		return $named;
	}
}
