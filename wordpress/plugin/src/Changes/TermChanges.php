<?php

declare(strict_types=1);

namespace Offprint\Changes;

use Offprint\Address;
use Offprint\Cache\KnownData;
use Offprint\Cache\Tags;
use Offprint\Hooks;
use Offprint\Outbox\Change;
use WP_Term;

/** Watches terms, their meta and their parents. Classic menus are terms too. */
final class TermChanges {
	public static function register(): void {
		add_action( 'create_term', array( self::class, 'on_create' ), 0 );
		add_action( 'edit_terms', array( self::class, 'touch' ), 0 );
		add_action( 'pre_delete_term', array( self::class, 'on_delete' ), 0 );
		add_action( 'edit_term_taxonomy', static fn( $id, $taxonomy ) => DataChanges::note( "taxonomy:$taxonomy" ), 0, 2 );
		Hooks::after_meta( 'term', static fn( $meta_id, $term_id ) => self::touch( $term_id ) );
	}

	/** @return list<string> An archive lists its descendants' posts too. */
	public static function lists( int $term_id, string $taxonomy ): array {
		$ids = array_map( 'intval', array( $term_id, ...get_ancestors( $term_id, $taxonomy, 'taxonomy' ) ) );
		return array_map( array( Tags::class, 'term_list' ), $ids );
	}

	/** @param int|string $id */
	public static function on_create( $id ): void {
		self::touch( $id );
		$term = get_term( (int) $id );
		if ( $term instanceof WP_Term && is_taxonomy_viewable( $term->taxonomy ) ) {
			Recorder::add( Tags::MISSING, ...self::address( $term ) );
		}
	}

	/** @param int|string $id */
	public static function on_delete( $id ): void {
		self::touch( $id );
		$term = get_term( (int) $id );
		if ( $term instanceof WP_Term && self::is_shown( $term->taxonomy ) ) {
			Recorder::withdraw( Tags::term( $term->term_id ) );
		}
	}

	/** @param int|string $id */
	public static function touch( $id ): void {
		$term = get_term( (int) $id );
		if ( ! $term instanceof WP_Term ) {
			return;
		}
		DataChanges::note( "taxonomy:$term->taxonomy" );
		if ( 'nav_menu' === $term->taxonomy ) {
			Recorder::add( Tags::MENUS );
		} elseif ( self::is_shown( $term->taxonomy ) ) {
			Recorder::add( Tags::term( $term->term_id ) );
			$look = static fn(): array => array( clone $term, self::lists( $term->term_id, $term->taxonomy ) );
			Recorder::compare( "term-$term->term_id", $look, static fn( Change $change, array $seen ) => self::record( $change, ...$seen ) );
		}
	}

	/** One without archives can still group and label a list, if editors manage it or a page has shown it. */
	private static function is_shown( string $name ): bool {
		$taxonomy = get_taxonomy( $name );
		return false !== $taxonomy && ( $taxonomy->show_ui || is_taxonomy_viewable( $taxonomy ) || 0 !== KnownData::flags( "terms:$name" ) );
	}

	/** @return list<string> Its address may have belonged to something else until now. */
	private static function address( WP_Term $term ): array {
		$link = get_term_link( $term );
		return is_string( $link ) ? array( Tags::address( Address::from_link( $link ) ) ) : array();
	}

	/** @param list<string> $lists Those that it was in. */
	private static function record( Change $change, WP_Term $before, array $lists ): void {
		$after = get_term( $before->term_id );
		if ( ! $after instanceof WP_Term ) {
			$change->add( ...$lists );
		} elseif ( $after->parent !== $before->parent ) {
			$change->add( ...$lists, ...self::lists( $after->term_id, $after->taxonomy ) );
		} elseif ( $after->slug === $before->slug ) {
			return;
		}
		$change->add( Tags::MISSING, ...( $after instanceof WP_Term ? self::address( $after ) : array() ) );
		if ( false !== strpos( (string) get_option( 'permalink_structure' ), "%$before->taxonomy%" ) ) {
			$change->add( Tags::ALL );
		}
	}
}
