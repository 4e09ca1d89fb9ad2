<?php

declare(strict_types=1);

namespace Offprint;

/**
 * Tells a copy of the database from the WordPress that each site was connected to, so that a copy's edits purge no live site.
 * It holds only hashes, which a search-and-replace leaves alone.
 *
 * @phpstan-type Marks array{addresses: list<string>, database: string, is_production: bool, is_known_copy?: bool}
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
		if ( $site->is_connected() && ! isset( self::stored()[ self::key( $site ) ] ) ) {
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
			'database'      => md5( DB_NAME . ' ' . $GLOBALS['wpdb']->prefix ),
			'is_production' => 'production' === wp_get_environment_type(),
		);
	}

	/** @return list<string> WP_SITEURL and WP_HOME, where wp-config.php or the environment spells them out. */
	private static function fixed_addresses(): array {
		$fixed = array();
		foreach ( array_filter( array( 'WP_SITEURL', 'WP_HOME' ), 'defined' ) as $name ) {
			$file   = array_values( array_filter( array( ABSPATH . 'wp-config.php', dirname( ABSPATH ) . '/wp-config.php' ), 'is_readable' ) )[0] ?? null;
			$source = ( null === $file ? '' : file_get_contents( $file ) ) . ' ' . getenv( $name ) . ' ' . ( $_ENV[ $name ] ?? '' ); // phpcs:ignore WordPress.WP.AlternativeFunctions, WordPress.Security.ValidatedSanitizedInput -- A local file, and only searched.
			$host   = (string) wp_parse_url( (string) constant( $name ), PHP_URL_HOST );
			if ( '' !== $host && false !== stripos( $source, "//$host" ) ) {
				$fixed[] = (string) constant( $name );
			}
		}
		return $fixed;
	}

	private static function without_scheme( string $url ): string {
		return strtolower( untrailingslashit( (string) preg_replace( '#^https?://#i', '', $url ) ) );
	}

	/** A copy that is given a site of its own needs no question. */
	private static function key( Deployment $site ): string {
		return md5( self::without_scheme( $site->webhook_url() ) );
	}

	/** @return array<string, Marks> */
	private static function stored(): array {
		return array_filter( (array) get_option( self::OPTION, array() ), 'is_array' );
	}
}
