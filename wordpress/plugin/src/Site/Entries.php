<?php

declare(strict_types=1);

namespace Offprint\Site;

use GraphQL\Error\UserError;
use Offprint\Address;
use Offprint\Cache\QueryTags;
use Offprint\Cache\Shown;
use Offprint\Cache\Tags;
use Offprint\Cache\Watcher;
use Offprint\Export\Restrictions;
use Offprint\Fields\FieldQuery;
use Offprint\GraphQL\PublicTypes;
use Offprint\Hooks;
use Offprint\Routing\Access;
use Offprint\Routing\Entry;
use WP_Post;
use WP_Query;

/** Answers `offprintEntries`: any list of posts, each as a visitor to its own page would see it. */
final class Entries {
	private const MAX_FIRST = 100;
	private const MAX_TAGS  = 80;
	private const ORDERS    = array(
		'date'         => 'date',
		'modified'     => 'modified',
		'title'        => 'title',
		'menuOrder'    => 'menu_order',
		'commentCount' => 'comment_count',
		'ids'          => 'date',
	);

	/**
	 * @param array<string, mixed> $args
	 * @return array<string, mixed>
	 */
	public static function resolve( array $args ): array {
		$shown = new Shown();
		$list  = Watcher::during( $shown, static fn(): array => self::find( self::narrow( self::query_vars( $args ), $args, $shown ), $shown ), Watcher::GATE );
		return array( 'cacheTags' => $shown->tags( self::MAX_TAGS ) ) + $list;
	}

	/**
	 * @param array<string, mixed> $vars
	 * @return list<int> On all of the list's pages.
	 */
	public static function all_ids( array $vars ): array {
		$all = array(
			'fields'        => 'ids',
			'nopaging'      => true,
			'no_found_rows' => true,
		);
		return array_values( array_map( 'intval', self::query( $all + $vars )->posts ) );
	}

	/** @param array<string, mixed> $vars With `offprint_first`, SQL that orders the posts before `orderby` does. */
	private static function query( array $vars ): WP_Query {
		$order = static fn( $sql, WP_Query $query ) => $query->get( 'offprint_first' ) ? $query->get( 'offprint_first' ) . ", $sql" : $sql;
		return Hooks::during( array( 'posts_orderby' => $order ), static fn(): WP_Query => new WP_Query( $vars ) );
	}

	/**
	 * What WP_Query cannot do by itself.
	 *
	 * @param array<string, mixed> $vars
	 * @param array<string, mixed> $args
	 * @return array<string, mixed>
	 */
	private static function narrow( array $vars, array $args, Shown $shown ): array {
		$ranked = 'ids' === ( $args['orderBy'] ?? '' ) ? $args['ids'] : array();
		if ( ! empty( $args['fields'] ) || isset( $args['orderByField'] ) ) {
			$fields = new FieldQuery( $vars );
			$vars   = $fields->filter( $args['fields'] ?? array() );
			$needed = isset( $args['around'] ) ? PHP_INT_MAX : $vars['paged'] * $vars['posts_per_page'];
			$ranked = isset( $args['orderByField'] ) ? $fields->first_by( $args['orderByField'], self::direction( $args ), $needed ) : $ranked;
		}
		if ( array() !== $ranked ) {
			$cases                  = array_map( static fn( int $id, int $at ): string => "WHEN $id THEN $at", $ranked, array_keys( $ranked ) );
			$vars['offprint_first'] = "CASE {$GLOBALS['wpdb']->posts}.ID " . implode( ' ', $cases ) . ' ELSE ' . count( $ranked ) . ' END';
		} elseif ( ! empty( $args['sharing'] ) ) {
			// Each term that a post shares is one row of the join.
			$vars['offprint_first'] = 'COUNT(*) DESC';
		}
		if ( ! isset( $args['around'] ) ) {
			return $vars;
		}
		$shown->add( Tags::ANY_POST, ...array_map( array( Tags::class, 'type_list' ), $vars['post_type'] ) );
		$ids = self::all_ids( $vars );
		$at  = array_search( $args['around'], $ids, true );
		return array(
			'post__in'       => array( 0, ...( false === $at ? array() : array_slice( $ids, max( 0, $at - 1 ), 0 === $at ? 2 : 3 ) ) ),
			'paged'          => 1,
			'posts_per_page' => 3,
		) + $vars;
	}

