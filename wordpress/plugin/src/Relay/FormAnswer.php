<?php

declare(strict_types=1);

namespace Offprint\Relay;

use Offprint\Cache\Shown;
use Offprint\Hooks;
use Offprint\Plugins\Assets;
use Offprint\Plugins\Head;
use Offprint\Plugins\Usage;
use Offprint\Content\Renderer;
use Offprint\Routing\FrontEnd;
use Offprint\Routing\PluginTemplate;
use Offprint\Site\Widgets;
use WP_Post;

/** Where a form was sent to one of the site's own pages, the site gets that page's content as it is now, in place of the theme's page. */
final class FormAnswer {
	/** @param array<string> $claims A site from before 0.6 has no `open`, and asks only for open pages. */
	public static function register( array $claims ): void {
		$own      = '';
		$remember = static function ( $template ) use ( &$own ) {
			$own = $own ? $own : $template;
			return $template;
		};
		Hooks::add( array_fill_keys( array( '404_template', ...FrontEnd::template_hooks() ), $remember ), PHP_INT_MIN );
		$answer = static function ( $template ) use ( $claims, &$own ) {
			// Whatever a plugin shows in place of the theme's template may be a refusal.
			if ( 'unknown' === ( $claims['open'] ?? '' ) && ( $template !== $own || PluginTemplate::is_block_template() || ( ! is_404() && http_response_code() >= 300 ) ) ) {
				return $template;
			}
			return isset( $claims['area'] ) ? self::send_widgets( $claims['area'] ) : self::send( $template, ! isset( $claims['open'] ) );
		};
		// After the plugins that also want the last word.
		add_action( 'template_redirect', static fn() => add_filter( 'template_include', $answer, PHP_INT_MAX ), PHP_INT_MIN );
	}

	/**
	 * @param mixed $template
	 * @param bool  $with_widgets For a site that does not say when a form stood in a widget.
	 * @return mixed
	 */
	private static function send( $template, bool $with_widgets ) {
		$post = get_queried_object();
		if ( ! is_singular() || ! $post instanceof WP_Post || post_password_required( $post ) ) {
			return $template;
		}
		$head  = new Head();
		$usage = new Usage( 'template-canvas.php' === basename( (string) $template ) );
		FrontEnd::head( $head );
		the_post();
		$content = $usage->watching( $post, static fn(): array => Renderer::render( $post ) );
		$plugins = ( new Assets( $head, $usage ) )->describe( array() );

		$widgets = array_map( static fn( string $area ): string => Widgets::of( $area, new Shown() )['html'] ?? '', $usage->has_form || ! $with_widgets ? array() : array( 'offprint-sidebar', 'offprint-footer' ) );
		self::finish( array( 'html' => implode( '', $widgets ) . $content['html'] ) + $content + array( 'assets' => $plugins['content'] ?? null ) );
	}

	/** @return never */
	private static function send_widgets( string $area ) {
		$head = new Head();
		FrontEnd::head( $head );
		self::finish( Widgets::answer( $area, $head ) );
	}

	/**
	 * @param array<string, mixed> $content
	 * @return never
	 */
	private static function finish( array $content ) {
		Envelope::header( 'Content-Type', 'application/vnd.offprint.answer+json' );
		exit( wp_json_encode( wp_array_slice_assoc( $content, array( 'html', 'css' ) ) + array( 'assets' => $content['assets'] ) ) );
	}
}
