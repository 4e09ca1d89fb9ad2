<?php

declare(strict_types=1);

namespace Offprint\Cache;

use Offprint\Changes\Recorder;

// phpcs:disable WordPress.DB.DirectDatabaseQuery -- A cached read or a blind write would lose what another request has learnt.

/**
 * Which options, fields and tables any page has read, so that writing another sends nothing.
 * A key is a kind and a name, as in "option:shop_phone". docs/internals/invalidation.md lists the kinds.
 */
final class KnownData {
	public const OPTION = 'offprint_known_data';

	/** When something was last written that no page was known to read. */
	private const UNHEARD_OPTION = 'offprint_unheard_write';

	public const READ = 1;

	/** Read where no page can be named, so all depend on it. */
	public const EVERYWHERE = 2;

	/** Read while a plugin could close a page. */
	public const DECIDES = 4;

	/** Written by the very rendering of a page, as a view counter is. */
	public const COUNTER = 8;

	/** Past this, every key counts as read. */
	private const MAX_KEYS = 2000;
	private const OVERFLOW = '*';

	/** @var array<int, array<string, int>> By site. */
	private static array $known = array();

	/** @var array<int, array<string, int>> What this request has added, by site. */
	private static array $learnt = array();

	/** @var array<string, string> */
	private static array $families = array();

	/** @var array<int, true> The sites in which this request has noted such a write. */
	private static array $has_noted = array();

	private static bool $is_overtaken = false;

	/** @return int All of the key's flags. */
	public static function learn( string $key, int $flags ): int {
		$site   = get_current_blog_id();
		$family = self::family( $key );
		$had    = self::all()[ $family ] ?? 0;
		if ( ( $had | $flags ) !== $had && ! self::is_ignored( $key ) ) {
			self::$known[ $site ][ $family ]  = $had | $flags;
			self::$learnt[ $site ][ $family ] = $had | $flags;
		}
		return self::$known[ $site ][ $family ] ?? 0;
	}

	public static function forget( string $key ): void {
		if ( self::has( $key ) ) {
			unset( self::$known[ get_current_blog_id() ][ self::family( $key ) ] );
			self::store( array( self::family( $key ) => 0 ) );
		}
	}

	/** @param bool $or_with_others Whether a read of all of an object's fields counts. */
	public static function flags( string $key, bool $or_with_others = true ): int {
		$known = self::all();
		$all   = $or_with_others ? $known[ strstr( $key, ':', true ) . ':*' ] ?? 0 : 0;
		return self::is_ignored( $key ) ? 0 : ( $known[ self::family( $key ) ] ?? 0 ) | $all | ( $known[ self::OVERFLOW ] ?? 0 );
	}

	/** Whether this very key is known, whatever stands in for it. */
	public static function has( string $key ): bool {
		return isset( self::all()[ self::family( $key ) ] );
	}

	/** For what this request should have known. Its answer is made again, provided that the next will know. */
	public static function learn_too_late( string $key ): void {
		if ( count( self::all() ) < self::MAX_KEYS && 0 !== self::learn( $key, self::READ ) ) {
			self::$is_overtaken = true;
		}
	}

	public static function has_unsaved(): bool {
		return array() !== self::$learnt;
	}

	/** @return array<string, int> */
	public static function all(): array {
		self::$known[ get_current_blog_id() ] ??= self::decode( wp_load_alloptions()[ self::OPTION ] ?? null );
		return self::$known[ get_current_blog_id() ];
	}

	/** Learns what other requests have stored since this one began. */
	public static function reload(): void {
		self::$known[ get_current_blog_id() ] = self::merge( self::all(), self::decode( self::stored() ) );
	}

	/**
	 * A page may be reading it for the first time at this very moment. The writer leaves a note and then
	 * looks at the keys; the reader stores its keys and then looks for the note. One of them sees the other.
	 */
	public static function note_unheard_write(): void {
		if ( ! isset( self::$has_noted[ get_current_blog_id() ] ) ) {
			self::$has_noted[ get_current_blog_id() ] = true;
			update_option( self::UNHEARD_OPTION, sprintf( '%.3F', microtime( true ) ), false );
			self::reload();
		}
	}

	/** Has an answer made again if what this request was the first to read may have been written meanwhile. */
	public static function repeat_if_overtaken( Shown $answer ): void {
		if ( self::$is_overtaken ) {
			$answer->add( Tags::OVERTAKEN );
			Recorder::add( Tags::OVERTAKEN );
		}
	}

	public static function save(): void {
		$learnt       = self::$learnt;
		self::$learnt = array();
		foreach ( $learnt as $site => $news ) {
			\Offprint\Changes\Network::in_site( $site, static fn() => self::store( $news ) );
		}
	}

	public static function is_ignored( string $key ): bool {
		/** Filters whether pages can do without following an option, a field or a table. */
		return (bool) apply_filters( 'offprint_ignore_data', 'usermeta:session_tokens' === $key, $key );
	}

	/** Names such as "category_7_colour" are endless, so they share an entry. */
	private static function family( string $key ): string {
		self::$families[ $key ] ??= 1 === preg_match( '/^(option|transient|lookup|cache|\w+meta):/', $key ) ? (string) preg_replace( '/[0-9a-f]{16,}|\d+/', '#', $key ) : $key;
		return self::$families[ $key ];
	}

	/** @param array<string, int> $news */
	private static function store( array $news ): void {
		global $wpdb;
		for ( $tries = 0; $tries < 10; $tries++ ) {
			$before = self::stored();
			$known  = self::merge( self::decode( $before ), $news );
			if ( count( $known ) > self::MAX_KEYS ) {
				$known = array_slice( $known, 0, self::MAX_KEYS - 1 ) + array( self::OVERFLOW => self::READ );
			}
			$after = (string) wp_json_encode( $known );
			$sql   = null === $before
				? $wpdb->prepare( "INSERT IGNORE INTO $wpdb->options (option_name, option_value, autoload) VALUES (%s, %s, 'yes')", self::OPTION, $after )
				: $wpdb->prepare( "UPDATE $wpdb->options SET option_value = %s WHERE option_name = %s AND option_value = %s", $after, self::OPTION, $before );
			if ( $after === $before || $wpdb->query( $sql ) ) { // phpcs:ignore WordPress.DB.PreparedSQL.NotPrepared -- Prepared above.
				break;
			}
		}
		wp_cache_delete( 'alloptions', 'options' );
		self::$is_overtaken = self::$is_overtaken || (float) self::stored( self::UNHEARD_OPTION ) >= (float) ( $_SERVER['REQUEST_TIME_FLOAT'] ?? 0 ); // phpcs:ignore WordPress.Security.ValidatedSanitizedInput -- A number from PHP itself.
	}

	private static function stored( string $name = self::OPTION ): ?string {
		global $wpdb;
		return $wpdb->get_var( $wpdb->prepare( "SELECT option_value FROM $wpdb->options WHERE option_name = %s", $name ) );
	}

	/** @return array<string, int> */
	private static function decode( ?string $json ): array {
		return (array) json_decode( (string) $json, true );
	}

	/**
	 * @param array<string, int> $known
	 * @param array<string, int> $news A key with no flags is removed.
	 * @return array<string, int>
	 */
	private static function merge( array $known, array $news ): array {
		foreach ( $news as $key => $flags ) {
			$known[ $key ] = 0 === $flags ? 0 : ( $known[ $key ] ?? 0 ) | $flags;
		}
		return array_filter( $known );
	}
}
