<?php

declare(strict_types=1);

namespace Offprint\GraphQL;

use Offprint\Cache\RequestTags;
use Offprint\Signature;

/** Adds to WPGraphQL what the files in schema/ declare. The site's types are generated from the same files. */
final class Schema {
	/** Patterns for the little that those files use: GraphQL's own parser would add 10 ms to each request. */
	private const DESCRIPTION = '(?|"""(.*?)"""|"([^"\n]*)")?\s*';
	private const TYPE        = '/^' . self::DESCRIPTION . '^(?|(?:type|input) (Offprint\w+)|(?:extend )?type (RootQuery)) \{(.*?)^\}/ms';
	private const FIELD       = '/' . self::DESCRIPTION . '(\w+)(?:\((.*?)\))?: ([\w\[\]!]+)/s';

	public static function register(): void {
		add_action( 'graphql_register_types', array( self::class, 'register_types' ) );
		// For `npm run codegen`, where public introspection is off.
		add_filter( 'graphql_get_setting_section_field_value', static fn( $value, $fallback, string $setting ) => 'public_introspection_enabled' === $setting && Signature::request_is_signed() ? 'on' : $value, 10, 3 );
		Endpoint::register();
		RequestTags::register();
		Failure::register();
		Shortcuts::register();
	}

	public static function register_types(): void {
		preg_match_all( self::TYPE, implode( "\n", array_map( 'file_get_contents', self::files() ) ), $declarations, PREG_SET_ORDER );
		$root = array();
		foreach ( $declarations as list( , $description, $name, $body ) ) {
			if ( 'RootQuery' === $name ) {
				$root += self::fields( $body );
			} else {
				Types::object( $name, $description, Resolvers::add_to( $name, self::fields( $body ) ) );
			}
		}
		foreach ( Resolvers::add_to( 'RootQuery', $root ) as $name => $field ) {
			Types::field( 'RootQuery', $name, $field );
		}
		register_graphql_union_type(
			'OffprintRoute',
			array(
				'description' => 'What WordPress answers at an address.',
				'typeNames'   => array( 'OffprintEntryRoute', 'OffprintArchiveRoute', 'OffprintRedirectRoute', 'OffprintNotFoundRoute' ),
				'resolveType' => static fn( array $route ): string => "Offprint{$route['kind']}Route",
			)
		);
	}

	/** @return list<string> Not by glob(), for which a bracket in the path is a pattern. */
	private static function files(): array {
		$folder = dirname( __DIR__, 2 ) . '/schema';
		return array_values( array_map( static fn( string $name ): string => "$folder/$name", (array) preg_grep( '/^\w+\.graphql$/', (array) scandir( $folder ) ) ) );
	}

	/** @return array<string, array<string, mixed>> A type's fields, or a field's arguments. */
	private static function fields( string $text ): array {
		preg_match_all( self::FIELD, $text, $found, PREG_SET_ORDER );
		$fields = array();
		foreach ( $found as list( , $description, $name, $arguments, $type ) ) {
			$fields[ $name ] = array_filter(
				array(
					'type'        => $type,
					'description' => trim( $description ),
					'args'        => '' === $arguments ? null : self::fields( $arguments ),
				)
			);
		}
		return $fields;
	}
}
