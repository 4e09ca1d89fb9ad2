<?php

declare(strict_types=1);

namespace Offprint\Admin;

use Offprint\Deployment;
use Offprint\Fingerprint;
use Offprint\Outbox\Dispatcher;
use Offprint\Settings;

/** Asks an administrator whether this WordPress has moved, or is a copy. */
final class CopyQuestion {
	public static function register(): void {
		add_action( 'admin_init', static fn() => array_map( array( Fingerprint::class, 'take_once' ), Deployment::all() ) );
		add_action( 'admin_notices', array( self::class, 'ask' ) );
		add_action( 'enqueue_block_editor_assets', array( self::class, 'ask_in_block_editor' ) );
	}

	public static function ask(): void {
		if ( ! self::is_due() ) {
			return;
		}
		printf( '<div id="offprint-copy" class="notice notice-warning"><p>%s</p><div style="display:flex;gap:8px;margin-block:8px 12px">', esc_html( self::question() ) );
		Actions::button( 'moved', __( 'It has moved: send the changes', 'offprint' ) );
		Actions::button( 'copy', __( 'It is a copy: disconnect it', 'offprint' ) );
		echo '</div></div>';
	}

	/** That screen hides other notices. */
	public static function ask_in_block_editor(): void {
		if ( ! self::is_due() ) {
			return;
		}
		$choose = array(
			'label' => __( 'Choose', 'offprint' ),
			'url'   => SettingsScreen::url(),
		);
		$notice = wp_json_encode( array( self::question(), array( 'actions' => array( $choose ) ) ), JSON_HEX_TAG );
		wp_add_inline_script( 'wp-notices', "wp.data.dispatch( 'core/notices' ).createWarningNotice( ...$notice );" );
	}

	public static function moved(): void {
		foreach ( array_filter( Deployment::all(), array( Fingerprint::class, 'differs' ) ) as $site ) {
			Fingerprint::take( $site );
			Dispatcher::reschedule( 0, $site );
		}
		Connection::test();
		Notice::set( 'success', __( 'This WordPress sends its changes again.', 'offprint' ) );
	}

	public static function copy(): void {
		foreach ( Fingerprint::undecided() as $site ) {
			Fingerprint::note_copy( $site );
			// The live site's secret must not open this one, nor the reverse.
			$site->is_production() ? Settings::save( array_fill_keys( array( 'site_url', 'secret', 'next_secret', 'tested_url', 'redirect' ), '' ) ) : $site->revoke();
		}
		Notice::set( 'success', __( 'This copy sends nothing to the original’s sites. You can give it a site of its own.', 'offprint' ) );
	}

	private static function is_due(): bool {
		return current_user_can( 'manage_options' ) && array() !== Fingerprint::undecided();
	}

	private static function question(): string {
		/* translators: %s: the addresses of sites. */
		return sprintf( __( 'Offprint: this WordPress has another address or database than the one that was connected to %s. Has it moved, or is it a copy? Changes wait until you choose.', 'offprint' ), implode( ', ', array_column( Fingerprint::undecided(), 'url' ) ) );
	}
}
