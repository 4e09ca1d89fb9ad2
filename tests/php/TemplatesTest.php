<?php

declare(strict_types=1);

namespace Offprint\Tests;

use Offprint\Routing\Templates;

final class TemplatesTest extends PluginTestCase {
	public function test_a_term_of_a_custom_taxonomy_has_the_hierarchy_of_wordpress() {
		register_taxonomy( 'genre', 'post', array( 'public' => true ) );
		$id    = wp_insert_term( 'Jazz', 'genre' )['term_id'];
		$names = Templates::of( new \WP_Query( array( 'genre' => 'jazz' ) ) );
		unregister_taxonomy( 'genre' );
		$this->assertSame( array( 'taxonomy-genre-jazz', "taxonomy-genre-$id", 'taxonomy-genre', 'taxonomy', 'archive', 'index' ), $names );
	}

	public function test_a_chosen_template_never_has_the_name_of_one_for_another_kind_of_page() {
		$id    = $this->publish( array( 'post_type' => 'page' ) );
		$names = array();
		foreach ( array( 'templates/home.php', 'search.php', 'archive-post', 'author-1.php', 'author-bio.php', 'wide.php' ) as $file ) {
			update_post_meta( $id, '_wp_page_template', $file );
			$names[] = Templates::of( new \WP_Query( array( 'page_id' => $id ) ) )[0];
		}
		$this->assertSame( array( 'template-home', 'template-search', 'template-archive-post', 'template-author-1', 'author-bio', 'wide' ), $names );
	}
}
