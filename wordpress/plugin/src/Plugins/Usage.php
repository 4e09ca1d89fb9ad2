<?php

declare(strict_types=1);

namespace Offprint\Plugins;

use Offprint\Hooks;
use WP_Post;
use WP_Styles;

/** Notes which plugins' output shows in a post's content or a widget area, as it is rendered. */
final class Usage {
	/** A builder's sections nest. A notice or a form in place of the content does not. */
	private const LAYOUT = '#^(?:\s|<!--.*?-->|<style\b.*?</style>|<link\b[^>]*>)*+(?:<(?:div|section)\b[^>]*>(?:\s|<!--.*?-->)*+){2}(?!<form)#is';

	/** A row, a column and something in it. */
	private const NESTED_SHORTCODES = '#^\s*\[([\w-]+)[^\]]*\]\s*\[([\w-]+)[^\]]*\]\s*\[\w.*\[/\2\]\s*\[/\1\]#s';

	/** @var array<string, true> */
	public array $owners = array();

	/** @var array<string, true>|null The plugins' blocks, or null if a shortcode or filter adds output too. */
	public ?array $blocks = array();

	/** @var 'text'|'blocks'|'canvas' Whether plugins' output stands in the text, or builds the page. */
	public string $layout = 'text';

	/** The scripts that plugins' own code printed within the content. */
	public string $scripts = '';

	public bool $has_form  = false;
	public bool $has_style = false;

	/** With what was enqueued meanwhile. Renderer puts the request's own styles back. */
	public ?WP_Styles $styles = null;

	/** @var array<string, true> The owners whose filters add output. */
	private array $filters = array();

	/** @var list<string> The content as it was before each filter that is running. */
	private array $before = array();

	private OwnScripts $own_scripts;

	private Stored $stored;

	/** Whether a shortcode has run as part of the block that is being rendered. */
	private bool $has_shortcode = false;

	/** Whether WordPress's theme shows the content in its column, whatever built it. */
	private bool $has_column;

	public function __construct( bool $has_column ) {
		$this->has_column = $has_column;
	}

	/**
	 * @param callable(): array<string, mixed> $render Gives the post's content, with its `html`.
	 * @return array<string, mixed>
	 */
	public function watching( WP_Post $post, callable $render ): array {
		$this->stored = new Stored( $post );
		return $this->watch( $render, $post->post_content );
	}

	/**
	 * @param list<array{owner: string, settings: mixed}> $widgets
	 * @param callable(): array<string, mixed>            $render
	 * @return array<string, mixed>
	 */
	public function watching_widgets( array $widgets, callable $render ): array {
		$this->stored = new Stored();
		$this->stored->add( array_column( $widgets, 'settings' ) );
		// A plugin's own widget prints, so its output is known no better than a filter's.
		$this->filters = array_fill_keys( array_filter( array_column( $widgets, 'owner' ) ), true );
		$this->owners  = $this->filters;
		$this->blocks  = array() === $this->owners ? array() : null;
		$content       = Hooks::during( array( 'dynamic_sidebar_after' => fn() => $this->note_styles( null ) ), fn(): array => $this->watch( $render, '' ) );
		$this->layout  = 'text';
		return $content;
	}

	/**
	 * @param callable(): array<string, mixed> $render
	 * @return array<string, mixed>
	 */
	private function watch( callable $render, string $written ): array {
		$this->own_scripts = new OwnScripts( $this->stored );

		$hooks = $this->own_scripts->filters() + array(
			'do_shortcode_tag' => fn( $html, $tag, $attributes, $parts ) => $this->note_shortcode( $html, (string) $tag, $parts ),
			'render_block'     => fn( $html, $block ) => $this->note_block( $html, (array) $block ),
			'the_content'      => fn( $html ) => $this->note_styles( $html ),
		);
		$undo  = Hooks::surround( 'the_content', fn( $owner, $html ) => array_push( $this->before, (string) $html ), fn( $owner, $html ) => $this->note_filter( $owner, (string) $html ) );
		try {
			$content = Hooks::during( $hooks, $render );
		} finally {
			$undo();
		}
		if ( array() !== $this->owners ) {
			$content['html'] = Directives::keep_own( $content['html'], array_map( 'strval', array_keys( $this->owners ) ), $this->stored );
			$this->has_form  = false !== stripos( $content['html'], '<form' );
			$this->has_style = false !== stripos( $content['html'], '<style' );
			$this->layout    = 'text' === $this->layout ? self::layout_of( $written ) : $this->layout;
			$this->layout    = 'canvas' === $this->layout && $this->has_column ? 'blocks' : $this->layout;
		}
		// What a plugin's filter has added.
		$content['html'] = array_reduce( array_keys( $this->filters ), array( $this->own_scripts, 'mark' ), $content['html'] );

		list( $content['html'], $this->scripts ) = $this->own_scripts->take( $content['html'] );
		return $content;
	}

