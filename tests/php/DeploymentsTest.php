<?php

declare(strict_types=1);

namespace Offprint\Tests;

use Offprint\Admin\CopyQuestion;
use Offprint\Deployment;
use Offprint\Fingerprint;
use Offprint\Outbox\Change;
use Offprint\Outbox\Outbox;
use Offprint\Preview\Token;
use Offprint\Signature;

final class DeploymentsTest extends PluginTestCase {
	private $staging;
	private $address;

	protected function setUp(): void {
		parent::setUp();
		$this->staging = Deployment::add( 'http://127.0.0.1:9' );
		$this->address = wp_load_alloptions()['siteurl'];
		Fingerprint::take( $this->staging );
	}

	protected function tearDown(): void {
		parent::tearDown();
		$this->staging->revoke();
		$this->store_address( $this->address );
		Signature::$relay_secret = null;
	}

	private function store_address( $url ) {
		$GLOBALS['wpdb']->update( $GLOBALS['wpdb']->options, array( 'option_value' => $url ), array( 'option_name' => 'siteurl' ) );
		wp_cache_delete( 'alloptions', 'options' );
	}

	public function test_each_site_has_its_own_backlog_and_all_share_the_journal() {
		Outbox::add( ( new Change() )->add( 'p1' ) );
		$batch = Outbox::next_batch( $this->staging );
		$this->assertSame( array( $batch, $batch ), array( Outbox::next_batch(), Outbox::journal( 60 )['changes'] ) );
		Outbox::acknowledge( $batch );
		$this->assertSame( array( array(), $batch ), array( Outbox::next_batch(), Outbox::next_batch( $this->staging ) ) );
		Outbox::acknowledge( $batch, $this->staging );
		$this->assertSame( array( array(), $batch ), array( Outbox::next_batch( $this->staging ), Outbox::journal( 60 )['changes'] ) );
	}

	public function test_a_site_that_is_down_for_long_loses_no_change_and_fills_no_table() {
		array_map( static fn( $id ) => Outbox::add( ( new Change() )->withdraw( "p$id" ) ), range( 1, 250 ) );
		$batch = Outbox::next_batch( $this->staging );
		$this->assertLessThanOrEqual( 100, count( $batch ) );
		$this->assertCount( 250, array_merge( ...array_column( $batch, 'withdrawn' ) ) );
	}

	public function test_a_change_that_was_held_reaches_every_site() {
		Outbox::hold( 'key', ( new Change() )->add( 'p7' ), -1 );
		$this->assertContains( 'p7', Outbox::next_batch( $this->staging )[0]['tags'] );
	}

	public function test_a_token_is_valid_only_for_its_own_site() {
		$other  = Deployment::add( 'http://127.0.0.1:10' );
		$token  = Token::issue( 'pass', 1, 60, array(), $this->staging );
		$opened = array();
		foreach ( array( null, $other->secret(), $this->staging->secret() ) as $secret ) {
			Signature::$relay_secret = $secret;

			$opened[] = null !== Token::claims( 'pass', $token );
		}
		$other->revoke();
		$this->assertSame( array( false, false, true ), $opened );
	}

	public function test_a_constant_counts_where_it_is_spelled_out() {
		$line    = sprintf( "define( 'WP_HOME', '%s' );\n", WP_HOME );
		$configs = array( $line, strtr( $line, array( "'" => '"', ' ' => '' ) ), "// $line", $line . $line, "define( 'WP_HOME', 'http://' . \$_SERVER['HTTP_HOST'] );" ); // phpcs:ignore WordPress.Arrays -- Two short pairs.
		$this->assertSame( array( true, true, false, false, false ), array_map( static fn( $config ) => Fingerprint::is_spelled_out( 'WP_HOME', $config ), $configs ) );

		putenv( 'WP_HOME=' . WP_HOME ); // phpcs:ignore WordPress.PHP.DiscouragedPHPFunctions -- As a host sets it.
		$this->store_address( 'https://live.example' );
		Fingerprint::take( $this->staging );
		putenv( 'WP_HOME' ); // phpcs:ignore WordPress.PHP.DiscouragedPHPFunctions -- As the command line lacks it.
		$this->assertFalse( Fingerprint::differs( $this->staging ) );

		// A copy that keeps the stored address, and sets its own by the constant.
		Fingerprint::take( $this->staging );
		putenv( 'WP_HOME=' . WP_HOME ); // phpcs:ignore WordPress.PHP.DiscouragedPHPFunctions -- As above.
		$differs = Fingerprint::differs( $this->staging );
		putenv( 'WP_HOME' ); // phpcs:ignore WordPress.PHP.DiscouragedPHPFunctions -- As above.
		$this->assertTrue( $differs );
	}

	public function test_only_another_address_or_database_is_a_copy() {
		$this->hook( 'option_siteurl', static fn() => 'http://alias.example' );
		$this->store_address( str_replace( 'http:', 'https:', $this->address ) );
		$this->assertFalse( Fingerprint::differs( $this->staging ) );

		$GLOBALS['wpdb']->prefix .= 'copy_';
		$differs                  = Fingerprint::differs( $this->staging );
		$GLOBALS['wpdb']->prefix  = substr( $GLOBALS['wpdb']->prefix, 0, -5 );
		$this->assertTrue( $differs );

		$this->store_address( 'https://copy.example' );
		$this->assertTrue( Fingerprint::differs( $this->staging ) );
		CopyQuestion::copy();
		$this->assertSame( array( array(), array() ), array( Deployment::others(), Fingerprint::undecided() ) );
	}
}
