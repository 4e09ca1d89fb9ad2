<?php

declare(strict_types=1);

namespace Offprint\Content;

/** Filters for what WordPress leaves to chance, or to whatever the request rendered earlier. */
final class Repeatable {
	/** @return array<string, callable> By hook. */
	public static function filters(): array {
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
