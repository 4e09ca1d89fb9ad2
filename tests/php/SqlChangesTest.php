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
		$id   = $this->publish( array( 'post_type' => 'many' ) );
		$more = implode( ',', array_fill( 0, 100, "('many', 'publish', '', '', '', '', '', '')" ) );
		$wpdb->query( "INSERT INTO $wpdb->posts (post_type, post_status, post_content, post_title, post_excerpt, to_ping, pinged, post_content_filtered) VALUES $more" ); // phpcs:ignore WordPress.DB.PreparedSQL
		$this->assertSame( array(), $this->end_request()['withdrawn'] );
		$this->assertSame( 'publish', get_post_status( $id ) );
		$wpdb->query( "UPDATE $wpdb->posts SET post_status = 'draft' WHERE post_type = 'many'" );
		$this->assertSame( 'draft', get_post_status( $id ) );
		$this->assertContains( Tags::ALL, $this->end_request()['withdrawn'] );

		$wpdb->query( "UPDATE $wpdb->posts SET post_type = 'revision' WHERE post_type = 'many'" );
		$this->end_request();
		$wpdb->query( "DELETE FROM $wpdb->posts WHERE post_type = 'revision'" );
		$this->assertSame( array(), $this->end_request()['tags'] );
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
			array( 'DELETE a FROM wp_posts a JOIN wp_posts b ON b.post_parent = a.ID WHERE b.ID = #', false ),
			array( "UPDATE wp_posts SET post_status = 'draft'", false ),
		);
	}
}
