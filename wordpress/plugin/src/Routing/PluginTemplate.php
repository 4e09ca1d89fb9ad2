<?php

declare(strict_types=1);

namespace Offprint\Routing;

use Offprint\Hooks;
use Offprint\Plugins\Owner;

/** How much of a page a plugin's template prints. */
final class PluginTemplate {
	/** The template is the theme's, or prints no document. */
	public const NONE = 'none';

	/** What stands between the theme's header and footer. */
	public const FRAMED = 'framed';

	public const WHOLE = 'whole';

	/** The site looks for it in a closed page's notice (lib/pages/plugins.ts). */
	private const THEME_HEADER = '<!--offprint-theme-header-->';

	public static function load( string $template ): void {
		$mark            = static fn() => print( self::THEME_HEADER ); // phpcs:ignore WordPress.Security.EscapeOutput -- Fixed text.
		rewind_posts();
		$GLOBALS['post'] = $GLOBALS['wp_query']->post;
		if ( '' !== $template ) {
			Hooks::during( array( 'get_header' => $mark ), static fn() => load_template( $template, false ), 10 );
		}
	}

	public static function plugins_have_block_templates(): bool {
		return wp_is_block_theme() && ( has_filter( 'get_block_templates' ) || array() !== self::registered() );
	}

	/** Whether the block template that WordPress has just chosen is a plugin's. */
	public static function is_block_template(): bool {
		list( $source, $slug ) = explode( '//', (string) ( $GLOBALS['_wp_current_template_id'] ?? '' ), 2 ) + array( '', '' );
		return '' !== $slug && ( get_stylesheet() !== $source || in_array( $slug, array_column( self::registered(), 'slug' ), true ) );
	}

	public static function of( string $template, string $output ): string {
		if ( in_array( Owner::of_file( $template ), array( Owner::THEME, Owner::NOBODY ), true ) || 1 !== preg_match( '/<(html|body)[\s>]/i', $output ) ) {
			return self::NONE;
		}
		return false === strpos( $output, self::THEME_HEADER ) ? self::WHOLE : self::FRAMED;
	}

	/** @return array<object> */
	private static function registered(): array {
		return class_exists( \WP_Block_Templates_Registry::class ) ? \WP_Block_Templates_Registry::get_instance()->get_all_registered() : array();
	}
}
