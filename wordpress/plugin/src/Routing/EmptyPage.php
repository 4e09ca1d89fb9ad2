<?php

declare(strict_types=1);

namespace Offprint\Routing;

use WP_Post;
use WP_Query;

/** A page with no title and no text, on which a theme and plugins print only what they print on every page. */
final class EmptyPage {
	public const SLUG = 'offprint-empty';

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
