<?php

declare(strict_types=1);

namespace Offprint\StandIn;

use GraphQL\Error\UserError;
use GraphQL\Executor\Executor;
use GraphQL\Type\Definition\CustomScalarType;
use GraphQL\Type\Definition\EnumType;
use GraphQL\Type\Definition\InputObjectType;
use GraphQL\Type\Definition\InterfaceType;
use GraphQL\Type\Definition\ObjectType;
use GraphQL\Type\Definition\Type;
use GraphQL\Type\Definition\UnionType;
use GraphQL\Type\Schema;

/** Holds what functions.php registers, in WPGraphQL's notation, and builds each type when a query first needs it. */
final class Registry {
	private const CLASSES = array(
		'object'    => ObjectType::class,
		'interface' => InterfaceType::class,
		'union'     => UnionType::class,
		'input'     => InputObjectType::class,
		'enum'      => EnumType::class,
		'scalar'    => CustomScalarType::class,
	);

	/** @var array<string, array<string, mixed>> */
	public static array $configs = array();

	/** @var array<string, array<string, array<string, mixed>>> */
	public static array $added_fields = array();

	/** @var array<string, array<string, string>> */
	public static array $interfaces = array();

	/** @var array<string, Type> */
	private static array $built = array();

	public static function schema(): Schema {
		self::$configs += array_fill_keys( array( 'RootQuery', 'RootMutation' ), array() );
		if ( ! did_action( 'graphql_register_types' ) ) {
			do_action( 'graphql_register_types' );
		}
		return new Schema(
			array(
				'query'      => self::named( 'RootQuery' ),
				'mutation'   => isset( self::$added_fields['RootMutation'] ) ? self::named( 'RootMutation' ) : null,
				'typeLoader' => array( self::class, 'named' ),
				'types'      => static fn(): array => array_map( array( self::class, 'named' ), array_diff( array_keys( self::$configs ), array( 'RootMutation' ) ) ),
			)
		);
	}

	public static function named( string $name ): ?Type {
		if ( ! isset( self::$configs[ $name ] ) ) {
			return Type::getStandardTypes()[ $name ] ?? null;
		}
		return self::$built[ $name ] ??= self::build( $name, self::$configs[ $name ] );
	}

	/** @param array<string, mixed> $config */
	private static function build( string $name, array $config ): Type {
		$class = self::CLASSES[ $config['kind'] ?? 'object' ];
		$lazy  = array(
			'name'       => $name,
			'fields'     => static fn(): array => array_map( array( self::class, 'field' ), self::fields_of( $name ) ),
			'interfaces' => static fn(): array => array_map( array( self::class, 'named' ), array_values( self::$interfaces[ $name ] ?? array() ) ),
			'types'      => static fn(): array => array_map( array( self::class, 'named' ), $config['typeNames'] ),
		);
		return new $class( $lazy + $config );
	}

	/** @return array<string, array<string, mixed>> Its own, then those that it inherits. */
	private static function fields_of( string $name ): array {
		$fields = ( self::$configs[ $name ]['fields'] ?? array() ) + ( self::$added_fields[ $name ] ?? array() );
		foreach ( self::$interfaces[ $name ] ?? array() as $interface ) {
			$fields += self::fields_of( $interface );
		}
		return apply_filters( "graphql_{$name}_fields", $fields );
	}

	/**
	 * @param array<string, mixed> $config A field or an argument.
	 * @return array<string, mixed>
	 */
	private static function field( array $config ): array {
		return array(
			'type'    => static fn(): Type => self::wrapped( $config['type'] ),
			'args'    => array_map( array( self::class, 'field' ), $config['args'] ?? array() ),
			'resolve' => self::announced( $config['resolve'] ?? array( Executor::class, 'defaultFieldResolver' ) ),
		) + $config;
	}

	private static function announced( callable $resolve ): \Closure {
		return static function ( ...$args ) use ( $resolve ) {
			do_action( 'graphql_before_resolve_field', ...$args );
			$value = $resolve( ...$args );
			do_action( 'graphql_after_resolve_field', ...$args );
			return $value;
		};
	}

	/** @param string|array<string, mixed> $type */
	private static function wrapped( $type ): Type {
		if ( is_string( $type ) ) {
			$named = self::named( ucfirst( $type ) );
			if ( ! $named ) {
				throw new UserError( esc_html( "The type $type is not registered." ) );
			}
			return $named;
		}
		return isset( $type['non_null'] ) ? Type::nonNull( self::wrapped( $type['non_null'] ) ) : Type::listOf( self::wrapped( $type['list_of'] ) );
	}
}
