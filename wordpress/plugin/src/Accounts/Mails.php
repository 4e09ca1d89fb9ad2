<?php

declare(strict_types=1);

namespace Offprint\Accounts;

use Offprint\Address;
use Offprint\Deployment;
use Offprint\Fingerprint;
use Offprint\Settings;

/** Where readers log in on the site, the links in their mails lead there. Staff keep the backend's. */
final class Mails {
	public static function register(): void {
		add_filter( 'wp_mail', array( self::class, 'move_links' ), PHP_INT_MAX );
	}

	public static function is_on(): bool {
		return ! empty( Settings::site_choices()['accounts'] ) && '' !== Settings::site_url();
	}

	/**
	 * @param mixed $mail
	 * @return mixed
	 */
	public static function move_links( $mail ) {
		if ( ! is_array( $mail ) || ! is_string( $mail['message'] ?? null ) || ! self::is_on() || Fingerprint::differs( Deployment::production() ) || self::is_for_staff( $mail['to'] ?? '' ) ) {
			return $mail;
		}
		// The longer first, for WordPress in a folder of its own.
		$bases           = implode( '|', array_map( static fn( string $url ): string => preg_quote( untrailingslashit( $url ), '~' ), array( site_url(), Address::home() ) ) );
		$mail['message'] = preg_replace_callback( "~(?:$bases)(?![\\w.:-]*\\w|/wp-admin/|/wp-content/|/wp-includes/)~", static fn(): string => Settings::site_url(), $mail['message'] );
		return $mail;
	}

	/** @param mixed $to */
	private static function is_for_staff( $to ): bool {
		preg_match_all( '/[^\s,;<>"]+@[^\s,;<>"]+/', implode( ',', (array) $to ), $addresses );
		$is_staff = static fn( string $address ): bool => 0 === strcasecmp( $address, (string) get_option( 'admin_email' ) ) || Staff::has( get_user_by( 'email', $address ) );
		return array() !== array_filter( $addresses[0], $is_staff );
	}
}
