<?php

declare(strict_types=1);

namespace Offprint;

/** Where the public site is, and the secret shared with it. Constants win over stored values. */
final class Settings {
	public const OPTION = 'offprint_settings';

	public static function site_url(): string {
		return untrailingslashit( self::read( 'OFFPRINT_SITE_URL', 'site_url' ) );
	}

	/** Set apart where WordPress cannot reach the public address, as between containers. */
	public static function webhook_url(): string {
		return defined( 'OFFPRINT_WEBHOOK_URL' ) ? (string) constant( 'OFFPRINT_WEBHOOK_URL' ) : self::site_url() . '/api/revalidate';
	}

	/** @return array<string, string> What lets a request past Vercel's deployment protection. */
	public static function bypass_headers(): array {
		return defined( 'OFFPRINT_VERCEL_BYPASS' ) ? array( 'X-Vercel-Protection-Bypass' => (string) constant( 'OFFPRINT_VERCEL_BYPASS' ) ) : array();
	}

	public static function secret(): string {
		return self::read( 'OFFPRINT_SECRET', 'secret' );
	}

	/** The secret that takes over once the site has it, or '' when no rotation is under way. */
	public static function next_secret(): string {
		return defined( 'OFFPRINT_SECRET' ) ? '' : self::stored( 'next_secret' );
	}

	/** @return array<string> During a rotation the site may have either. */
	public static function secrets(): array {
		return array_filter( array( self::secret(), self::next_secret() ) );
	}

	public static function is_connected(): bool {
		return '' !== self::site_url() && '' !== self::secret();
	}

	/** Whether the site has answered a test at its present address. */
	public static function is_tested(): bool {
		return self::is_connected() && self::stored( 'tested_url' ) === self::site_url();
	}

	public static function redirects_visitors(): bool {
		return self::is_tested() && '' !== self::stored( 'redirect' ) && ! Fingerprint::differs( Deployment::production() );
	}

	/** @return list<string> The plugins, by folder, that the owner has turned on for every page. */
	public static function everywhere(): array {
		return array_values( array_filter( explode( '/', self::stored( 'everywhere' ) ) ) );
	}

	/** @return array{design: string, plugins: ?list<string>, accounts?: bool} What offprint.config.ts says, as the site last reported it. */
	public static function site_choices(): array {
		return (array) json_decode( self::stored( 'site_choices' ), true ) + array(
			'design'  => 'offprint',
			'plugins' => array(),
		);
	}

	/** @param array<string, string|bool> $values */
	public static function save( array $values ): void {
		$stored = get_option( self::OPTION );
		update_option( self::OPTION, $values + ( is_array( $stored ) ? $stored : array() ), true );
	}

	private static function read( string $constant, string $key ): string {
		return defined( $constant ) ? trim( (string) constant( $constant ) ) : self::stored( $key );
	}

	private static function stored( string $key ): string {
		$stored = get_option( self::OPTION );
		return is_array( $stored ) ? (string) ( $stored[ $key ] ?? '' ) : '';
	}
}
