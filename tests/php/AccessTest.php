<?php

declare(strict_types=1);

namespace Offprint\Tests;

use Offprint\Routing\Halt;
use Offprint\Settings;
use Offprint\Signature;

/** The site gets what an anonymous visitor would. */
final class AccessTest extends PluginTestCase {
	protected function tearDown(): void {
		parent::tearDown();
		wp_set_current_user( 0 );
	}

	/** @dataProvider statuses */
	public function test_only_a_published_post_is_found_even_for_an_administrator( $status, $kind ) {
		$id = $this->publish(
			array(
				'post_status' => $status,
				'post_name'   => "is-$status",
				'post_date'   => 'future' === $status ? '2099-01-01 00:00:00' : '2020-01-01 00:00:00',
			)
		);
		wp_set_current_user( 1 );
		$this->assertSame( $status, get_post_status( $id ) );
		$this->assertSame( $kind, $this->route( "/is-$status/" )['__typename'] );
	}

	public function statuses() {
		return array(
			array( 'publish', 'OffprintEntryRoute' ),
			array( 'draft', 'OffprintNotFoundRoute' ),
			array( 'pending', 'OffprintNotFoundRoute' ),
			array( 'private', 'OffprintNotFoundRoute' ),
			array( 'future', 'OffprintNotFoundRoute' ),
		);
	}

	public function test_a_plugin_that_redirects_closes_its_page_and_no_other() {
		list( $closed, $open ) = array( $this->publish(), $this->publish() );
		$this->hook( 'template_redirect', static fn() => is_single( $closed ) && wp_safe_redirect( home_url( '/join/' ) ) );
		$route = $this->route( get_permalink( $closed ) );
		$this->assertSame( array( 302, home_url( '/join/' ) ), array( $route['status'], $route['location'] ) );
		$this->assertContains( "p$closed", $route['cacheTags'] );
		$this->assertSame( 'OffprintEntryRoute', $this->route( get_permalink( $open ) )['__typename'] );
	}

	public function test_a_plugin_that_dies_closes_the_page() {
		$id = $this->publish();
		$this->hook( 'template_redirect', static fn() => is_single( $id ) && wp_die( 'Members only' ) );
		$this->assertSame( 403, $this->route( get_permalink( $id ) )['status'] );
	}

	/** @dataProvider captioned */
	public function test_a_notice_that_has_all_of_a_posts_words_still_keeps_back_its_files( $content ) {
		$id       = $this->publish(
			array(
				'post_title'   => 'Annual report',
				'post_content' => $content,
			)
		);
		$template = 'teaser';
		$this->hook(
			'template_include',
			static function () use ( &$template ) {
				return dirname( __DIR__ ) . "/fixtures/plugins/templates/$template.php";
			}
		);
		$this->assertNotSame( 'OffprintEntryRoute', $this->route( get_permalink( $id ) )['__typename'] );
		$template = 'unfiltered';
		$this->assertSame( 'OffprintEntryRoute', $this->route( get_permalink( $id ) )['__typename'] );
	}

	public function captioned() {
		return array(
			'a link'   => array( '<a href="/paid-for.pdf?a=1&amp;b=2">Annual report</a>' ),
			'an image' => array( "<figure><img src='/paid-for.png'><figcaption>Report</figcaption></figure>" ),
		);
	}

	public function test_a_limit_on_requests_is_an_error_and_not_a_page() {
		$id = $this->publish();
		$this->hook( 'template_redirect', static fn() => is_single( $id ) && wp_die( 'Slow down', '', 429 ) );
		$this->assertSame( array( 'error' => 'WordPress failed at this address, with HTTP 429.' ), $this->route( get_permalink( $id ) ) );
	}

	public function test_during_a_rotation_a_pass_is_signed_with_the_secret_that_the_site_has() {
		$id      = $this->publish( array( 'post_password' => 'sesame' ) );
		$secrets = array(
			'secret'      => 'the-secret-before',
			'next_secret' => 'the-secret-after',
		);
		Settings::save( $secrets );
		$body = wp_json_encode( array( 'query' => "{ offprintUnlock( postId: $id, password: \"sesame\", reader: \"a\" ) { pass } }" ) );
		foreach ( $secrets as $secret ) {
			$request = array(
				'body'    => $body,
				'headers' => Signature::headers( $body, $secret ) + array( 'Content-Type' => 'application/json' ),
				'timeout' => 60,
			);
			$pass    = explode( '.', json_decode( wp_remote_post( home_url( '/?graphql' ), $request )['body'] )->data->offprintUnlock->pass );
			$this->assertSame( hash_hmac( 'sha256', "token:pass:$pass[0]", $secret ), $pass[1] );
		}
	}

	/** @dataProvider refusals */
	public function test_a_fault_is_told_from_a_closed_page( $status, $notice, $pause, $is_failure ) {
		$this->assertSame( $is_failure, ( new Halt( null, $status, $notice, $pause ) )->is_failure() );
	}

	public function refusals() {
		return array(
			'members only'            => array( 403, 'Log in', null, false ),
			'a crash'                 => array( 500, null, null, true ),
			'an empty 503'            => array( 503, null, null, true ),
			'a firewall'              => array( 503, 'Your access has been limited', 3600, true ),
			'a short pause'           => array( 503, 'Wait', 5, true ),
			'maintenance'             => array( 503, 'Back soon', 3600, false ),
			'maintenance, in German'  => array( 503, 'Wartung', 5, false ),
			'a firewall being mended' => array( 503, 'Firewall maintenance', null, false ),
		);
	}
}
