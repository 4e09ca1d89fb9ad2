<?php

declare(strict_types=1);

namespace Offprint\Tests;

use Offprint\Cache\KnownData;
use Offprint\Cache\Tags;
use Offprint\Changes\SqlChanges;
use Offprint\Changes\SqlRows;

/** Writes by hand, as a job on the command line makes them. */
final class SqlChangesTest extends PluginTestCase {
	private const CLOSE = 'INSERT INTO wp_closed (post_id) VALUES (7)';

	public function test_a_row_that_may_close_a_page_counts_after_another_post_was_saved() {
		KnownData::learn( 'rows:closed', KnownData::READ | KnownData::DECIDES );
		KnownData::save();
		$this->publish();
		SqlChanges::before_query( self::CLOSE );
		$this->assertContains( Tags::data( 'rows:closed' ), $this->end_request()['withdrawn'] );
	}

	public function test_a_row_that_is_written_with_a_post_is_about_that_post() {
		KnownData::learn( 'rows:closed', KnownData::READ | KnownData::DECIDES );
		KnownData::save();
		$id = $this->publish();
		$this->hook( 'save_post', fn() => SqlChanges::before_query( self::CLOSE ) );
		wp_update_post( array( 'ID' => $id ) );
		$sent = $this->end_request();
		$this->assertContains( Tags::post( $id ), $sent['withdrawn'] );
		$this->assertNotContains( Tags::data( 'rows:closed' ), $sent['tags'] );
	}

	public function test_the_old_row_leaves_the_cache_before_the_job_ends() {
		global $wpdb;
		$id = $this->publish();
		$wpdb->update( $wpdb->posts, array( 'post_status' => 'draft' ), array( 'ID' => $id ) );
		$this->assertSame( 'draft', get_post_status( $id ) );
		$this->assertContains( Tags::post( $id ), $this->end_request()['withdrawn'] );
	}

	public function test_hiding_posts_that_cannot_be_listed_withdraws_everything() {
		global $wpdb;
		$id = $this->publish( array( 'menu_order' => 77 ) );
		$this->add_many( 'post', 'publish' );
		$this->assertSame( 'publish', get_post_status( $id ) );
		$wpdb->query( "UPDATE $wpdb->posts SET post_title = 'Gone', post_status = 'draft' WHERE menu_order = 77" );
		$this->assertSame( 'draft', get_post_status( $id ) );
		$this->assertContains( Tags::ALL, $this->end_request()['withdrawn'] );

		$wpdb->query( "UPDATE $wpdb->posts SET post_type = 'revision' WHERE menu_order = 77" );
		$this->end_request();
		$wpdb->query( "DELETE FROM $wpdb->posts WHERE post_type = 'revision'" );
		$this->assertSame( array(), $this->end_request()['tags'] );
	}

	/**
	 * @testWith ["post", "auto-draft", false]
	 *           ["page", "trash", false]
	 *           ["a_log", "publish", false]
	 *           ["page", "publish", true]
	 */
	public function test_a_clean_up_withdraws_only_if_readers_saw_some_of_it( $type, $status, $withdraws ) {
		global $wpdb;
		$this->add_many( $type, $status );
		$wpdb->query( "DELETE FROM $wpdb->posts WHERE menu_order = 77" );
		$this->assertSame( $withdraws ? array( Tags::ALL ) : array(), $this->end_request()['withdrawn'] );
	}

	/** The site may read while the job runs, and must not be refreshed from what that left in the cache. */
	public function test_rows_that_are_added_unlisted_reach_cached_queries_and_spare_cached_rows() {
		global $wpdb;
		$query = array( 'post_id' => $this->publish() );
		$first = wp_insert_comment( array( 'comment_post_ID' => $query['post_id'] ) );
		$add   = fn() => $wpdb->query( $wpdb->prepare( "INSERT INTO $wpdb->comments (comment_post_ID, comment_author, comment_content) VALUES (%d, 'A', 'B')", $query['post_id'] ) );
		$add();
		$this->assertCount( 2, get_comments( $query ) );
		$add();
		$this->assertContains( Tags::ALL, $this->end_request()['tags'] );
		$this->assertNotFalse( wp_cache_get( $first, 'comment' ) );
		$this->assertCount( 3, get_comments( $query ) );
	}

