<?php

declare(strict_types=1);

namespace Offprint\Changes;

use Offprint\Cache\KnownData;
use Offprint\Cache\Tags;
use Offprint\Outbox\Change;

/** Watches options, theme mods, themes and plugins. */
final class SettingChanges {
	/** WordPress's and WPGraphQL's own settings, which can alter any page. */
	private const OPTIONS = array(
		'active_plugins',
		'avatar_default',
		'avatar_rating',
		'blogdescription',
		'blogname',
		'category_base',
		'close_comments_days_old',
		'close_comments_for_old_posts',
		'comment_order',
		'comment_registration',
		'comments_per_page',
		'date_format',
		'default_category',
		'default_comments_page',
		'gmt_offset',
		'graphql_general_settings',
		'home',
		'large_size_h',
		'large_size_w',
		'medium_size_h',
		'medium_size_w',
		'page_comments',
		'page_for_posts',
		'page_on_front',
		'permalink_structure',
		'posts_per_page',
		'posts_per_rss',
		'require_name_email',
		'rewrite_rules',
		'rss_use_excerpt',
		'show_avatars',
		'show_on_front',
		'sidebars_widgets',
		'site_icon',
		'site_logo',
		'siteurl',
		'start_of_week',
		'stylesheet',
		'tag_base',
		'thread_comments',
		'thread_comments_depth',
		'thumbnail_size_h',
		'thumbnail_size_w',
		'time_format',
		'timezone_string',
		'upload_path',
		'upload_url_path',
		'use_smilies',
		'wp_attachment_pages_enabled',
		'WPLANG',
	);

	/** What WordPress and this plugin keep for themselves, or derive from posts and terms. */
	private const BOOKKEEPING = '/^(_(site_)?transient_|offprint_|recently_|recovery_|auto_(core_)?update|(cron|sticky_posts|user_count|post_count|fresh_site|can_compress_scripts|uninstall_plugins)$)|\.lock$/';

	/** @var array<string, bool> */
	private static array $is_apart = array();

	public static function register(): void {
		// These three fire before the write.
		foreach ( array( 'add_option', 'update_option', 'delete_option' ) as $hook ) {
			add_action( $hook, array( self::class, 'on_option' ), 0 );
		}
		add_action( 'update_option', array( self::class, 'on_theme_mods' ), 0, 3 );
		add_action( 'activated_plugin', static fn() => Recorder::add( Tags::ALL ), 0, 0 );
		add_action( 'upgrader_process_complete', static fn() => Network::everywhere( static fn() => Recorder::add( Tags::ALL ) ), 0, 0 );
	}

	/** @param int|string $name */
	public static function on_option( $name ): void {
		$name = (string) $name;
		if ( 'sticky_posts' === $name ) {
			self::compare( $name, array( self::class, 'sticky_tags' ) );
		} elseif ( 'theme_mods_' . get_option( 'stylesheet' ) === $name ) {
			self::compare( $name, array( self::class, 'theme_tags' ) );
		} elseif ( in_array( $name, self::watched(), true ) ) {
			self::compare( $name, static fn(): array => array( Tags::ALL ) );
		} elseif ( ! self::is_tracked_apart( $name ) ) {
			self::on_other_option( $name );
		}
	}

	/**
	 * A theme mod can close pages as any option can.
	 *
	 * @param int|string $name
	 * @param mixed      $before
	 * @param mixed      $after
	 */
	public static function on_theme_mods( $name, $before, $after ): void {
		foreach ( 'theme_mods_' . get_option( 'stylesheet' ) === $name ? array_keys( (array) $before + (array) $after ) : array() as $mod ) {
			if ( ( $before[ $mod ] ?? null ) !== ( $after[ $mod ] ?? null ) && 0 !== ( KnownData::flags( "mod:$mod", false ) & KnownData::DECIDES ) ) {
				DataChanges::note( "mod:$mod" );
			}
		}
	}

