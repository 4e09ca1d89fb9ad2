<?php

declare(strict_types=1);

namespace Offprint\Routing;

use Offprint\Address;
use Offprint\Cache\Shown;
use Offprint\Cache\Tags;
use Offprint\Cache\Watcher;
use WP_Post;
use WP_Query;

/** Asks WordPress's front end what a visitor may see. */
final class Access {
	/**
	 * Calls $read at the post's address. Null where a plugin sends visitors away, or shows them something else.
	 *
	 * @template T
	 * @param callable(WP_Query): T $read
	 * @return T|null
	 */
	public static function at_post( WP_Post $post, callable $read ) {
		$if_shown = static function ( WP_Query $query ) use ( $post, $read ) {
			$subject = $query->get_queried_object();
			return $subject instanceof WP_Post && $subject->ID === $post->ID ? $read( $query ) : null;
		};
		return self::at( (string) get_permalink( $post ), $if_shown );
	}

	/**
	 * @template T
	 * @param callable(WP_Query): T $read
	 * @return T|null Null unless the link's address shows its own page.
	 */
	public static function at( string $link, callable $read ) {
		try {
			return Visit::run( Address::from_link( $link ), static fn( WP_Query $query ) => $query->is_404() ? null : $read( $query ) );
		} catch ( Halt $halt ) {
			return null;
		}
	}

	/**
	 * Whether the front page, a search and the newest post are all refused. Any one of them may be by itself.
	 * A page's own tags are left out of $shown, unless it is among the refused.
	 */
	public static function is_site_closed( Shown $shown ): bool {
		$is_open = static fn( string $link ): bool => true === self::at( $link, '__return_true' );
		$read    = new Shown();
		$closed  = Watcher::during(
			$read,
			static function () use ( $is_open, $read ): bool {
				if ( $is_open( Address::home() . '/' ) || $is_open( get_search_link( 'a' ) ) ) {
					return false;
				}
				$read->add( Tags::type_list( 'post' ), Tags::type_list( 'page' ) );
				$one    = array( 'numberposts' => 1 );
				$newest = get_posts( $one ) + get_posts( $one + array( 'post_type' => 'page' ) );
				return array() === $newest || ! $is_open( (string) get_permalink( $newest[0] ) );
			},
			Watcher::GATE
		);
		$tags    = $read->tags( PHP_INT_MAX );
		$shown->add( ...( $closed ? $tags : array_filter( $tags, static fn( string $tag ): bool => Tags::ANY_DATA === Tags::coarser( $tag ) ) ) );
		return $closed;
	}
}
