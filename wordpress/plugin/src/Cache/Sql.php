<?php

declare(strict_types=1);

namespace Offprint\Cache;

/** As much of a statement as tells which tables it touches. */
final class Sql {
	private const LITERAL = '/\'((?:[^\'\\\\]++|\\\\.)*+)\'|"((?:[^"\\\\]++|\\\\.)*+)"/s';
	private const START   = '/^(?:[\s(]|\/\*.*?\*\/|(?:--|#)[^\n]*)*+';

	/** With or without its database. */
	private const TABLE = '`?(?:\w+`?\.`?)?(\w+)`?';

	/** The verb, and what names the tables: up to the columns, values or condition. */
	private const WRITE = self::START . '(INSERT|REPLACE|UPDATE|DELETE|TRUNCATE|(?:DROP|RENAME)(?=\s+TABLE)|LOAD(?=\s+DATA))\b(?:\s+(?:LOW_PRIORITY|HIGH_PRIORITY|DELAYED|QUICK|IGNORE|INTO|TABLE|IF\s+EXISTS|DATA\s.*?\sINTO)\b)*\s+(.*?)(?:\s(?:SET|WHERE|VALUES?)\b|$)/is';

	/** For the rest of this request, no cache of results answers in the database's place. */
	public static function bypass_cache(): void {
		defined( 'DONOTCACHEDB' ) || define( 'DONOTCACHEDB', true );
	}

	public static function is_read( string $sql ): bool {
		return 1 === preg_match( self::START . '(SELECT|WITH)\b/is', $sql );
	}

	/** @return list<string> The tables that a read names, without this site's prefix. */
	public static function tables( string $sql ): array {
		preg_match_all( '/\b(?:FROM|JOIN)\s+' . self::TABLE . '|,\s*`?(' . preg_quote( $GLOBALS['wpdb']->base_prefix, '/' ) . '\w+)\b(?!`?\.)/i', self::without_literals( $sql ), $found );
		return array_values( array_unique( array_map( array( self::class, 'short_name' ), array_filter( array( ...$found[1], ...$found[2] ) ) ) ) );
	}

	/** @return array<string, string> The verb for each table that a statement writes. An INSERT that updates its duplicates is an UPDATE. */
	public static function writes( string $sql ): array {
		if ( 1 !== preg_match( self::WRITE, substr( $sql, 0, 2000 ), $found ) ) {
			return array();
		}
		$verb = strtoupper( $found[1] );
		if ( 'UPDATE' === $verb || 'DELETE' === $verb ) {
			$tables = self::targets( $found[2], 'UPDATE' === $verb ? substr( $sql, strlen( $found[0] ) ) : null );
		} else {
			preg_match_all( '/(?:^' . ( 'DROP' === $verb || 'RENAME' === $verb ? '|,\s*|\sTO\s+' : '' ) . ')' . self::TABLE . '/i', $found[2], $names );
			$tables = $names[1];
			$verb   = 1 === preg_match( '/\sON\s+DUPLICATE\s+KEY\s/i', $sql ) ? 'UPDATE' : $verb;
		}
		return array_fill_keys( array_map( array( self::class, 'short_name' ), $tables ), $verb );
	}

	/**
	 * Of joined tables, those that a DELETE lists or whose columns an UPDATE sets. All of them, if it does not say.
	 *
	 * @return list<string>
	 */
	private static function targets( string $joined, ?string $assignments ): array {
		$parts = null === $assignments ? (array) preg_split( '/\b(?:FROM|USING(?!\s*\())\s+/i', $joined, 3, PREG_SPLIT_NO_EMPTY ) : array( $joined );
		$named = count( $parts ) > 1 ? wp_parse_list( str_replace( array( '`', '.*' ), '', (string) array_shift( $parts ) ) ) : array();
		preg_match_all( '/(?:^|,|JOIN\s)\s*' . self::TABLE . '(?:\s+(?:AS\s+)?(?!JOIN\b)`?(\w+))?/i', (string) current( $parts ), $found, PREG_SET_ORDER );
		if ( null !== $assignments && count( $found ) > 1 ) {
			preg_match_all( '/(?:^|,)\s*`?(?:(\w+)`?\.`?)?\w+`?\s*=/', self::without_literals( $assignments ), $columns );
			$named = in_array( '', $columns[1], true ) ? array() : $columns[1];
		}
		$meant = array_filter( $found, static fn( array $names ): bool => array() !== array_intersect( $names, $named ) );
		return array_column( array() === $meant ? $found : $meant, 1 );
	}

