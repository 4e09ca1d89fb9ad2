<?php

declare(strict_types=1);

namespace Offprint\Tests;

use Offprint\Outbox\Advance;
use Offprint\Outbox\Change;
use Offprint\Outbox\Outbox;
use Offprint\Outbox\Storms;
use Offprint\Outbox\Table;

/** No change is lost, and none is too large to deliver. */
final class OutboxTest extends PluginTestCase {
	private static function change( ...$tags ) {
		return ( new Change() )->add( ...$tags );
	}

	private static function numbered( $prefix, $count ) {
		return array_map( static fn( $number ) => $prefix . $number, range( 1, $count ) );
	}

	public function test_a_change_waits_until_it_is_acknowledged_and_then_stays_in_the_journal() {
		Outbox::add( self::change( 'p1' ) );
		$batch = Outbox::next_batch();
		Outbox::add( self::change( 'menus' ) );
		Outbox::acknowledge( $batch );
		$this->assertSame( array( array( 'menus', 'any' ) ), array_column( Outbox::next_batch(), 'tags' ) );
		$this->assertSame( array( array( 'p1', 'any-post', 'any' ), array( 'menus', 'any' ) ), array_column( Outbox::journal( 60 )['changes'], 'tags' ) );
	}

	public function test_nothing_that_was_sent_ahead_outlives_its_request() {
		$this->hook( 'pre_http_request', static fn() => new \WP_Error( 'offline' ) );
		Advance::send( self::change( 'p1' ) );
		// As if the request had gone on for seconds.
		\Closure::bind( static fn() => Advance::$added_at = 0, null, Advance::class )(); // phpcs:ignore Squiz.PHP.DisallowMultipleAssignments -- One only.
		Advance::send( self::change( 'p2' ) );
		$rows = static fn() => (int) $GLOBALS['wpdb']->get_var( 'SELECT COUNT(*) FROM ' . Table::name() ); // phpcs:ignore WordPress.DB -- The test's own table.
		$this->assertSame( 2, $rows() );
		Advance::cancel();
		$this->assertSame( 0, $rows() );
	}

	public function test_too_many_tags_become_all_and_withdrawals_outlast_them() {
		$this->assertCount( 1001, self::change( ...self::numbered( 'x', 1000 ) )->to_array()['tags'] );
		$sent = ( new Change() )->withdraw( ...self::numbered( 'p', 2000 ) )->to_array();
		$this->assertSame( array( array( 'all' ), 2000 ), array( $sent['tags'], count( $sent['withdrawn'] ) ) );
		$this->assertSame( array( 'all' ), ( new Change() )->withdraw( ...self::numbered( 'p', 2001 ) )->to_array()['withdrawn'] );
	}

	public function test_a_tag_that_the_site_would_refuse_refreshes_everything() {
		$this->hook( 'doing_it_wrong_trigger_error', '__return_false' );
		$this->assertSame( array( 'all' ), self::change( 'a b' )->to_array()['tags'] );
		$this->assertSame( array( '7', 'any' ), self::change( '7' )->to_array()['tags'] );
	}

	public function test_a_full_outbox_merges_what_waits_and_says_that_the_journal_is_cut() {
		Table::insert( ( new Change() )->withdraw( 'p1' ), Table::WAITING );
		foreach ( range( 2, Outbox::MAX_ROWS ) as $ignored ) {
			Table::insert( self::change( 'menus' ), Table::DELIVERED );
		}
		$this->assertTrue( Outbox::journal( 600 )['isComplete'] );
		Outbox::add( self::change( 'p2' ) );
		$journal = Outbox::journal( 600 );
		delete_option( Outbox::TRIMMED_OPTION );
		$this->assertFalse( $journal['isComplete'] );
		$this->assertCount( Outbox::MAX_ROWS / 2 + 1, $journal['changes'] );
		$sent = $this->end_request();
		$this->assertSame( array( 'p1' ), $sent['withdrawn'] );
		$this->assertContains( 'p2', $sent['tags'] );
	}

	public function test_the_change_of_a_request_that_died_is_sent_and_that_of_one_that_runs_is_not() {
		Table::insert( self::change( 'dead' ), Table::OPEN, array( 'created_ms' => Outbox::due_in( -1 ) ) );
		Table::insert( self::change( 'running' ), Table::OPEN );
		$this->assertSame( array( 'dead', 'any' ), $this->end_request()['tags'] );
	}

	public function test_held_changes_of_one_key_become_one() {
		global $wpdb;
		Outbox::hold( 'option:a', self::change( 'first' ), 60 );
		Outbox::hold( 'option:a', self::change( 'second' ), 60 );
		$this->assertSame( array(), Outbox::next_batch() );
		$wpdb->update( Table::name(), array( 'created_ms' => 0 ), array( 'state' => Table::OPEN ) );
		$this->assertEqualsCanonicalizing( array( 'first', 'second', 'any' ), $this->end_request()['tags'] );
	}

	public function test_a_storm_holds_back_an_edit_but_never_a_withdrawal() {
		$booked = array(
			'others' => time() + 600,
			'held'   => 0,
		);
		update_option( Storms::OPTION, array( 'option:busy' => $booked ) );
		$request = new Change();
		Storms::admit( 'option:busy', 'anyone', self::change( 'edit' ), $request );
		Storms::admit( 'option:calm', 'anyone', self::change( 'calm' ), $request );
		Storms::admit( 'option:busy', 'anyone', ( new Change() )->withdraw( 'closed' ), $request );
		$this->assertSame( array( 'calm', 'closed', 'any' ), $request->to_array()['tags'] );
	}

	public function test_a_lost_table_is_made_again() {
		global $wpdb;
		$wpdb->query( $wpdb->prepare( 'DROP TABLE %i', Table::name() ) );
		$was = $wpdb->suppress_errors();
		$this->assertTrue( Outbox::add( self::change( 'kept' ) ) );
		$wpdb->suppress_errors( $was );
		$this->assertContains( 'kept', $this->end_request()['tags'] );
	}
}