	/** @dataProvider writes_to_every_row */
	public function test_rows_that_are_changed_unlisted_leave_the_cache( $sql, $read ) {
		global $wpdb;
		$id = $this->publish( array( 'meta_input' => array( 'ends' => 'today' ) ) );
		wp_set_post_tags( $id, "tag-$id" );
		wp_insert_comment( array( 'comment_post_ID' => $id ) );
		KnownData::learn( 'postmeta:ends', KnownData::READ );
		KnownData::save();
		$this->end_request();
		$before = $read( $id );
		$wpdb->query( $sql ); // phpcs:ignore WordPress.DB.PreparedSQL
		$this->assertContains( Tags::ALL, $this->end_request()['tags'] );
		$this->assertNotEquals( $before, $read( $id ) );
	}

	public function writes_to_every_row() {
		return array(
			array( "UPDATE wp_posts SET post_excerpt = 'New'", fn( $id ) => get_post( $id )->post_excerpt ),
			array( "UPDATE wp_postmeta SET meta_value = REPLACE(meta_value, 'today', 'ends')", fn( $id ) => get_post_meta( $id, 'ends' ) ),
			array( "INSERT INTO wp_postmeta (post_id, meta_key, meta_value) SELECT ID, 'ends', 'never' FROM wp_posts", fn( $id ) => get_post_meta( $id, 'ends' ) ),
			array( "UPDATE wp_comments SET comment_content = 'New'", fn( $id ) => get_comments( array( 'post_id' => $id ) )[0]->comment_content ),
			array( "UPDATE wp_term_taxonomy SET description = 'New'", fn( $id ) => get_the_tags( $id )[0]->description ),
			array( 'DELETE FROM wp_term_relationships', fn( $id ) => get_the_tags( $id ) ),
			array( "UPDATE wp_users SET user_url = 'https://new.example'", fn() => get_userdata( 1 )->user_url ),
		);
	}

	/**
	 * @testWith ["post_status = 'draft'", true]
	 *           ["menu_order = 1, `post_password` = 'word'", true]
	 *           ["menu_order = 1", false]
	 */
	public function test_an_insert_that_updates_its_duplicates_may_hide_them( $assignments, $withdraws ) {
		global $wpdb;
		$id = $this->publish();
		$wpdb->query( "INSERT INTO wp_posts (ID, post_content, post_title, post_excerpt, to_ping, pinged, post_content_filtered) VALUES (ABS($id), '', '', '', '', '', '') ON DUPLICATE KEY UPDATE $assignments" ); // phpcs:ignore WordPress.DB.PreparedSQL
		$this->assertSame( '', $wpdb->last_error );
		$sent = $this->end_request();
		$this->assertContains( Tags::ALL, $sent['tags'] );
		$this->assertSame( $withdraws ? array( Tags::ALL ) : array(), $sent['withdrawn'] );
	}

	public function test_copying_a_post_withdraws_nothing() {
		global $wpdb;
		$id = $this->publish();
		$wpdb->query( $wpdb->prepare( "INSERT INTO $wpdb->posts (post_status, post_content, post_title, post_excerpt, to_ping, pinged, post_content_filtered) SELECT 'draft', '', '', '', '', '', '' FROM $wpdb->posts WHERE ID = %d", $id ) );
		$this->assertSame( array(), $this->end_request()['withdrawn'] );
	}

