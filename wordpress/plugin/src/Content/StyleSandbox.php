<?php

declare(strict_types=1);

namespace Offprint\Content;

/**
 * WordPress gathers styles in globals, expecting one page for each request. This empties them for
 * one post and puts them back afterwards.
 */
final class StyleSandbox {
	/** Private state that WordPress offers no way to empty. */
	private const STATIC_LISTS = array(
		'WP_Style_Engine_CSS_Rules_Store' => array( 'stores' ),
		'WP_Duotone'                      => array( 'used_global_styles_presets', 'used_svg_filter_data', 'block_css_declarations' ),
		'WP_Navigation_Block_Renderer'    => array( 'seen_menu_names' ),
	);

	private \WP_Styles $requests_own;

	/**
	 * Each emptied property with its former value.
	 *
	 * @var list<array{\ReflectionProperty, mixed}>
	 */
	private array $saved = array();

	/** Starts with every style registered and none in use. */
	public function __construct() {
		$this->requests_own = wp_styles();
		$copy               = clone $this->requests_own;
		$copy->queue        = array();
		$copy->registered   = array_map( static fn( $style ) => clone $style, $copy->registered );

		$GLOBALS['wp_styles'] = $copy; // phpcs:ignore WordPress.WP.GlobalVariablesOverride -- Restored below.
		wp_deregister_style( 'global-styles' );
		wp_deregister_style( 'block-style-variation-styles' );
		wp_register_style( 'global-styles', false, array(), '1' );

		foreach ( self::STATIC_LISTS as $class => $names ) {
			foreach ( $names as $name ) {
				if ( property_exists( $class, $name ) ) {
					$this->clear( new \ReflectionProperty( $class, $name ) );
				}
			}
		}
	}

	/** Returns the SVG filters of duotone images, and has WordPress store the rules that apply them. */
	public function duotone_filters(): string {
		\WP_Duotone::output_block_styles();
		\WP_Duotone::output_global_styles();
		ob_start();
		\WP_Duotone::output_footer_assets();
		return (string) ob_get_clean();
	}

	public function restore(): void {
		// A plugin may register its style once, while rendering, and use it again for the next post.
		$this->requests_own->registered += wp_styles()->registered;

		$GLOBALS['wp_styles'] = $this->requests_own; // phpcs:ignore WordPress.WP.GlobalVariablesOverride -- The original.
		foreach ( $this->saved as list( $property, $value ) ) {
			$property->setValue( null, $value );
		}
	}

	private function clear( \ReflectionProperty $property ): void {
		if ( PHP_VERSION_ID < 80100 ) {
			$property->setAccessible( true );
		}
		$this->saved[] = array( $property, $property->getValue() );
		$property->setValue( null, array() );
	}
}
