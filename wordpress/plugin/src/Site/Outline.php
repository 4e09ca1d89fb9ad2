<?php

declare(strict_types=1);

namespace Offprint\Site;

use Offprint\Cache\Shown;
use Offprint\Redirects\Redirects;
use Offprint\Routing\Access;
use Offprint\Signature;

/** What a static export cannot learn by following links. */
final class Outline {
	/** @return array<string, mixed> */
	public static function describe(): array {
		return array(
			'hasPlainPermalinks' => '' === (string) get_option( 'permalink_structure' ),
			'searchedTypes'      => Search::types(),
			'archiveUrls'        => Access::is_site_closed( new Shown() ) ? array() : array_merge( self::type_archives(), self::date_archives() ),
			'redirectSources'    => Signature::request_is_signed() ? Redirects::sources() : null,
		);
	}

	/** @return list<string> */
	private static function type_archives(): array {
		$types = array_filter( get_post_types(), 'is_post_type_viewable' );
		return array_values( array_filter( array_map( 'get_post_type_archive_link', $types ) ) );
	}

	/** @return list<string> */
	private static function date_archives(): array {
		global $wpdb;
		$urls = array();
		// phpcs:ignore WordPress.DB.DirectDatabaseQuery -- wp_get_archives() gives only HTML.
		foreach ( $wpdb->get_results( "SELECT DISTINCT YEAR(post_date) AS y, MONTH(post_date) AS m FROM $wpdb->posts WHERE post_type = 'post' AND post_status = 'publish' ORDER BY y, m" ) as $row ) {
			array_push( $urls, get_year_link( (int) $row->y ), get_month_link( (int) $row->y, (int) $row->m ) );
		}
		return array_values( array_unique( $urls ) );
	}
}
