<?php

declare(strict_types=1);

namespace Offprint\Admin;

use Offprint\Address;
use Offprint\Plugins\Head;
use Offprint\Plugins\Owner;
use Offprint\Plugins\Printer;
use Offprint\Routing\Access;
use Offprint\Routing\FrontEnd;
use Offprint\Settings;
use WP_Block_Type_Registry;

/**
 * What WordPress's own pages have, and the site's own design does not.
 *
 * @phpstan-type Plugin array{slug: string, name: string, kinds: list<string>, hasContent: bool, isEverywhere: bool}
 */
final class LeftOut {
	/** @return list<Plugin>|null Those that add to a page whatever its content is, or null while visitors get none. Call it outside wp-admin, where plugins load their front end. */
	public static function plugins(): ?array {
		require_once ABSPATH . 'wp-admin/includes/plugin.php';
		$names = array();
		foreach ( array_filter( get_plugins(), 'is_plugin_active', ARRAY_FILTER_USE_KEY ) + get_mu_plugins() as $file => $plugin ) {
			$names[ basename( explode( '/', $file )[0], '.php' ) ] = $plugin['Name'];
		}
		$slugs  = array_map( 'strval', array_keys( $names ) );
		$survey = static fn(): array => self::added_by( $slugs );
		$newest = get_posts( array( 'numberposts' => 1 ) );
		// One page, since a second head in the same request would lack what plugins print once.
		$added = ( array() === $newest ? null : Access::at_post( $newest[0], $survey ) ) ?? Access::at( Address::home() . '/', $survey );
		if ( null === $added ) {
			return null;
		}

		$blocks       = array_map( array( Owner::class, 'of_block' ), array_keys( WP_Block_Type_Registry::get_instance()->get_all_registered() ) );
		$with_content = array( ...$blocks, ...array_map( array( Owner::class, 'of_callback' ), array_values( $GLOBALS['shortcode_tags'] ) ) );
		$describe     = static fn( string $slug ): array => array(
			'slug'         => $slug,
			'name'         => wp_strip_all_tags( $names[ $slug ] ),
			'kinds'        => $added[ $slug ] ?? array(),
			'hasContent'   => in_array( $slug, $with_content, true ),
			'isEverywhere' => in_array( $slug, Settings::everywhere(), true ),
		);
		return array_values( array_filter( array_map( $describe, $slugs ), static fn( array $plugin ): bool => array() !== $plugin['kinds'] || $plugin['isEverywhere'] ) );
	}

	/** @return list<string> What editors have made of the theme. */
	public static function of_theme(): array {
		$areas  = array_diff( array_filter( array_keys( $GLOBALS['wp_registered_sidebars'] ), 'is_active_sidebar' ), array( 'offprint-footer', 'offprint-sidebar' ) );
		$edited = static fn( string $type ): array => wp_is_block_theme() ? array_column( wp_list_filter( get_block_templates( array(), $type ), array( 'source' => 'custom' ) ), 'title' ) : array();
		$styles = \WP_Theme_JSON_Resolver::get_user_data()->get_raw_data();
		return array(
			...( '' === trim( (string) wp_get_custom_css() ) ? array() : array( 'Additional CSS' ) ),
			...( empty( $styles['styles'] ) ? array() : array( 'the Styles of the Site Editor' ) ),
			...array_map( static fn( $id ): string => "the widgets in \"{$GLOBALS['wp_registered_sidebars'][ $id ]['name']}\"", array_values( $areas ) ),
			...array_map( static fn( string $title ): string => "the template \"$title\"", $edited( 'wp_template' ) ),
			...array_map( static fn( string $title ): string => "the template part \"$title\"", $edited( 'wp_template_part' ) ),
		);
	}

	/**
	 * @param list<string> $slugs
	 * @return array<string, list<string>>
	 */
	private static function added_by( array $slugs ): array {
		$filters = array( ...array_map( array( self::class, 'owner_of_buffer' ), ob_list_handlers() ), ...self::owners_on( '/^wp_template_enhancement_output_buffer$/' ) );
		$head    = new Head();
		FrontEnd::head( $head );
		$added = array();
		foreach ( $slugs as $slug ) {
			$printer = new Printer( array( $slug ), $head->enqueued_by( 'scripts', array( $slug ) ), $head->enqueued_by( 'styles', array( $slug ) ) );
			$top     = $printer->head() . $head->printed_by( array( $slug ) );
			$footer  = $printer->footer();
			$kinds   = array(
				'scripts' => preg_match( '/<script(?![^>]*ld\+json)/i', $top . $footer ),
				'styles'  => preg_match( '/<style|<link[^>]*stylesheet/i', $top . $footer ),
				'data'    => preg_match( '/<script[^>]*ld\+json/i', $footer ),
				'markup'  => preg_match( '/<[a-z]/i', (string) preg_replace( '#<(script|style)\b.*?</\1>|<link[^>]*>|<!--.*?-->#is', '', $footer ) ),
				// Turning a plugin on does not bring this.
				'filter'  => in_array( $slug, $filters, true ),
			);

			$added[ $slug ] = array_keys( array_filter( $kinds ) );
		}
		return $added;
	}

	/** PHP names a buffer's function or method, which may be private. A closure stays unknown. */
	private static function owner_of_buffer( string $handler ): string {
		$method = explode( '::', $handler );
		return 2 === count( $method ) && class_exists( $method[0], false ) ? Owner::of_file( (string) ( new \ReflectionClass( $method[0] ) )->getFileName() ) : Owner::of_callback( $handler );
	}

	/** @return list<string> Those with a callback on a hook whose name fits. */
	private static function owners_on( string $pattern ): array {
		$hooks     = wp_array_slice_assoc( $GLOBALS['wp_filter'], (array) preg_grep( $pattern, array_keys( $GLOBALS['wp_filter'] ) ) );
		$callbacks = array_merge( ...array_merge( ...array_column( $hooks, 'callbacks' ) ) );
		return array_map( array( Owner::class, 'of_callback' ), array_column( $callbacks, 'function' ) );
	}
}
