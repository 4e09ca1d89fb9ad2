<?php
/**
 * Plugin Name: Offprint: imported site
 * Description: Stands in for what an export lacks: the code that registered its post types and taxonomies, and its media files.
 */

declare(strict_types=1);

namespace Offprint\ImportedSite;

// Late, so that the plugin that owns a type wins once it is installed.
add_action( 'init', __NAMESPACE__ . '\register_types', 99 );
add_filter( 'wp_get_attachment_url', __NAMESPACE__ . '\attachment_url', 10, 2 );
add_filter( 'wp_calculate_image_srcset', __NAMESPACE__ . '\image_sources', 10, 5 );

/** Registers the post types and taxonomies that the loader found unknown. */
function register_types(): void {
	foreach ( get_option( 'offprint_imported_taxonomies', array() ) as $taxonomy ) {
		if ( ! taxonomy_exists( $taxonomy['name'] ) ) {
			register_taxonomy(
				$taxonomy['name'],
				$taxonomy['types'],
				array( 'hierarchical' => $taxonomy['hierarchical'] ) + shared_arguments( $taxonomy['name'], $taxonomy['name'], true )
			);
		}
	}
	foreach ( get_option( 'offprint_imported_post_types', array() ) as $type ) {
		if ( ! post_type_exists( $type['name'] ) ) {
			register_post_type(
				$type['name'],
				array(
					'hierarchical' => $type['hierarchical'],
					'has_archive'  => $type['public'] && $type['archive'],
					'taxonomies'   => $type['taxonomies'],
					'supports'     => array( 'title', 'editor', 'author', 'excerpt', 'thumbnail', 'comments', 'revisions', 'custom-fields', 'page-attributes' ),
				) + shared_arguments( $type['name'], $type['base'], $type['public'] )
			);
		}
	}
}

/**
 * The arguments that post types and taxonomies have in common.
 *
 * @param string $base The path before a slug.
 * @return array<string, mixed>
 */
function shared_arguments( string $name, string $base, bool $is_public ): array {
	global $wp;

	// A taxonomy called "author" or "year" would take over WordPress's own addresses.
	$is_public = $is_public && ! in_array( $name, $wp->public_query_vars, true );
	return array(
		'label'        => ucfirst( strtr( $name, '_-', '  ' ) ),
		'public'       => $is_public,
		'query_var'    => $is_public,
		'show_ui'      => true,
		'show_in_rest' => $is_public,
		'rewrite'      => $is_public ? array(
			'slug'       => $base,
			'with_front' => false,
		) : false,
	);
}

/**
 * Points an imported attachment at the site that has its file.
 *
 * @param string $url Its address in the local uploads folder.
 */
function attachment_url( string $url, int $id ): string {
	$remote = get_post_meta( $id, '_offprint_remote_url', true );
	return $remote ? $remote : $url;
}

/**
 * Does the same for its smaller copies.
 *
 * @param mixed $sources The candidates of a srcset.
 * @param mixed ...$args The filter's other arguments; the fourth is the attachment's ID.
 * @return mixed
 */
function image_sources( $sources, ...$args ) {
	$remote = get_post_meta( (int) $args[3], '_offprint_remote_url', true );
	if ( $remote && is_array( $sources ) ) {
		foreach ( $sources as $width => $source ) {
			$sources[ $width ]['url'] = dirname( $remote ) . '/' . wp_basename( $source['url'] );
		}
	}
	return $sources;
}
