<?php
/**
 * The demo's own post type and taxonomy. They say nothing of GraphQL: Offprint serves them as they are.
 */

declare(strict_types=1);

add_action(
	'init',
	static function (): void {
		register_taxonomy(
			'terrain',
			'walk',
			array(
				'labels'            => array(
					'name'          => 'Terrains',
					'singular_name' => 'Terrain',
				),
				'public'            => true,
				'hierarchical'      => true,
				'show_in_rest'      => true,
				'show_admin_column' => true,
			)
		);
		register_post_type(
			'walk',
			array(
				'labels'       => array(
					'name'          => 'Walks',
					'singular_name' => 'Walk',
				),
				'description'  => 'Routes around Orrinsay, each checked on foot and against the tide.',
				'public'       => true,
				'has_archive'  => true,
				'show_in_rest' => true,
				'menu_icon'    => 'dashicons-location-alt',
				'rewrite'      => array( 'slug' => 'walks' ),
				'supports'     => array( 'title', 'editor', 'author', 'excerpt', 'thumbnail', 'revisions', 'custom-fields' ),
			)
		);
	}
);
