<?php

declare(strict_types=1);

namespace Offprint\Content;

use GraphQL\Error\UserError;
use Offprint\Fields\AcfValues;
use Offprint\Signature;

/** Answers `offprintBlockTypes`, from which codegen types the blocks that have a component. */
final class BlockTypes {
	/**
	 * @param list<string> $names
	 * @return list<array<string, ?string>> Of those that are registered.
	 * @throws UserError For a stranger.
	 */
	public static function describe( array $names ): array {
		if ( ! Signature::request_is_signed() ) {
			throw new UserError( "Blocks' types need OFFPRINT_SECRET." );
		}
		$describe = static fn( \WP_Block_Type $type ): array => array(
			'name'       => $type->name,
			'attributes' => (string) wp_json_encode( (object) $type->attributes ),
			'fields'     => AcfValues::type_of_block( $type->name ),
		);
		return array_values( array_map( $describe, wp_array_slice_assoc( \WP_Block_Type_Registry::get_instance()->get_all_registered(), $names ) ) );
	}
}
