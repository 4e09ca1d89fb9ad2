<?php

declare(strict_types=1);

namespace Offprint\Outbox;

use Offprint\Plugin;
use Offprint\Signature;

/** The GraphQL field from which the site catches up on deliveries that it missed. */
final class Journal {
	/** @return array<string, mixed> */
	public static function describe( float $last_seconds ): array {
		$site    = Signature::sender();
		$journal = Outbox::journal( $last_seconds ) + Outbox::backlog( $site );
		if ( $journal['waiting'] > 0 ) {
			Dispatcher::restore_retry( $site );
		}
		return $journal + array(
			'nextCronSeconds' => self::next_cron_seconds(),
			'pluginVersion'   => Plugin::VERSION,
		);
	}

	/** When a scheduled post or a retry is due. Capped, so as not to tell the public when a post will appear. */
	private static function next_cron_seconds(): ?int {
		foreach ( _get_cron_array() as $time => $hooks ) {
			$seconds = (int) $time - time();
			if ( $seconds > MINUTE_IN_SECONDS ) {
				break;
			}
			if ( isset( $hooks['publish_future_post'] ) || isset( $hooks[ Dispatcher::HOOK ] ) ) {
				return $seconds;
			}
		}
		return null;
	}
}
