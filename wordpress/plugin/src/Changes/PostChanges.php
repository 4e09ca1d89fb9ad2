<?php

declare(strict_types=1);

namespace Offprint\Changes;

use Offprint\Cache\KnownData;
use Offprint\Cache\ShownTypes;
use Offprint\Cache\Tags;
use Offprint\Hooks;
use Offprint\Outbox\Change;
use Offprint\Sitemaps\PostShardChanges;
use Offprint\Sitemaps\PostShards;
use Offprint\Sitemaps\Sitemaps;
use WP_Post;

/** Watches every way in which a post of any type, or its terms, can be written. */
final class PostChanges {
	/** The post whose comments WordPress is counting, which clears its cache too. */
	private static int $recounted = 0;

	public static function register(): void {
		add_filter( 'wp_insert_post_data', Hooks::listener( array( self::class, 'before_write' ) ), PHP_INT_MAX );
		add_action( 'pre_post_update', array( self::class, 'before_update' ), 0, 2 );
		add_action( 'before_delete_post', array( self::class, 'before_delete' ), 0, 2 );
		add_action( 'delete_attachment', array( self::class, 'before_delete' ), 0, 2 );
		add_action( 'add_term_relationship', array( self::class, 'before_terms' ), 0, 3 );
		add_action( 'delete_term_relationships', array( self::class, 'before_terms' ), 0, 3 );
		add_action( 'transition_post_status', array( self::class, 'on_transition' ), 0, 3 );
		add_action( 'clean_post_cache', array( self::class, 'on_clean' ), 0, 2 );
		add_filter( 'pre_wp_update_comment_count_now', Hooks::listener( static fn( $count, $old_count, $id ) => self::before_recount( (int) $id ) ), 0, 3 );
		add_action( 'add_attachment', static fn( $id ) => self::appear( (int) $id ), 0 );
		add_action( 'wp_media_attach_action', static fn( $action, $id ) => self::appear( (int) $id ), 0, 2 );
	}

	/** Remembers how a post is, since it may be about to change. */
	public static function look( ?WP_Post $post ): void {
		if ( null === $post || ! self::is_watched( $post->post_type ) ) {
			return;
		}
		PageTree::look( $post );
		$record = static fn( Change $change, ?PostState $before ) => PostDifference::record( $change, $post->ID, $before );
		Recorder::compare( "post-$post->ID", static fn(): ?PostState => PostState::of( $post ), $record );
	}

	/** Notes that a post changes. */
	public static function touch( ?WP_Post $post ): void {
		self::look( $post );
		if ( null !== $post && self::is_shown( $post ) ) {
			Recorder::add( PostDifference::own_tag( $post ) );
		}
		if ( null !== $post ) {
			self::touch_data( $post );
		}
	}

	/** For a write by hand, after which nobody may clear the post's cache. */
	public static function before_sql( int $id, bool $may_hide ): void {
		$post = $id > 0 ? get_post( $id ) : null;
		if ( null === $post ) {
			Recorder::finally( "sql-post-$id", static fn() => $id > 0 ? self::appear( $id ) : Recorder::add( Tags::ALL ) );
			return;
		}
		if ( ! self::is_watched( $post->post_type ) ) {
			return;
		}
		if ( $may_hide && self::is_shown( $post ) ) {
			Recorder::advance( self::withdrawal( $post ) );
		}
		$before = clone $post;
		self::look( $before );
		Recorder::finally(
			"sql-post-$post->ID",
			static function () use ( $before ): void {
				wp_cache_delete( $before->ID, 'posts' );
				$after = get_post( $before->ID );
				if ( null === $after ) {
					// The writer's own call found no post, since its row had left the cache.
					clean_post_cache( $before );
				}
				if ( ( null === $after ? null : array( 'comment_count' => 0 ) + $after->to_array() ) !== array( 'comment_count' => 0 ) + $before->to_array() ) {
					self::touch( $before );
					self::withdraw_if_hidden( $before, $after );
					PostShardChanges::on_transition( $after->post_status ?? '', $before->post_status, $before );
				}
			}
		);
	}

	/** @param array<string, mixed> $data */
	public static function before_write( array $data ): void {
		if ( is_post_status_viewable( (string) $data['post_status'] ) && self::is_watched( (string) $data['post_type'] ) ) {
			Recorder::change();
		}
	}

	/**
	 * @param int|string           $id
	 * @param array<string, mixed> $data
	 */
	public static function before_update( $id, array $data ): void {
		$post = get_post( (int) $id );
		self::touch( $post );
		if ( null !== $post ) {
			self::withdraw_if_hidden( $post, new WP_Post( (object) ( $data + get_object_vars( $post ) ) ) );
		}
	}

	/** @param int|string $id */
	public static function before_delete( $id, WP_Post $post ): void {
		self::touch_data( $post );
		if ( ! self::is_watched( $post->post_type ) ) {
			return;
		}
		self::touch( $post );
		self::withdraw_if_hidden( $post, null );
		// WordPress gives them another parent by SQL.
		array_map( array( self::class, 'touch' ), PageTree::children( $post, 'attachment', $post->post_type ) );
	}

