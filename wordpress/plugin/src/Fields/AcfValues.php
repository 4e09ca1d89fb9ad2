<?php

declare(strict_types=1);

namespace Offprint\Fields;

use Offprint\Cache\Watcher;
use Offprint\Routing\Entry;
use WP_Post;
use WP_Term;

/** An ACF block's fields and their types. Images and links have the shapes that WPGraphQL gives them, whatever a field's return format. */
final class AcfValues {
	private const IMAGE = '{ sourceUrl: string; altText: string; caption: string; mediaDetails: { width: number | null; height: number | null } }';
	private const FILE  = '{ mediaItemUrl: string; title: string }';
	private const POST  = '{ databaseId: number; title: string; link: string }';

	/** Each kind's TypeScript, and whether it is a list. Any other is text. */
	private const KINDS = array(
		'image'        => array( self::IMAGE, false ),
		'gallery'      => array( self::IMAGE, true ),
		'file'         => array( self::FILE, false ),
		'link'         => array( '{ url: string; title: string; target: string }', false ),
		'relationship' => array( self::POST, true ),
		'post_object'  => array( self::POST, null ),
		'page_link'    => array( self::POST, null ),
		'taxonomy'     => array( self::POST, true ),
		'number'       => array( 'number', false ),
		'range'        => array( 'number', false ),
		'user'         => array( 'number', null ),
		'checkbox'     => array( 'string', true ),
		'select'       => array( 'string', null ),
		'google_map'   => array( 'Record<string, unknown>', false ),
		'icon_picker'  => array( 'Record<string, unknown>', false ),
	);

	/**
	 * @param array<string, mixed> $attributes
	 * @return array<string, mixed>|null Null for a block that is not ACF's.
	 */
	public static function of_block( string $name, array $attributes ): ?array {
		$fields = self::fields_of( $name );
		if ( null === $fields ) {
			return null;
		}
		// ACF keeps what it has read by this ID.
		$id     = 'block_offprint_' . md5( (string) wp_json_encode( $attributes ) );
		$source = empty( $attributes['data'] ) && ! empty( acf_get_block_type( $name )['use_post_meta'] ) ? (int) get_the_ID() : $id;
		acf_setup_meta( (array) ( $attributes['data'] ?? array() ), $id );
		$values = array_map( static fn( array $field ) => self::value( $field, acf_get_value( $source, $field ) ), $fields );
		acf_reset_meta( $id );
		return $values;
	}

	public static function type_of_block( string $name ): ?string {
		$fields = self::fields_of( $name );
		return null === $fields ? null : self::row_type( $fields );
	}

	/** @return array<string, array<string, mixed>>|null */
	private static function fields_of( string $name ): ?array {
		return function_exists( 'acf_has_block_type' ) && acf_has_block_type( $name ) ? self::by_name( acf_get_block_fields( compact( 'name' ) ) ) : null;
	}

	/**
	 * @param array<array<string, mixed>> $fields
	 * @return array<string, array<string, mixed>> Without tabs and messages, which hold nothing.
	 */
	private static function by_name( array $fields ): array {
		return array_column( array_filter( $fields, static fn( array $field ): bool => '' !== $field['name'] && ! in_array( $field['type'], array( 'tab', 'accordion', 'message' ), true ) ), null, 'name' );
	}

	/** @param array<string, mixed> $field */
	private static function is_list( array $field ): bool {
		return self::KINDS[ $field['type'] ][1] ?? ! empty( $field['multiple'] );
	}

	/**
	 * @param array<string, mixed> $field
	 * @param mixed                $stored
	 * @return mixed
	 */
	private static function value( array $field, $stored ) {
		$rows = array_values( array_filter( is_array( $stored ) ? $stored : array(), 'is_array' ) );
		switch ( $field['type'] ) {
			case 'true_false':
				return (bool) $stored;
			case 'group':
			case 'clone':
				return self::row( $field, (array) $stored );
			case 'repeater':
				return array_map( static fn( array $row ): object => self::row( $field, $row ), $rows );
			case 'flexible_content':
				$layouts = array_column( $field['layouts'], null, 'name' );
				return array_map( static fn( array $row ): object => self::row( $layouts[ $row['acf_fc_layout'] ] ?? array(), $row, array( '__typename' => $row['acf_fc_layout'] ) ), $rows );
		}
		$one = static fn( $each ) => in_array( $each, array( null, false, '' ), true ) ? null : self::one( $field, $each );
		return self::is_list( $field ) ? array_values( array_filter( array_map( $one, (array) $stored ), static fn( $each ): bool => null !== $each ) ) : $one( $stored );
	}

