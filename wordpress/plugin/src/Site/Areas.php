<?php

declare(strict_types=1);

namespace Offprint\Site;

use Offprint\Cache\Shown;
use Offprint\Cache\Tags;
use Offprint\Routing\Access;

/** The places around a page that editors fill: widget areas and menu locations. */
final class Areas {
	private const MAX_TAGS = 80;

	public static function register(): void {
		add_action( 'widgets_init', array( self::class, 'register_widget_areas' ), 99 );
		add_filter( 'pre_update_option_sidebars_widgets', array( self::class, 'refuse_strays' ), 10, 2 );
	}

	/**
	 * WordPress pours the widgets of a theme's lost areas into any with a like name, as soon as the
	 * Widgets screen opens. Only an editor may put a widget on the public site.
	 *
	 * @param mixed $areas
	 * @param mixed $before
	 * @return mixed
	 */
	public static function refuse_strays( $areas, $before ) {
		// phpcs:ignore WordPress.PHP.DevelopmentFunctions -- No hook tells that apart from an edit.
		if ( ! is_array( $areas ) || ! in_array( 'retrieve_widgets', (array) wp_debug_backtrace_summary( null, 0, false ), true ) ) {
			return $areas;
		}
		foreach ( array_intersect( array( 'offprint-footer', 'offprint-sidebar' ), array_keys( $areas ) ) as $id ) {
			$own    = (array) ( $before[ $id ] ?? array() );
			$strays = array_diff( (array) $areas[ $id ], $own );

			$areas[ $id ]                 = array_values( array_diff( (array) $areas[ $id ], $strays ) );
			$areas['wp_inactive_widgets'] = array_merge( (array) ( $areas['wp_inactive_widgets'] ?? array() ), $strays );
		}
		return $areas;
	}

	public static function register_widget_areas(): void {
		$names = array(
			'offprint-footer'  => __( 'Offprint footer', 'offprint' ),
			'offprint-sidebar' => __( 'Offprint sidebar', 'offprint' ),
		);
		foreach ( $names as $id => $name ) {
			register_sidebar(
				compact( 'id', 'name' ) + array(
					'before_widget' => '<section class="widget %2$s">',
					'after_widget'  => '</section>',
					'before_title'  => '<h2>',
					'after_title'   => '</h2>',
				)
			);
		}
	}

	/** @return array<string, mixed> */
	public static function describe_widgets( string $area, bool $with_plugins ): array {
		return self::if_open( static fn( Shown $shown ): array => array( 'content' => Widgets::of( $area, $shown, $with_plugins ? '/' : null ) ) );
	}

	/** @return array<string, mixed> */
	public static function describe_menu( string $location ): array {
		return self::if_open( static fn( Shown $shown ): array => array( 'items' => Menus::at( $location, $shown ) ) ) + array( 'items' => array() );
	}

	/**
	 * @param callable(Shown): array<string, mixed> $describe
	 * @return array<string, mixed>
	 */
	private static function if_open( callable $describe ): array {
		$shown = new Shown();
		$shown->add( Tags::MENUS );
		$area = Access::is_site_closed( $shown ) ? array() : $describe( $shown );
		return array( 'cacheTags' => $shown->tags( self::MAX_TAGS ) ) + $area;
	}
}