	/** @param array<string, mixed> $args */
	private static function direction( array $args ): string {
		$is_rising = isset( $args['orderByField'] ) || in_array( $args['orderBy'] ?? '', array( 'title', 'menuOrder' ), true );
		return strtoupper( $args['order'] ?? ( $is_rising ? 'asc' : 'desc' ) );
	}

	/**
	 * @param array<string, mixed> $vars
	 * @return array<string, mixed>
	 */
	private static function find( array $vars, Shown $shown ): array {
		$query = self::query( $vars );
		$shown->add( ...QueryTags::of( $query ) );
		$described = array_map( static fn( WP_Post $post ): ?array => self::describe( $post, $shown ), $query->posts );
		$entries   = array_values( array_filter( $described ) );
		// WordPress counts nothing past the last page.
		$found = array() === $described && $vars['paged'] > 1 ? self::find( array_merge( $vars, array( 'paged' => 1 ) ), $shown )['total'] : $query->found_posts;
		return array(
			'entries' => $entries,
			'total'   => array() !== $described && array() === $entries ? 0 : max( 0, $found - count( $described ) + count( $entries ) ),
		);
	}

	/** @return array<string, mixed>|null A closed post is named, without a word of its text, only if WordPress lists its type. */
	private static function describe( WP_Post $post, Shown $shown ): ?array {
		$read  = static function ( WP_Query $page ) use ( $post, $shown ): array {
			if ( $page->is_singular() ) {
				$page->the_post();
			}
			return Entry::describe( $post, $shown );
		};
		$entry = Access::at_post( $post, $read );
		if ( null !== $entry ) {
			PublicTypes::admit( $post->ID );
			return $entry;
		}
		$shown->post( $post );
		$archive = get_post_type_archive_link( $post->post_type );
		$teaser  = static fn(): array => array_merge(
			Entry::describe( $post, $shown ),
			array(
				'excerpt' => '',
				'nodeId'  => null,
			)
		);
		return Access::at( false === $archive ? Address::home() . '/?s=' . rawurlencode( $post->post_name ) : $archive, $teaser );
	}

