<?php

declare(strict_types=1);

namespace Offprint\Changes;

use Offprint\Cache\KnownData;
use Offprint\Cache\Tags;
use Offprint\Hooks;
use WP_User;

/** Watches what pages show of users. Logging in changes none of it. */
final class UserChanges {
	private const PUBLIC_META = array( 'description', 'first_name', 'last_name', 'nickname' );

	public static function register(): void {
		add_action( 'user_register', static fn() => Recorder::add( Tags::MISSING ), 0, 0 );
		add_action( 'add_user_to_blog', static fn() => Recorder::add( Tags::MISSING ), 0, 0 );
		add_action( 'profile_update', array( self::class, 'on_update' ), 0, 2 );
		add_action( 'delete_user', array( self::class, 'on_delete' ), 0 );
		add_action( 'remove_user_from_blog', array( self::class, 'on_delete' ), 0 );
		Hooks::after_meta( 'user', array( self::class, 'on_meta' ) );
	}

	/** @param int|string $id */
	public static function on_update( $id, WP_User $before ): void {
		$after = get_userdata( (int) $id );
		if ( false === $after ) {
			return;
		}
		// The email address chooses the avatar.
		if ( $after->display_name !== $before->display_name || $after->user_url !== $before->user_url || $after->user_email !== $before->user_email ) {
			self::add( $after->ID, Tags::user( $after->ID ) );
		}
		if ( $after->user_nicename !== $before->user_nicename ) {
			$in_permalinks = static fn(): bool => false !== strpos( (string) get_option( 'permalink_structure' ), '%author%' );
			Network::wherever_user_is( $after->ID, static fn() => Recorder::add( $in_permalinks() ? Tags::ALL : Tags::user( $after->ID ), Tags::MISSING ) );
		}
	}

	public static function add( int $user_id, string $tag ): void {
		Network::wherever_user_is( $user_id, static fn() => Recorder::add( $tag ) );
	}

	/**
	 * The user's posts are deleted or passed on, and each tells of that itself.
	 *
	 * @param int|string $id
	 */
	public static function on_delete( $id ): void {
		Recorder::withdraw( Tags::user( (int) $id ) );
		Recorder::add( Tags::MISSING );
	}

	/**
	 * @param mixed      $meta_id
	 * @param int|string $user_id
	 * @param int|string $key
	 */
	public static function on_meta( $meta_id, $user_id, $key ): void {
		$tag = Tags::user( (int) $user_id );
		/** Filters the user meta keys that count even before a page has read them. */
		if ( in_array( $key, apply_filters( 'offprint_public_user_meta', self::PUBLIC_META ), true ) ) {
			self::add( (int) $user_id, $tag );
		} elseif ( ! KnownData::is_ignored( "usermeta:$key" ) ) {
			if ( doing_action( 'updated_user_meta' ) ) {
				DataChanges::note_overwriting( "usermeta:$key" );
			}
			Network::wherever_user_is( (int) $user_id, static fn() => DataChanges::note( "usermeta:$key", $tag ) );
		}
	}
}
