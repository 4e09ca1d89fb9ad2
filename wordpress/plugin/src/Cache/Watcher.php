<?php

declare(strict_types=1);

namespace Offprint\Cache;

use Offprint\Hooks;

/** Notes what is read for an answer, whoever's code reads it. ObjectReads and DataReads hear of each read. */
final class Watcher {
	/** WordPress is starting, so the read belongs to no page in particular. */
	public const BOOT = 'boot';

	/** WordPress decides what an address shows, and to whom. */
	public const GATE = 'gate';

	/** Plugins print the head of a page. */
	public const HEAD = 'head';

	/** A post's content or excerpt is rendered. Reads by WordPress's own blocks count too. */
	public const CONTENT = 'content';

	/** WPGraphQL and its extensions resolve their fields. */
	public const FIELDS = 'fields';

	/** The priorities at which `the_content` runs blocks and shortcodes. */
	private const EMBEDDING = array( 9, 11 );

	/** @var list<array{Shown, string}> The innermost is the last. */
	private static array $scopes = array();

	private static \Closure $unhook;

	private static bool $tags_cache = false;

	/**
	 * For a request that is watched from its start.
	 *
	 * @param bool $is_public False for an editor's preview, whose drafts change with no word to the site.
	 */
	public static function open_at_boot( bool $is_public ): void {
		// A cache of SQL results answers before the hook that tells of a query.
		Sql::bypass_cache();
		self::$tags_cache = $is_public && wp_using_ext_object_cache();
		self::open( new Shown(), self::BOOT );
	}

	/**
	 * @template T
	 * @param callable(): T $work
	 * @return T
	 */
	public static function during( Shown $shown, callable $work, string $phase = self::CONTENT ) {
		self::open( $shown, $phase );
		try {
			return $work();
		} finally {
			self::close();
		}
	}

	/**
	 * For a part of a page that can be withdrawn by itself.
	 *
	 * @param callable(): array<string, mixed> $render
	 * @return array<string, mixed> With its own tags in `withdrawnBy`.
	 */
	public static function part( Shown $page, callable $render ): array {
		$own     = new Shown();
		$content = self::during( $own, $render ) + array( 'withdrawnBy' => $own->tags( PHP_INT_MAX ) );
		$page->add( ...$content['withdrawnBy'] );
		return $content;
	}

	public static function open( Shown $shown, string $phase ): void {
		if ( array() === self::$scopes ) {
			self::listen();
		}
		self::$scopes[] = array( $shown, $phase );
	}

	public static function close(): void {
		ObjectReads::settle();
		array_pop( self::$scopes );
		if ( array() === self::$scopes ) {
			( self::$unhook )();
			CacheProxy::remove();
			if ( self::$tags_cache ) {
				TaggedCache::finish();
			}
			FailedReads::learn_tables();
			KnownData::save();
		}
	}

	/** @return list<string> The tags of all open scopes. Call it where `exit` has skipped their closing. */
	public static function abandon(): array {
		$all = new Shown();
		while ( array() !== self::$scopes ) {
			$shown = self::shown();
			self::close();
			$all->add( ...$shown->tags( PHP_INT_MAX ) );
		}
		return $all->tags( PHP_INT_MAX );
	}

	/** Where reads are noted now. */
	public static function shown(): Shown {
		return self::$scopes[ count( self::$scopes ) - 1 ][0] ?? new Shown();
	}

	public static function phase(): ?string {
		return self::$scopes[ count( self::$scopes ) - 1 ][1] ?? null;
	}

	/** Whether what is read now is shown as part of the page, rather than deciding about it. */
	public static function is_embedding(): bool {
		$content = $GLOBALS['wp_filter']['the_content'] ?? null;
		return self::FIELDS === self::phase() || doing_filter( 'widget_block_content' ) || doing_filter( 'widget_text_content' ) || ( $content instanceof \WP_Hook && in_array( $content->current_priority(), self::EMBEDDING, true ) );
	}

	/** Whether what is read now can decide if visitors see the page. */
	public static function is_deciding(): bool {
		return self::HEAD !== self::phase() && ! self::is_embedding();
	}

	private static function listen(): void {
		self::$unhook = Hooks::add( array_map( array( Hooks::class, 'listener' ), ObjectReads::hooks() + DataReads::hooks() ) );
		if ( self::$tags_cache ) {
			TaggedCache::install();
		}
		CacheSpy::install();
	}
}
