<?php

declare(strict_types=1);

namespace Offprint\Changes;

use Offprint\Cache\KnownData;
use Offprint\Cache\Tags;
use Offprint\Settings;

/** On multisite, carries a change to each site that it concerns. */
final class Network {
	private const BOOKKEEPING = '/^(_site_transient_|offprint_|auto_|recently_|recovery_)|^(user|blog)_count$|\.lock$/';

	public static function register(): void {
		if ( ! is_multisite() ) {
			return;
		}
		foreach ( array( 'add_site_option', 'update_site_option', 'delete_site_option' ) as $hook ) {
			add_action( $hook, array( self::class, 'on_option' ), 0 );
		}
		// Archiving or suspending a site closes it before any plugin is asked.
		add_action( 'wp_update_site', array( self::class, 'on_site' ), 0, 2 );
	}

	/** @param int|string $name */
	public static function on_option( $name ): void {
		$is_meant = 'active_sitewide_plugins' === $name || ( 0 === preg_match( self::BOOKKEEPING, (string) $name ) && in_array( Writer::kind(), array( Writer::SETTINGS, Writer::EDITING, Writer::SCRIPT ), true ) );
		if ( $is_meant ) {
			self::everywhere( static fn() => Recorder::add( Tags::ALL ) );
		}
	}

	public static function on_site( \WP_Site $after, \WP_Site $before ): void {
		if ( array( $after->archived, $after->spam, $after->deleted ) !== array( $before->archived, $before->spam, $before->deleted ) ) {
			self::in_sites( array( $after->id ), static fn() => Recorder::withdraw( Tags::ALL ) );
		}
	}

	/** Runs work in this site and, on a network, in the others. */
	public static function everywhere( callable $work ): void {
		$query = array(
			'fields' => 'ids',
			'number' => 0,
		);
		self::in_sites( is_multisite() ? get_sites( $query ) : array( get_current_blog_id() ), $work );
	}

	/** Runs work in each site that may show a user, since a network shares its users. */
	public static function wherever_user_is( int $user_id, callable $work ): void {
		if ( ! is_multisite() || is_super_admin( $user_id ) ) {
			self::everywhere( $work );
			return;
		}
		self::in_sites( array_unique( array( get_current_blog_id(), ...array_keys( get_blogs_of_user( $user_id ) ) ) ), $work );
	}

	/** Refreshes the pages of other sites that have read from this one. */
	public static function tell_readers(): void {
		$tag     = Tags::data( 'site:' . get_current_blog_id() );
		$readers = is_multisite() ? (array) preg_filter( '/^reader:/', '', array_map( 'strval', array_keys( KnownData::all() ) ) ) : array();
		self::in_sites( array_map( 'intval', $readers ), static fn() => Recorder::add( $tag ) );
	}

	public static function in_site( int $site, callable $work ): void {
		if ( get_current_blog_id() === $site ) {
			$work();
			return;
		}
		// A site that this request deleted has no tables.
		if ( null === get_site( $site ) ) {
			return;
		}
		switch_to_blog( $site );
		try {
			$work();
		} finally {
			restore_current_blog();
		}
	}

	/** @param array<int> $sites */
	private static function in_sites( array $sites, callable $work ): void {
		$here = get_current_blog_id();
		foreach ( $sites as $site ) {
			self::in_site( $site, static fn() => $site === $here || Settings::is_connected() ? $work() : null );
		}
	}
}
