<?php

declare(strict_types=1);

namespace Offprint\Outbox;

use Offprint\Cache\Sql;

/** The outbox's database table. */
final class Table {
	public const VERSION_OPTION = 'offprint_outbox_version';
	private const VERSION       = 1;

	/** A row's states, in order. Each other site has its own copy of a waiting row, whose state is that site's ID. */
	public const OPEN      = 'open';
	public const WAITING   = 'waiting';
	public const DELIVERED = 'delivered';

	/** The table's name. It is made on first use, since must-use and copied plugins are never activated. */
	public static function name(): string {
		global $wpdb;
		// A result that was cached just as a change was added would hide it from every delivery.
		Sql::bypass_cache();
		$name = $wpdb->prefix . 'offprint_outbox';
		if ( self::VERSION !== (int) get_option( self::VERSION_OPTION ) ) {
			self::create( $name );
		}
		return $name;
	}

	/**
	 * @param array<string, int|string> $columns In place of the usual values.
	 * @return string|null The change's ID, or null if the database refused it.
	 */
	public static function insert( Change $change, string $state, array $columns = array() ): ?string {
		global $wpdb;
		$row = $columns + array(
			'change_id'  => wp_generate_uuid4(),
			'created_ms' => self::now(),
			'state'      => $state,
			'payload'    => wp_json_encode( $change->to_array() ),
		);
		// A site restored from a backup of WordPress's own tables has the option, but not the table.
		$stored = $wpdb->insert( self::name(), $row );
		if ( ! $stored && self::create( self::name() ) ) {
			$stored = $wpdb->insert( self::name(), $row );
		}
		return $stored ? $row['change_id'] : null;
	}

	/**
	 * Does nothing, and is false, once the row has been adopted.
	 *
	 * @param array<string, mixed> $columns
	 */
	public static function update_open( ?string $change_id, array $columns ): bool {
		return null !== $change_id && $GLOBALS['wpdb']->update( self::name(), $columns, array( 'state' => self::OPEN ) + compact( 'change_id' ) );
	}

	public static function delete_open( ?string $change_id ): void {
		null === $change_id || $GLOBALS['wpdb']->delete( self::name(), array( 'state' => self::OPEN ) + compact( 'change_id' ) );
	}

	public static function now(): int {
		return (int) ( microtime( true ) * 1000 );
	}

	private static function create( string $name ): bool {
		global $wpdb;
		$created = false !== $wpdb->query(
			// phpcs:ignore WordPress.DB.PreparedSQL.InterpolatedNotPrepared -- The name is the plugin's own.
			"CREATE TABLE IF NOT EXISTS `$name` (
				id bigint(20) unsigned NOT NULL AUTO_INCREMENT,
				change_id varchar(36) NOT NULL,
				created_ms bigint(20) unsigned NOT NULL,
				state varchar(10) NOT NULL,
				payload mediumtext NOT NULL,
				PRIMARY KEY (id),
				KEY state (state)
			) {$wpdb->get_charset_collate()}"
		);
		if ( $created ) {
			update_option( self::VERSION_OPTION, self::VERSION, true );
		}
		return $created;
	}
}
