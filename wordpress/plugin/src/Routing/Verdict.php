<?php

declare(strict_types=1);

namespace Offprint\Routing;

/** How a visit ended that cannot be made a second time. */
final class Verdict {
	/** Null if the visitor got the address's own page. */
	public ?Halt $halt;

	/** Whether a plugin printed that page before WordPress came to its template. */
	public bool $is_early;

	public string $extent;

	/** @var list<string> */
	public array $tags;

	/** @param list<string> $tags */
	public function __construct( ?Halt $halt, array $tags, bool $is_early = false, string $extent = PluginTemplate::NONE ) {
		$this->halt     = $halt;
		$this->tags     = $tags;
		$this->is_early = $is_early;
		$this->extent   = $extent;
	}

	/** @param array<mixed> $values From to_array(). */
	public static function from_array( array $values ): self {
		return new self( null === $values[0] ? null : new Halt( ...$values[0] ), $values[1], $values[2], $values[3] );
	}

	/** @return array<mixed> */
	public function to_array(): array {
		$halt = $this->halt;
		return array( null === $halt ? null : array( $halt->location, $halt->status, $halt->notice, $halt->pause, $halt->acts ), $this->tags, $this->is_early, $this->extent );
	}
}
