<?php

declare(strict_types=1);

namespace Offprint\Languages;

use Offprint\Hooks;

/** Polylang settles on one language as a request starts. A GraphQL request needs whichever it asks about. */
final class Polylang {
	private const DIRECTORY_MODE = 1;

	/** Whether `in` has chosen the language. */
	public static bool $is_chosen = false;

	public static function register(): void {
		add_action( 'pll_init', array( LanguageChanges::class, 'register' ), 10, 0 );
		// Only in a GraphQL request: WordPress's own front end stays as Polylang makes it.
		add_action( 'graphql_register_types', static fn() => self::has_directories() ? Visits::register() : null );
	}

	/** What PLL() returns. */
	public static function plugin(): object {
		return $GLOBALS['polylang'];
	}

	/** Whether this is a front-end request to a site whose languages are told apart by a path prefix. */
	public static function has_directories(): bool {
		$plugin = $GLOBALS['polylang'] ?? null;
		return isset( $plugin->choose_lang, $plugin->curlang )
			&& self::DIRECTORY_MODE === $plugin->options['force_lang']
			&& $plugin->links_model->using_permalinks;
	}

	/** @return list<object> In the editor's order. */
	public static function languages(): array {
		return array_values( self::plugin()->model->get_languages_list() );
	}

	public static function default_language(): object {
		return self::plugin()->model->get_default_language();
	}

	public static function switch_to( object $language ): void {
		$plugin = self::plugin();
		// What Polylang keeps from the last address.
		$plugin->links->cache->clean();
		$plugin->filters_links->cache->clean();
		remove_filter( 'option_show_on_front', array( $plugin->choose_lang, 'filter_option_show_on_front' ) );

		$plugin->curlang = $language;
		if ( ( $GLOBALS['l10n']['pll_string']->headers['Language'] ?? '' ) !== $language->slug ) {
			self::load_strings( $language );
		}
	}

	/**
	 * Calls $read in a language, with home_url( '/' ) as that language's front page.
	 *
	 * @template T
	 * @param callable(): T $read
	 * @return T
	 */
	public static function in( object $language, callable $read ) {
		$before          = self::plugin()->curlang;
		$front_page      = $language->get_home_url();
		$home            = static fn( $url, $path ) => '/' === $path ? $front_page : $url;
		self::switch_to( $language );
		self::$is_chosen = true;
		try {
			return Hooks::during( array( 'home_url' => $home ), $read, 10 );
		} finally {
			self::$is_chosen = false;
			self::switch_to( $before );
		}
	}

	private static function load_strings( object $language ): void {
		// A change of locale registers categories and tags anew, which takes them from custom types.
		$types = array_column( get_taxonomies( array( '_builtin' => true ), 'objects' ), 'object_type', 'name' );
		call_user_func( array( 'PLL_OLT_Manager', 'instance' ) )->load_textdomains();
		foreach ( $types as $taxonomy => $object_type ) {
			$GLOBALS['wp_taxonomies'][ $taxonomy ]->object_type = $object_type;
		}
		self::plugin()->load_strings_translations( $language->slug );
		$GLOBALS['wp_locale']->text_direction = $language->is_rtl ? 'rtl' : 'ltr';
	}
}
