<?php

declare(strict_types=1);

namespace Offprint\Outbox;

use Offprint\Cache\TaggedCache;
use Offprint\Deployment;

/**
 * Changes that wait for the site's acknowledgement. Delivered ones stay a while, as a journal to catch up from.
 *
 * @phpstan-type Row array{id: string, tags: list<string>, withdrawn: list<string>, paths: list<string>}
 */
final class Outbox {
	public const MAX_ROWS       = 1000;
	public const TRIMMED_OPTION = 'offprint_outbox_trimmed_ms';

	/** A request that has changed something and not ended by then is taken for dead. */
	public const ABANDONED_SECONDS = 300;

	private const MAX_BATCH_BYTES = 256 * KB_IN_BYTES;

	/** What waits for another site is merged sooner, since no journal is read from it. */
	private const MAX_OTHERS_ROWS = 100;

	public static function add( Change $change ): bool {
		TaggedCache::void_copies();
		$id = Table::insert( $change, Table::WAITING );
		self::trim();
		if ( null !== $id ) {
			self::copy_to_others( $change, array( 'change_id' => $id ) );
		}
		return null !== $id;
	}

	public static function forget( Deployment $site ): void {
		$GLOBALS['wpdb']->delete( Table::name(), array( 'state' => $site->id ) );
	}

	/** Adds a change that waits so many seconds, as one with the others of its key. It is then adopted, as a dead request's is. */
	public static function hold( string $key, Change $change, int $seconds ): void {
		global $wpdb;
		$prefix = substr( md5( $key ), 0, 8 );
		$held   = $wpdb->get_row( $wpdb->prepare( 'SELECT id, change_id, payload FROM %i WHERE state = %s AND change_id LIKE %s', Table::name(), Table::OPEN, "$prefix%" ) );
		if ( null !== $held ) {
			$payload = wp_json_encode( $change->add( ...self::decode( $held )['tags'] )->to_array() );
			$unmoved = array( 'state' => Table::OPEN ) + (array) $held;
			if ( $payload === $held->payload || $wpdb->update( Table::name(), array( 'payload' => $payload ), $unmoved ) ) {
				return;
			}
		}
		$columns = array(
			'change_id'  => $prefix . substr( wp_generate_uuid4(), 8 ),
			'created_ms' => self::due_in( $seconds ),
		);
		Table::insert( $change, Table::OPEN, $columns );
		Dispatcher::schedule( $seconds + 1 );
	}

	/** The time to give an open row, for it to be adopted in so many seconds. */
	public static function due_in( int $seconds ): int {
		return Table::now() - ( self::ABANDONED_SECONDS - $seconds ) * 1000;
	}

	/** @return list<Row> The oldest waiting changes that fit in one delivery. */
	public static function next_batch( ?Deployment $site = null ): array {
		global $wpdb;
		self::adopt_abandoned();
		$rows  = $wpdb->get_results( $wpdb->prepare( 'SELECT change_id, payload FROM %i WHERE state = %s ORDER BY id', Table::name(), self::state( $site ) ) );
		$batch = array();
		$bytes = 0;
		foreach ( $rows as $row ) {
			$bytes += strlen( $row->payload );
			if ( $bytes > self::MAX_BATCH_BYTES && array() !== $batch ) {
				break;
			}
			$batch[] = self::decode( $row );
		}
		return $batch;
	}

	/** @param list<Row> $batch */
	public static function acknowledge( array $batch, ?Deployment $site = null ): bool {
		global $wpdb;
		$ids   = array_column( $batch, 'id' );
		$where = $wpdb->prepare( 'state = %s AND change_id IN (' . implode( ',', array_fill( 0, count( $ids ), '%s' ) ) . ')', array( self::state( $site ), ...$ids ) );
		// Production's rows stay, as every site's journal.
		$start = Table::WAITING === self::state( $site ) ? $wpdb->prepare( 'UPDATE %i SET state = %s', Table::name(), Table::DELIVERED ) : $wpdb->prepare( 'DELETE FROM %i', Table::name() );
		return (bool) $wpdb->query( "$start WHERE $where" ); // phpcs:ignore WordPress.DB.PreparedSQL.InterpolatedNotPrepared -- Both are prepared.
	}

	/** @return array{waiting: int, oldestWaitingSeconds: ?int} */
	public static function backlog( ?Deployment $site = null ): array {
		global $wpdb;
		$row = $wpdb->get_row( $wpdb->prepare( 'SELECT COUNT(*) AS waiting, MIN(created_ms) AS oldest FROM %i WHERE state = %s', Table::name(), self::state( $site ) ) );
		return array(
			'waiting'              => (int) ( $row->waiting ?? 0 ),
			'oldestWaitingSeconds' => isset( $row->oldest ) ? intdiv( Table::now() - (int) $row->oldest, 1000 ) : null,
		);
	}

