<?php

declare(strict_types=1);

namespace Offprint\Site;

use Offprint\Cache\Shown;
use Offprint\Cache\Watcher;
use Offprint\Content\Renderer;
use Offprint\Plugins\Assets;
use Offprint\Plugins\Head;
use Offprint\Plugins\Owner;
use Offprint\Plugins\Usage;
use Offprint\Routing\EmptyPage;
use WP_Widget;

/** What a widget area holds. */
final class Widgets {
	/** A shortcode, a plugin's block, or a block that stands for something else. */
	private const OF_A_PLUGIN = '#\[\w|<!-- wp:(?:[\w-]+/|block |pattern |legacy-widget )#';

	/**
	 * @param string|null $base With it, a plugin's form gets its styles and scripts. It is the path of a language's front page.
	 * @return array<string, mixed>|null Null for an area that is empty or not registered, as that of inactive widgets is.
	 */
	public static function of( string $area, Shown $shown, ?string $base = null ): ?array {
		if ( ! is_registered_sidebar( $area ) || ! is_active_sidebar( $area ) ) {
			return null;
		}
		$render  = static fn(): array => Watcher::part( $shown, static fn(): array => Renderer::of( static fn() => dynamic_sidebar( $area ) ) );
		$widgets = self::in( $area );
		$is_ours = static fn( array $widget ): bool => Owner::NOBODY === $widget['owner'] && 0 === preg_match( self::OF_A_PLUGIN, (string) wp_json_encode( $widget['settings'], JSON_UNESCAPED_SLASHES ) );
		if ( null === $base || count( array_filter( $widgets, $is_ours ) ) === count( $widgets ) ) {
			$content = $render();
		} else {
			$on_page = static fn(): ?array => EmptyPage::visit( static fn( Head $head ): array => self::with_assets( $widgets, $render, $head ), $base );
			$content = Watcher::during( $shown, $on_page, Watcher::GATE ) ?? $render();
		}
		return '' === trim( $content['html'] ) ? null : $content;
	}

	/**
	 * For the request in which one of its forms was sent.
	 *
	 * @return array<string, mixed>
	 */
	public static function answer( string $area, Head $head ): array {
		$render = static fn( string $id ): array => Renderer::of( static fn() => is_registered_sidebar( $id ) && dynamic_sidebar( $id ) );
		// Some plugins know a form by how many came before it.
		if ( 'offprint-sidebar' === $area ) {
			$render( 'offprint-footer' );
		}
		return self::with_assets( self::in( $area ), static fn(): array => $render( $area ), $head, true );
	}

	/**
	 * @param list<array{owner: string, settings: mixed}> $widgets
	 * @param callable(): array<string, mixed>            $render
	 * @return array<string, mixed>
	 */
	private static function with_assets( array $widgets, callable $render, Head $head, bool $is_answer = false ): array {
		$usage   = new Usage( false );
		$content = $usage->watching_widgets( $widgets, $render );
		$assets  = ( new Assets( $head, $usage ) )->describe( array() )['content'] ?? null;
		// A script may make the form from a template in the footer.
		$has_form = 1 === preg_match( '/<form\b(?![^>]*\brole=.search)/i', $content['html'] . ( $assets['footer'] ?? '' ) );
		return $content + array( 'assets' => $has_form || $is_answer ? $assets : null );
	}

	/** @return list<array{owner: string, settings: mixed}> */
	private static function in( string $area ): array {
		$widgets = array();
		foreach ( wp_get_sidebars_widgets()[ $area ] ?? array() as $id ) {
			$registered = $GLOBALS['wp_registered_widgets'][ $id ] ?? array();
			$callback   = $registered['callback'] ?? null;
			$widget     = is_array( $callback ) && $callback[0] instanceof WP_Widget ? $callback[0] : null;
			$widgets[]  = array(
				'owner'    => Owner::of_callback( null === $widget ? $callback : array( $widget, 'widget' ) ),
				'settings' => null === $widget ? null : $widget->get_settings()[ $registered['params'][0]['number'] ?? -1 ] ?? null,
			);
		}
		return $widgets;
	}
}
