<?php

declare(strict_types=1);

namespace Offprint\Changes;

use Offprint\Cache\Caller;
use Offprint\Cache\FailedReads;
use Offprint\Cache\KnownData;
use Offprint\Cache\Sql;
use Offprint\Cache\Tags;
use Offprint\Hooks;

/** Watches writes that fire no hook: to a plugin's own tables, and to WordPress's by hand. */
final class SqlChanges {
	/** @var array<int, true> The posts with addresses that this request has saved. */
	private static array $saved = array();

	/** Until a transaction ends, other requests read the old rows and put them back in the object cache. */
	private static bool $has_transaction = false;

	public static function register(): void {
		add_filter( 'query', Hooks::listener( array( self::class, 'before_query' ) ), PHP_INT_MAX );
		add_action( 'save_post', array( self::class, 'on_save' ), 0, 2 );
	}

	/** @param int|string $id */
	public static function on_save( $id, \WP_Post $post ): void {
		if ( is_post_type_viewable( $post->post_type ) || 'revision' === $post->post_type ) {
			self::$saved[ (int) $id ] = true;
		}
	}

	/** @param mixed $sql */
	public static function before_query( $sql ): void {
		$writes = is_string( $sql ) && ! wp_installing() ? Sql::writes( $sql ) : array();
		$rows   = array();
		unset( $writes['offprint_outbox'] );
		self::$has_transaction = self::$has_transaction || ( is_string( $sql ) && 1 === preg_match( '/^\s*(START\s+TRANSACTION|BEGIN|SET\s[\w\s@.]*autocommit\s*=\s*(0|OFF))\b/i', $sql ) );
		foreach ( $writes as $table => $verb ) {
			if ( 'DROP' === $verb ) {
				FailedReads::forget_table( (string) $table );
			}
			if ( ! Sql::is_core( (string) $table ) ) {
				self::own_table( (string) $table );
			} elseif ( Writer::RENDERING !== Writer::kind() && 'wpdb' === ( Caller::foreign()['api'] ?? '' ) ) {
				$rows[ $table ] = self::core_table( $table, $verb, $sql );
			} elseif ( self::$has_transaction && wp_using_ext_object_cache() ) {
				$rows[ $table ] = SqlRows::of( $table, $sql ) ?? array( array( 0, '' ) );
			}
		}
		// At the end, and now for a withdrawal, which does not wait. Last, since looking at one table caches another.
		foreach ( array_diff_key( $rows, array( 'options' => true ) ) as $table => $of_table ) {
			foreach ( $of_table as list( $id, $name ) ) {
				Recorder::finally( "uncache-$table-$id", static fn() => SqlRows::uncache( $table, $id, $name ) );
				SqlRows::uncache( $table, $id, $name );
			}
		}
	}

	/** What a plugin writes as a post, term or user is saved is about that, which has tags of its own. */
	public static function saves_no_subject(): bool {
		return array() === self::$saved && ! did_action( 'saved_term' ) && ! did_action( 'profile_update' ) && ! did_action( 'deleted_post' );
	}

	/** "rows" is what a page looks up about its own subject, such as its SEO title or who may see it. */
	private static function own_table( string $table ): void {
		DataChanges::note_overwriting( "table:$table" );
		DataChanges::note_overwriting( "rows:$table" );
		DataChanges::note( "table:$table" );
		DataChanges::note( "rows:$table" );
		if ( DataChanges::is_routine( "rows:$table" ) || 0 === ( KnownData::flags( "rows:$table" ) & KnownData::DECIDES ) ) {
			return;
		}
		Recorder::finally( 'rows-of-posts', static fn( $change ) => $change->withdraw( ...array_map( array( Tags::class, 'post' ), array_filter( array_keys( self::$saved ), 'is_post_publicly_viewable' ) ) ) );
	}

	private static function may_hide( string $verb, string $sql ): bool {
		return 'UPDATE' === $verb ? 1 === preg_match( '/(\s(SET|UPDATE)\s|,)\s*[\w.`]*post_(status|password)`?\s*=/i', $sql ) : 'INSERT' !== $verb;
	}

	/** @return list<array{int, string}> The rows that are written, as far as they can be told. */
	private static function core_table( string $table, string $verb, string $sql ): array {
		$rows     = SqlRows::of( $table, $sql );
		$may_hide = self::may_hide( $verb, $sql );
		if ( null !== $rows ) {
			foreach ( $rows as list( $id, $name ) ) {
				self::core_row( $table, $id, $name, $may_hide );
			}
		} elseif ( 'posts' === $table && $may_hide && Writer::BROWSING !== Writer::kind() && SqlRows::may_be_shown( $sql ) ) {
			Recorder::withdraw( Tags::ALL );
			self::uncache_at_end( $table );
			SqlRows::uncache_all( $table );
		} elseif ( 'options' === $table ) {
			array_map( array( self::class, 'option' ), Sql::literals( $sql ) );
		} elseif ( ! in_array( $table, array( 'postmeta', 'usermeta' ), true ) || self::names_read_field( $table, $sql ) ) {
			DataChanges::note( "sql:$table", Tags::ALL, null, KnownData::READ );
			// A plugin may count every view by SQL, which must not empty the cache.
			if ( Writer::BROWSING === Writer::kind() || SqlRows::only_adds( $table, $verb ) ) {
				Recorder::finally( "uncache-queries-$table", static fn() => SqlRows::uncache_queries( $table ) );
			} else {
				self::uncache_at_end( $table );
			}
		}
		return $rows ?? array();
	}

	private static function uncache_at_end( string $table ): void {
		Recorder::finally( "uncache-$table", static fn() => SqlRows::uncache_all( $table ) );
	}

	private static function names_read_field( string $table, string $sql ): bool {
		$words = Sql::literals( $sql );
		return array() === $words || array() !== array_filter( $words, static fn( string $word ): bool => 0 !== KnownData::flags( "$table:$word" ) );
	}

	/** Does what WordPress's own function would have done before the same write. */
	private static function core_row( string $table, int $id, string $name, bool $may_hide ): void {
		if ( 'options' === $table ) {
			self::option( $name );
			return;
		}
		if ( 'posts' === $table ) {
			PostChanges::before_sql( $id, $may_hide );
		} elseif ( 'term_relationships' === $table ) {
			PostChanges::before_filing( get_post( $id ) );
		} elseif ( 'postmeta' === $table ) {
			PostMetaChanges::after_write( 0, $id, $name, '' );
		} elseif ( 'usermeta' === $table ) {
			UserChanges::on_meta( 0, $id, $name );
		} elseif ( 'users' === $table ) {
			UserChanges::add( $id, Tags::user( $id ) );
		} elseif ( 'comments' === $table ) {
			CommentChanges::before_sql( $id );
		} elseif ( 'commentmeta' === $table ) {
			CommentChanges::on_write( $id );
		} else {
			TermChanges::touch( $id );
		}
	}

	/** Only if a page has read it: plugins take their locks by SQL, in the middle of anything. */
	private static function option( string $name ): void {
		$is_watched = in_array( $name, SettingChanges::watched(), true );
		if ( $is_watched || 0 !== KnownData::flags( "option:$name" ) ) {
			Recorder::finally( "uncache-option-$name", static fn() => SqlRows::uncache( 'options', 0, $name ) );
			$is_watched ? Recorder::add( Tags::ALL ) : DataChanges::note( "option:$name" );
			SqlRows::uncache( 'options', 0, $name );
		}
	}
}
