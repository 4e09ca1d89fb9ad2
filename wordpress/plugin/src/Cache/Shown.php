<?php

declare(strict_types=1);

namespace Offprint\Cache;

use WP_Post;
use WP_Term;

/** Collects the tags of what one answer shows. */
final class Shown {
	/** @var array<string, true> */
	private array $tags = array();

	public function add( string ...$tags ): void {
		$this->tags += array_fill_keys( $tags, true );
		Trail::add( $tags );
	}

	public function has( string $tag ): bool {
		return isset( $this->tags[ $tag ] );
	}

	public function post( WP_Post $post ): void {
		$this->add( Tags::post( $post->ID ) );
		$this->parts_of_address( $post );
	}

	public function link_to( ?WP_Post $post ): void {
		if ( null !== $post ) {
			$this->add( Tags::link( $post->ID ) );
			$this->parts_of_address( $post );
		}
	}

	public function term( WP_Term $term ): void {
		foreach ( array( $term->term_id, ...get_ancestors( $term->term_id, $term->taxonomy, 'taxonomy' ) ) as $id ) {
			$this->add( Tags::term( (int) $id ) );
		}
	}

	/** @return list<string> As they were added. */
	public function all(): array {
		return array_map( 'strval', array_keys( $this->tags ) );
	}

	/** @return list<string> */
	public function tags( int $limit ): array {
		// A tag that could never be purged must not stand for a dependency.
		$tags = array_map( static fn( string $tag ): string => Tags::is_valid( $tag ) ? $tag : Tags::ANYTHING, $this->all() );
		ShownTypes::learn( $tags );
		// The order of reads varies, and the same content should give the same answer.
		sort( $tags, SORT_STRING );
		return Tags::fit( $tags, $limit );
	}

	/** A post's address holds its ancestors' slugs, so moving one of them changes it. */
	private function parts_of_address( WP_Post $post ): void {
		foreach ( get_post_ancestors( $post ) as $ancestor ) {
			$this->add( Tags::link( $ancestor ) );
		}
	}
}
