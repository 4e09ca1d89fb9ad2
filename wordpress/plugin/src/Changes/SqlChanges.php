<?php

declare(strict_types=1);

namespace Offprint\Changes;

use Offprint\Cache\Caller;
use Offprint\Cache\KnownData;
use Offprint\Cache\Sql;
use Offprint\Cache\Tags;

// phpcs:disable WordPress.DB -- The statements are the writer's own, and no cache may answer them.

/** Watches writes that fire no hook: to a plugin's own tables, and to WordPress's by hand. */
final class SqlChanges {
	/** A write to more rows than this refreshes everything. */
	private const MAX_ROWS = 100;

	/** For WordPress's tables, the columns that tell what a row belongs to. */
	private const SUBJECTS = array(
		'posts'    => 'ID AS id',
		'postmeta' => 'post_id AS id, meta_key AS name',
		'usermeta' => 'user_id AS id, meta_key AS name',
		'options'  => 'option_name AS name',
		'terms'    => 'term_id AS id',
		'termmeta' => 'term_id AS id',
		'users'    => 'ID AS id',
		'comments' => 'comment_ID AS id',
	);

	/** @var array<int, true> The posts with addresses that this request has saved. */
	private static array $saved = array();

	public static function register(): void {
		add_filter( 'query', array( self::class, 'before_query' ), PHP_INT_MAX );
		add_action( 'save_post', array( self::class, 'on_save' ), 0, 2 );
	}

	/** @param int|string $id */
	public static function on_save( $id, \WP_Post $post ): void {
		if ( is_post_type_viewable( $post->post_type ) || 'revision' === $post->post_type ) {
			self::$saved[ (int) $id ] = true;
		}
	}

	/**
	 * @param mixed $sql
	 * @return mixed
	 */
	public static function before_query( $sql ) {
		$write = is_string( $sql ) ? Sql::write( $sql ) : null;
		if ( null === $write || 'offprint_outbox' === $write['table'] || wp_installing() ) {
			return $sql;
		}
		if ( ! Sql::is_core( $write['table'] ) ) {
			self::own_table( $write['table'] );
		} elseif ( Writer::RENDERING !== Writer::kind() && 'wpdb' === ( Caller::foreign()['api'] ?? '' ) ) {
			self::core_table( $write['table'], $sql );
		}
		return $sql;
	}

	/**
	 * "rows" is what a page looks up about its own subject, such as its SEO title or who may see it.
	 * Rows that are written as a post, term or user is saved are about that, which has tags of its own.
	 */
	private static function own_table( string $table ): void {
		DataChanges::note_overwriting( "table:$table" );
		DataChanges::note_overwriting( "rows:$table" );
		DataChanges::note( "table:$table" );
		DataChanges::note( "rows:$table", null, static fn(): bool => array() === self::$saved && ! did_action( 'saved_term' ) && ! did_action( 'profile_update' ) && ! did_action( 'deleted_post' ) );
		if ( Writer::RENDERING === Writer::kind() || 0 === ( KnownData::flags( "rows:$table" ) & KnownData::DECIDES ) ) {
			return;
		}
		Recorder::finally( 'rows-of-posts', static fn( $change ) => $change->withdraw( ...array_map( array( Tags::class, 'post' ), array_filter( array_keys( self::$saved ), 'is_post_publicly_viewable' ) ) ) );
	}

	private static function core_table( string $table, string $sql ): void {
		global $wpdb;
		$condition = isset( self::SUBJECTS[ $table ] ) ? Sql::condition( $sql ) : null;
		$rows      = null === $condition ? null : $wpdb->get_results( 'SELECT ' . self::SUBJECTS[ $table ] . " FROM {$wpdb->$table} WHERE $condition LIMIT " . ( self::MAX_ROWS + 1 ), ARRAY_A );
		if ( is_array( $rows ) && count( $rows ) <= self::MAX_ROWS && '' === $wpdb->last_error ) {
			foreach ( $rows as $row ) {
				self::core_row( $table, (int) ( $row['id'] ?? 0 ), (string) ( $row['name'] ?? '' ) );
			}
		} elseif ( 'options' === $table ) {
			array_map( array( self::class, 'option' ), Sql::literals( $sql ) );
		} elseif ( ! in_array( $table, array( 'postmeta', 'usermeta' ), true ) || self::names_read_field( $table, $sql ) ) {
			DataChanges::note( "sql:$table", Tags::ALL, null, KnownData::READ );
		}
	}

	private static function names_read_field( string $table, string $sql ): bool {
		$words = Sql::literals( $sql );
		return array() === $words || array() !== array_filter( $words, static fn( string $word ): bool => 0 !== KnownData::flags( "$table:$word" ) );
	}

	/** Does what WordPress's own function would have done before the same write. */
	private static function core_row( string $table, int $id, string $name ): void {
		if ( 'posts' === $table ) {
			PostChanges::before_sql( get_post( $id ) );
		} elseif ( 'postmeta' === $table ) {
			PostMetaChanges::after_write( 0, $id, $name, '' );
		} elseif ( 'usermeta' === $table ) {
			UserChanges::on_meta( 0, $id, $name );
		} elseif ( 'options' === $table ) {
			self::option( $name );
		} elseif ( 'users' === $table ) {
			UserChanges::add( $id, Tags::user( $id ) );
		} elseif ( 'comments' === $table ) {
			CommentChanges::before_sql( $id );
		} else {
			TermChanges::touch( $id );
		}
	}

	/** Only if a page has read it: plugins take their locks by SQL, in the middle of anything. */
	private static function option( string $name ): void {
		if ( in_array( $name, SettingChanges::watched(), true ) ) {
			Recorder::add( Tags::ALL );
		} elseif ( 0 !== KnownData::flags( "option:$name" ) ) {
			DataChanges::note( "option:$name" );
		}
	}
}
