<?php

declare(strict_types=1);

namespace Offprint\Content;

/**
 * The CSS that WordPress would print for the blocks just rendered, in the order that it prints it.
 * The theme's page-wide typography and colours are left out: the site has its own.
 */
final class Stylesheet {
	/** @param string[] $blocks The names of the blocks that were rendered. */
	public static function for_blocks( array $blocks ): string {
		$parts = array(
			StyleFiles::core( 'css/dist/block-library/common' ),
			self::block_styles( $blocks ),
			self::theme_styles( $blocks ),
			self::enqueued_styles(),
		);
		foreach ( array_keys( \WP_Style_Engine_CSS_Rules_Store::get_stores() ) as $store ) {
			$parts[] = wp_style_engine_get_stylesheet_from_context( $store, array( 'prettify' => false ) );
		}
		return implode( "\n", array_filter( $parts ) );
	}

	/**
	 * Each core block's own file, which a classic theme would get only as part of one large one,
	 * and the styles registered for each block.
	 *
	 * @param string[] $blocks Block names.
	 */
	private static function block_styles( array $blocks ): string {
		$css = '';
		foreach ( $blocks as $name ) {
			$type = \WP_Block_Type_Registry::get_instance()->get_registered( $name );
			foreach ( $type->style_handles ?? array() as $handle ) {
				wp_enqueue_style( $handle );
			}
			if ( $type && 0 === strpos( $name, 'core/' ) ) {
				$css .= StyleFiles::core( 'blocks/' . substr( $name, 5 ) . '/style' );
			}
			foreach ( \WP_Block_Styles_Registry::get_instance()->get_registered_styles_for_block( $name ) as $style ) {
				$css .= $style['inline_style'] ?? '';
				if ( isset( $style['style_handle'] ) ) {
					wp_enqueue_style( $style['style_handle'] );
				}
			}
		}
		return $css;
	}

	/**
	 * From theme.json: presets, layout rules, and the styles of buttons and of these blocks.
	 *
	 * @param string[] $blocks Block names.
	 */
	private static function theme_styles( array $blocks ): string {
		$theme = \WP_Theme_JSON_Resolver::get_merged_data();
		$root  = array(
			'path'     => array( 'styles' ),
			'selector' => 'body',
		);
		$css   = $theme->get_stylesheet( array( 'variables' ) ) . $theme->get_root_layout_rules( 'body', $root );

		$button = $theme->get_raw_data()['styles']['elements']['button'] ?? array();
		if ( $blocks && $button ) {
			foreach ( array_merge( array( '' ), array_intersect( array( ':hover', ':focus', ':active' ), array_keys( $button ) ) ) as $state ) {
				$css .= $theme->get_styles_for_block(
					array(
						'path'     => array( 'styles', 'elements', 'button' ),
						'selector' => ".wp-element-button$state, .wp-block-button__link$state",
					)
				);
			}
		}
		$css .= $blocks ? self::heading_colours( $theme->get_raw_data()['styles']['elements'] ?? array() ) : '';
		foreach ( $blocks ? $theme->get_styles_block_nodes() : array() as $node ) {
			if ( in_array( $node['path'][2] ?? '', $blocks, true ) ) {
				$css .= $theme->get_styles_for_block( $node );
			}
		}
		return $css . $theme->get_stylesheet( array( 'presets' ) );
	}

	/**
	 * A heading to which the theme gives a colour does not take that of the block around it.
	 *
	 * @param array<string, mixed> $elements The styles of theme.json's elements.
	 */
	private static function heading_colours( array $elements ): string {
		$css = '';
		foreach ( array( 'h1', 'h2', 'h3', 'h4', 'h5', 'h6' ) as $tag ) {
			$colour = $elements[ $tag ]['color']['text'] ?? $elements['heading']['color']['text'] ?? null;
			$css   .= is_string( $colour ) ? wp_style_engine_get_styles( array( 'color' => array( 'text' => $colour ) ), array( 'selector' => ":where(.has-text-color) $tag" ) )['css'] ?? '' : '';
		}
		return $css;
	}

	/** What blocks, shortcodes and style variations enqueued as they rendered. */
	private static function enqueued_styles(): string {
		// It serves a script that does not run, and WordPress enqueues it only once in a request.
		wp_dequeue_style( 'wp-interactivity-router-animations' );

		/**
		 * Filters the style handles sent with a post, for plugins that enqueue theirs on every page.
		 *
		 * @param string[] $handles Registered style handles.
		 */
		$handles = apply_filters( 'offprint_content_styles', wp_styles()->queue );
		return StyleFiles::for_handles( array_merge( array( 'global-styles' ), $handles, array( 'block-style-variation-styles' ) ) );
	}
}
