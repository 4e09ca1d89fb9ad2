<?php

declare(strict_types=1);

namespace Offprint\Admin;

use Offprint\Plugin;
use Offprint\Settings;
use WP_REST_Request;
use WP_REST_Response;

/**
 * The state of the connection in both directions, for the settings screen and Site Health.
 *
 * @phpstan-type Verdict array{status: 'good'|'pending'|'recommended'|'critical', label: string, messages: list<string>}
 */
final class Checkup {
	private const WAIT_SECONDS = 4;

	/** Together longer than the site waits for WordPress. */
	private const MAX_ROUNDS = 12;

	public const NOTICE_TYPES = array(
		'good'        => 'success',
		'pending'     => 'info',
		'recommended' => 'warning',
		'critical'    => 'error',
	);

	/**
	 * Also delivers what waits, and notes that the site has answered.
	 *
	 * @return Verdict
	 */
	public static function test( string $id ): array {
		if ( Settings::is_connected() ) {
			$error = Connection::test();
			if ( null !== $error ) {
				return self::undelivered( $error );
			}
		}
		return self::look( $id );
	}

	/** @return Verdict */
	public static function look( string $id ): array {
		if ( ! Settings::is_connected() ) {
			return Plugin::has_wpgraphql()
				? self::verdict( 'recommended', __( 'Offprint is not connected to a public site', 'offprint' ), __( 'No public site is set. Enter the site’s address, and give the site its secret.', 'offprint' ) )
				: self::verdict( 'critical', __( 'The public site cannot read WordPress', 'offprint' ), SiteCheck::without_wpgraphql() );
		}
		$check = new SiteCheck( $id, self::WAIT_SECONDS );
		if ( null !== $check->error ) {
			return self::undelivered( $check->error );
		}
		$advice = array_filter( array( self::about_secret(), self::about_address( $check->site_url ) ) );
		$faults = array_filter( array( ...$check->faults, $check->cache_fault ) );
		if ( array() !== $faults ) {
			$label = array() === $check->faults ? __( 'The public site’s cache fails', 'offprint' ) : __( 'The public site may show old pages', 'offprint' );
			return self::verdict( 'critical', $label, ...$faults, ...$advice );
		}
		$error = Connection::holdup();
		if ( null !== $error ) {
			return self::undelivered( $error );
		}
		if ( $check->is_pending ) {
			return self::verdict( 'pending', __( 'The public site is slow to read WordPress', 'offprint' ), __( 'The site answered, and is still reading WordPress.', 'offprint' ), ...$advice );
		}
		if ( ! $check->is_made ) {
			$advice[] = __( 'The site is too old to say whether it can read WordPress. Upgrade it, or run npm run doctor.', 'offprint' );
		}
		$answered = '' === Settings::next_secret() ? array( __( 'The site answered, and accepts the secret.', 'offprint' ) ) : array();
		if ( array() !== $advice ) {
			return self::verdict( 'recommended', __( 'The public site needs attention', 'offprint' ), ...$answered, ...$advice );
		}
		return self::verdict( 'good', __( 'Changes reach the public site', 'offprint' ), __( 'The site answered, accepts the secret, and reads WordPress.', 'offprint' ) );
	}

	/**
	 * Adds a route for a check. While that is pending it redirects to itself, which frees the PHP worker for the site.
	 *
	 * @param callable(string): Verdict $run
	 * @param callable(Verdict): mixed  $present
	 */
	public static function register_route( string $name, string $capability, callable $run, callable $present ): void {
		$answer = static function ( WP_REST_Request $request ) use ( $name, $run, $present ) {
			$next    = array(
				'check' => sanitize_key( $request['check'] ?? wp_generate_uuid4() ),
				'round' => (int) $request['round'] + 1,
			);
			$verdict = $run( $next['check'] );
			if ( 'pending' === $verdict['status'] && $next['round'] < self::MAX_ROUNDS ) {
				return new WP_REST_Response( null, 307, array( 'Location' => add_query_arg( $next, rest_url( "offprint/v1/$name" ) ) ) );
			}
			return $present( $verdict );
		};
		register_rest_route(
			'offprint/v1',
			"/$name",
			array(
				'methods'             => 'GET',
				'permission_callback' => static fn(): bool => current_user_can( $capability ),
				'callback'            => $answer,
			)
		);
	}

	/** The site has just accepted a signature. Had that been the new secret's, the rotation would be over. */
	private static function about_secret(): ?string {
		return '' === Settings::next_secret() ? null : __( 'The site still has the old secret. Give it the new one as OFFPRINT_SECRET, and deploy again. Until then WordPress uses the old one.', 'offprint' );
	}

	private static function about_address( string $own ): ?string {
		$here = SiteAddress::origin_of( Settings::site_url() );
		if ( '' === $own || SiteAddress::origin_of( $own ) === $here ) {
			return null;
		}
		// This route asks nothing of WordPress, which may have no worker free.
		$options  = array(
			'timeout'     => 3,
			'redirection' => 0,
		);
		$location = implode( '', (array) wp_remote_retrieve_header( wp_safe_remote_head( "$own/api/revalidate", $options ), 'location' ) );
		$cause    = wp_parse_url( $location, PHP_URL_HOST )
			/* translators: 1, 2: addresses. */
			? sprintf( __( 'The site’s SITE_URL is %1$s, which redirects to %2$s.', 'offprint' ), $own, SiteAddress::origin_of( $location ) )
			/* translators: 1, 2: addresses. */
			: sprintf( __( 'The site’s SITE_URL is %1$s, but its address in WordPress is %2$s.', 'offprint' ), $own, $here );
		/* translators: %s: an address. */
		return $cause . ' ' . sprintf( __( 'Canonical links, feeds and the sitemap use SITE_URL, which on Vercel defaults to the shortest production domain. Set SITE_URL to %s and deploy again, or correct the address in WordPress.', 'offprint' ), $here );
	}

	/** @return Verdict */
	private static function undelivered( string $error ): array {
		return self::verdict( 'critical', __( 'Changes do not reach the public site', 'offprint' ), Connection::with_remedy( $error ) );
	}

	/**
	 * @param 'good'|'pending'|'recommended'|'critical' $status
	 * @return Verdict
	 */
	private static function verdict( string $status, string $label, string ...$messages ): array {
		return compact( 'status', 'label', 'messages' );
	}
}