	/**
	 * @param int|string $id
	 * @param mixed      $terms
	 */
	public static function before_terms( $id, $terms, string $taxonomy ): void {
		$post = get_post( (int) $id );
		// Users and links can have terms too.
		if ( null !== $post && in_array( $taxonomy, get_object_taxonomies( $post ), true ) ) {
			self::before_filing( $post );
		}
	}

	public static function before_filing( ?WP_Post $post ): void {
		self::touch( $post );
		if ( null !== $post && self::is_shown( $post ) && 0 !== KnownData::flags( 'filing' ) ) {
			Recorder::withdraw( Tags::post( $post->ID ) );
		}
	}

	/** Heeded even in a visit, which is when some plugins publish late posts and expire old ones. */
	public static function on_transition( string $new_status, string $old_status, WP_Post $post ): void {
		if ( 'new' === $old_status ) {
			PageTree::look( $post, true );
		}
		self::touch_data( $post );
		if ( is_post_status_viewable( $new_status ) === is_post_status_viewable( $old_status ) ) {
			return;
		}
		$before              = clone $post;
		$before->post_status = $old_status;
		Recorder::heeding( static fn() => self::rewritten( $before, $post ) );
	}

	/**
	 * The only sign of a write by SQL. $cached is the post as it was, if anything had loaded it.
	 *
	 * @param int|string $id
	 */
	public static function on_clean( $id, WP_Post $cached ): void {
		if ( self::$recounted === $cached->ID ) {
			self::$recounted = 0;
		} elseif ( self::is_watched( $cached->post_type ) && ! Recorder::is_comparing( "post-$id" ) ) {
			self::rewritten( $cached, get_post( $cached->ID ) );
			// Whoever cleared the cache expects it to stay empty.
			wp_cache_delete( $cached->ID, 'posts' );
		}
	}

	private static function before_recount( int $id ): void {
		self::$recounted = $id;
	}

	/** What no post's tag covers: a draft that a plugin shows, and posts in which one keeps its rules. */
	private static function touch_data( WP_Post $post ): void {
		if ( self::is_ignored( $post->post_type ) ) {
			return;
		}
		if ( ! PostState::is_public( $post ) ) {
			DataChanges::note( "draft:$post->ID" );
		}
		if ( ! is_post_type_viewable( $post->post_type ) && 'auto-draft' !== $post->post_status ) {
			DataChanges::note( "type:$post->post_type" );
		}
		// Another site's own types are unknown here, and so are their addresses.
		if ( ! Recorder::is_at_home() && ! post_type_exists( $post->post_type ) ) {
			Recorder::withdraw( Tags::post( $post->ID ), Tags::link( $post->ID ) );
			Recorder::add( Tags::ALL );
		}
	}

	private static function rewritten( WP_Post $before, ?WP_Post $after ): void {
		self::touch( $before );
		self::withdraw_if_hidden( $before, $after );
		self::appear( $before->ID );
		PostShardChanges::on_transition( $after->post_status ?? '', $before->post_status, $before );
	}

	/** Treats a post as new to all its lists and its address. */
	private static function appear( int $id ): void {
		$post = get_post( $id );
		if ( null === $post || ! self::is_watched( $post->post_type ) ) {
			return;
		}
		self::touch( $post );
		Recorder::compare( "new-post-$id", '__return_null', static fn( Change $change ) => PostDifference::record( $change, $id, null ) );
	}

	private static function withdraw_if_hidden( WP_Post $before, ?WP_Post $after ): void {
		if ( ! self::is_shown( $before ) || ! PostState::is_hidden_by( $before, $after ) ) {
			return;
		}
		// An attachment's page is as private as the post that it belongs to.
		$has_pages = null !== $after && get_option( 'wp_attachment_pages_enabled' );
		foreach ( array( $before, ...( $has_pages ? PageTree::children( $before, 'attachment' ) : array() ) ) as $post ) {
			Recorder::withdraw( Tags::post( $post->ID ), Tags::link( $post->ID ) );
		}
		Recorder::advance( self::withdrawal( $before ) );
	}

	/** All that names a post, its sitemap included. */
	private static function withdrawal( WP_Post $post ): Change {
		return ( new Change() )->withdraw( Tags::post( $post->ID ), Tags::link( $post->ID ) )->add( PostShards::tag( Sitemaps::shard_of( $post->ID ) ) );
	}

	public static function is_shown( WP_Post $post ): bool {
		return PostState::is_public( $post ) && self::is_watched( $post->post_type );
	}

	private static function is_watched( string $type ): bool {
		return ! self::is_ignored( $type ) && ( isset( PostDifference::SITE_WIDE[ $type ] ) || ShownTypes::includes( $type ) );
	}

	private static function is_ignored( string $type ): bool {
		/** Filters the post types whose edits are never sent. */
		return in_array( $type, apply_filters( 'offprint_ignored_post_types', array( 'revision', 'oembed_cache', 'customize_changeset' ) ), true );
	}
}
