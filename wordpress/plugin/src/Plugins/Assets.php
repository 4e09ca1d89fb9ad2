<?php

declare(strict_types=1);

namespace Offprint\Plugins;

use Offprint\Cache\Watcher;

/** The styles and scripts that a page needs: those of the plugins whose output it shows, and of those that the site wants everywhere. */
final class Assets {
	/** The site has its own for WordPress's blocks and players. */
	private const REPLACED = '/^(wp-block-|wp-(mediaelement|playlist|embed|emoji|interactivity-router|img-auto)|mediaelement|comment-reply$|global-styles|core-block-supports|block-style-variation|classic-theme-styles)/';

	private Head $head;
	private Usage $usage;

	public function __construct( Head $head, Usage $usage ) {
		$this->head  = $head;
		$this->usage = $usage;
	}

	/**
	 * @param list<string> $everywhere Plugins, by the names of their folders.
	 * @return array<string, mixed>|null An OffprintPlugins, unless the page needs nothing.
	 */
	public function describe( array $everywhere ): ?array {
		if ( array() === $everywhere && array() === $this->usage->owners ) {
			return null;
		}
		$before = array( wp_scripts(), wp_styles() );
		// Printing marks handles as done, and the request may ask for another page.
		$GLOBALS['wp_scripts'] = clone wp_scripts(); // phpcs:ignore WordPress.WP.GlobalVariablesOverride -- Restored below.
		$GLOBALS['wp_styles']  = clone ( $this->usage->styles ?? wp_styles() ); // phpcs:ignore WordPress.WP.GlobalVariablesOverride -- Restored below.
		try {
			return Watcher::during( Watcher::shown(), fn(): ?array => $this->print( $everywhere ), Watcher::HEAD );
		} finally {
			list( $GLOBALS['wp_scripts'], $GLOBALS['wp_styles'] ) = $before;
		}
	}

	/**
	 * @param list<string> $everywhere
	 * @return array<string, mixed>|null
	 */
	private function print( array $everywhere ): ?array {
		$rendered = array(
			'scripts' => array_diff( wp_scripts()->queue, array_keys( $this->head->enqueued['scripts'] ) ),
			'styles'  => null === $this->usage->styles ? array() : wp_styles()->queue,
		);
		$rendered = array_map( static fn( array $handles ): array => array_values( (array) preg_grep( self::REPLACED, $handles, PREG_GREP_INVERT ) ), $rendered );
		$owners   = array_values( array_diff( $this->content_owners( $rendered ), $everywhere ) );
		$theme    = 'text' === $this->usage->layout ? array() : ThemeStyles::describe( $this->head );
		// Unconfined, they would restyle the site's header and footer.
		wp_styles()->done = $this->head->enqueued_by( 'styles', array( Owner::THEME ) );

		$own     = $this->head->enqueued_by( 'styles', $owners );
		$site    = new Printer( $everywhere, $this->head->enqueued_by( 'scripts', $everywhere ), $this->head->enqueued_by( 'styles', $everywhere ) );
		$content = new Printer( $owners, array( ...$this->head->enqueued_by( 'scripts', $owners ), ...$rendered['scripts'] ), array( ...$own, ...$rendered['styles'] ) );
		$printed = $this->head->printed_by( $owners );

		// In the order of the page, since each leaves out what an earlier one has.
		$parts = array( 'siteHead' => $site->head() . $site->shared_with( $content ) . $this->head->printed_by( $everywhere ) );
		if ( array() !== $this->usage->owners ) {
			$head   = ( $theme['fonts'] ?? '' ) . $content->head() . $printed;
			$footer = $this->usage->scripts . $content->footer();
			// Styles that are enqueued as the content renders are part of its own CSS anyway.
			$is_needed = $this->usage->has_form || array() !== $own || ( array() !== $theme && ( array() !== $rendered['styles'] || $this->usage->has_style ) ) || 1 === preg_match( '/<script(?![^>]*ld\+json)/i', $head . $footer ) || 1 === preg_match( '/<style|<link[^>]*stylesheet/i', $printed . $footer );

			$parts['content'] = ! $is_needed ? null : array(
				'head'        => $head,
				'footer'      => $footer,
				'layout'      => $this->usage->layout,
				'themeCss'    => $theme['css'] ?? '',
				'hasFrame'    => array() !== $theme && ! wp_is_block_theme(),
				// Less the one that changes with another page.
				'bodyClasses' => array_values( array_diff( array_filter( get_body_class(), 'is_string' ), array( 'page-parent' ) ) ),
				'blocks'      => null === $this->usage->blocks ? null : array_keys( $this->usage->blocks ),
			);
		}
		$parts['siteFooter'] = array() === $everywhere ? '' : $site->footer();
		return array() === array_filter( $parts ) ? null : $parts;
	}

	/**
	 * With the add-ons: plugins whose files were enqueued for the content, or depend on those of a plugin that shows.
	 *
	 * @param array{scripts: list<string>, styles: list<string>} $rendered
	 * @return list<string>
	 */
	private function content_owners( array $rendered ): array {
		$shown  = array_map( 'strval', array_keys( $this->usage->owners ) );
		$owners = $shown;
		foreach ( array( 'scripts', 'styles' ) as $kind ) {
			$all      = 'scripts' === $kind ? wp_scripts() : wp_styles();
			$owner_of = static fn( string $handle ): string => Owner::of_handle( $all, $handle );
			array_push( $owners, ...array_map( $owner_of, $rendered[ $kind ] ) );
			foreach ( $this->head->enqueued[ $kind ] as $handle => $owner ) {
				if ( isset( $all->registered[ $handle ] ) && array() !== array_intersect( $shown, array_map( $owner_of, $all->registered[ $handle ]->deps ) ) ) {
					$owners[] = $owner;
				}
			}
		}
		return array() === $shown ? array() : array_values( array_diff( array_unique( $owners ), array( Owner::NOBODY, Owner::THEME ) ) );
	}
}
