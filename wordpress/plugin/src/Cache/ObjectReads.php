<?php

declare(strict_types=1);

namespace Offprint\Cache;

use Offprint\Changes\PostDifference;
use WP_Post;
use WP_Query;
use WP_Term;
use WP_User_Query;

/** Turns reads of posts, terms, users and comments into tags. */
final class ObjectReads {
	/** They load a whole post, but tell only what a link to it shows. */
	private const LINKING = array( 'get_permalink', 'get_the_permalink', 'the_permalink', 'get_page_link', '_get_page_link', 'get_post_permalink', 'get_the_title', 'the_title', 'get_page_uri', 'get_post_status', 'get_post_type', 'is_post_publicly_viewable', 'wp_get_nav_menu_items', 'wp_setup_nav_menu_item', 'wp_nav_menu', 'wp_list_pages', 'get_privacy_policy_url', 'get_post_type_archive_link', 'get_adjacent_post', 'url_to_postid' );

	/** The groups of the object cache that hold objects by ID, and how their tags begin. */
	private const OBJECT_TAGS = array(
		'posts'   => 'p',
		'terms'   => 't',
		'users'   => 'u',
		'comment' => '',
	);

	/** Looked up on every render. Changing one refreshes everything, or nothing. */
	private const AMBIENT_TYPES = array( 'wp_global_styles', 'wp_template', 'wp_template_part', 'custom_css', 'oembed_cache', 'revision' );

	/** @var list<array{WP_Query, Shown}> Their posts are known only once they have run. */
	private static array $queries = array();

	/** A Page List, or a menu's fallback, loads every page but shows only links. */
	private static bool $in_page_list = false;

	/** Noting a read reads too. */
	private static bool $is_noting = false;

	/** @return array<string, callable> */
	public static function hooks(): array {
		$link      = static fn( Shown $shown, $value, $post = null ) => $shown->link_to( $post ? get_post( $post ) : null );
		$user      = static fn( Shown $shown, $value, $id ) => $shown->add( Tags::user( (int) $id ) );
		$neighbour = static fn( Shown $shown, $where, $in_term, $excluded, $taxonomy, WP_Post $post ) => $shown->add( Tags::neighbours_of( $post->ID ), ...( $in_term || $excluded ? array( Tags::type_list( $post->post_type ), Tags::filtered_list( $post->post_type ) ) : array() ) );
		$notes     = array(
			'posts_pre_query'             => static fn( Shown $shown, $posts, WP_Query $query ) => self::note_query( $shown, $query ),
			'get_pages'                   => static fn( Shown $shown, $pages ) => array_map( static fn( $page ) => $link( $shown, null, $page ), (array) $pages ),
			'get_the_excerpt'             => static fn( Shown $shown, $text, $post = null ) => $post instanceof WP_Post ? $shown->post( $post ) : null,
			'the_title'                   => $link,
			'post_link'                   => $link,
			'page_link'                   => $link,
			'post_type_link'              => $link,
			'attachment_link'             => $link,
			'term_link'                   => static fn( Shown $shown, $url, WP_Term $term ) => $shown->term( $term ),
			'get_the_terms'               => static fn( Shown $shown, $terms, $id ) => self::note_terms_of( $shown, (array) $id, (array) $terms ),
			'get_term_metadata'           => static fn( Shown $shown, $value, $id ) => self::note_term( $shown, (int) $id ),
			'get_terms_args'              => static fn( Shown $shown, $args ) => self::note_term_list( $shown, (array) $args ),
			'author_link'                 => $user,
			'get_the_author_display_name' => $user,
			'users_pre_query'             => static fn( Shown $shown, $users, WP_User_Query $query ) => self::note_users( $shown, $query ),
			// Not the filters on its SQL, which an object cache skips.
			'comments_pre_query'          => static fn( Shown $shown, $comments, \WP_Comment_Query $query ) => self::note_comments( $shown, $query->query_vars ),
			'get_comments_number'         => static fn( Shown $shown, $count, $id ) => $shown->add( Tags::comments_of( (int) $id ) ),
			'get_next_post_where'         => $neighbour,
			'get_previous_post_where'     => $neighbour,
			// These two write their own SQL, and cache what it finds.
			'getarchives_where'           => static fn( Shown $shown, $where, $args ) => $shown->add( Tags::type_list( (string) $args['post_type'] ), ...( 'alpha' === $args['type'] ? array( Tags::ANY_LINK ) : array() ) ),
			'get_calendar'                => static fn( Shown $shown, $html, $args = array() ) => $shown->add( Tags::type_list( (string) ( $args['post_type'] ?? 'post' ) ) ),
			'render_block_data'           => static fn( Shown $shown, $block ) => self::note_block( $shown, (array) $block ),
		);
		$hooks     = array_map( static fn( \Closure $note ): \Closure => static fn( ...$args ) => self::counts() && self::noting( $note, $args ), $notes );
		return $hooks + array(
			'get_post_metadata'    => static fn( $value, $id, $key ) => self::note_meta( 'post', (int) $id, (string) $key ),
			'get_user_metadata'    => static fn( $value, $id, $key ) => self::note_meta( 'user', (int) $id, (string) $key ),
			// WordPress itself asks only to fill its cache.
			'get_object_terms'     => static fn( $terms, $ids ) => ! self::$is_noting && 0 === strpos( Caller::foreign()['api'] ?? '', 'wp_get_' ) && self::noting( $notes['get_the_terms'], array( $terms, $ids ) ),
			'get_pages_query_args' => static function (): void {
				self::$in_page_list = self::counts() && 'get_pages' !== ( Caller::foreign()['api'] ?? '' );
			},
			// A drop-in that hides get_post() leaves only the wide tags.
			'pre_do_shortcode_tag' => static fn() => CacheSpy::hears() || Watcher::shown()->add( Tags::ANY_POST, Tags::ANY_TERM, Tags::ANY_USER ),
		);
	}

