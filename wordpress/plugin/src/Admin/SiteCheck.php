<?php

declare(strict_types=1);

namespace Offprint\Admin;

use Offprint\Outbox\Webhook;
use Offprint\Plugin;
use Offprint\Settings;

/** What the public site says of itself, when asked. Its side is lib/revalidation/check.ts. */
final class SiteCheck {
	/** Why the site did not answer. */
	public ?string $error = null;

	/** An older site answers, and checks nothing. */
	public bool $is_made = false;

	/** The site is still reading WordPress, perhaps because this request has the only PHP worker. */
	public bool $is_pending = false;

	public string $site_url = '';

	/** @var list<string> Why readers may not get what WordPress has, each with its remedy. */
	public array $faults = array();

	/** A fault of the site's cache, which does not keep a change from readers. */
	public ?string $cache_fault = null;

	/**
	 * @param string      $id           The same again fetches the outcome of a check that was pending.
	 * @param int         $wait_seconds How long this PHP worker may be kept waiting for it.
	 * @param string|null $uri          The page that the site must have read. Without one, that it can read WordPress.
	 */
	public function __construct( string $id, int $wait_seconds, ?string $uri = null ) {
		$asked  = array(
			'id'          => md5( get_current_user_id() . " $id $uri" ),
			'waitSeconds' => $wait_seconds,
		) + array_filter( array( 'path' => $uri ) );
		$answer = Webhook::post(
			array(
				'changes' => array(),
				'check'   => $asked,
			)
		);
		$check  = is_array( $answer['check'] ) ? $answer['check'] : array();
		$faults = array_filter( (array) ( $check['faults'] ?? array() ), 'is_string' );
		if ( ! Plugin::has_wpgraphql() ) {
			$faults['reading'] = self::without_wpgraphql();
		}

		if ( is_array( $check['choices'] ?? null ) ) {
			Settings::save( array( 'site_choices' => (string) wp_json_encode( $check['choices'] ) ) );
		}
		$this->error       = $answer['error'];
		$this->is_made     = array() !== $check;
		$this->is_pending  = true === ( $check['pending'] ?? null );
		$this->site_url    = is_string( $check['siteUrl'] ?? null ) ? $check['siteUrl'] : '';
		$this->cache_fault = $faults['cache'] ?? null;
		$this->faults      = array_values( array_diff_key( $faults, array( 'cache' => true ) ) );
	}

	public static function without_wpgraphql(): string {
		return __( 'The site cannot read WordPress. WPGraphQL is off. Install and activate it under Plugins.', 'offprint' );
	}
}
