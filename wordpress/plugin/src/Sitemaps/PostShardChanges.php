<?php

declare(strict_types=1);

namespace Offprint\Sitemaps;

use Offprint\Changes\Recorder;
use Offprint\Hooks;
use WP_Post;

/** Refreshes the one shard that a changed post is in. A shard has too many posts for a tag each. */
final class PostShardChanges {
	public static function register(): void {
		add_action( 'transition_post_status', array( self::class, 'on_transition' ), 0, 3 );
		add_action( 'before_delete_post', array( self::class, 'touch' ), 0 );
		// A permalink can hold a term.
		add_action( 'set_object_terms', array( self::class, 'touch' ), 0 );
		add_action( 'deleted_term_relationships', array( self::class, 'touch' ), 0 );
		Hooks::after_meta( 'post', array( self::class, 'on_meta' ) );
	}

	/** Fires on every save, whether or not the status changes. */
	public static function on_transition( string $new_status, string $old_status, WP_Post $post ): void {
		if ( 'publish' === $new_status || 'publish' === $old_status ) {
			self::record( $post );
		}
	}

	/**
	 * @param mixed      $meta_id
	 * @param int|string $post_id
	 */
	public static function on_meta( $meta_id, $post_id, string $key ): void {
		if ( in_array( $key, Indexing::post_keys(), true ) ) {
			self::touch( $post_id );
		}
	}

	/** @param int|string $id */
	public static function touch( $id ): void {
		$post = get_post( (int) $id );
		if ( null !== $post && 'publish' === $post->post_status ) {
			self::record( $post );
		}
	}

	private static function record( WP_Post $post ): void {
		if ( is_post_type_viewable( $post->post_type ) ) {
			Recorder::add( PostShards::tag( Sitemaps::shard_of( $post->ID ) ) );
		}
	}
}
