<?php

declare(strict_types=1);

namespace Offprint\Feeds;

use Offprint\Address;
use Offprint\Cache\QueryTags;
use Offprint\Cache\Shown;
use Offprint\Cache\Tags;
use Offprint\Cache\Watcher;
use Offprint\Routing\FrontEnd;
use Offprint\Routing\Halt;
use Offprint\Routing\Output;
use Offprint\Routing\Visit;
use WP_Post;
use WP_Post_Type;
use WP_Query;
use WP_Term;
use WP_User;

/** Answers a feed's address from WordPress's own query for it. */
final class Feed {
	private const FORMATS = array( 'feed', 'rss', 'rss2', 'rdf', 'atom' );
	public const MAX_TAGS = 100;

	/** @return array<string, mixed> */
	public static function resolve( string $uri ): array {
		$parts    = explode( '?', $uri, 2 );
		$parts[0] = '/' === $parts[0] ? '/' : user_trailingslashit( $parts[0], 'feed' );
		$uri      = implode( '?', $parts );
		$shown    = new Shown();
		$shown->add( Tags::address( $uri ) );
		try {
			$answer = Watcher::during( $shown, static fn(): array => Visit::run( $uri, static fn( WP_Query $query ): array => self::answer( $uri, $query, $shown ) ), Watcher::GATE );
		} catch ( Halt $halt ) {
			$answer = array(
				'status'   => null === $halt->location ? 404 : $halt->status,
				'location' => null === $halt->location ? null : wp_sanitize_redirect( $halt->location ),
			);
		}
		// WordPress also gives an empty feed for a term or post that does not exist yet.
		if ( empty( $answer['feed']['items'] ) ) {
			$shown->add( Tags::MISSING );
		}
		return $answer + array( 'cacheTags' => $shown->tags( self::MAX_TAGS ) );
	}

	/** @return array<string, mixed> */
	private static function answer( string $uri, WP_Query $query, Shown $shown ): array {
		$format = ltrim( (string) $query->get( 'feed' ), '_' );
		// WordPress finds a page by its path even if it is a draft, and would name it in the feed's title.
		$is_hidden = $query->is_singular() && $query->get_queried_object() instanceof WP_Post && ! is_post_publicly_viewable( $query->get_queried_object_id() );
		if ( ! $query->is_404() && ! $is_hidden && ! in_array( $format, self::FORMATS, true ) && has_action( "do_feed_$format" ) ) {
			return array(
				'status'    => 200,
				'isPlugins' => true,
			);
		}
		if ( $query->is_404() || $is_hidden || ! in_array( $format, self::FORMATS, true ) ) {
			return array(
				'status' => 404,
				'isPage' => ! $query->is_feed() && null !== $query->get_queried_object(),
			);
		}
		$feed = array(
			'withdrawnBy' => $query->is_singular() ? array( Tags::post( $query->get_queried_object_id() ) ) : null,
			'isAtom'      => 'atom' === ( 'feed' === $format ? get_default_feed() : $format ),
			'title'       => $query->is_comment_feed() ? CommentItems::title( $query ) : get_wp_title_rss(),
			'description' => get_bloginfo( 'description', 'display' ),
			'language'    => get_bloginfo( 'language' ),
			'url'         => self::subject_url( $query, $shown ),
			'selfUrl'     => Address::home() . $uri,
		);
		if ( $query->is_comment_feed() ) {
			$feed['items'] = CommentItems::of( $query, $shown );
		} else {
			$shown->add( ...QueryTags::of_main( $query ) );
			$hooks              = $feed['isAtom'] ? array( 'atom_ns', 'atom_head', 'atom_entry' ) : array( 'rss2_ns', 'rss2_head', 'rss2_item' );
			$feed['namespaces'] = self::added( $hooks[0] );
			$feed['added']      = self::added( $hooks[1] );
			$feed['items']      = PostItems::of( $query, $shown, $hooks[2] );
		}
		return array(
			'status' => 200,
			'feed'   => $feed,
		);
	}

	/** What plugins print at one of a feed's hooks. */
	public static function added( string $hook ): string {
		return trim( Watcher::during( Watcher::shown(), static fn(): string => Output::of( static fn() => FrontEnd::without_core( array( $hook ), static fn() => do_action( $hook ) ) ), Watcher::HEAD ) );
	}

	/** The page that the feed stands for. Not from ArchiveRoute, which would render its description too. */
	private static function subject_url( WP_Query $query, Shown $shown ): string {
		$subject = $query->get_queried_object();
		$url     = null;
		if ( $subject instanceof WP_Term ) {
			$shown->term( $subject );
			$url = get_term_link( $subject );
		} elseif ( $subject instanceof WP_User ) {
			$shown->add( Tags::user( $subject->ID ) );
			$url = get_author_posts_url( $subject->ID );
		} elseif ( $subject instanceof WP_Post_Type ) {
			$url = get_post_type_archive_link( $subject->name );
		} elseif ( $subject instanceof WP_Post ) {
			$shown->link_to( $subject );
			$url = get_permalink( $subject );
		}
		return is_string( $url ) ? $url : home_url( '/' );
	}
}