	/**
	 * @param array<string, mixed> $field
	 * @param array<mixed>         $stored By the sub-fields' keys.
	 * @param array<string, mixed> $more
	 */
	private static function row( array $field, array $stored, array $more = array() ): object {
		return (object) ( $more + array_map( static fn( array $sub ) => self::value( $sub, $stored[ $sub['key'] ] ?? null ), self::by_name( $field['sub_fields'] ?? array() ) ) );
	}

	/**
	 * @param array<string, mixed> $field
	 * @param mixed                $stored
	 * @return mixed
	 */
	private static function one( array $field, $stored ) {
		$id = is_numeric( $stored ) ? (int) $stored : 0;
		switch ( self::KINDS[ $field['type'] ][0] ?? '' ) {
			case self::IMAGE:
				$image = Entry::image( $id, Watcher::shown() );
				return null === $image ? null : array(
					'sourceUrl'    => $image['url'],
					'altText'      => $image['alt'],
					'caption'      => $image['caption'],
					'mediaDetails' => wp_array_slice_assoc( $image, array( 'width', 'height' ) ),
				);
			case self::FILE:
				$url = wp_get_attachment_url( $id );
				return false === $url ? null : array(
					'mediaItemUrl' => $url,
					'title'        => get_the_title( $id ),
				);
			case self::POST:
				return 0 === $id ? null : self::link( 'taxonomy' === $field['type'] ? get_term( $id ) : get_post( $id ) );
			case 'number':
				return (float) $stored;
			case '':
				// Rich text gets its paragraphs, and an embed its frame.
				$formatted = acf_get_field_type( $field['type'] );
				$text      = is_object( $formatted ) && method_exists( $formatted, 'format_value' ) ? $formatted->format_value( $stored, 0, $field, false ) : $stored;
				return is_scalar( $text ) ? (string) $text : ( is_scalar( $stored ) ? (string) $stored : null );
		}
		return $stored;
	}

	/**
	 * @param mixed $target
	 * @return array<string, mixed>|null Null for a draft.
	 */
	private static function link( $target ): ?array {
		if ( $target instanceof WP_Term ) {
			Watcher::shown()->term( $target );
			return array_combine( array( 'databaseId', 'title', 'link' ), array( $target->term_id, $target->name, get_term_link( $target ) ) );
		}
		$link = $target instanceof WP_Post ? Entry::link( $target, Watcher::shown() ) : null;
		return null !== $link && is_post_publicly_viewable( $target ) ? array_combine( array( 'databaseId', 'title', 'link' ), array( $target->ID, $link['label'], $link['url'] ) ) : null;
	}

	/** @param array<string, array<string, mixed>> $fields */
	private static function row_type( array $fields, string $more = '' ): string {
		$members = array_map( static fn( array $field ): string => wp_json_encode( $field['name'] ) . ': ' . self::type( $field ) . ';', $fields );
		return '{ ' . $more . implode( ' ', $members ) . ' }';
	}

	/** @param array<string, mixed> $field */
	private static function type( array $field ): string {
		$row = static fn( array $of, string $more = '' ): string => self::row_type( self::by_name( $of['sub_fields'] ?? array() ), $more );
		switch ( $field['type'] ) {
			case 'true_false':
				return 'boolean';
			case 'group':
			case 'clone':
				return $row( $field );
			case 'repeater':
				return $row( $field ) . '[]';
			case 'flexible_content':
				$layouts = array_map( static fn( array $layout ): string => $row( $layout, '__typename: ' . wp_json_encode( $layout['name'] ) . '; ' ), $field['layouts'] );
				return '(' . implode( ' | ', array( 'never', ...array_values( $layouts ) ) ) . ')[]';
		}
		return ( self::KINDS[ $field['type'] ][0] ?? 'string' ) . ( self::is_list( $field ) ? '[]' : ' | null' );
	}
}
