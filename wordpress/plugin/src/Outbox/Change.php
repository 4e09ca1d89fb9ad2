<?php

declare(strict_types=1);

namespace Offprint\Outbox;

use Offprint\Cache\Tags;

/** What one request changed: the tags to purge, those of what is no longer public, and the addresses to warm. */
final class Change {
	private const MAX_TAGS      = 1000;
	private const MAX_WITHDRAWN = 2000;
	private const MAX_PATHS     = 5;

	/** @var array<string, true> */
	private array $tags = array();
	/** @var array<string, true> */
	private array $withdrawn = array();
	/** @var array<string, true> */
	private array $paths = array();

	public function add( string ...$tags ): self {
		foreach ( array_map( array( self::class, 'checked' ), $tags ) as $tag ) {
			$this->tags[ $tag ]                          = true;
			$this->tags[ Tags::coarser( $tag ) ?? $tag ] = true;
		}
		return $this;
	}

	/** The site must not show this again, even from a last good copy. */
	public function withdraw( string ...$tags ): self {
		$this->withdrawn += array_fill_keys( array_map( array( self::class, 'checked' ), $tags ), true );
		return $this->add( ...$tags );
	}

	public function withdraws( string ...$tags ): bool {
		return count( $this->withdrawn ) > self::MAX_WITHDRAWN || array() === array_diff_key( array_flip( $tags ), $this->withdrawn );
	}

	public function withdraws_anything(): bool {
		return array() !== $this->withdrawn;
	}

	public function merge( self $other ): self {
		$this->tags      += $other->tags;
		$this->withdrawn += $other->withdrawn;
		return $this;
	}

	public function warm( string $uri ): self {
		$this->paths[ $uri ] = true;
		return $this;
	}

	public function covers_everything(): bool {
		return isset( $this->tags[ Tags::ALL ] ) || count( $this->tags ) > self::MAX_TAGS;
	}

	public function is_empty(): bool {
		return array() === $this->tags;
	}

	/** @return array{tags: list<string>, withdrawn: list<string>, paths: list<string>} */
	public function to_array(): array {
		return array(
			'tags'      => $this->covers_everything() ? array( Tags::ALL ) : self::listed( $this->tags + array( Tags::ANYTHING => true ) ),
			'withdrawn' => count( $this->withdrawn ) > self::MAX_WITHDRAWN ? array( Tags::ALL ) : self::listed( $this->withdrawn ),
			'paths'     => array_slice( array_keys( $this->paths ), 0, self::MAX_PATHS ),
		);
	}

	/** The site would refuse a bad tag, and with it every change that waits behind it. */
	private static function checked( string $tag ): string {
		if ( Tags::is_valid( $tag ) ) {
			return $tag;
		}
		_doing_it_wrong( 'offprint_invalidate', 'A tag is 1 to 256 ASCII characters, without spaces or commas. Every page is refreshed instead.', '0.1.0' );
		return Tags::ALL;
	}

	/**
	 * @param array<string, true> $set PHP turns a key of digits into an integer.
	 * @return list<string>
	 */
	private static function listed( array $set ): array {
		return array_map( 'strval', array_keys( $set ) );
	}
}
