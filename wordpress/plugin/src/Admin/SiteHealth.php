<?php

declare(strict_types=1);

namespace Offprint\Admin;

/**
 * The plugin's check under Tools → Site Health.
 *
 * @phpstan-import-type Verdict from Checkup
 */
final class SiteHealth {
	public static function register(): void {
		add_filter( 'site_status_tests', array( self::class, 'add_test' ) );
		add_action( 'rest_api_init', static fn() => Checkup::register_route( 'health', 'view_site_health_checks', array( Checkup::class, 'test' ), array( self::class, 'result' ) ) );
	}

	/**
	 * Asynchronous, since a site that hangs would hold up the screen.
	 *
	 * @param array<string, array<string, mixed>> $tests
	 * @return array<string, array<string, mixed>>
	 */
	public static function add_test( array $tests ): array {
		$tests['async']['offprint'] = array(
			'label'             => __( 'Offprint', 'offprint' ),
			'test'              => rest_url( 'offprint/v1/health' ),
			'has_rest'          => true,
			'async_direct_test' => array( self::class, 'check' ),
		);
		return $tests;
	}

	/** @return array<string, mixed> */
	public static function check(): array {
		return self::result( Checkup::test( wp_generate_uuid4() ) );
	}

	/**
	 * @param Verdict $verdict
	 * @return array<string, mixed>
	 */
	public static function result( array $verdict ): array {
		$backlog = 'critical' === $verdict['status'] ? array( Connection::describe_backlog() ) : array();
		return array(
			'test'        => 'offprint',
			'status'      => 'pending' === $verdict['status'] ? 'recommended' : $verdict['status'],
			'label'       => $verdict['label'],
			'description' => '<p>' . implode( '</p><p>', array_map( 'esc_html', array( ...$verdict['messages'], ...$backlog ) ) ) . '</p>',
			'actions'     => sprintf( '<p><a href="%s">%s</a></p>', esc_url( SettingsScreen::url() ), esc_html__( 'Open Settings → Offprint', 'offprint' ) ),
			'badge'       => array(
				'label' => __( 'Offprint', 'offprint' ),
				'color' => 'blue',
			),
		);
	}
}
