<?php

declare(strict_types=1);

namespace Offprint\Feeds;

use Offprint\Cache\Shown;
use Offprint\Cache\Watcher;
use Offprint\Routing\Entry;
use Offprint\Routing\Output;
use WP_Post;
use WP_Query;

/** The posts of a feed. */
final class PostItems {
	/** @return list<array<string, mixed>> */
	public static function of( WP_Query $query, Shown $shown, string $hook ): array {
		// It would swap emoji for pictures on wordpress.org.
		remove_filter( 'the_content_feed', 'wp_staticize_emoji' );
		$items = array();
		while ( $query->have_posts() ) {
			$query->the_post();
			$post = get_post();
			assert( $post instanceof WP_Post );
			$items[] = self::describe( $post, $shown ) + array( 'added' => post_password_required( $post ) ? null : Feed::added( $hook ) );
		}
		return $items;
	}

	/** A GUID as a parser reads it from WordPress's own feed. */
	public static function as_read( string $escaped_guid ): string {
		return html_entity_decode( $escaped_guid, ENT_QUOTES | ENT_XML1, 'UTF-8' );
	}

	/** @return array<string, mixed> */
	private static function describe( WP_Post $post, Shown $shown ): array {
		$render  = static fn(): array => array(
			'html' => Output::of( static fn(): string => get_the_content_feed( 'rss2' ) ),
			'css'  => '',
		);
		$content = post_password_required( $post ) || get_option( 'rss_use_excerpt' ) ? null : Watcher::part( $shown, $render );
		$entry   = Entry::describe( $post, $shown );
		$terms   = array_filter( $entry['terms'], static fn( array $term ): bool => in_array( $term['taxonomy'], array( 'category', 'post_tag' ), true ) );
		return array(
			'guid'       => self::as_read( apply_filters( 'the_guid', get_the_guid( $post ), $post->ID ) ),
			'author'     => $entry['author']['name'] ?? null,
			'categories' => array_values( array_unique( array_column( $terms, 'name' ) ) ),
			'content'    => $content,
			'enclosures' => $entry['isProtected'] ? array() : self::enclosures( $post ),
		) + $entry;
	}

	/** @return list<array<string, string>> */
	private static function enclosures( WP_Post $post ): array {
		$enclosures = array();
		foreach ( array_filter( (array) get_post_meta( $post->ID, 'enclosure', false ), 'is_string' ) as $stored ) {
			$lines = array_map( 'trim', explode( "\n", $stored ) );
			if ( count( $lines ) >= 3 ) {
				$enclosures[] = array(
					'url'    => $lines[0],
					// A string, since a video can outgrow GraphQL's Int.
					'length' => (string) absint( $lines[1] ),
					'type'   => (string) strtok( $lines[2], " \t" ),
				);
			}
		}
		return $enclosures;
	}
}
