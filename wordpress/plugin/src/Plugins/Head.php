<?php

declare(strict_types=1);

namespace Offprint\Plugins;

use Offprint\Hooks;

/** Notes which plugin enqueued and printed what, as `wp_head` runs. */
final class Head {
	private const TURN = '/<!--offprint-turn (.*?)-->/';

	/** @var array{scripts: array<string, string>, styles: array<string, string>} Who enqueued each handle, in order. */
	public array $enqueued = array(
		'scripts' => array(),
		'styles'  => array(),
	);

	/** @var list<array{string, string}> Each owner and its HTML, in order. */
	private array $printed = array();

	/** @var list<string> The innermost is the last. */
	private array $turns = array();

	/** Runs `wp_head`. Expects its hooks to be copies, which are thrown away afterwards. */
	public function run(): void {
		$watch = fn( string $hook, int $first = PHP_INT_MIN ) => Hooks::surround( $hook, fn( string $owner ) => $this->change_turn( $owner ), fn() => $this->change_turn( null ), $first );
		array_map( $watch, array( 'wp_head', 'wp_enqueue_scripts', 'enqueue_block_assets' ) );
		// Plugins add to the rest of the head as they enqueue, at its priority 1.
		add_action( 'wp_head', static fn() => $watch( 'wp_head', 2 ), 1 );
		wp_head();
		$this->credit();
		// One plugin may have dequeued another's.
		foreach ( $this->enqueued as $kind => $handles ) {
			$this->enqueued[ $kind ] = array_intersect_key( $handles, array_flip( $GLOBALS[ "wp_$kind" ]->queue ?? array() ) );
		}
	}

	/**
	 * @param 'scripts'|'styles' $kind
	 * @param list<string>       $owners
	 * @return list<string>
	 */
	public function enqueued_by( string $kind, array $owners ): array {
		// Of one that was enqueued before the head, with a generated file, only the name is left to go by.
		$is_theirs = static fn( string $owner, $handle ): bool => in_array( Owner::NOBODY === $owner ? $handle : $owner, $owners, true );
		return array_map( 'strval', array_keys( array_filter( $this->enqueued[ $kind ], $is_theirs, ARRAY_FILTER_USE_BOTH ) ) );
	}

	/** Takes what `run` printed, and gives it as WordPress would have. */
	public function read( string $html ): string {
		foreach ( array_chunk( array( Owner::NOBODY, ...(array) preg_split( self::TURN, $html, -1, PREG_SPLIT_DELIM_CAPTURE ) ), 2 ) as $part ) {
			$this->printed[] = array( (string) $part[0], (string) ( $part[1] ?? '' ) );
		}
		return $this->printed_by( array_column( $this->printed, 0 ) );
	}

	/** @param list<string> $owners */
	public function printed_by( array $owners ): string {
		return implode( '', array_column( array_filter( $this->printed, static fn( array $part ): bool => in_array( $part[0], $owners, true ) ), 1 ) );
	}

	private function change_turn( ?string $owner ): void {
		$this->credit();
		null === $owner ? array_pop( $this->turns ) : array_push( $this->turns, $owner );
		printf( '<!--offprint-turn %s-->', esc_html( (string) end( $this->turns ) ) );
	}

	private function credit(): void {
		foreach ( array_keys( $this->enqueued ) as $kind ) {
			$all = $GLOBALS[ "wp_$kind" ] ?? null;
			foreach ( array_diff( $all->queue ?? array(), array_keys( $this->enqueued[ $kind ] ) ) as $handle ) {
				$owner = (string) end( $this->turns );

				$this->enqueued[ $kind ][ $handle ] = Owner::NOBODY === $owner ? Owner::of_handle( $all, (string) $handle ) : $owner;
			}
		}
	}
}
