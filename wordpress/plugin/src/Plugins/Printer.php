<?php

declare(strict_types=1);

namespace Offprint\Plugins;

use Offprint\Hooks;
use Offprint\Routing\Output;

/** Has WordPress print the head and the footer as if only certain plugins were active. */
final class Printer {
	/** @var list<string> */
	private array $owners;

	/** @var list<string> */
	private array $scripts;

	/** @var list<string> */
	private array $styles;

	/**
	 * @param list<string> $owners
	 * @param list<string> $scripts Handles.
	 * @param list<string> $styles
	 */
	public function __construct( array $owners, array $scripts, array $styles ) {
		$this->owners  = $owners;
		$this->scripts = array_values( array_unique( $scripts ) );
		$this->styles  = array_values( array_unique( $styles ) );
	}

	public function head(): string {
		$print = static function (): void {
			do_action( 'wp_print_styles' );
			wp_styles()->do_items();
			do_action( 'wp_print_scripts' );
			wp_scripts()->do_head_items();
		};
		return $this->run( array( 'wp_print_styles', 'wp_print_scripts' ), $print );
	}

	public function footer(): string {
		$print = function (): void {
			add_action( 'wp_footer', fn() => $this->print_modules() );
			add_action( 'wp_footer', 'wp_print_footer_scripts', 20 );
			add_action( 'wp_print_footer_scripts', static fn() => array( wp_styles()->do_items(), wp_scripts()->do_footer_items() ) );
			// The site has no place for it at the top.
			wp_body_open();
			wp_footer();
		};
		return $this->run( array( 'wp_body_open', 'wp_footer', 'wp_print_footer_scripts' ), $print );
	}

	/** The scripts that both need. They come first, since a template may leave the other's out. */
	public function shared_with( self $other ): string {
		$shared = array_intersect( self::with_dependencies( $this->scripts ), self::with_dependencies( $other->scripts ) );
		return array() === $shared ? '' : ( new self( array(), array_values( $shared ), array() ) )->run( array(), static fn() => wp_scripts()->do_items() );
	}

	/** @param list<string> $hooks */
	private function run( array $hooks, callable $work ): string {
		list( wp_scripts()->queue, wp_scripts()->to_do, wp_styles()->queue ) = array( $this->scripts, array(), $this->styles );

		$is_ours = fn( $callback ): bool => in_array( Owner::of_callback( $callback ), $this->owners, true );
		$html    = Output::of( static fn() => Hooks::with_only( $hooks, $is_ours, $work ) );

		// Left over are those for the footer, which are found again from the queue.
		wp_scripts()->to_do = array();

		list( $this->scripts, $this->styles ) = array( array_values( wp_scripts()->queue ), array_values( wp_styles()->queue ) );
		return $html;
	}

	private function print_modules(): void {
		$modules    = clone wp_script_modules();
		$registered = ( fn(): array => $this->registered )->call( $modules ); // @phpstan-ignore property.notFound (WordPress has no way to list them.)
		foreach ( $registered as $id => $module ) {
			if ( ! in_array( Owner::of_url( $module['src'] ), $this->owners, true ) ) {
				$modules->dequeue( (string) $id );
			}
		}
		$map  = Output::of( array( $modules, 'print_import_map' ) );
		$tags = Output::of( array( $modules, 'print_enqueued_script_modules' ) );
		if ( '' !== $tags ) {
			$data = is_callable( array( $modules, 'print_script_module_data' ) ) ? array( $modules, 'print_script_module_data' ) : array( wp_interactivity(), 'print_client_interactivity_data' );
			echo $map . Output::of( $data ) . $tags; // phpcs:ignore WordPress.Security.EscapeOutput -- As WordPress printed them.
		}
	}

	/**
	 * @param list<string> $handles
	 * @return list<string>
	 */
	private static function with_dependencies( array $handles ): array {
		$scripts = clone wp_scripts();
		$before  = $scripts->to_do;
		$scripts->all_deps( $handles );
		return array_values( array_diff( $scripts->to_do, $before ) );
	}
}
