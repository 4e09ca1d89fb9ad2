<?php

declare(strict_types=1);

namespace Offprint\Admin;

use Offprint\Outbox\Webhook;
use Offprint\Settings;

/** Changes the secret without a gap: the old one stays in use until the site accepts the new one. */
final class Rotation {
	private const ASKED         = 'offprint_rotation_asked';
	private const ASK_SECONDS   = 10;
	private const HANG_SECONDS  = 5;
	private const QUIET_SECONDS = 5 * MINUTE_IN_SECONDS;

	public static function generate(): string {
		return bin2hex( random_bytes( 32 ) );
	}

	public static function finish(): void {
		if ( '' !== Settings::next_secret() ) {
			Settings::save(
				array(
					'secret'      => Settings::next_secret(),
					'next_secret' => '',
				)
			);
		}
	}

	/** A preview is signed with no delivery before it, so editors' requests find out which secret the site has. */
	public static function ask_site(): void {
		if ( '' === Settings::next_secret() || ! Settings::is_connected() || ! current_user_can( 'edit_posts' ) || get_transient( self::ASKED ) ) {
			return;
		}
		set_transient( self::ASKED, 1, self::ASK_SECONDS );
		$start = time();
		// A site that hangs is left alone for longer, so that it cannot hold up wp-admin.
		if ( null !== Webhook::send( array() ) && time() - $start >= self::HANG_SECONDS ) {
			set_transient( self::ASKED, 1, self::QUIET_SECONDS );
		}
	}
}