	/**
	 * @param array<string, mixed> $args
	 * @return array<string, mixed>
	 * @throws UserError For what would otherwise give an empty or a wrong list without a word.
	 */
	private static function query_vars( array $args ): array {
		$public = Restrictions::post_types();
		$types  = $args['types'] ?? ( isset( $args['ids'] ) ? $public : array( 'post' ) );
		$first  = $args['first'] ?? 10;
		$by     = $args['orderBy'] ?? 'date';
		$order  = self::direction( $args );
		self::require_among( 'type', $types, $public );
		self::require_among( 'orderBy', array( $by ), array_keys( self::ORDERS ) );
		self::require_among( 'order', array( strtolower( $order ) ), array( 'asc', 'desc' ) );
		if ( $first < 1 || $first > self::MAX_FIRST || ( $args['page'] ?? 1 ) < 1 || mb_strlen( $args['search'] ?? '' ) > 200 ) {
			throw new UserError( 'first must be from 1 to 100, page at least 1, and search at most 200 characters long.' );
		}
		if ( 'ids' === $by && ! isset( $args['ids'] ) ) {
			throw new UserError( 'To order by ids, give ids.' );
		}
		$terms   = self::term_clauses( $args['terms'] ?? array() );
		$filters = array(
			'post__in'      => isset( $args['ids'] ) ? array( 0, ...array_diff( $args['ids'], $args['exclude'] ?? array() ) ) : null,
			'post__not_in'  => $args['exclude'] ?? null,
			'post_name__in' => isset( $args['slug'] ) ? array( $args['slug'] ) : null,
			'post_parent'   => $args['parent'] ?? null,
			'author__in'    => isset( $args['author'] ) ? array( get_user_by( 'slug', $args['author'] )->ID ?? PHP_INT_MAX ) : null,
			's'             => '' === trim( $args['search'] ?? '' ) ? null : wp_slash( $args['search'] ),
			'lang'          => $args['language'] ?? null,
			'date_query'    => self::date_clause( wp_array_slice_assoc( $args, array( 'after', 'before' ) ) ),
		);
		if ( isset( $args['author'] ) ) {
			Watcher::shown()->add( Tags::ANY_USER );
		}
		return array_filter( $filters, static fn( $value ): bool => null !== $value ) + array(
			'post_type'           => array() === $types ? array( 'post' ) : $types,
			'post_status'         => 'publish',
			'tax_query'           => ! empty( $args['sharing'] ) ? array( ...$terms, array( 'relation' => 'OR' ) + self::term_clauses( $args['sharing'] ) ) : $terms, // phpcs:ignore WordPress.DB.SlowDBQuery -- What was asked for.
			'posts_per_page'      => $first,
			'paged'               => $args['page'] ?? 1,
			'ignore_sticky_posts' => true,
			// The ID keeps pages from overlapping where values are equal.
			'orderby'             => array_fill_keys( array( self::ORDERS[ $by ], 'ID' ), isset( $args['orderByField'] ) ? 'DESC' : $order ),
		);
	}

	/**
	 * @param array<string, string> $bounds
	 * @return list<array<string, mixed>>|null
	 * @throws UserError For a date such as "yesterday", which would be cached past its day.
	 */
	private static function date_clause( array $bounds ): ?array {
		foreach ( $bounds as $name => $date ) {
			$time = 1 === preg_match( '/^\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::[\d.]+)?(?:Z|[+-]\d\d:?\d\d)?)?$/D', $date ) ? date_create_immutable( $date, wp_timezone() ) : false;
			if ( false === $time ) {
				throw new UserError( "$name must be a date such as 2024-03-01, with or without a time." );
			}
			// WordPress takes a bare date for the whole day.
			$bounds[ $name ] = 10 === strlen( $date ) ? $date : $time->setTimezone( wp_timezone() )->format( 'Y-m-d H:i:s' );
		}
		return array() === $bounds ? null : array( $bounds + array( 'inclusive' => true ) );
	}

	/**
	 * @param list<string> $terms Such as "category:news".
	 * @return list<array<string, mixed>> Any of a taxonomy's terms, in each taxonomy.
	 */
	private static function term_clauses( array $terms ): array {
		$slugs = array();
		foreach ( $terms as $term ) {
			list( $taxonomy, $slug ) = explode( ':', $term, 2 ) + array( '', '' );

			$slugs[ 'tag' === $taxonomy ? 'post_tag' : $taxonomy ][] = $slug;
		}
		self::require_among( 'taxonomy', array_keys( $slugs ), array_filter( get_taxonomies(), 'is_taxonomy_viewable' ) );
		$clause = static fn( $taxonomy ): array => array(
			'taxonomy' => $taxonomy,
			'field'    => 'slug',
			'terms'    => $slugs[ $taxonomy ],
		);
		return array_map( $clause, array_keys( $slugs ) );
	}

	/**
	 * @param array<int|string> $given
	 * @param array<string>     $known
	 * @throws UserError Naming those that exist.
	 */
	public static function require_among( string $name, array $given, array $known ): void {
		$unknown = array_diff( $given, $known );
		if ( array() !== $unknown ) {
			throw new UserError( sprintf( 'There is no public %s "%s". Use one of: %s.', $name, reset( $unknown ), implode( ', ', $known ) ) );
		}
	}
}
