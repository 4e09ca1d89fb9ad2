<?php

declare(strict_types=1);

namespace Offprint\Fields;

/** The custom fields whose values anyone may read, and so those that a list may be filtered by. */
final class PublicFields {
	/** @return list<string> Their meta keys. */
	public static function of( string $post_type ): array {
		$is_in_rest = static fn( array $field ): bool => ! empty( $field['show_in_rest'] );
		$registered = array_filter( get_registered_meta_keys( 'post', $post_type ) + get_registered_meta_keys( 'post' ), $is_in_rest );
		$keys       = array( ...array_keys( $registered ), ...self::of_acf( $post_type ) );

		/** Filters the meta keys by which `getEntries` may filter and order a post type. */
		return array_values( array_map( 'strval', (array) apply_filters( 'offprint_public_fields', $keys, $post_type ) ) );
	}

	/** @return list<string> */
	private static function of_acf( string $post_type ): array {
		$keys = array();
		foreach ( function_exists( 'acf_get_field_groups' ) ? acf_get_field_groups( array() ) : array() as $group ) {
			if ( self::is_on( $group, $post_type ) && ( ! empty( $group['show_in_rest'] ) || self::is_in_graphql( $group, $post_type ) ) ) {
				array_push( $keys, ...self::keys( acf_get_fields( $group ) ) );
			}
		}
		return $keys;
	}

	/** @param array<string, mixed> $group */
	private static function is_on( array $group, string $post_type ): bool {
		$rule = array(
			'param'    => 'post_type',
			'operator' => '==',
			'value'    => $post_type,
		);
		// Beside a rule that only a post can meet, such as its term, ACF finds no match for the type.
		$is_named = array() !== wp_list_filter( array_merge( array(), ...array_values( (array) $group['location'] ) ), $rule );
		return ! empty( $group['active'] ) && ( $is_named || acf_get_field_group_visibility( $group, compact( 'post_type' ) ) );
	}

	/** @param array<string, mixed> $group */
	private static function is_in_graphql( array $group, string $post_type ): bool {
		$is_shown = array( 'WPGraphQL\Acf\Utils', 'should_field_group_show_in_graphql' );
		$type     = get_post_type_object( $post_type );
		if ( ! is_callable( $is_shown ) || empty( $type->show_in_graphql ) || ! $is_shown( $group ) ) {
			return false;
		}
		// Despite its name, this is on where the types are chosen by hand.
		return empty( $group['map_graphql_types_from_location_rules'] ) || array() !== array_intersect( array( 'ContentNode', ucfirst( $type->graphql_single_name ?? '' ) ), (array) ( $group['graphql_types'] ?? array() ) );
	}

	/**
	 * @param array<array<string, mixed>> $fields
	 * @return list<string>
	 */
	private static function keys( array $fields, string $prefix = '' ): array {
		$keys = array();
		foreach ( array_filter( $fields, static fn( array $field ): bool => (bool) ( $field['show_in_graphql'] ?? true ) ) as $field ) {
			$key = $prefix . $field['name'];
			array_push( $keys, ...( 'group' === $field['type'] ? self::keys( $field['sub_fields'], "{$key}_" ) : array( $key ) ) );
		}
		return $keys;
	}
}