	/** Whether reads of an option need no watching: it is bookkeeping, or every page follows it anyway. */
	public static function is_tracked_apart( string $name ): bool {
		self::$is_apart[ $name ] ??= in_array( $name, self::OPTIONS, true ) || 1 === preg_match( self::BOOKKEEPING, $name )
			|| ( '_children' === substr( $name, -9 ) && taxonomy_exists( substr( $name, 0, -9 ) ) );
		return self::$is_apart[ $name ];
	}

	/** @return list<string> */
	public static function watched(): array {
		/** Filters the options that refresh every page when they change. */
		return apply_filters( 'offprint_watched_options', self::OPTIONS );
	}

	private static function on_other_option( string $name ): void {
		if ( doing_action( 'update_option' ) ) {
			DataChanges::note_overwriting( "option:$name" );
		}
		// Not get_option(), whose filters may be what is writing.
		$before            = (string) maybe_serialize( wp_load_alloptions()[ $name ] ?? wp_cache_get( $name, 'options' ) );
		$is_admin_starting = doing_action( 'admin_init' );
		$differs           = static function () use ( $name, $before, $is_admin_starting ): bool {
			$after = (string) maybe_serialize( wp_load_alloptions()[ $name ] ?? get_option( $name ) );
			return $before !== $after && ! ( 0 !== ( KnownData::flags( "option:$name" ) & KnownData::EVERYWHERE ) && Timestamps::only_moved( $before, $after, $is_admin_starting ) );
		};
		DataChanges::note( "option:$name", null, $differs );
	}

	/** @param callable(array<mixed>, array<mixed>): list<string> $tags_for */
	private static function compare( string $name, callable $tags_for ): void {
		// A form saves 10 as "10", and no value as "".
		$text = static fn( $value ) => is_scalar( $value ) ? (string) $value : $value;
		$read = static fn(): array => array_filter( (array) map_deep( get_option( $name ), $text ), static fn( $value ): bool => '' !== $value && null !== $value );
		$look = static function () use ( $read ): array {
			Recorder::change();
			return $read();
		};
		$tags = static fn( array $before, array $after ): array => wp_json_encode( $before ) === wp_json_encode( $after ) ? array() : $tags_for( $before, $after );
		Recorder::compare( "option-$name", $look, static fn( Change $change, array $before ) => $change->add( ...$tags( $before, $read() ) ) );
	}

	/**
	 * @param array<mixed> $before
	 * @param array<mixed> $after
	 * @return list<string>
	 */
	private static function sticky_tags( array $before, array $after ): array {
		$ids    = array_map( 'intval', array( ...array_diff( $before, $after ), ...array_diff( $after, $before ) ) );
		$public = array_values( array_filter( array_filter( $ids ), 'is_post_publicly_viewable' ) );
		return array_merge( ...array_map( static fn( int $id ): array => array( Tags::post( $id ), Tags::type_list( (string) get_post_type( $id ) ) ), $public ) );
	}

	/**
	 * @param array<mixed> $before
	 * @param array<mixed> $after
	 * @return list<string>
	 */
	private static function theme_tags( array $before, array $after ): array {
		$tags = array();
		foreach ( array_keys( $before + $after ) as $name ) {
			// WordPress writes custom_css_post_id by itself, on a visit.
			if ( 'custom_css_post_id' === $name || wp_json_encode( $before[ $name ] ?? null ) === wp_json_encode( $after[ $name ] ?? null ) ) {
				continue;
			}
			$flags = KnownData::flags( "mod:$name", false );
			// One that no page was seen to read may have been read as WordPress started.
			$is_attributed = 0 !== $flags && 0 === ( $flags & KnownData::EVERYWHERE );
			array_push( $tags, Tags::data( 'mod:*' ), 'nav_menu_locations' === $name ? Tags::MENUS : ( $is_attributed ? Tags::data( "mod:$name" ) : Tags::ALL ) );
		}
		return $tags;
	}
}
