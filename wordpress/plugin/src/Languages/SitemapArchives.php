<?php

declare(strict_types=1);

namespace Offprint\Languages;

use Offprint\Cache\Shown;
use Offprint\Cache\Tags;
use Offprint\Hooks;
use Offprint\Sitemaps\ArchiveShard;

/** A post or term has one address. The blog, an author and a post type have one in each language. */
final class SitemapArchives {
	/**
	 * @param list<array<string, mixed>> $items
	 * @return list<array<string, mixed>>
	 */
	public static function in_every_language( array $items, string $name, Shown $shown ): array {
		if ( 'archives' !== $name ) {
			return $items;
		}
		$all = array();
		foreach ( Polylang::languages() as $language ) {
			if ( $language->is_default || $language->get_tax_prop( 'language', 'count' ) > 0 ) {
				$all += array_column( Polylang::in( $language, static fn(): array => self::filled( $language, $shown ) ), null, 'location' );
			}
		}
		// An archive of a type that is not translated has the same address in all.
		return array_values( $all );
	}

	/** @return list<array<string, mixed>> The archives that have posts in this language. */
	private static function filled( object $language, Shown $shown ): array {
		$model = Polylang::plugin()->model;
		$hooks = array(
			'author_link'            => static fn( $url, $id ) => $model->count_posts( $language, array( 'author' => $id ) ) > 0 ? $url : '',
			'post_type_archive_link' => static function ( $url, string $type ) use ( $model, $language, $shown ) {
				$shown->add( Tags::filtered_list( $type ) );
				return ! $model->is_translated_post_type( $type ) || $model->count_posts( $language, array( 'post_type' => $type ) ) > 0 ? $url : false;
			},
		);
		$items = Hooks::during( $hooks, static fn(): array => ArchiveShard::items( $shown ) );
		return array_values( array_filter( $items, static fn( array $item ): bool => '' !== $item['location'] ) );
	}
}
