<?php
/**
 * Plugin Name: Retreats
 * Description: An example's types and fields. A client's would be made in wp-admin.
 */

declare(strict_types=1);

namespace Retreats;

/**
 * @param array<string, mixed> $more
 * @return array<string, mixed>
 */
function field( string $name, string $type = 'text', array $more = array() ): array {
	return array_combine( array( 'key', 'name', 'label', 'type' ), array( "field_$name", $name, ucfirst( $name ), $type ) ) + $more;
}

/**
 * @param array<string, mixed> ...$fields
 * @return array<string, mixed>
 */
function layout( string $name, array ...$fields ): array {
	return array_combine( array( 'key', 'name', 'label', 'sub_fields' ), array( "layout_$name", $name, ucfirst( $name ), $fields ) );
}

/** @param array<string, mixed> ...$fields */
function group( string $name, string $param, string $value, array ...$fields ): void {
	$location = array( array( compact( 'param', 'value' ) + array( 'operator' => '==' ) ) );
	acf_add_local_field_group(
		compact( 'fields', 'location' ) + array(
			'key'                => "group_$name",
			'title'              => $name,
			'show_in_graphql'    => 'block' !== $param,
			'graphql_field_name' => $name,
		)
	);
}

function register_types(): void {
	foreach ( array( 'retreat', 'teacher' ) as $type ) {
		register_post_type(
			$type,
			array(
				'label'               => ucfirst( "{$type}s" ),
				'public'              => true,
				'has_archive'         => "{$type}s",
				'show_in_rest'        => true,
				'show_in_graphql'     => true,
				'graphql_single_name' => $type,
				'graphql_plural_name' => "{$type}s",
			)
		);
	}
	register_taxonomy( 'practice', 'retreat', array_fill_keys( array( 'public', 'show_in_rest' ), true ) );
}

function register_fields(): void {
	$levels = array( 'beginner', 'advanced' );
	group(
		'details',
		'post_type',
		'retreat',
		field( 'starts', 'date_picker' ),
		field( 'level', 'radio', array( 'choices' => array_combine( $levels, $levels ) ) ),
		field( 'photo', 'image' ),
		field( 'programme', 'wysiwyg' ),
		field( 'brochure', 'file' ),
		field( 'teachers', 'relationship' )
	);
	group( 'teacherDetails', 'post_type', 'teacher', field( 'role' ) );
	$layouts = array(
		layout( 'hero', field( 'heading' ), field( 'picture', 'image' ), field( 'button', 'link' ) ),
		layout( 'text', field( 'body', 'wysiwyg' ) ),
	);
	group( 'landing', 'post_type', 'page', field( 'sections', 'flexible_content', compact( 'layouts' ) ) );

	acf_register_block_type(
		array(
			'name'            => 'praise',
			'title'           => 'Praise',
			'supports'        => array( 'jsx' => true ),
			'render_callback' => static fn() => print( '<div class="praise"><InnerBlocks /></div>' ),
		)
	);
	group( 'praise', 'block', 'acf/praise', field( 'guest' ), field( 'portrait', 'image' ), field( 'stay', 'post_object' ) );
}

add_action( 'init', __NAMESPACE__ . '\register_types' );
add_action( 'acf/init', __NAMESPACE__ . '\register_fields' );