	/** @return array{string, string, string}|null The tables of an UPDATE or DELETE, what it calls $table, and its condition. Null for any other statement. */
	public static function scope( string $sql, string $table ): ?array {
		// A subquery has keywords of its own.
		$outer = (string) preg_replace_callback( '/\((?:[^()]++|(?R))*+\)/', static fn( array $found ): string => '(' . substr( self::blank( $found ), 2 ) . ')', self::without_literals( $sql ) );
		$form  = '/^\s*(?|UPDATE(?:\s+(?:LOW_PRIORITY|IGNORE))*\s(.+?)\sSET\s.*?|DELETE\b(?:.*?\sUSING\s++(?!\()|.*?\sFROM\s)(.+?))\sWHERE\b(.*?)(?:\s(?:ORDER\s+BY|LIMIT)\s.*)?[\s;]*$/is';
		$alias = '(?:\s+(?:AS\s+)?`?(?!(?:\w*JOIN|INNER|LEFT|RIGHT|CROSS|NATURAL|ON|USING|USE|FORCE|IGNORE)\b)(\w+))?';
		if ( 1 !== preg_match( $form, $outer, $found, PREG_OFFSET_CAPTURE ) ) {
			return null;
		}
		// Of a table that is joined to itself, a DELETE lists the one it means.
		$names = 1 === preg_match_all( "/\b$table\b(?!`?\.)`?$alias/i", $found[1][0], $named ) ? $named[1] : array_intersect( $named[1], wp_parse_list( substr( $outer, 0, $found[1][1] ) ) );
		$part  = static fn( array $at ): string => substr( $sql, $at[1], strlen( $at[0] ) );
		return 1 === count( $names ) ? array( $part( $found[1] ), '' === current( $names ) ? $table : current( $names ), $part( $found[2] ) ) : null;
	}

	/** @return list<array<string, string>>|null The rows of an INSERT or REPLACE that names its columns and has plain values. Null for any other statement. */
	public static function inserted( string $sql ): ?array {
		$blank = self::without_literals( $sql );
		if ( 1 !== preg_match( '/^\s*(?:INSERT|REPLACE)\s[\w`\s]+\(([\w`,\s]+)\)\s*VALUES?\s*((?:\([\w\s,.+-]*+\)[\s,]*+)++)(?:ON\s+DUPLICATE\s.*|[\s;]*)$/is', $blank, $found, PREG_OFFSET_CAPTURE ) ) {
			return null;
		}
		$columns = wp_parse_list( str_replace( '`', '', $found[1][0] ) );
		preg_match_all( '/[\w.+-]+/', $found[2][0], $values, PREG_OFFSET_CAPTURE );
		$texts = array_map( static fn( array $value ): string => stripslashes( trim( substr( $sql, $found[2][1] + $value[1], strlen( $value[0] ) ), '\'"' ) ), $values[0] );
		return array() !== $columns && count( $texts ) === count( $columns ) * substr_count( $found[2][0], '(' ) ? array_map( static fn( array $row ): array => array_combine( $columns, $row ), array_chunk( $texts, count( $columns ) ) ) : null;
	}

	/** The ID of the one post to which a read of posts or their fields is confined, if it plainly is. */
	public static function only_post( string $sql ): ?int {
		$tables = self::tables( $sql );
		$column = array( 'posts' ) === $tables ? 'ID' : ( array( 'postmeta' ) === $tables ? 'post_id' : null );
		if ( null === $column || 1 === preg_match( '/\b(OR|NOT|JOIN|UNION)\b|\(\s*SELECT\b/i', self::without_literals( $sql ) ) ) {
			return null;
		}
		return 1 === preg_match( "/\s(?:WHERE|AND)\s+(?:\w+\.)?`?$column`?\s*=\s*(\d+)/i", self::without_literals( $sql ), $found, PREG_OFFSET_CAPTURE ) && 1 === preg_match( "/\G'?(\d+)/", $sql, $id, 0, $found[1][1] ) ? (int) $id[1] : null;
	}

	/** @return list<string> The quoted values that could be names. */
	public static function literals( string $sql ): array {
		preg_match_all( self::LITERAL, $sql, $found );
		return array_values( (array) preg_grep( '/^[a-z_][\w.:-]{0,190}$/iD', array_unique( array( ...$found[1], ...$found[2] ) ) ) );
	}

	public static function is_core( string $table ): bool {
		global $wpdb;
		// Not $wpdb->tables, to which plugins add their own.
		return 1 === preg_match( '/^(\d+_)?(posts|terms|comments|users|options|(post|term|comment|user|site|blog)meta|term_taxonomy|term_relationships|site|blogs)$/', $table )
			|| in_array( $table, array( $wpdb->users, $wpdb->usermeta ), true );
	}

	/** Keeps every offset. */
	private static function without_literals( string $sql ): string {
		return (string) preg_replace_callback( self::LITERAL, array( self::class, 'blank' ), $sql );
	}

	/** @param array<string> $found */
	private static function blank( array $found ): string {
		return str_repeat( '0', strlen( $found[0] ) );
	}

	private static function short_name( string $table ): string {
		global $wpdb;
		foreach ( array( $wpdb->prefix, $wpdb->base_prefix ) as $prefix ) {
			if ( '' !== $prefix && 0 === strpos( $table, $prefix ) ) {
				return substr( $table, strlen( $prefix ) );
			}
		}
		return $table;
	}

	/** @param list<string> $values */
	public static function strings( array $values ): string {
		return "'" . implode( "','", array_map( 'esc_sql', $values ) ) . "'";
	}
}
