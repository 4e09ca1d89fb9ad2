<?php

declare(strict_types=1);

namespace Offprint\Admin;

use Offprint\Signature;

/** What `npm run doctor` asks of WordPress. */
final class Diagnosis {
	/** The doctor visits each. */
	private const MAX_PAGES = 100;

	/** @return array<string, mixed> */
	public static function describe(): array {
		return array(
			'time'                => microtime( true ),
			'signature'           => Signature::check_request(),
			'hasPrettyPermalinks' => (bool) get_option( 'permalink_structure' ),
			'internals'           => Signature::request_is_signed() ? self::internals() : null,
		);
	}

	/** @return array<string, mixed> */
	private static function internals(): array {
		$uploads = get_posts(
			array(
				'post_type'   => 'attachment',
				'numberposts' => 1,
				'fields'      => 'ids',
			)
		);
		$upload  = array() === $uploads ? false : wp_get_attachment_url( $uploads[0] );
		return array(
			'siteUrl'              => Signature::sender()->url,
			'wpgraphqlVersion'     => defined( 'WPGRAPHQL_VERSION' ) ? WPGRAPHQL_VERSION : null,
			'cronLateSeconds'      => self::late_seconds( null ),
			'scheduledLateSeconds' => self::late_seconds( 'publish_future_post' ),
			'newestUploadUrl'      => $upload ? $upload : null,
			'pageUrls'             => array_map(
				'get_permalink',
				get_posts(
					array(
						'post_type'   => 'page',
						'numberposts' => self::MAX_PAGES,
						'orderby'     => 'ID',
						'order'       => 'ASC',
					)
				)
			),
		);
	}

	/** How long the oldest cron event, of one hook or of any, has been due. */
	private static function late_seconds( ?string $hook ): int {
		foreach ( wp_get_ready_cron_jobs() as $time => $hooks ) {
			if ( null === $hook || isset( $hooks[ $hook ] ) ) {
				return time() - (int) $time;
			}
		}
		return 0;
	}
}