	/** One object was asked of the object cache. */
	public static function note_lookup( string $group, int $id ): void {
		$tag = self::OBJECT_TAGS[ $group ] ?? null;
		// These groups also hold the time of their last change, which has no ID.
		if ( self::$is_noting || ( null !== $tag && ( $id <= 0 || ( Watcher::shown()->has( $tag . $id ) && ! Trail::is_on() ) ) ) ) {
			return;
		}
		$caller = Caller::foreign();
		if ( null !== $caller ) {
			self::noting( \Closure::fromCallable( array( self::class, 'note_object' ) ), array( $group, $id, $caller['api'] ) );
		}
	}

	/** Notes the posts that the queries so far have found. */
	public static function settle(): void {
		$queries       = self::$queries;
		self::$queries = array();
		foreach ( $queries as list( $query, $shown ) ) {
			self::note_results( $shown, $query );
		}
	}

	public static function note_results( Shown $shown, WP_Query $query ): void {
		self::noting( static fn() => self::note_found( $shown, $query ), array() );
	}

	private static function counts(): bool {
		return ! self::$is_noting && ( Watcher::CONTENT === Watcher::phase() || null !== Caller::foreign() );
	}

	/** @param array<mixed> $args */
	private static function noting( \Closure $note, array $args ): bool {
		$was             = self::$is_noting;
		self::$is_noting = true;
		try {
			$note( Watcher::shown(), ...$args );
			return true;
		} finally {
			self::$is_noting = $was;
		}
	}

	private static function note_object( Shown $shown, string $group, int $id, string $api ): void {
		if ( 'posts' === $group ) {
			in_array( $api, self::LINKING, true ) ? $shown->add( Tags::link( $id ) ) : self::note_post( $shown, $id );
		} elseif ( 'terms' === $group ) {
			self::note_term( $shown, $id );
		} elseif ( 'users' === $group ) {
			$shown->add( Tags::user( $id ) );
		} elseif ( 'comment' === $group ) {
			$comment = get_comment( $id );
			$shown->add( $comment instanceof \WP_Comment ? Tags::comments_of( (int) $comment->comment_post_ID ) : Tags::COMMENTS );
		} elseif ( 'counts' === $group ) {
			$shown->add( Tags::ANY_POST );
		} else {
			$shown->add( Tags::ANY_USER );
		}
	}

