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
}