	public function test_a_write_to_two_tables_leaves_neither_in_the_cache() {
		global $wpdb;
		$id = $this->publish( array( 'meta_input' => array( 'ends' => 'today' ) ) );
		KnownData::learn( 'postmeta:ends', KnownData::READ );
		$wpdb->query( $wpdb->prepare( 'DELETE p, m FROM wp_posts p JOIN wp_postmeta m ON m.post_id = p.ID WHERE p.ID = %d', $id ) );
		$this->assertSame( array( false, false ), array( wp_cache_get( $id, 'posts' ), wp_cache_get( $id, 'post_meta' ) ) );
		$this->assertContains( Tags::post( $id ), $this->end_request()['withdrawn'] );
	}

	public function test_other_plugins_still_hear_of_a_deleted_post() {
		global $wpdb;
		$id    = $this->publish();
		$heard = new \ArrayObject();
		$this->hook( 'clean_post_cache', array( $heard, 'append' ) );
		$wpdb->delete( $wpdb->posts, array( 'ID' => $id ) );
		clean_post_cache( $id );
		$this->end_request();
		$this->assertContains( $id, $heard );
	}

	/** @dataProvider statements */
	public function test_a_statement_tells_its_rows( $sql, $is_told = true ) {
		$id = $this->publish( array( 'meta_input' => array( 'ends' => 'today' ) ) );
		$this->publish();
		$this->assertSame( $is_told ? array( array( $id, '' ) ) : null, SqlRows::of( 'posts', str_replace( '#', (string) $id, $sql ) ) );
	}

	public function statements() {
		return array(
			array( "UPDATE `wp_posts` SET post_title = 'a) WHERE (b' WHERE `ID` = # LIMIT 1;" ),
			array( 'UPDATE wp_posts SET menu_order = (SELECT COUNT(*) FROM wp_comments WHERE comment_post_ID = 1) WHERE ID = #' ),
			array( 'UPDATE LOW_PRIORITY wp_posts AS p SET p.menu_order = 3 WHERE p.ID IN (SELECT # ORDER BY 1) OR 0' ),
			array( "UPDATE wp_posts p JOIN wp_postmeta m ON m.post_id = p.ID SET p.post_status = 'draft' WHERE m.meta_key = 'ends' AND m.post_id = #" ),
			array( "UPDATE wp_posts\nINNER JOIN wp_postmeta ON post_id = wp_posts.ID\nSET post_status = 'draft'\nWHERE post_id = #" ),
			array( 'DELETE FROM wp_posts WHERE ID = # ORDER BY post_date' ),
			array( 'DELETE p, m FROM wp_postmeta m LEFT JOIN wp_posts p ON p.ID = m.post_id WHERE m.post_id = #' ),
			array( 'DELETE FROM p USING wp_posts p, wp_postmeta m WHERE m.post_id = p.ID AND p.ID = #' ),
			array( 'DELETE p FROM wp_posts p JOIN wp_postmeta a ON a.post_id = p.ID JOIN wp_postmeta b USING (post_id) WHERE p.ID = #' ),
			array( 'DELETE a FROM wp_posts b JOIN wp_posts a ON b.ID != a.ID WHERE a.ID = #' ),
			array( 'DELETE wp_posts FROM wp_postmeta JOIN wp_posts ON(wp_posts.ID = post_id) WHERE(post_id = #)' ),
			array( 'UPDATE wp_posts a JOIN wp_posts b ON b.post_parent = a.ID SET a.menu_order = 1 WHERE b.ID = #', false ),
			array( "UPDATE wp_posts SET post_status = 'draft'", false ),
		);
	}

	/** More rows than are followed one by one. */
	private function add_many( $type, $status ) {
		global $wpdb;
		$rows = implode( ',', array_fill( 0, 101, "('$type', '$status', 77, '', '', '', '', '', '')" ) );
		$wpdb->query( "INSERT INTO $wpdb->posts (post_type, post_status, menu_order, post_content, post_title, post_excerpt, to_ping, pinged, post_content_filtered) VALUES $rows" ); // phpcs:ignore WordPress.DB.PreparedSQL
		$this->assertSame( array(), $this->end_request()['withdrawn'] );
	}
}
