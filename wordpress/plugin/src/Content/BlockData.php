<?php

declare(strict_types=1);

namespace Offprint\Content;

use Offprint\Fields\AcfValues;

/**
 * Gives the site the name and attributes of each block that is not WordPress's own, and marks where its output stands.
 * Of a block that has a component there, and of those inside it, the site also gets what is in its markup and its fields.
 */
final class BlockData {
	private const IS_WHOLE = 'offprintIsWhole';

	/** @var list<array<string, mixed>> */
	private array $blocks = array();

	/** @return array<string, callable> Filters, by hook. They run before others, so that one which hides the block takes its marks along. */
	public function hooks(): array {
		$named = explode( ' ', sanitize_text_field( wp_unslash( $_SERVER['HTTP_X_OFFPRINT_BLOCKS'] ?? '' ) ) );
		$flag  = static fn( $block, $source = null, $outer = null ) => in_array( $block['blockName'] ?? null, $named, true ) || ! empty( $outer->parsed_block[ self::IS_WHOLE ] ) ? array( self::IS_WHOLE => true ) + $block : $block;
		return array( 'render_block' => array( $this, 'mark' ) ) + ( array( '' ) === $named ? array() : array( 'render_block_data' => $flag ) );
	}

	/**
	 * @param mixed                $html
	 * @param array<string, mixed> $block
	 * @return mixed
	 */
	public function mark( $html, array $block ) {
		$name = (string) ( $block['blockName'] ?? '' );
		if ( '' === $name || ( 0 === strpos( $name, 'core/' ) && empty( $block[ self::IS_WHOLE ] ) ) || ! is_string( $html ) ) {
			return $html;
		}
		$type       = \WP_Block_Type_Registry::get_instance()->get_registered( $name );
		$attributes = (array) ( $block['attrs'] ?? array() );
		$data       = array(
			'name'       => $name,
			'attributes' => (object) ( null === $type ? $attributes : $type->prepare_attributes_for_render( $attributes ) ),
		);
		if ( ! empty( $block[ self::IS_WHOLE ] ) ) {
			$sources = array_filter( $type->attributes ?? array(), static fn( $attribute ): bool => isset( $attribute['source'] ) );
			$data   += array_filter( compact( 'sources' ) );
			$fields  = AcfValues::of_block( $name, $attributes );
			$data   += null === $fields ? array() : array( 'fields' => (object) $fields );
		}
		$index = array_push( $this->blocks, $data ) - 1;
		return "<!--offprint-block $index-->$html<!--/offprint-block $index-->";
	}

	/** @return string|null JSON, by each mark's number, of the blocks that are still in the finished HTML. */
	public function in( string $html ): ?string {
		$kept = array_filter( $this->blocks, static fn( int $index ): bool => false !== strpos( $html, "<!--/offprint-block $index-->" ), ARRAY_FILTER_USE_KEY );
		foreach ( array_keys( array_filter( $kept, static fn( array $block ): bool => isset( $block['sources'] ) ) ) as $index ) {
			// As a visitor gets it, since a shortcode may hide a part. Without its inner blocks, as the editor reads it.
			$own                      = explode( "<!--/offprint-block $index-->", explode( "<!--offprint-block $index-->", $html )[1] ?? '' )[0];
			$kept[ $index ]['markup'] = preg_replace( '#<!--offprint-block (\d+)-->.*?<!--/offprint-block \1-->#s', '', $own );
		}
		return array() === $kept ? null : (string) wp_json_encode( (object) $kept );
	}
}
