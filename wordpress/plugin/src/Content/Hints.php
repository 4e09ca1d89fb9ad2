<?php

declare(strict_types=1);

namespace Offprint\Content;

/** Writes into the HTML what the site cannot work out from it. */
final class Hints {
	/**
	 * Names the page that an embed shows, and the file that a lightbox or a playlist opens.
	 *
	 * @param array<string, mixed> $block
	 */
	public static function add_to_block( string $html, array $block ): string {
		$name = $block['blockName'] ?? '';
		if ( 'core/embed' === $name ) {
			return self::with_attribute( $html, 'data-embed-url', $block['attrs']['url'] ?? null );
		}
		if ( 'core/playlist-track' === $name ) {
			return self::with_attribute( $html, 'data-full-src', $block['attrs']['src'] ?? null );
		}
		if ( 'core/image' === $name && isset( $block['attrs']['id'] ) && ! empty( block_core_image_get_lightbox_settings( $block )['enabled'] ) ) {
			return self::with_attribute( $html, 'data-full-src', wp_get_attachment_url( (int) $block['attrs']['id'] ) );
		}
		return $html;
	}

	/** Measures an uploaded image that has no size, so that the page does not shift as it loads. */
	public static function add_image_size( \WP_HTML_Tag_Processor $tags ): void {
		if ( 'IMG' !== $tags->get_tag() || $tags->get_attribute( 'width' ) || $tags->get_attribute( 'height' ) || $tags->get_attribute( 'style' ) ) {
			return;
		}
		$uploads = wp_get_upload_dir();
		$folder  = set_url_scheme( $uploads['baseurl'], 'http' ) . '/';
		$src     = set_url_scheme( (string) $tags->get_attribute( 'src' ), 'http' );
		$file    = rawurldecode( (string) substr( $src, strlen( $folder ) ) );
		$path    = $uploads['basedir'] . '/' . $file;
		if ( 0 !== strpos( $src, $folder ) || 0 !== validate_file( $file ) || ! is_file( $path ) ) {
			return;
		}
		$size = wp_getimagesize( $path );
		if ( $size ) {
			$tags->set_attribute( 'width', (string) $size[0] );
			$tags->set_attribute( 'height', (string) $size[1] );
		}
	}

	/**
	 * Sets an attribute on the block's outermost element.
	 *
	 * @param mixed $value Ignored unless it is a string.
	 */
	private static function with_attribute( string $html, string $name, $value ): string {
		$tags = new \WP_HTML_Tag_Processor( $html );
		if ( is_string( $value ) && $tags->next_tag() ) {
			$tags->set_attribute( $name, $value );
		}
		return $tags->get_updated_html();
	}
}
