<?php

declare(strict_types=1);

namespace Offprint\Changes;

use Offprint\Cache\KnownData;
use Offprint\Cache\Tags;
use Offprint\Outbox\Change;
use Offprint\Outbox\Storms;

/** Turns a write to something that has a key in KnownData into a change, if any page has read it. */
final class DataChanges {
	public static function register(): void {
		// WordPress 6.8 renamed these.
		$set = version_compare( $GLOBALS['wp_version'], '6.8-alpha', '<' ) ? 'setted' : 'set';
		foreach ( array( 'transient', 'site_transient' ) as $kind ) {
			add_action( "deleted_$kind", array( self::class, 'on_transient_deleted' ), 0 );
			add_action( "{$set}_$kind", array( self::class, 'on_transient_set' ), 0 );
		}
	}

	/** @param int|string $name */
	public static function on_transient_deleted( $name ): void {
		self::note( "transient:$name" );
		self::note_overwriting( "lookup:$name" );
		// Like a table's rows. Cron clears out what plugins read as they start, such as their licences.
		if ( KnownData::has( "lookup:$name" ) && ! ( wp_doing_cron() && 0 !== ( KnownData::flags( "lookup:$name" ) & KnownData::EVERYWHERE ) ) ) {
			self::note( "lookup:$name" );
		}
	}

	/**
	 * A visitor's request only fills one again.
	 *
	 * @param int|string $name
	 */
	public static function on_transient_set( $name ): void {
		if ( ! ( KnownData::has( "transient:$name" ) || KnownData::has( "lookup:$name" ) ) || Writer::BROWSING === Writer::kind() ) {
			return;
		}
		if ( KnownData::has( "transient:$name" ) ) {
			self::note( "transient:$name" );
		}
		// What plugins read as they start, some also set in every request.
		if ( KnownData::has( "lookup:$name" ) && 0 === ( KnownData::flags( "lookup:$name" ) & KnownData::EVERYWHERE ) ) {
			self::note( "lookup:$name" );
		}
	}

	/**
	 * @param string|null             $tag     What the pages that read it carry, if not the key's own tag.
	 * @param (callable(): bool)|null $differs Tells at the end of the request whether the write changed anything.
	 * @param int                     $assumed Flags that the key has even if no page was seen to read it.
	 */
	public static function note( string $key, ?string $tag = null, ?callable $differs = null, int $assumed = 0 ): void {
		if ( self::is_routine( $key ) ) {
			return;
		}
		$writer = Writer::kind();
		// Rows and lookups that are written with a post, term or user are about that.
		$may_have_subject = 1 === preg_match( '/^(rows|lookup):/', $key ) && ! Writer::is_between_saves();
		$differs        ??= $may_have_subject ? array( SqlChanges::class, 'saves_no_subject' ) : null;
		if ( Writer::BROWSING !== $writer && 0 !== ( KnownData::flags( $key ) | $assumed ) ) {
			Recorder::change();
			$change      = self::change_for( $key, $tag ?? Tags::data( $key ), $writer, $assumed );
			$has_subject = $may_have_subject && ( Writer::saved_content() || did_action( 'pre_post_update' ) );
			if ( null !== $change && $change->withdraws_anything() && ! $has_subject && 0 !== ( KnownData::flags( $key ) & KnownData::DECIDES ) ) {
				Recorder::advance( $change );
			}
		}
		Recorder::finally(
			"data-$key-$tag-$writer-$may_have_subject",
			static function ( Change $change ) use ( $key, $tag, $differs, $writer, $assumed ): void {
				if ( Writer::BROWSING !== $writer && 0 === ( KnownData::flags( $key ) | $assumed ) ) {
					KnownData::note_unheard_write();
				}
				$own = self::change_for( $key, $tag ?? Tags::data( $key ), $writer, $assumed );
				if ( null !== $own && ( null === $differs || $differs() ) ) {
					Storms::admit( $key, $writer, $own, $change );
				}
			}
		);
	}

	/** Call as something that exists is overwritten. If a page does that as it renders, it counts views. */
	public static function note_overwriting( string $key ): void {
		if ( Writer::RENDERING === Writer::kind() && 0 !== KnownData::flags( $key, false ) ) {
			KnownData::learn( $key, KnownData::COUNTER );
		}
	}

	/** Cron's lock, what a page writes as it renders, and a counter or lock that every request writes as WordPress starts. */
	public static function is_routine( string $key ): bool {
		return 'transient:doing_cron' === $key || Writer::RENDERING === Writer::kind() || ( ! did_action( 'wp_loaded' ) && 0 !== ( KnownData::flags( $key, false ) & KnownData::COUNTER ) );
	}

	private static function change_for( string $key, string $tag, string $writer, int $assumed ): ?Change {
		$flags  = KnownData::flags( $key, Writer::BROWSING !== $writer ) | $assumed;
		$has    = static fn( int $flag ): bool => 0 !== ( $flags & $flag );
		$change = new Change();
		if ( Writer::BROWSING === $writer && ( $has( KnownData::COUNTER ) || $has( KnownData::EVERYWHERE ) ) ) {
			return null;
		}
		if ( Writer::SETTINGS === $writer && ! Writer::saved_content() && self::may_be_read_unseen( $key, $flags ) ) {
			// Scripts save trifles by themselves, such as a dismissed notice.
			$may_close = $has( KnownData::DECIDES ) || ! ( $has( KnownData::READ ) || wp_doing_ajax() || defined( 'REST_REQUEST' ) );
			return $may_close ? $change->withdraw( Tags::ALL ) : $change->add( Tags::ALL );
		}
		if ( ! $has( KnownData::READ ) ) {
			return null;
		}
		if ( ! $has( KnownData::DECIDES ) || $has( KnownData::COUNTER ) || Writer::BROWSING === $writer ) {
			return $change->add( $has( KnownData::EVERYWHERE ) ? Tags::ALL : $tag );
		}
		// Nothing tells whether this write closes a page, so no copy from before it is safe.
		if ( $has( KnownData::EVERYWHERE ) ) {
			return wp_doing_cron() || Writer::saved_content() ? $change->add( Tags::ALL ) : $change->withdraw( Tags::ALL );
		}
		return $change->withdraw( $tag, ...( Tags::ANY_DATA === Tags::coarser( $tag ) ? array( Tags::ANY_DATA ) : array() ) );
	}

	/** A plugin that loads before this one reads its options unseen, most often those that are loaded anyway. */
	private static function may_be_read_unseen( string $key, int $flags ): bool {
		return 0 === strpos( $key, 'option:' ) && ! KnownData::is_ignored( $key )
			&& ( 0 === $flags || isset( wp_load_alloptions()[ substr( $key, strlen( 'option:' ) ) ] ) );
	}
}