	/**
	 * Takes an age rather than a time, so that the two machines' clocks need not agree.
	 *
	 * @return array{changes: list<Row>, isComplete: bool}
	 */
	public static function journal( float $last_seconds ): array {
		global $wpdb;
		self::adopt_abandoned();
		$since = (int) max( 0, Table::now() - $last_seconds * 1000 );
		$rows  = $wpdb->get_results( $wpdb->prepare( 'SELECT change_id, payload FROM %i WHERE created_ms >= %d AND state IN (%s, %s) ORDER BY id', Table::name(), $since, Table::WAITING, Table::DELIVERED ) );
		return array(
			'changes'    => array_map( array( self::class, 'decode' ), $rows ),
			'isComplete' => (int) get_option( self::TRIMMED_OPTION ) < max( 1, $since ),
		);
	}

	private static function adopt_abandoned(): void {
		global $wpdb;
		$cutoff = Table::now() - self::ABANDONED_SECONDS * 1000;
		// Read first: this runs on every poll, and a write would lock SQLite.
		$rows = $wpdb->get_results( $wpdb->prepare( 'SELECT change_id, payload FROM %i WHERE state = %s AND created_ms < %d', Table::name(), Table::OPEN, $cutoff ), ARRAY_A );
		if ( empty( $rows ) ) {
			return;
		}
		TaggedCache::void_copies();
		array_map( static fn( array $row ) => self::copy_to_others( new Change(), $row ), $rows );
		$wpdb->query( $wpdb->prepare( 'UPDATE %i SET state = %s, created_ms = %d WHERE state = %s AND created_ms < %d', Table::name(), Table::WAITING, Table::now(), Table::OPEN, $cutoff ) );
		array_map( static fn( Deployment $site ) => Dispatcher::schedule( 0, $site ), Deployment::all() );
	}

	/** @param array<string, string> $columns With production's ID, by which a site knows a change that it has had from the journal. */
	private static function copy_to_others( Change $change, array $columns ): void {
		global $wpdb;
		foreach ( Deployment::others() as $site ) {
			Table::insert( $change, $site->id, $columns );
			if ( self::backlog( $site )['waiting'] > self::MAX_OTHERS_ROWS ) {
				self::merge( $wpdb->get_results( $wpdb->prepare( 'SELECT * FROM %i WHERE state = %s', Table::name(), $site->id ) ), $site->id );
			}
		}
	}

	private static function state( ?Deployment $site ): string {
		return null === $site || $site->is_production() ? Table::WAITING : $site->id;
	}

	/** Past the limit the older half goes. What still waited there becomes one change. */
	private static function trim(): void {
		global $wpdb;
		$own   = array( Table::name(), Table::WAITING, Table::DELIVERED );
		$count = (int) $wpdb->get_var( $wpdb->prepare( 'SELECT COUNT(*) FROM %i WHERE state IN (%s, %s, %s)', array( ...$own, Table::OPEN ) ) );
		if ( $count > self::MAX_ROWS ) {
			self::merge( $wpdb->get_results( $wpdb->prepare( 'SELECT * FROM %i WHERE state IN (%s, %s) ORDER BY id LIMIT %d', array( ...$own, $count - intdiv( self::MAX_ROWS, 2 ) ) ) ), Table::WAITING );
		}
	}

	/** @param list<\stdClass> $rows They go, and those in that state become one change. */
	private static function merge( array $rows, string $state ): void {
		global $wpdb;
		$merged = new Change();
		foreach ( wp_list_filter( $rows, compact( 'state' ) ) as $row ) {
			$change = self::decode( $row );
			$merged->add( ...$change['tags'] )->withdraw( ...$change['withdrawn'] );
		}
		if ( array() === $rows || ( ! $merged->is_empty() && null === Table::insert( $merged, $state ) ) ) {
			return;
		}
		if ( Table::WAITING === $state ) {
			update_option( self::TRIMMED_OPTION, max( array( 0, ...array_column( $rows, 'created_ms' ) ) ), false );
		}
		$ids = array_column( $rows, 'id' );
		$wpdb->query( $wpdb->prepare( 'DELETE FROM %i WHERE id IN (' . implode( ',', array_fill( 0, count( $ids ), '%d' ) ) . ')', array( Table::name(), ...$ids ) ) );
	}

	/** @return Row */
	private static function decode( \stdClass $row ): array {
		return array( 'id' => $row->change_id ) + json_decode( $row->payload, true );
	}
}
