<?php

declare(strict_types=1);

namespace Offprint\Changes;

use Offprint\Cache\Sql;

// phpcs:disable WordPress.DB -- The statements are the writer's own, and no cache may answer them.

/** Finds what a write by hand to one of WordPress's tables is about. */
final class SqlRows {
	/** A write to more rows than this refreshes everything. */
	private const MAX_ROWS = 100;

	/** For each table, the columns with the ID of what a row belongs to, and with its name. */
	private const COLUMNS = array(
		'posts'              => array( 'ID', null ),
		'postmeta'           => array( 'post_id', 'meta_key' ),
		'term_relationships' => array( 'object_id', null ),
		'usermeta'           => array( 'user_id', 'meta_key' ),
		'options'            => array( null, 'option_name' ),
		'terms'              => array( 'term_id', null ),
		'termmeta'           => array( 'term_id', null ),
		'term_taxonomy'      => array( 'term_id', null ),
		'users'              => array( 'ID', null ),
		'comments'           => array( 'comment_ID', null ),
		'commentmeta'        => array( 'comment_id', null ),
	);

	/** @return list<array{int, string}>|null Each row's ID and name. Null if they cannot be told, or are too many. */
	public static function of( string $table, string $sql ): ?array {
		if ( ! isset( self::COLUMNS[ $table ] ) ) {
			return null;
		}
		list( $id, $name ) = self::COLUMNS[ $table ];

		$columns = array_filter( array( $id, $name ) );
		$rows    = Sql::inserted( $sql ) ?? self::matching( $table, $columns, $sql );
		if ( null === $rows || count( $rows ) > self::MAX_ROWS || ( array() !== $rows && array() !== array_diff( $columns, array_keys( $rows[0] ) ) ) ) {
			return null;
		}
		return array_map( static fn( array $row ): array => array( (int) ( $row[ (string) $id ] ?? 0 ), (string) ( $row[ (string) $name ] ?? '' ) ), $rows );
	}

	/** Whether a write to posts may reach one that readers see. Cleaners delete drafts and logs by the thousand. */
	public static function may_be_shown( string $sql ): bool {
		$kinds = self::matching( 'posts', array( 'post_type', 'post_status' ), $sql );
		return null === $kinds || array() !== array_filter( $kinds, static fn( array $kind ): bool => PostChanges::is_shown( new \WP_Post( (object) $kind ) ) );
	}

	/** Clears what WordPress's own function would have cleared. With a persistent cache, pages would be made from the old row. */
	public static function uncache( string $table, int $id, string $name ): void {
		if ( 'options' === $table ) {
			wp_cache_delete_multiple( array( $name, 'alloptions', 'notoptions' ), 'options' );
			return;
		}
		array_map( static fn( string $group ): bool => wp_cache_delete( $id, $group ), self::groups( $table ) );
		self::uncache_queries( $table );
	}

	/** For a write whose rows cannot be told. */
	public static function uncache_all( string $table ): void {
		if ( isset( self::COLUMNS[ $table ] ) ) {
			wp_cache_supports( 'flush_group' ) ? array_map( 'wp_cache_flush_group', self::groups( $table ) ) : wp_cache_flush();
			self::uncache_queries( $table );
		}
	}

	public static function uncache_queries( string $table ): void {
		wp_cache_set_last_changed( self::owner_group( $table ) );
	}

	/** Whether a write leaves every cached row right. Fields and terms are cached by what they belong to, so new ones do not. */
	public static function only_adds( string $table, string $verb ): bool {
		return 'INSERT' === $verb && array( self::owner_group( $table ) ) === self::groups( $table );
	}

	/** @return list<string> Where the object cache keeps a table's rows. */
	private static function groups( string $table ): array {
		if ( 'term_relationships' === $table ) {
			return array_map( static fn( string $taxonomy ): string => "{$taxonomy}_relationships", array_values( get_taxonomies() ) );
		}
		return array( 'meta' === substr( $table, -4 ) ? substr( $table, 0, -4 ) . '_meta' : self::owner_group( $table ) );
	}

	/** The group of the posts, terms, users or comments that a table is about. */
	private static function owner_group( string $table ): string {
		$kind = (string) preg_replace( '/(s|meta|_taxonomy|_relationships)$/', '', $table );
		return 'comment' === $kind ? $kind : "{$kind}s";
	}

	/**
	 * @param array<string> $columns
	 * @return list<array<string, string>>|null
	 */
	private static function matching( string $table, array $columns, string $sql ): ?array {
		global $wpdb;
		$scope = Sql::scope( $sql, $wpdb->$table );
		if ( null === $scope ) {
			return null;
		}
		list( $tables, $name, $condition ) = $scope;

		// No page shows revisions, which cleaners delete by the thousand.
		$counts = 'posts' === $table ? "post_type != 'revision'" : reset( $columns ) . ' IS NOT NULL';
		$rows   = $wpdb->get_results( "SELECT DISTINCT $name." . implode( ", $name.", $columns ) . " FROM $tables WHERE $name.$counts AND ( $condition\n) LIMIT " . ( self::MAX_ROWS + 1 ), ARRAY_A );
		return is_array( $rows ) && '' === $wpdb->last_error ? $rows : null;
	}
}