	/**
	 * @param mixed $html
	 * @return mixed
	 */
	private function note_styles( $html ) {
		$this->styles = wp_styles();
		return $html;
	}

	/**
	 * @param mixed $html
	 * @param mixed $written The shortcode as it stands in the content.
	 * @return mixed
	 */
	private function note_shortcode( $html, string $tag, $written ) {
		$this->stored->add( array( $written[3] ?? '', $written[5] ?? '' ) );
		$owner = Owner::of_callback( $GLOBALS['shortcode_tags'][ $tag ] ?? null );
		if ( Owner::NOBODY === $owner ) {
			return $html;
		}
		$this->owners[ $owner ] = true;
		// One that a block runs, at that priority, is the block's.
		$this->has_shortcode = doing_filter( 'the_content' ) && 9 === $GLOBALS['wp_filter']['the_content']->current_priority();
		$this->blocks        = $this->has_shortcode ? $this->blocks : null;
		return is_string( $html ) ? $this->own_scripts->mark( $html, $owner ) : $html;
	}

	/**
	 * @param mixed                $html
	 * @param array<string, mixed> $block
	 * @return mixed
	 */
	private function note_block( $html, array $block ) {
		$this->stored->add( array( $block['innerHTML'] ?? '', $block['attrs'] ?? array() ) );
		$name    = (string) ( $block['blockName'] ?? '' );
		$is_core = '' === $name || 0 === strpos( $name, 'core/' );
		// No component takes the place of one of WordPress's blocks, in which a plugin has expanded its shortcode.
		$this->blocks        = $is_core && $this->has_shortcode ? null : $this->blocks;
		$this->has_shortcode = false;
		if ( $is_core || ! is_string( $html ) || '' === trim( (string) preg_replace( '/<!--.*?-->/s', '', $html ) ) ) {
			return $html;
		}
		$owner = Owner::of_block( $name );

		$this->owners[ $owner ] = true;
		$this->blocks           = null === $this->blocks ? null : $this->blocks + array( $name => true );
		return $this->own_scripts->mark( $html, $owner );
	}

	/** A filter that only rewrites links or images has no output of its own. */
	private function note_filter( string $owner, string $after ): void {
		$before = (string) array_pop( $this->before );
		$count  = static fn( string $html ): int => (int) preg_match_all( '/<(?!img|noscript|picture|source)[a-z][^>]*\sclass=/i', $html );
		if ( $before === $after || $count( $after ) <= $count( $before ) ) {
			return;
		}
		$this->owners[ $owner ]  = true;
		$this->filters[ $owner ] = true;
		$this->blocks            = null;
		$is_replaced             = '' === trim( $before ) || false === strpos( $after, substr( trim( $before ), 0, 200 ) );
		if ( $is_replaced && 1 === preg_match( self::LAYOUT, $after ) && $count( $after ) > 2 * $count( $before ) ) {
			$this->layout = 'canvas';
		}
	}

	/** @return 'text'|'blocks'|'canvas' */
	private static function layout_of( string $written ): string {
		if ( 1 === preg_match( self::NESTED_SHORTCODES, $written ) ) {
			return 'canvas';
		}
		$is_container = static fn( array $block ): bool => 0 !== strpos( $block['blockName'] ?? 'core/', 'core/' ) && array() !== $block['innerBlocks'];
		return 2 * strlen( serialize_blocks( array_filter( parse_blocks( $written ), $is_container ) ) ) > strlen( $written ) ? 'blocks' : 'text';
	}
}
