<?php

declare(strict_types=1);

namespace Offprint\Content;

/** Gives the site the name and attributes of each block that is not WordPress's own, and marks where its output stands. */
final class BlockData {
	/** @var list<array{name: string, attributes: object}> */
	private array $blocks = array();

	/**
	 * Runs before other filters, so that one which hides the block takes its marks along.
	 *
	 * @param mixed                $html
	 * @param array<string, mixed> $block
	 * @return mixed
	 */
	public function mark( $html, array $block ) {
		$name = (string) ( $block['blockName'] ?? '' );
		if ( '' === $name || 0 === strpos( $name, 'core/' ) || ! is_string( $html ) ) {
			return $html;
		}
		$type           = \WP_Block_Type_Registry::get_instance()->get_registered( $name );
		$attributes     = (array) ( $block['attrs'] ?? array() );
		$index          = count( $this->blocks );
		$this->blocks[] = array(
			'name'       => $name,
			'attributes' => (object) ( null === $type ? $attributes : $type->prepare_attributes_for_render( $attributes ) ),
		);
		return "<!--offprint-block $index-->$html<!--/offprint-block $index-->";
	}

	/** @return string|null JSON, by each mark's number, of the blocks that are still in the finished HTML. */
	public function in( string $html ): ?string {
		$kept = array_filter( $this->blocks, static fn( int $index ): bool => false !== strpos( $html, "<!--/offprint-block $index-->" ), ARRAY_FILTER_USE_KEY );
		return array() === $kept ? null : (string) wp_json_encode( (object) $kept );
	}
}
