<?php

declare(strict_types=1);

namespace Offprint\Languages;

use Offprint\Cache\Shown;
use Offprint\Cache\Tags;
use Offprint\Hooks;
use WP_Post;
use WP_Query;
use WP_Term;

/** Where a page is in the other languages: its `hreflang` links and its switcher. */
final class Translations {
	/**
	 * @param array<string, mixed> $route
	 * @return array<string, mixed>
	 */
	public static function add_to_route( array $route, WP_Query $query, Shown $shown ): array {
		$choices = array();
		foreach ( Polylang::languages() as $language ) {
			$choice = self::choice( $language, $query->get_queried_object(), $shown );
			if ( $choice['isCurrent'] || $language->get_tax_prop( 'language', 'count' ) > 0 ) {
				$choices[] = $choice;
			}
		}
		$route['translations'] = array(
			'choices'    => $choices,
			'alternates' => self::alternates( array_column( $choices, 'withdrawnBy', 'url' ) ),
		);
		if ( isset( $route['entry'] ) ) {
			$route['entry'] = self::without_language_term( $route['entry'] );
		} else {
			$route['entries'] = array_map( array( self::class, 'without_language_term' ), $route['entries'] );
		}
		return $route;
	}

	/**
	 * Polylang files a post under its language, which would show among its categories and tags.
	 *
	 * @param array<string, mixed> $entry
	 * @return array<string, mixed>
	 */
	private static function without_language_term( array $entry ): array {
		return array( 'terms' => array_values( wp_list_filter( $entry['terms'], array( 'taxonomy' => 'language' ), 'NOT' ) ) ) + $entry;
	}

	/** @return array<string, mixed> The translation, or else the language's front page. */
	private static function choice( object $language, ?object $subject, Shown $shown ): array {
		$plugin = Polylang::plugin();
		$url    = $plugin->links->get_translation_url( $language );
		// A draft counts too: publishing it changes this page.
		$post = $subject instanceof WP_Post ? self::watch_post( (int) $plugin->model->post->get( $subject->ID, $language ), $shown ) : null;
		if ( $subject instanceof WP_Term ) {
			$term = get_term( (int) $plugin->model->term->get( $subject->term_id, $language ) );
			if ( $term instanceof WP_Term ) {
				$shown->term( $term );
				$shown->add( Tags::term_list( $term->term_id ) );
			}
		}
		self::watch_post( (int) $language->page_on_front, $shown );
		return array(
			'withdrawnBy' => $url && null !== $post ? array( Tags::link( $post->ID ) ) : null,
			'locale'      => $language->locale,
			'label'       => $language->name,
			'url'         => $url ? $url : $language->get_home_url(),
			'isCurrent'   => $language->slug === $plugin->curlang->slug,
		);
	}

	private static function watch_post( int $id, Shown $shown ): ?WP_Post {
		$post = $id > 0 ? get_post( $id ) : null;
		$shown->link_to( $post );
		return $post;
	}

	/**
	 * The links that Polylang would print, after the site's own filters.
	 *
	 * @param array<string, list<string>|null> $withdrawn_by By address.
	 * @return list<array<string, mixed>>
	 */
	private static function alternates( array $withdrawn_by ): array {
		$links = array();
		$take  = static function ( array $urls ) use ( &$links, $withdrawn_by ): array {
			foreach ( $urls as $code => $url ) {
				$links[] = array(
					'withdrawnBy' => $withdrawn_by[ $url ] ?? null,
					'label'       => (string) $code,
					'url'         => $url,
				);
			}
			return array();
		};
		Hooks::during( array( 'pll_rel_hreflang_attributes' => $take ), static fn() => Polylang::plugin()->filters_links->wp_head() );
		return $links;
	}
}
