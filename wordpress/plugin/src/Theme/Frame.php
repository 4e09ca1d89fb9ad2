<?php

declare(strict_types=1);

namespace Offprint\Theme;

use Offprint\Hooks;
use Offprint\Routing\EmptyPage;

/** The theme's header and footer around an empty page, for the site to put React's output in. */
final class Frame {
	/** The site looks for it (lib/features/theme/frame.ts). */
	public const MARK = '<div data-offprint-content></div>';

	public static function register(): void {
		// A rule for the home's own address must not take it for that.
		$_SERVER['REQUEST_URI'] = preg_replace( '#/?(?=\?|$)#', '/' . EmptyPage::SLUG . '/', (string) ( $_SERVER['REQUEST_URI'] ?? '/' ), 1 ); // phpcs:ignore WordPress.Security.ValidatedSanitizedInput -- Put back where it was.

		$view = static fn(): string => __DIR__ . '/views/' . ( wp_is_block_theme() ? 'block' : 'classic' ) . '-frame.php';
		Hooks::add( EmptyPage::hooks() + array( 'template_include' => $view ) );
	}

	/** The template that WordPress chose for a page, with the mark in place of all between its header and its footer. */
	public static function block_template(): string {
		$parts = self::parts_in( parse_blocks( (string) ( $GLOBALS['_wp_current_template_content'] ?? '' ) ) );
		return ( $parts['header'] ?? '' ) . self::MARK . ( $parts['footer'] ?? '' );
	}

	/**
	 * @param array<array<string, mixed>> $blocks
	 * @return array<string, string> The template parts before the content and after it.
	 */
	private static function parts_in( array $blocks ): array {
		$parts = array();
		$place = 'header';
		foreach ( self::flatten( $blocks ) as $block ) {
			if ( 'core/post-content' === $block['blockName'] ) {
				$place = 'footer';
			} elseif ( 'core/template-part' === $block['blockName'] && self::is_for( $place, (array) $block['attrs'] ) ) {
				$parts[ $place ] = ( $parts[ $place ] ?? '' ) . serialize_block( $block );
			}
		}
		return $parts;
	}

	/** @param array<string, mixed> $attributes A template part's. */
	private static function is_for( string $place, array $attributes ): bool {
		$part = get_block_template( get_stylesheet() . '//' . ( $attributes['slug'] ?? '' ), 'wp_template_part' );
		return false !== strpos( implode( ' ', array( $part->area ?? '', $attributes['tagName'] ?? '', $attributes['slug'] ?? '' ) ), $place );
	}

	/**
	 * @param array<array<string, mixed>> $blocks
	 * @return \Generator<array<string, mixed>> With those inside others, and inside patterns.
	 */
	private static function flatten( array $blocks, int $depth = 0 ): \Generator {
		foreach ( $depth < 20 ? $blocks : array() as $block ) {
			yield $block;
			$pattern = 'core/pattern' === $block['blockName'] ? \WP_Block_Patterns_Registry::get_instance()->get_registered( $block['attrs']['slug'] ?? '' ) : null;
			yield from self::flatten( null === $pattern ? $block['innerBlocks'] : parse_blocks( $pattern['content'] ), $depth + 1 );
		}
	}
}
