<?php

declare(strict_types=1);

namespace Offprint\Site;

use Offprint\Cache\RequestTags;
use Offprint\Cache\Shown;
use Offprint\Cache\Tags;
use Offprint\Cache\Watcher;
use Offprint\Content\Renderer;
use Offprint\GraphQL\Types;
use Offprint\Routing\Access;

/** The places around a page that editors fill: widget areas and menu locations. */
final class Areas {
	private const MAX_TAGS = 80;

	public static function register(): void {
		add_action( 'widgets_init', array( self::class, 'register_widget_areas' ), 99 );
		add_action( 'graphql_register_types', array( self::class, 'register_types' ) );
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

	public static function register_types(): void {
		$tags = array( 'cacheTags' => RequestTags::field( self::MAX_TAGS ) );
		Types::object( 'OffprintWidgets', 'What a widget area holds.', $tags + array( 'content' => 'OffprintContent' ) );
		Types::object( 'OffprintMenu', 'The menu at a location.', $tags + array( 'items' => '[OffprintMenuItem!]!' ) );
		Types::field( 'OffprintSite', 'footerWidgets', 'OffprintContent' );
		Types::field( 'OffprintSite', 'sidebarWidgets', 'OffprintContent' );
		Types::field(
			'RootQuery',
			'offprintWidgets',
			array(
				'type'    => 'OffprintWidgets!',
				'args'    => array( 'area' => 'String!' ),
				'resolve' => static fn( $root, array $args ): array => self::if_open( static fn( Shown $shown ): array => array( 'content' => self::widgets( $args['area'], $shown ) ) ),
			)
		);
		Types::field(
			'RootQuery',
			'offprintMenu',
			array(
				'type'    => 'OffprintMenu!',
				'args'    => array( 'location' => 'String!' ),
				'resolve' => static fn( $root, array $args ): array => self::if_open( static fn( Shown $shown ): array => array( 'items' => Menus::at( $args['location'], $shown ) ) ) + array( 'items' => array() ),
			)
		);
	}

	/** @return array<string, mixed>|null Null for an area that is empty or not registered, as that of inactive widgets is. */
	public static function widgets( string $area, Shown $shown ): ?array {
		if ( ! is_registered_sidebar( $area ) || ! is_active_sidebar( $area ) ) {
			return null;
		}
		$inside  = new Shown();
		$content = Watcher::during( $inside, static fn(): array => Renderer::of( static fn() => dynamic_sidebar( $area ) ) );
		$tags    = $inside->tags( PHP_INT_MAX );
		$shown->add( ...$tags );
		return '' === trim( $content['html'] ) ? null : $content + array( 'withdrawnBy' => $tags );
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
