<?php

declare(strict_types=1);

namespace Offprint\Routing;

use Offprint\Hooks;
use Offprint\Plugins\Head;
use WP_Post;
use WP_Query;

/** A page with no title and no text, on which a theme and plugins print only what they print on every page. */
final class EmptyPage {
	public const SLUG = 'offprint-empty';

	/** A second head in the same request would lack what plugins print once. */
	private static ?Head $head = null;

	/**
	 * @param callable(Head): (array<string, mixed>|null) $work Runs on that page, after its head.
	 * @return array<string, mixed>|null Null where a visitor would not get the page.
	 */
	public static function visit( callable $work, string $base = '/' ): ?array {
		$after_head = static function () use ( $work ): ?array {
			if ( null === self::$head ) {
				self::$head = new Head();
				FrontEnd::head( self::$head );
			}
			return $work( self::$head );
		};
		try {
			return Hooks::during( self::hooks(), static fn(): ?array => Visit::run( $base . self::SLUG . '/', $after_head ) );
		} catch ( Halt $closed ) {
			return null;
		}
	}

	/** @return array<string, callable> Filters that make it the main query's, whatever the address. */
	public static function hooks(): array {
		$own = array(
			'pagename'      => self::SLUG,
			'cache_results' => false,
		);
		return array(
			'request'            => static fn( $vars ): array => $own + array_intersect_key( (array) $vars, array( 'lang' => true ) ),
			'posts_pre_query'    => static fn( $posts, WP_Query $query ) => $query->is_main_query() ? array( self::post() ) : $posts,
			'redirect_canonical' => '__return_false',
		);
	}

	private static function post(): WP_Post {
		$fields = array(
			'ID'             => 0,
			'post_type'      => 'page',
			'post_name'      => self::SLUG,
			'comment_status' => 'closed',
			'ping_status'    => 'closed',
			'filter'         => 'raw',
		);
		return new WP_Post( (object) $fields );
	}
}
