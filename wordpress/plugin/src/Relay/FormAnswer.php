<?php

declare(strict_types=1);

namespace Offprint\Relay;

use Offprint\Cache\Shown;
use Offprint\Plugins\Assets;
use Offprint\Plugins\Head;
use Offprint\Plugins\Usage;
use Offprint\Content\Renderer;
use Offprint\Routing\FrontEnd;
use Offprint\Site\Widgets;
use WP_Post;

/** Where a form was sent to one of the site's own pages, the site gets that page's content as it is now, in place of the theme's page. */
final class FormAnswer {
	/**
	 * @param mixed $template
	 * @return mixed
	 */
	public static function send( $template ) {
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

		// A site from before 0.6 does not say that a form stood in a widget.
		$widgets = array_map( static fn( string $area ): string => Widgets::of( $area, new Shown() )['html'] ?? '', $usage->has_form ? array() : array( 'offprint-sidebar', 'offprint-footer' ) );
		self::finish( array( 'html' => implode( '', $widgets ) . $content['html'] ) + $content + array( 'assets' => $plugins['content'] ?? null ) );
	}

	/** @return never */
	public static function send_widgets( string $area ) {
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
