<?php

declare(strict_types=1);

namespace Offprint\Tests;

use GraphQL\Error\UserError;
use Offprint\Cache\KnownData;
use Offprint\Site\Entries;
use Offprint\Site\Terms;

final class ListsTest extends PluginTestCase {
	private static $ids = array();

	/** By title: the price, the date and the tags. "closed" is closed by a plugin, and "locked" by a password. */
	private const WALKS = array(
		'nine'   => array( '9', '2020-01-01', 'a,b' ),
		'closed' => array( '9.5', '2020-01-02', '' ),
		'twenty' => array( '20', '2020-01-03', 'a' ),
		'locked' => array( '1', '2020-01-04', '' ),
		'none'   => array( null, '2020-01-05', 'b,a' ),
		'ten'    => array( '10.5', '2020-01-06', 'c' ),
	);

	public static function setUpBeforeClass(): void {
		register_post_type( 'trip', array_fill_keys( array( 'public', 'has_archive' ), true ) + array( 'taxonomies' => array( 'post_tag' ) ) );
		register_post_meta( 'trip', 'price', array( 'show_in_rest' => true ) );
		flush_rewrite_rules( false );
		foreach ( self::WALKS as $title => list( $price, $date, $tags ) ) {
			self::$ids[ $title ] = wp_insert_post(
				array(
					'post_type'     => 'trip',
					'post_status'   => 'publish',
					'post_title'    => $title,
					'post_date'     => "$date 12:00:00",
					'post_password' => 'locked' === $title ? 'sesame' : '',
					'tags_input'    => $tags,
					'meta_input'    => array_filter( compact( 'price' ) + array( 'cost' => 1 ) ),
				)
			);
		}
	}

	protected function setUp(): void {
		parent::setUp();
		$this->hook( 'template_redirect', static fn() => is_single( 'closed' ) && wp_die( 'Members only' ) );
	}

	private function titles( $args ) {
		$list = Entries::resolve( $args + array( 'types' => array( 'trip' ) ) );
		return implode( ' ', array_column( $list['entries'], 'title' ) ) . " of {$list['total']}";
	}

	private static function price( $compare, ...$values ) {
		$type = 'DECIMAL';
		return array( 'fields' => array( array( 'key' => 'price' ) + compact( 'compare', 'values', 'type' ) ) );
	}

	public function lists() {
		$by = array( 'orderByField' => 'price' );
		return array(
			'below'          => array( self::price( '<', '10.4' ), 'nine of 1' ),
			'between'        => array( self::price( 'BETWEEN', '9.2', '20' ), 'ten twenty of 2' ),
			'unequal'        => array( self::price( '!=', '9' ), 'ten twenty of 2' ),
			'among'          => array( self::price( 'IN', '1', '9.5' ), ' of 0' ),
			'present'        => array( self::price( 'EXISTS' ), 'ten twenty nine of 3' ),
			'absent'         => array( self::price( 'NOT EXISTS' ), 'none locked closed of 3' ),
			'ordered'        => array( $by, 'nine ten twenty none locked closed of 6' ),
			'reversed'       => array( $by + array( 'order' => 'desc' ), 'twenty ten nine none locked closed of 6' ),
			'a second page'  => array( $by + array_fill_keys( array( 'first', 'page' ), 2 ), 'twenty none of 6' ),
			'both'           => array( $by + self::price( '>', '9' ), 'ten twenty of 2' ),
			'within dates'   => array( array_combine( array( 'after', 'before' ), array( '2020-01-03', '2020-01-05T11:00:00Z' ) ), 'locked twenty of 2' ),
			'sharing a term' => array( array( 'sharing' => array( 'tag:a', 'tag:b' ) ), 'none nine twenty of 3' ),
		);
	}

	/** @dataProvider lists */
	public function test_a_closed_post_counts_as_having_no_field( $args, $titles ) {
		$this->assertSame( $titles, $this->titles( $args ) );
	}

	public function test_ids_keep_their_order_and_a_post_has_its_neighbours() {
		$ids = array( self::$ids['twenty'], self::$ids['ten'], self::$ids['nine'] );
		$this->assertSame( 'twenty ten nine of 3', $this->titles( compact( 'ids' ) + array( 'orderBy' => 'ids' ) ) );
		$around = fn( $title ) => $this->titles( array( 'around' => self::$ids[ $title ] ) + self::price( 'EXISTS' ) + array( 'orderByField' => 'price' ) );
		$this->assertSame( array( 'nine ten of 2', 'nine ten twenty of 3', ' of 0' ), array_map( $around, array( 'nine', 'ten', 'closed' ) ) );
	}

	public function test_now_is_in_the_format_asked_for() {
		$this->assertSame( 'ten twenty nine of 3', $this->titles( array( 'fields' => array( array_combine( array( 'key', 'compare', 'now', 'type' ), array( 'price', '<', 'Y', 'NUMERIC' ) ) ) ) ) );
	}

	public function refusals() {
		return array(
			array( array( 'fields' => array( array( 'key' => 'cost' ) ) ), 'no public field "cost"' ),
			array( array( 'orderByField' => '_edit_lock' ), 'no public field' ),
			array( self::price( 'REGEXP', '.' ), 'no public compare "REGEXP"' ),
			array( self::price( 'BETWEEN', '1' ), 'takes 2' ),
			array( array( 'after' => 'yesterday' ), 'must be a date' ),
			array( array( 'orderBy' => 'ids' ), 'give ids' ),
		);
	}

	/** @dataProvider refusals */
	public function test_what_could_reveal_or_mislead_is_refused( $args, $message ) {
		$this->expectException( UserError::class );
		$this->expectExceptionMessage( $message );
		$this->titles( $args );
	}

	public function test_a_filter_in_php_makes_a_field_public() {
		$this->hook( 'offprint_public_fields', static fn( $keys ) => array( ...$keys, 'cost' ) );
		$this->assertStringEndsWith( 'of 4', $this->titles( array( 'fields' => array( array_combine( array( 'key', 'values' ), array( 'cost', array( '1' ) ) ) ) ) ) );
		$this->assertSame( KnownData::READ, KnownData::learn( 'postmeta:cost', 0 ) & KnownData::READ );
	}

	public function test_an_edit_reaches_a_list_by_fields_and_the_counts_of_terms() {
		$terms = Terms::describe( 'tag', false );
		$this->assertSame( array( 3, 2, 1 ), array_values( wp_array_slice_assoc( array_column( $terms['terms'], 'count', 'slug' ), array( 'a', 'b', 'c' ) ) ) );
		$tags = Entries::resolve( array( 'types' => array( 'trip' ) ) + self::price( '>', '100' ) )['cacheTags'];
		$this->end_request();
		update_post_meta( self::$ids['ten'], 'price', '10.50' );
		$this->assertNotEmpty( array_intersect( $tags, $this->end_request()['tags'] ) );
		wp_set_post_tags( self::$ids['ten'], 'c,d' );
		$this->assertNotEmpty( array_intersect( $terms['cacheTags'], $this->end_request()['tags'] ) );
	}
}
