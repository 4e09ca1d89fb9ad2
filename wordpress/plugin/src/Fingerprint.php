<?php

declare(strict_types=1);

namespace Offprint;

/**
 * Tells a copy of the database from the WordPress that each site was connected to, so that a copy's edits purge no live site.
 * It holds only hashes, which a search-and-replace leaves alone.
 *
 * @phpstan-type Marks array{addresses: list<string>, database: string, is_production: bool, by_command: bool, is_known_copy?: bool}
 */
final class Fingerprint {
	public const OPTION = 'offprint_fingerprint';

	/** Whether this is another WordPress than the one that first spoke to that site. */
	public static function differs( Deployment $site ): bool {
		$was = self::stored()[ self::key( $site ) ] ?? null;
		$now = null === $was ? null : self::marks();
		return null !== $now && (
			$was['database'] !== $now['database']
			// The command line may lack the environment variables behind these two, and so have fewer.
			|| array() !== array_diff( $now['addresses'], $was['addresses'] )
			|| ( $was['is_production'] && ! $now['is_production'] )
		);
	}

	/** @return list<Deployment> Those that wait for an administrator's word. */
	public static function undecided(): array {
		return array_values( array_filter( Deployment::all(), static fn( Deployment $site ): bool => $site->is_connected() && self::differs( $site ) && empty( self::stored()[ self::key( $site ) ]['is_known_copy'] ) ) );
	}

	public static function take_once( Deployment $site ): void {
		$was = self::stored()[ self::key( $site ) ] ?? null;
		// What only the web server's environment has is learnt from its first request.
		$is_partial = null !== $was && $was['by_command'] && ! self::marks()['by_command'] && self::marks()['database'] === $was['database'] && self::marks()['addresses'][0] === $was['addresses'][0];
		if ( $site->is_connected() && ( null === $was || $is_partial ) ) {
			self::take( $site );
		}
	}

	public static function take( Deployment $site ): void {
		update_option( self::OPTION, array( self::key( $site ) => self::marks() ) + self::stored(), true );
	}

	/** The site stays held, and nobody is asked again. */
	public static function note_copy( Deployment $site ): void {
		update_option( self::OPTION, array_replace_recursive( self::stored(), array( self::key( $site ) => array( 'is_known_copy' => true ) ) ), true );
	}

	/** @return Marks */
	private static function marks(): array {
		// As it is stored, since a constant or a filter may follow the request's Host header.
		$addresses = array( (string) ( wp_load_alloptions()['siteurl'] ?? '' ), ...self::fixed_addresses() );
		return array(
			'addresses'     => array_map( static fn( string $url ): string => md5( self::without_scheme( $url ) ), $addresses ),
			'database'      => md5( ( defined( 'DB_NAME' ) ? DB_NAME : '' ) . ' ' . $GLOBALS['wpdb']->prefix ),
			'is_production' => 'production' === wp_get_environment_type(),
			'by_command'    => 'cli' === PHP_SAPI,
		);
	}

	/** @return list<string> WP_SITEURL and WP_HOME, where wp-config.php or the environment spells them out. */
	private static function fixed_addresses(): array {
		$names  = array_filter( array( 'WP_SITEURL', 'WP_HOME' ), 'defined' );
		$file   = array_values( array_filter( $names ? array( ABSPATH . 'wp-config.php', dirname( ABSPATH ) . '/wp-config.php' ) : array(), 'is_readable' ) )[0] ?? null;
		$config = null === $file ? '' : (string) file_get_contents( $file ); // phpcs:ignore WordPress.WP.AlternativeFunctions -- A local file.
		return array_values( array_map( 'constant', array_filter( $names, static fn( string $name ): bool => self::is_spelled_out( $name, $config ) ) ) );
	}

	/** A constant that is defined twice, or by code, may follow the Host header. */
	public static function is_spelled_out( string $name, string $config ): bool {
		$count = preg_match_all( "/^\s*define\(\s*['\"]{$name}['\"]\s*,\s*(.*?)\s*\)\s*;/m", $config, $found );
		return in_array( constant( $name ), array( getenv( $name ), $_ENV[ $name ] ?? null, 1 === $count ? trim( $found[1][0], '\'"' ) : null ), true ); // phpcs:ignore WordPress.Security.ValidatedSanitizedInput -- Only compared.
	}

	private static function without_scheme( string $url ): string {
		return strtolower( untrailingslashit( (string) preg_replace( '#^https?://#i', '', $url ) ) );
	}

	/** With another secret, a copy can do nothing to the live site, and needs no question. */
	private static function key( Deployment $site ): string {
		return hash( 'sha256', 'fingerprint:' . $site->secret() );
	}

	/** @return array<string, Marks> */
	private static function stored(): array {
		return array_filter( (array) get_option( self::OPTION, array() ), 'is_array' );
	}
}