	private static function note_post( Shown $shown, int $id ): void {
		$post = $id > 0 ? get_post( $id ) : null;
		if ( null === $post ) {
			$shown->add( Tags::post( $id ) );
		} elseif ( ! in_array( $post->post_type, self::AMBIENT_TYPES, true ) ) {
			$shown->add( PostDifference::own_tag( $post ) );
			self::note_rules_in( $post->post_type );
			// Edits to a draft are otherwise never sent.
			if ( 'attachment' !== $post->post_type && ! is_post_status_viewable( $post->post_status ) ) {
				DataReads::note( "draft:$id" );
			}
		}
	}

	/** Plugins keep their rules in posts without addresses, and some read them as WordPress starts. */
	private static function note_rules_in( string $type ): void {
		$is_private = ! isset( PostDifference::SITE_WIDE[ $type ] ) && ! in_array( $type, array( 'any', 'post', 'page', 'attachment', 'wp_block' ), true ) && ! is_post_type_viewable( $type );
		if ( $is_private && Watcher::is_deciding() ) {
			DataReads::note( "type:$type" );
		}
	}

	/** @param 'post'|'user' $kind */
	private static function note_meta( string $kind, int $id, string $key ): void {
		if ( self::$is_noting || $id <= 0 ) {
			return;
		}
		$is_foreign = null !== Caller::foreign();
		KnownData::learn( "{$kind}meta:" . ( '' === $key ? '*' : $key ), KnownData::READ | ( $is_foreign && Watcher::is_deciding() ? KnownData::DECIDES : 0 ) );
		if ( $is_foreign || Watcher::CONTENT === Watcher::phase() ) {
			self::noting( static fn( Shown $shown ) => 'post' === $kind ? self::note_post( $shown, $id ) : $shown->add( Tags::user( $id ) ), array() );
		}
	}

	private static function note_term( Shown $shown, int $id ): void {
		$term = get_term( $id );
		if ( $term instanceof WP_Term ) {
			KnownData::learn( "terms:$term->taxonomy", KnownData::READ );
		}
		$shown->add( $term instanceof WP_Term && 'nav_menu' === $term->taxonomy ? Tags::MENUS : Tags::term( $id ) );
	}

	/**
	 * @param array<mixed> $post_ids
	 * @param array<mixed> $terms
	 */
	private static function note_terms_of( Shown $shown, array $post_ids, array $terms ): void {
		foreach ( array_filter( $terms, static fn( $term ): bool => $term instanceof WP_Term ) as $term ) {
			KnownData::learn( "terms:$term->taxonomy", KnownData::READ );
			$shown->term( $term );
		}
		if ( Watcher::is_deciding() && Watcher::CONTENT !== Watcher::phase() ) {
			KnownData::learn( 'filing', KnownData::READ | KnownData::DECIDES );
		} elseif ( 1 === count( $post_ids ) ) {
			self::note_post( $shown, (int) reset( $post_ids ) );
		}
	}

	/** @param array<string, mixed> $args */
	private static function note_term_list( Shown $shown, array $args ): void {
		if ( ! empty( $args['object_ids'] ) ) {
			return;
		}
		$names = (array) ( $args['taxonomy'] ?? array() );
		// WPGraphQL loads certain terms in this way, and asks the cache for each.
		$is_fixed = ! empty( $args['include'] ) && empty( $args['hide_empty'] ) && array() === $names;
		foreach ( array_filter( array_map( 'get_taxonomy', array() === $names && ! $is_fixed ? get_taxonomies() : $names ) ) as $taxonomy ) {
			if ( 'nav_menu' === $taxonomy->name ) {
				$shown->add( Tags::MENUS );
			} elseif ( $taxonomy->show_ui || is_taxonomy_viewable( $taxonomy ) ) {
				// A list of terms shows their counts, and hides the empty ones.
				$shown->add( Tags::ANY_TERM, ...array_map( array( Tags::class, 'type_list' ), array_values( $taxonomy->object_type ) ), ...array_map( array( Tags::class, 'filtered_list' ), array_values( $taxonomy->object_type ) ) );
			} elseif ( ! $taxonomy->_builtin ) {
				DataReads::note( "taxonomy:$taxonomy->name" );
			}
		}
	}

	/** @param array<string, mixed> $args */
	private static function note_comments( Shown $shown, array $args ): void {
		$post = (int) ( $args['post_id'] ?? 0 );
		$shown->add( 0 === $post ? Tags::COMMENTS : Tags::comments_of( $post ) );
		if ( 0 === $post || empty( $args['count'] ) ) {
			$shown->add( 0 === $post ? Tags::ANY_LINK : Tags::link( $post ), Tags::ANY_USER );
		}
	}

