<?php
/**
 * Categories, tags and the terms of other taxonomies.
 */

declare(strict_types=1);

namespace Offprint\Import;

/**
 * Adds a batch of terms, parents first.
 *
 * @param list<array<string, mixed>> $terms See terms.ts.
 * @return list<int>
 */
function add_terms( array $terms ): array {
	return array_map( __NAMESPACE__ . '\add_term', $terms );
}

/**
 * Adds a term, unless its taxonomy has one with that slug.
 *
 * @param array<string, mixed> $term See terms.ts.
 */
function add_term( array $term ): int {
	global $wpdb;

	$label = "{$term['taxonomy']} \"{$term['name']}\"";
	$slug  = sanitize_title( $term['slug'] ?? $term['name'] );
	$found = get_term_by( 'slug', $slug, $term['taxonomy'] );
	if ( $found ) {
		return $found->term_id;
	}

	$args    = array(
		'slug'        => $slug,
		'description' => $term['description'] ?? '',
		'parent'      => get_term_by( 'slug', sanitize_title( $term['parent'] ?? '' ), $term['taxonomy'] )->term_id ?? 0,
	);
	$is_free = isset( $term['id'] ) && ! $wpdb->get_var( $wpdb->prepare( "SELECT term_id FROM $wpdb->terms WHERE term_id = %d", $term['id'] ) );
	$result  = with_columns(
		'wp_insert_term_data',
		$is_free ? array( 'term_id' => $term['id'] ) : array(),
		static fn () => wp_insert_term( wp_slash( $term['name'] ), $term['taxonomy'], wp_slash( $args ) )
	);
	if ( is_wp_error( $result ) ) {
		$twin = (int) $result->get_error_data( 'term_exists' );
		return $twin ? $twin : Report::skip( $label, $result->get_error_message() );
	}
	add_fields( 'term', (int) $result['term_id'], $term['meta'], $label );
	Report::add( 'terms' );
	return (int) $result['term_id'];
}
