<?php

declare(strict_types=1);

namespace Offprint\Fields;

use GraphQL\Error\UserError;
use Offprint\Cache\KnownData;
use Offprint\Cache\Tags;
use Offprint\Cache\Watcher;
use Offprint\Routing\Access;
use Offprint\Signature;
use Offprint\Site\Entries;

// phpcs:disable WordPress.DB.SlowDBQuery -- What was asked for.

/** Filters and orders a list by custom fields. A post that a visitor cannot read counts as having none. */
final class FieldQuery {
	/** Each is visited, to see whether it is open. */
	public const MAX_POSTS = 1000;

	private const MAX_CLAUSES = 10;
	private const COMPARES    = array( '=', '!=', '>', '>=', '<', '<=', 'LIKE', 'NOT LIKE', 'IN', 'NOT IN', 'BETWEEN', 'NOT BETWEEN', 'EXISTS', 'NOT EXISTS' );
	private const TYPES       = array( 'CHAR', 'NUMERIC', 'DECIMAL', 'DATE', 'DATETIME', 'TIME' );

	/** @var array<string, mixed> WP_Query's. */
	private array $vars;

	/** @var array<int, bool> */
	private array $is_open = array();

	/**
	 * @param array<string, mixed> $vars
	 * @throws UserError For a stranger, whom the tags and the time of an answer would tell of a closed post.
	 */
	public function __construct( array $vars ) {
		if ( defined( 'GRAPHQL_HTTP_REQUEST' ) && ! Signature::proves_origin() ) {
			throw new UserError( 'Only the site may filter or order by a field. Give it OFFPRINT_SECRET.' );
		}
		$this->vars = $vars;
		Watcher::shown()->add( Tags::ANY_POST );
	}

	/**
	 * @param list<array<string, mixed>> $filters OffprintFieldInputs.
	 * @return array<string, mixed> The list's query, for only the posts that pass them all.
	 * @throws UserError Past the limit.
	 */
	public function filter( array $filters ): array {
		if ( count( $filters ) > self::MAX_CLAUSES ) {
			throw new UserError( sprintf( 'A list may have %d filters on fields.', (int) self::MAX_CLAUSES ) );
		}
		$clauses = array_map( array( $this, 'clause' ), $filters );
		$absent  = wp_list_filter( $clauses, array( 'compare' => 'NOT EXISTS' ) );
		if ( count( $absent ) < count( $clauses ) ) {
			$this->vars['post__in'] = array( 0, ...$this->open( $this->ids( array( 'meta_query' => $clauses ) ) ) );
			return $this->vars;
		}
		// A closed post passes these, whatever it has.
		foreach ( $absent as $clause ) {
			$having = $this->open( $this->ids( array( 'meta_key' => $clause['key'] ) ) );
			if ( isset( $this->vars['post__in'] ) ) {
				$this->vars['post__in'] = array_values( array_diff( $this->vars['post__in'], $having ) );
			}
			$this->vars['post__not_in'] = array( ...$this->vars['post__not_in'] ?? array(), ...$having );
		}
		return $this->vars;
	}

	/** @return list<int> The first posts in the field's order, of those that have a value for it. */
	public function first_by( string $key, string $order, int $count ): array {
		$with_value = array(
			'key'     => $this->public_key( $key ),
			'compare' => '!=',
			'value'   => '',
		);
		$vars       = array(
			'meta_query' => array( $with_value ),
			// Numbers by their value. Texts and dates are equal in that, and go by the second.
			'orderby'    => array_fill_keys( array( 'meta_value_num', 'meta_value', 'ID' ), $order ),
		);
		return $this->open( $this->ids( $vars ), $count );
	}

	/**
	 * @param array<string, mixed> $filter
	 * @return array<string, mixed> For WP_Meta_Query.
	 * @throws UserError For values that do not fit the comparison.
	 */
	private function clause( array $filter ): array {
		$values  = isset( $filter['now'] ) ? array( (string) wp_date( $filter['now'] ) ) : $filter['values'] ?? array();
		$compare = strtoupper( $filter['compare'] ?? '=' );
		$type    = strtoupper( $filter['type'] ?? 'CHAR' );
		Entries::require_among( 'compare', array( $compare ), self::COMPARES );
		Entries::require_among( 'type of field', array( $type ), self::TYPES );
		$clause = array( 'key' => $this->public_key( $filter['key'] ) ) + compact( 'compare' );
		if ( false !== strpos( $compare, 'EXISTS' ) ) {
			return $clause;
		}
		$is_list = 1 === preg_match( '/IN$|BETWEEN/', $compare );
		$wanted  = false !== strpos( $compare, 'BETWEEN' ) ? 2 : ( $is_list ? max( 1, min( 100, count( $values ) ) ) : 1 );
		if ( count( $values ) !== $wanted ) {
			throw new UserError( sprintf( 'The field "%s" is compared by %s, which takes %s.', $filter['key'], $compare, $is_list && 2 !== $wanted ? '1 to 100 values' : "$wanted value(s)" ) );
		}
		return $clause + array(
			'value' => $is_list ? $values : $values[0],
			// Without a scale, MySQL drops the fraction.
			'type'  => 'DECIMAL' === $type ? 'DECIMAL(30,10)' : $type,
		);
	}

	/** @throws UserError With the same words whether or not a post has such a field. */
	private function public_key( string $key ): string {
		foreach ( $this->vars['post_type'] as $type ) {
			if ( ! in_array( $key, PublicFields::of( $type ), true ) ) {
				throw new UserError( sprintf( 'The type "%s" has no public field "%s". Register it with show_in_rest, show it in GraphQL, or add it by the filter offprint_public_fields.', $type, $key ) );
			}
		}
		// A reader's or a job's write is reported only for a field that is known to be read.
		KnownData::learn( "postmeta:$key", KnownData::READ );
		return $key;
	}

	/**
	 * @param array<string, mixed> $vars
	 * @return list<int>
	 */
	private function ids( array $vars ): array {
		return Entries::all_ids( $vars + array( 'has_password' => false ) + $this->vars );
	}

	/**
	 * @param list<int> $ids
	 * @return list<int> The first of them that a visitor can read.
	 * @throws UserError Past the limit.
	 */
	private function open( array $ids, int $count = PHP_INT_MAX ): array {
		if ( min( count( $ids ), $count ) > self::MAX_POSTS ) {
			throw new UserError( sprintf( 'A list by fields may find %d posts. Narrow it, as by a term or a date.', (int) self::MAX_POSTS ) );
		}
		$open = array();
		foreach ( array_chunk( $ids, 100 ) as $chunk ) {
			_prime_post_caches( $chunk );
			foreach ( array_filter( array_map( 'get_post', $chunk ) ) as $post ) {
				$this->is_open[ $post->ID ] ??= true === Access::at_post( $post, static fn(): bool => ! post_password_required( $post ) );
				if ( $this->is_open[ $post->ID ] && array_push( $open, $post->ID ) === $count ) {
					return $open;
				}
			}
		}
		return $open;
	}
}
