<?php

declare(strict_types=1);

namespace Offprint\Languages;

use Offprint\Cache\Tags;
use Offprint\Changes\PostDifference;
use Offprint\Changes\Recorder;
use Offprint\Hooks;
use Offprint\Outbox\Change;
use WP_Post;
use WP_Term;

// phpcs:disable WordPress.DB.DirectDatabaseQuery -- Caches are out of date in the middle of a save.

/** Watches what Polylang stores. Languages and sets of translations are terms; the rest is one option. */
final class LanguageChanges {
	public static function register(): void {
		add_filter( 'offprint_watched_options', static fn( array $names ): array => array( ...$names, 'polylang' ) );
		add_filter( 'offprint_neighbours', array( self::class, 'add_neighbours' ), 10, 2 );
		// Before and after, for those who leave a set and those who join it.
		foreach ( array( 'created_term', 'edit_terms', 'edited_term', 'pre_delete_term' ) as $hook ) {
			add_action( $hook, array( self::class, 'on_term' ) );
		}
		// A language's meta holds its translations of the site's title and tagline.
		Hooks::after_meta( 'term', static fn( $meta_id, $term_id ) => self::on_term( $term_id ), 10 );
		add_action( 'set_object_terms', array( self::class, 'on_assignment' ), 10, 6 );
		add_action( 'edit_term_taxonomy', array( self::class, 'on_count' ), 10, 2 );
	}

	/** @param int|string $id */
	public static function on_term( $id ): void {
		$term = get_term( (int) $id );
		if ( ! $term instanceof WP_Term ) {
			return;
		}
		if ( 'language' === $term->taxonomy ) {
			Recorder::add( Tags::ALL );
		} elseif ( 'term_translations' === $term->taxonomy ) {
			Recorder::add( ...array_map( array( Tags::class, 'term' ), self::members( $term ) ) );
		} elseif ( 'post_translations' === $term->taxonomy ) {
			$ids = self::members( $term );
			// A translation of either becomes its language's front page or blog.
			$is_special = array() !== array_intersect( $ids, array( (int) get_option( 'page_on_front' ), (int) get_option( 'page_for_posts' ) ) );
			Recorder::add( ...( $is_special ? array( Tags::ALL ) : array_map( array( Tags::class, 'post' ), $ids ) ) );
		}
	}

	/**
	 * @param int|string        $id
	 * @param mixed             $terms
	 * @param array<int|string> $now
	 * @param mixed             $append
	 * @param array<int|string> $before
	 */
	public static function on_assignment( $id, $terms, array $now, string $taxonomy, $append, array $before ): void {
		if ( array() === array_diff( $now, $before ) ) {
			return;
		}
		if ( 'term_language' === $taxonomy ) {
			Recorder::add( Tags::term( (int) $id ), Tags::MISSING );
		} elseif ( 'language' === $taxonomy && is_post_publicly_viewable( (int) $id ) ) {
			$neighbours = static function ( Change $change ) use ( $id ): void {
				$post = get_post( (int) $id );
				$change->add( ...array_map( array( Tags::class, 'neighbours_of' ), null === $post ? array() : self::add_neighbours( array(), $post ) ) );
			};
			Recorder::compare( "language-of-$id", '__return_null', $neighbours );
		}
	}

	/**
	 * Every page's switcher gains a language with its first post, and loses it with its last.
	 *
	 * @param mixed $term_taxonomy_id
	 */
	public static function on_count( $term_taxonomy_id, string $taxonomy ): void {
		if ( 'language' === $taxonomy ) {
			Recorder::compare( 'languages-in-use', static fn(): array => self::in_use(), static fn( Change $change, array $before ) => self::in_use() === $before || $change->add( Tags::ALL ) );
		}
	}

	/**
	 * Previous and next links skip the posts of other languages.
	 *
	 * @param list<int> $ids
	 * @return list<int>
	 */
	public static function add_neighbours( array $ids, WP_Post $post ): array {
		global $wpdb;
		$language = Polylang::plugin()->model->post->get_language( $post->ID );
		if ( ! $language ) {
			return $ids;
		}
		$filter = $wpdb->prepare( "ID IN (SELECT object_id FROM $wpdb->term_relationships WHERE term_taxonomy_id = %d)", $language->get_tax_prop( 'language', 'term_taxonomy_id' ) );
		return array_values( array_unique( array( ...$ids, ...PostDifference::nearest( $post, $filter ) ) ) );
	}

	/** @return list<string> */
	private static function in_use(): array {
		global $wpdb;
		return $wpdb->get_col( "SELECT term_id FROM $wpdb->term_taxonomy WHERE taxonomy = 'language' AND count > 0 ORDER BY term_id" );
	}

	/** @return list<int> */
	private static function members( WP_Term $set ): array {
		$stored = is_serialized( $set->description ) ? unserialize( $set->description, array( 'allowed_classes' => false ) ) : array(); // phpcs:ignore WordPress.PHP.DiscouragedPHPFunctions -- Polylang's format.
		return array_values( array_map( 'intval', array_filter( (array) $stored, 'is_numeric' ) ) );
	}
}
