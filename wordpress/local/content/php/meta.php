<?php
/**
 * Custom fields of posts, terms and comments.
 */

declare(strict_types=1);

namespace Offprint\Import;

/**
 * @param string $kind `post`, `term` or `comment`.
 * @param list<array{string, mixed}> $pairs Keys and values.
 * @param string $label Names the owner in the report.
 */
function add_fields( string $kind, int $id, array $pairs, string $label ): void {
	foreach ( $pairs as list( $key, $value ) ) {
		// A site that was itself loaded by this code exports its keys.
		if ( KEY === $key ) {
			continue;
		}
		try {
			$value = is_serialized( $value ) ? unserialize_data( trim( $value ) ) : $value;
		} catch ( \UnexpectedValueException $error ) {
			Report::skip( "Unserialising the field \"$key\" of $label", $error->getMessage() . ', so it is kept as text' );
		}
		add_metadata( $kind, $id, wp_slash( $key ), wp_slash( $value ) );
	}
}

/**
 * Unserialises without running any class's code.
 *
 * @return mixed
 * @throws \UnexpectedValueException If the text is damaged.
 */
function unserialize_data( string $text ) {
	// XML reads CRLF as LF, which makes the recorded string lengths wrong.
	foreach ( array( $text, str_replace( "\n", "\r\n", $text ) ) as $candidate ) {
		// phpcs:ignore WordPress.PHP -- Classes are off, and failure is handled below.
		$value = @unserialize( $candidate, array( 'allowed_classes' => false ) );
		if ( false !== $value || 'b:0;' === $candidate ) {
			return without_objects( $value, 0 );
		}
	}
	throw new \UnexpectedValueException( 'it is damaged' );
}

/**
 * Turns objects into arrays: WordPress would bring a stored object to life on the next read.
 *
 * @param mixed $value
 * @return mixed
 * @throws \UnexpectedValueException If the value contains itself.
 */
function without_objects( $value, int $depth ) {
	if ( null === $value || is_scalar( $value ) ) {
		return $value;
	}
	if ( $depth > 100 ) {
		throw new \UnexpectedValueException( 'it is nested more than 100 deep' );
	}
	$items = array_diff_key( (array) $value, array( '__PHP_Incomplete_Class_Name' => true ) );
	return array_map( static fn ( $item ) => without_objects( $item, $depth + 1 ), $items );
}