	private static function note_users( Shown $shown, WP_User_Query $query ): void {
		$chosen = array_values( wp_parse_id_list( $query->get( 'include' ) ) );
		$shown->add( ...( array() === $chosen ? array( Tags::ANY_USER, Tags::type_list( 'post' ), Tags::filtered_list( 'post' ) ) : array_map( array( Tags::class, 'user' ), $chosen ) ) );
		self::note_meta_query( 'user', $query->meta_query );
	}

	/** @param mixed $meta_query */
	private static function note_meta_query( string $kind, $meta_query ): void {
		foreach ( $meta_query instanceof \WP_Meta_Query ? $meta_query->get_clauses() : array() as $clause ) {
			foreach ( (array) ( $clause['key'] ?? '*' ) as $key ) {
				KnownData::learn( "{$kind}meta:$key", KnownData::READ );
			}
		}
	}

	/** @param array<string, mixed> $block */
	private static function note_block( Shown $shown, array $block ): void {
		$name = (string) ( $block['blockName'] ?? '' );
		if ( isset( $block['attrs']['ref'] ) && is_numeric( $block['attrs']['ref'] ) ) {
			$shown->add( Tags::post( (int) $block['attrs']['ref'] ) );
		}
		if ( 'core/navigation' === $name ) {
			$shown->add( Tags::MENUS, Tags::ANY_LINK );
		} elseif ( 'core/calendar' === $name ) {
			// Until the first post, it asks for no calendar.
			$shown->add( Tags::type_list( 'post' ) );
		} elseif ( 1 === preg_match( '#^core/(post-)?comments#', $name ) ) {
			$shown->add( Tags::comments_of( (int) get_the_ID() ) );
		} elseif ( 'core/post-navigation-link' === $name ) {
			$shown->add( Tags::type_list( (string) get_post_type() ), Tags::filtered_list( (string) get_post_type() ) );
		} elseif ( '' !== $name && 0 !== strpos( $name, 'core/' ) && ! CacheSpy::hears() ) {
			$shown->add( Tags::ANY_POST, Tags::ANY_TERM, Tags::ANY_USER );
		}
	}

	private static function note_query( Shown $shown, WP_Query $query ): void {
		$types = array_filter( (array) $query->get( 'post_type' ), 'is_string' );
		if ( self::$in_page_list ) {
			self::$in_page_list = false;
			$shown->add( ...array_map( array( Tags::class, 'type_list' ), array_values( $types ) ) );
			return;
		}
		if ( array() !== $types && array() === array_diff( $types, self::AMBIENT_TYPES ) ) {
			return;
		}
		if ( array( 'nav_menu_item' ) === array_values( $types ) ) {
			$shown->add( Tags::MENUS );
			return;
		}
		array_map( array( self::class, 'note_rules_in' ), array_filter( $types ) );
		self::note_meta_query( 'post', $query->meta_query );
		self::$queries[] = array( $query, $shown );
		Trail::add( array( $query ) );
	}

	private static function note_found( Shown $shown, WP_Query $query ): void {
		$tags    = QueryTags::of( $query );
		$types   = array_filter( (array) $query->get( 'post_type' ), 'is_string' );
		$private = array_filter( $types, static fn( string $type ): bool => post_type_exists( $type ) && ! is_post_type_viewable( $type ) );
		// ACF, for one, finds its fields by name. Only edits to those matter, not every new title on the site.
		if ( array() !== $types && $private === $types && in_array( Tags::ANY_LINK, $tags, true ) ) {
			$tags = array_diff( $tags, array( Tags::ANY_LINK ) );
			foreach ( $types as $type ) {
				KnownData::learn( "type:$type", KnownData::READ );
				$tags[] = Tags::data( "type:$type" );
			}
		}
		$shown->add( ...$tags );
		foreach ( array_filter( array_map( 'get_post', (array) $query->posts ) ) as $post ) {
			$shown->post( $post );
			$shown->add( ...( $post->post_author ? array( Tags::user( (int) $post->post_author ) ) : array() ) );
		}
	}
}
