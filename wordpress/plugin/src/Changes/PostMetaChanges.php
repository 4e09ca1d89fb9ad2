<?php

declare(strict_types=1);

namespace Offprint\Changes;

use Offprint\Cache\KnownData;
use Offprint\Cache\Tags;
use Offprint\Hooks;
use WP_Post;

/** Watches custom fields, apart from those that WordPress keeps for itself. */
final class PostMetaChanges {
	private const BOOKKEEPING = '/^(_edit_lock$|_edit_last$|_encloseme$|_pingme$|_trackbackme$|_oembed_time_|_wp_trash_meta_)/';

	/** WordPress's own fields, some of which it reads by SQL. */
	private const WORDPRESS = '/^(_wp_|_menu_item_|_thumbnail_id$)/';

	private const COUNTER = '/view|visit|hits/i';

	public static function register(): void {
		// An address can depend on a field. The first of these also precedes the renaming of a trashed post.
		add_action( 'add_post_meta', array( self::class, 'before_write' ), 0, 2 );
		add_action( 'update_post_meta', static fn( $meta_id, $post_id, $key ) => self::before_write( $post_id, $key ), 0, 3 );
		add_action( 'delete_post_meta', static fn( $meta_id, $post_id, $key ) => self::before_write( $post_id, $key ), 0, 3 );
		Hooks::after_meta( 'post', array( self::class, 'after_write' ) );
	}

	/**
	 * @param int|string $post_id
	 * @param int|string $key
	 */
	public static function before_write( $post_id, $key ): void {
		if ( (int) $post_id > 0 && ! self::is_ignored( (string) $key ) ) {
			PostChanges::look( get_post( (int) $post_id ) );
		}
	}

	/**
	 * @param mixed      $meta_id
	 * @param int|string $post_id Empty when a key is deleted from every post.
	 * @param int|string $key
	 * @param mixed      $value
	 */
	public static function after_write( $meta_id, $post_id, $key, $value ): void {
		// A page that shows an embed has stored it already, so a new one comes from a preview or an autosave.
		$is_new_embed = 'added_post_meta' === current_action() && 0 === strpos( (string) $key, '_oembed_' );
		if ( $is_new_embed || self::is_ignored( (string) $key ) ) {
			return;
		}
		if ( 0 === (int) $post_id ) {
			// WordPress does this when an image is deleted, which has its own tag.
			if ( '_thumbnail_id' !== $key || empty( $value ) ) {
				Recorder::add( Tags::ALL );
			}
			return;
		}
		self::touch( get_post( (int) $post_id ), (string) $key );
		if ( in_array( $key, array( '_wp_old_slug', '_wp_old_date' ), true ) && is_post_publicly_viewable( (int) $post_id ) ) {
			Recorder::add( Tags::MISSING );
		}
	}

	/** What readers cause to be written counts only if a page has read it, which leaves out view counters. */
	private static function touch( ?WP_Post $post, string $key ): void {
		if ( doing_action( 'updated_post_meta' ) ) {
			DataChanges::note_overwriting( "postmeta:$key" );
		}
		$writer  = Writer::kind();
		$is_edit = Writer::EDITING === $writer || Writer::SETTINGS === $writer || 1 === preg_match( self::WORDPRESS, $key );
		if ( $is_edit || ( null !== $post && ! is_post_publicly_viewable( $post ) && Writer::SCRIPT === $writer ) ) {
			PostChanges::touch( $post );
		}
		$may_close = 0 !== ( KnownData::flags( "postmeta:$key" ) & KnownData::DECIDES );
		if ( null !== $post && PostChanges::is_shown( $post ) && ( ! $is_edit || $may_close ) ) {
			$assumed = Writer::SCRIPT === $writer && 0 === preg_match( self::COUNTER, $key ) ? KnownData::READ : 0;
			DataChanges::note( "postmeta:$key", PostDifference::own_tag( $post ), null, $assumed );
		}
	}

	private static function is_ignored( string $key ): bool {
		/** Filters whether writing a meta key leaves public pages as they are. */
		return (bool) apply_filters( 'offprint_ignore_post_meta', 1 === preg_match( self::BOOKKEEPING, $key ), $key );
	}
}
