<?php

declare(strict_types=1);

namespace Offprint\Content;

use Offprint\Hooks;
use Offprint\Routing\Output;
use Offprint\Signature;

/** Gives `the_content` as a theme gets it, with the CSS that WordPress prints elsewhere in the page. */
final class Renderer {
	/**
	 * Expects the loop to be on this post. Equal content gives equal bytes.
	 *
	 * @return array{html: string, css: string, blocks: ?string}
	 */
	public static function render( \WP_Post $post, bool $with_block_data = false ): array {
		return self::of( static fn() => apply_filters( 'the_content', get_the_content( null, false, $post ) ), $post->post_content, $with_block_data );
	}

	/**
	 * @param callable $render Prints or returns HTML. What a shortcode prints instead of returning comes first, as in a theme.
	 * @param string   $source What the author wrote, whose own ids are kept.
	 * @return array{html: string, css: string, blocks: ?string}
	 */
	public static function of( callable $render, string $source = '', bool $with_block_data = true ): array {
		$data    = new BlockData();
		$blocks  = array();
		$filters = self::repeatable() + array(
			'render_block'              => static function ( $html, $block ) use ( &$blocks ) {
				$blocks[ $block['blockName'] ?? '' ] = true;
				return is_string( $html ) ? Hints::add_to_block( $html, $block ) : $html;
			},
			// The site lays out classic galleries.
			'use_default_gallery_style' => '__return_false',
		);

		// The odd and even classes of comments start afresh.
		unset( $GLOBALS['comment_alt'], $GLOBALS['comment_thread_alt'], $GLOBALS['comment_depth'] );
		ThemeData::read_once();
		$sandbox = new StyleSandbox();
		// Attributes can hold what a block never prints, such as a form's recipient. So only the site gets them.
		$marks = $with_block_data && Signature::proves_origin() ? $data->hooks() : array();
		try {
			$html  = Hooks::during( $filters, static fn(): string => Hooks::during( $marks, static fn(): string => Output::of( $render ), PHP_INT_MIN ), 20 );
			$html  = str_replace( ']]>', ']]&gt;', $html );
			$html .= $sandbox->duotone_filters();
			$css   = Stylesheet::for_blocks( array_filter( array_keys( $blocks ) ) );
		} finally {
			$sandbox->restore();
		}

		$ids  = new StableIds( $source );
		$tags = new \WP_HTML_Tag_Processor( $html );
		while ( $tags->next_tag() ) {
			$ids->renumber_tag( $tags );
			Hints::add_image_size( $tags );
		}
		return array(
			'html'   => $tags->get_updated_html(),
			'css'    => $ids->renumber( $css ),
			'blocks' => $data->in( $html ),
		);
	}

	/** @return array<string, callable> Filters for what WordPress leaves to chance, or to whatever the request rendered earlier. */
	private static function repeatable(): array {
		// The site drops scripts, and these hold a counter or are printed only once.
		$without_scripts = static fn( $html ) => preg_replace( '#<!--\[if lt IE 9\]>.*?-->\n?|<script\b.*?</script>#s', '', (string) $html );

		return array(
			'render_block_core/archives'             => $without_scripts,
			'render_block_core/categories'           => $without_scripts,
			'wp_audio_shortcode'                     => $without_scripts,
			'wp_video_shortcode'                     => $without_scripts,
			'get_avatar_url'                         => static fn( $url ) => is_string( $url ) ? preg_replace( '#^http://\d\.gravatar\.com/#', 'https://secure.gravatar.com/', $url ) : $url,
			// A cached page would keep one random order anyway.
			'shortcode_atts_gallery'                 => static fn( $atts ) => 'rand' === $atts['orderby'] ? array( 'orderby' => 'ID' ) + $atts : $atts,
			'render_block_data'                      => static function ( $block ) {
				if ( 'core/gallery' === $block['blockName'] ) {
					unset( $block['attrs']['randomOrder'] );
				}
				return $block;
			},
			// These depend on a count of the images so far. The site decides which load first.
			'wp_get_loading_optimization_attributes' => '__return_empty_array',
		);
	}
}
