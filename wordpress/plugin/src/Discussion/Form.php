<?php

declare(strict_types=1);

namespace Offprint\Discussion;

use Offprint\Hooks;
use Offprint\Plugins\Head;
use Offprint\Plugins\Owner;
use Offprint\Plugins\Printer;
use Offprint\Routing\Output;
use WP_Post;

/** WordPress's own comment form, where a plugin has changed it or the reader is logged in. Otherwise the site has a lighter one. */
final class Form {
	private const HOOKS = '/^comment_(?:id_fields|form(?:_(?:top|before|after|defaults|logged_in\w*|(?:before_|after_|default_)?fields|field_\w+|submit_\w+))?)$/';

	/** The site prints the heading, and its cached pages cannot fill in a name from a cookie. */
	private const WITHOUT_HEADING = array(
		'title_reply'         => '',
		'title_reply_to'      => '',
		'title_reply_before'  => '',
		'title_reply_after'   => '',
		'cancel_reply_before' => '',
		'cancel_reply_after'  => '',
		'logged_in_as'        => '',
	);

	/** @var array<string, true> */
	private array $owners = array();

	/** @var list<array<mixed>> How things stood before each callback that is running. */
	private array $before = array();

	/** @return array{head: string, html: string}|null */
	public static function describe( WP_Post $post, Head $head ): ?array {
		$hooks = array_values( (array) preg_grep( self::HOOKS, array_keys( $GLOBALS['wp_filter'] ) ) );
		if ( ! is_user_logged_in() && array() === array_filter( $hooks, array( self::class, 'has_plugin' ) ) ) {
			return null;
		}
		$queue = array( wp_scripts()->queue, wp_styles()->queue );
		$form  = new self();
		$keeps = static fn( $callback ): bool => Owner::THEME !== Owner::of_callback( $callback );
		$html  = Hooks::with_only( $hooks, $keeps, static fn(): string => $form->render( $post, $hooks ) );
		if ( array() === $form->owners && ! is_user_logged_in() ) {
			return null;
		}
		$owners  = array_map( 'strval', array_keys( $form->owners ) );
		$scripts = array( ...$head->enqueued_by( 'scripts', $owners ), ...array_diff( wp_scripts()->queue, $queue[0] ) );
		$printer = new Printer( $owners, $scripts, array( ...$head->enqueued_by( 'styles', $owners ), ...array_diff( wp_styles()->queue, $queue[1] ) ) );
		return array(
			'head' => $printer->head() . $head->printed_by( $owners ),
			'html' => $html . $printer->footer(),
		);
	}

	private static function has_plugin( string $hook ): bool {
		$callbacks = array_column( array_merge( ...array_map( 'array_values', array_values( $GLOBALS['wp_filter'][ $hook ]->callbacks ) ) ), 'function' );
		return array() !== array_diff( array_map( array( Owner::class, 'of_callback' ), $callbacks ), array( Owner::NOBODY, Owner::THEME ) );
	}

	/** @param list<string> $hooks Copies, which are thrown away afterwards. */
	private function render( WP_Post $post, array $hooks ): string {
		$state = static fn( $value ): array => array( $value, ob_get_length(), wp_scripts()->queue );
		$note  = function ( string $owner, $value ) use ( $state ): void {
			$this->owners += array_pop( $this->before ) === $state( $value ) ? array() : array( $owner => true );
		};
		foreach ( $hooks as $hook ) {
			Hooks::surround( $hook, fn( string $owner, $value ) => array_push( $this->before, $state( $value ) ), $note );
		}
		$without = array_fill_keys( array( 'comment_form_field_cookies', 'cancel_comment_reply_link' ), '__return_empty_string' );
		return Hooks::during( $without, static fn(): string => Output::of( static fn() => comment_form( self::WITHOUT_HEADING + array( 'format' => 'html5' ), $post ) ) );
	}
}
