<?php

declare(strict_types=1);

namespace Offprint\Sitemaps;

use Offprint\Cache\Shown;
use Offprint\Cache\Tags;
use Offprint\Routing\Access;

/** The sitemap's index and shards. */
final class Sitemaps {
	/** A shard is a range of IDs, so an address never moves to another and no query needs an offset. */
	public const SHARD_SIZE = 2000;

	public const MAX_TAGS = 100;

	/** Shards count from 1. */
	public static function shard_of( int $id ): int {
		return intdiv( $id, self::SHARD_SIZE ) + 1;
	}

	/** @return array<string, mixed> */
	public static function describe( string $name ): array {
		$shown = new Shown();
		/** Filters the items of the index or of a shard. Call $shown->add() with the tags of what you add. */
		$items = Access::is_site_closed( $shown ) ? array() : apply_filters( 'offprint_sitemap_items', self::items( $name, $shown ), $name, $shown );
		return array(
			'items'     => $items,
			'cacheTags' => $shown->tags( self::MAX_TAGS ),
		);
	}

	/** @return list<array<string, mixed>> */
	private static function items( string $name, Shown $shown ): array {
		if ( 'index' === $name ) {
			$shown->add( Tags::ANY_POST, Tags::ANY_TERM );
			$archives = array() === ArchiveShard::items( $shown ) ? array() : array( array( 'location' => 'archives' ) );
			return array_merge( $archives, PostShards::index(), TermShards::index() );
		}
		if ( 1 === preg_match( '/^(posts|terms)-([1-9]\d{0,8})$/D', $name, $found ) ) {
			return 'posts' === $found[1] ? PostShards::items( (int) $found[2], $shown ) : TermShards::items( (int) $found[2], $shown );
		}
		return 'archives' === $name ? ArchiveShard::items( $shown ) : array();
	}
}
