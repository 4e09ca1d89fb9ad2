<?php

declare(strict_types=1);

namespace Offprint\Seo;

use Offprint\Cache\Watcher;
use Offprint\Redirects\Redirects;
use Offprint\Sitemaps\PostShardChanges;
use WP_Post_Type;
use WP_Query;
use WP_Term;
use WP_User;

/** What search engines and feed readers get: metadata, redirects, sitemaps and feeds. */
final class Seo {
	public static function register(): void {
		add_filter( 'offprint_route', array( self::class, 'add_to_route' ), 10, 2 );
		add_action( 'offprint_visit', array( SeoPlugins::class, 'encourage' ) );
		SeoPlugins::register();
		Redirects::register();
		PostShardChanges::register();
	}

	/**
	 * @param array<string, mixed> $route
	 * @return array<string, mixed>
	 */
	public static function add_to_route( array $route, WP_Query $query ): array {
		// SEO plugins describe a protected post by its excerpt.
		$is_protected = $query->is_singular() && '' !== get_post_field( 'post_password', $query->get_queried_object_id() );
		$archive_feed = self::archive_feed( $query );
		$route['seo'] = array(
			'head'           => $is_protected ? null : self::head( $route['head'] ),
			'tags'           => $is_protected ? null : self::tags( $route['head'] ),
			'siteFeedUrl'    => get_feed_link(),
			'archiveFeedUrl' => $archive_feed ? wp_specialchars_decode( $archive_feed ) : null,
		);
		return $route;
	}

	/** With no SEO plugin, it leaves out WordPress's own title and robots tag, for which the site has better. */
	private static function head( string $head ): ?string {
		if ( SeoPlugins::is_any_active() ) {
			return $head . self::title();
		}
		preg_match_all( '#<script\b[^>]*application/ld\+json.*?</script>#is', $head, $data );
		$tags     = (string) preg_replace( '#<meta name=.robots. content=.max-image-preview:large. />#', '', self::tags( $head ) );
		$is_named = has_filter( 'pre_get_document_title' ) || has_filter( 'document_title_parts' );
		$printed  = $tags . implode( '', $data[0] ) . ( $is_named ? self::title() : '' );
		return '' === $printed ? null : $printed;
	}

	/** The `meta` and `link` tags alone. */
	private static function tags( string $head ): string {
		preg_match_all( '#<(?:meta|link)\s(?:[^>"\']|"[^"]*"|\'[^\']*\')*+>#i', (string) preg_replace( '#<(script|style|noscript)\b.*?</\1>|<!--.*?-->#is', '', $head ), $found );
		return implode( '', $found[0] );
	}

	/** For themes that print the title themselves. The site takes the first one. */
	private static function title(): string {
		return '<title>' . Watcher::during( Watcher::shown(), 'wp_get_document_title', Watcher::HEAD ) . '</title>';
	}

	/** @return string|false */
	private static function archive_feed( WP_Query $query ) {
		$subject = $query->get_queried_object();
		if ( $subject instanceof WP_Term ) {
			return get_term_feed_link( $subject );
		}
		if ( $subject instanceof WP_User ) {
			return get_author_feed_link( $subject->ID );
		}
		return $subject instanceof WP_Post_Type ? get_post_type_archive_feed_link( $subject->name ) : false;
	}
}
