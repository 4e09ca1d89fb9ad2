<?php

declare(strict_types=1);

namespace Offprint\Routing;

use Offprint\Cache\Caller;
use Offprint\Cache\Watcher;
use Offprint\Hooks;
use Offprint\Plugins\Head;
use WP;
use WP_Query;

/** The steps of WordPress's front end at which a plugin can step in, in their order. The theme's own templates are not run. */
final class FrontEnd {
	/** As in template-loader.php: what the query is, and the type of template for that. */
	private const TEMPLATES = array(
		'search'            => 'search',
		'front_page'        => 'frontpage',
		'home'              => 'home',
		'privacy_policy'    => 'privacypolicy',
		'post_type_archive' => 'archive',
		'tax'               => 'taxonomy',
		'attachment'        => 'attachment',
		'single'            => 'single',
		'page'              => 'page',
		'singular'          => 'singular',
		'category'          => 'category',
		'tag'               => 'tag',
		'author'            => 'author',
		'date'              => 'date',
		'archive'           => 'archive',
	);

	/** Of all that WordPress itself does in the head, the site needs only these. */
	private const CORE_HEAD = array( 'wp_enqueue_scripts', 'wp_common_block_scripts_and_styles', 'wp_robots', '_wp_render_title_tag', '_block_template_render_title_tag' );

	/** The post that the address names, even if a plugin then hides it. */
	public int $subject = 0;

	public function find_posts(): void {
		$wp                    = new WP();
		$wp->public_query_vars = $GLOBALS['wp']->public_query_vars;
		$GLOBALS['wp']         = $wp;
		$GLOBALS['wp_query']   = new WP_Query();

		$GLOBALS['wp_the_query'] = $GLOBALS['wp_query'];

		/** Fires with the visitor's address in $_SERVER, before WordPress parses it. */
		do_action( 'offprint_visit' );
		$query = static function () use ( $wp ): void {
			if ( false !== $wp->parse_request() ) {
				$wp->query_posts();
				$wp->handle_404();
			}
		};
		Hooks::during( array( 'posts_results' => Hooks::listener( array( $this, 'note_subject' ) ) ), $query, PHP_INT_MIN );
		$GLOBALS['post'] = $GLOBALS['wp_query']->post;
		$wp->send_headers();
		do_action_ref_array( 'wp', array( &$wp ) );
	}

	/** @param mixed $posts */
	public function note_subject( $posts, WP_Query $query ): void {
		if ( $query->is_main_query() && $query->is_singular() && isset( $posts[0]->ID ) && is_post_publicly_viewable( $posts[0] ) ) {
			$this->subject = (int) $posts[0]->ID;
		}
	}

	/** @return string|null The file that a plugin puts in place of the theme's template, or '' if it leaves none. */
	public function choose_template(): ?string {
		// Canonical and old-slug redirects run here, and so do most plugins that keep visitors out.
		do_action( 'template_redirect' );
		if ( is_feed() ) {
			$format = ltrim( (string) get_query_var( 'feed' ), '_' );
			$format = in_array( $format, array( '', 'feed' ), true ) ? get_default_feed() : $format;
			if ( in_array( $format, array( 'rss', 'rss2', 'rdf', 'atom' ), true ) ) {
				self::without_core( array( "do_feed_$format" ), static fn() => do_action( "do_feed_$format", is_comment_feed(), $format ) );
			}
			return null;
		}
		$swapped = is_404() || is_robots() || is_favicon() || is_embed() || is_trackback() ? null : self::swapped_template();
		if ( is_404() ) {
			return null;
		}
		if ( null === $swapped && has_action( 'get_header' ) && ! wp_is_block_theme() ) {
			self::before_header();
		}
		return $swapped;
	}

	/** Lets plugins print their part of the head, which is when some register shortcodes and filters. */
	public static function head( ?Head $head = null ): string {
		$print = static fn() => self::without_core( array( 'wp_head', 'wp_enqueue_scripts', 'enqueue_block_assets' ), null === $head ? 'wp_head' : array( $head, 'run' ) );
		$html  = Watcher::during( Watcher::shown(), static fn(): string => Output::of( $print ), Watcher::HEAD );
		return null === $head ? $html : $head->read( $html );
	}

	/** A header builder runs `wp_head` here and then empties it, to silence the theme's own header. The head is printed later, and once. */
	private static function before_header(): void {
		$head = null;
		$keep = static function () use ( &$head ): void {
			$head ??= $GLOBALS['wp_filter']['wp_head']->callbacks;
			remove_all_actions( 'wp_head' );
		};
		add_action( 'wp_head', $keep, PHP_INT_MIN );
		do_action( 'get_header', null, array() );
		foreach ( $head ?? array() as $priority => $callbacks ) {
			array_map( static fn( array $callback ) => add_action( 'wp_head', $callback['function'], $priority, $callback['accepted_args'] ), $callbacks );
		}
		remove_action( 'wp_head', $keep, PHP_INT_MIN );
	}

	/** @return list<string> */
	public static function template_hooks(): array {
		return array_map( static fn( string $type ): string => "{$type}_template", array( 'index', ...array_values( self::TEMPLATES ) ) );
	}

	private static function swapped_template(): ?string {
		$GLOBALS['_wp_current_template_id'] = null;

		$hooks = self::template_hooks();
		// Finding a block theme's template is slow, and needless where nothing could replace it.
		if ( array() === array_filter( array( 'template_include', ...$hooks ), 'has_filter' ) && ! PluginTemplate::plugins_have_block_templates() ) {
			return null;
		}
		$own      = '';
		$remember = static function ( $template ) use ( &$own ) {
			$own = $template;
			return $template;
		};
		$undo     = Hooks::add( array_fill_keys( $hooks, $remember ), PHP_INT_MIN );
		$template = '';
		foreach ( array_keys( self::TEMPLATES ) as $kind ) {
			$template = ! $template && call_user_func( "is_$kind" ) ? call_user_func( 'get_' . ( 'tax' === $kind ? 'taxonomy' : $kind ) . '_template' ) : $template;
		}
		$template = $template ? $template : get_index_template();
		$undo();

		$template = apply_filters( 'template_include', $template );
		if ( $template === $own ) {
			return null;
		}
		return is_string( $template ) && is_file( $template ) ? $template : '';
	}

	/**
	 * Runs work with only the plugins' and the theme's callbacks on these hooks.
	 *
	 * @param list<string> $hooks
	 * @return mixed
	 */
	public static function without_core( array $hooks, callable $work ) {
		// Before 6.7, WordPress registers that API's modules in the head.
		$kept = array( ...self::CORE_HEAD, array( wp_interactivity(), 'register_script_modules' ) );
		return Hooks::with_only( $hooks, static fn( $callback ): bool => in_array( $callback, $kept, true ) || ! Caller::is_core( $callback ), $work );
	}
}
