<?php

declare(strict_types=1);

namespace Offprint\Changes;

use Offprint\Cache\Watcher;

// phpcs:disable WordPress.Security.NonceVerification -- Only the kind of request is read.

/** Why the current request writes, which tells a change of content from bookkeeping. */
final class Writer {
	/** The site asked for a page. */
	public const RENDERING = 'rendering';

	/** Someone looks at WordPress, or a reader sends it something. */
	public const BROWSING = 'browsing';

	/** An administrator saves a screen of settings. */
	public const SETTINGS = 'settings';

	/** An editor saves something else, or WP-CLI runs. */
	public const EDITING = 'editing';

	/** Cron, or a script that loads WordPress. */
	public const SCRIPT = 'script';

	/** Those of WordPress's own that anyone may request. */
	private const READERS_SCRIPTS = array( 'xmlrpc.php', 'wp-comments-post.php', 'wp-trackback.php', 'wp-signup.php', 'wp-activate.php' );

	private const CONTENT_EVENTS = array( 'save_post', 'edit_attachment', 'add_attachment', 'deleted_post', 'saved_term', 'delete_term', 'profile_update', 'user_register', 'wp_insert_comment', 'transition_comment_status' );

	public static function kind(): string {
		if ( null !== Watcher::phase() || ( doing_action( 'shutdown' ) && did_action( 'offprint_visit' ) && defined( 'GRAPHQL_HTTP_REQUEST' ) ) ) {
			return self::RENDERING;
		}
		if ( 'cli' === PHP_SAPI && ! wp_doing_cron() && did_action( 'wp_loaded' ) ) {
			return self::EDITING;
		}
		// What is written as WordPress starts is written by every kind of request.
		if ( ! did_action( 'wp_loaded' ) ) {
			return self::is_saving() && did_action( 'set_current_user' ) && current_user_can( 'manage_options' ) ? self::SETTINGS : self::BROWSING;
		}
		// Firewalls count every try, and strangers try all day.
		if ( did_action( 'login_init' ) ) {
			return self::BROWSING;
		}
		if ( ! is_admin() && ! did_action( 'parse_request' ) ) {
			$anonymous = in_array( $GLOBALS['pagenow'] ?? '', self::READERS_SCRIPTS, true ) ? self::BROWSING : self::SCRIPT;
			return current_user_can( 'edit_posts' ) ? self::EDITING : $anonymous;
		}
		if ( ! self::is_saving() || ! current_user_can( 'edit_posts' ) ) {
			return self::BROWSING;
		}
		$has_screens = is_admin() || defined( 'REST_REQUEST' );
		return $has_screens && current_user_can( 'manage_options' ) && ! doing_action( 'shutdown' ) ? self::SETTINGS : self::EDITING;
	}

	/** Ask when the request ends. Plugins write options as a post is saved, and that is no screen of settings. */
	public static function saved_content(): bool {
		return 'options.php' !== ( $GLOBALS['pagenow'] ?? '' ) && array_sum( array_map( 'did_action', self::CONTENT_EVENTS ) ) > 0;
	}

	/** A job saves many unrelated things, so what it writes outside a save belongs to none of them. Plugins finish a save at shutdown. */
	public static function is_between_saves(): bool {
		return ( 'cli' === PHP_SAPI || wp_doing_cron() ) && ! doing_action( 'shutdown' )
			// phpcs:ignore WordPress.PHP.DevelopmentFunctions -- No pair of hooks encloses a save.
			&& array() === preg_grep( '/^wp_(insert|update|publish|trash|delete)_(post|term|user)$/', array_column( debug_backtrace( DEBUG_BACKTRACE_IGNORE_ARGS ), 'function' ) );
	}

	/** A link that acts carries a nonce. */
	private static function is_saving(): bool {
		$is_reading = in_array( strtoupper( sanitize_key( $_SERVER['REQUEST_METHOD'] ?? '' ) ), array( 'GET', 'HEAD', 'OPTIONS' ), true );
		return $is_reading ? array() !== preg_grep( '/nonce/i', array_map( 'strval', array_keys( $_GET ) ) ) : 'heartbeat' !== sanitize_key( $_POST['action'] ?? '' );
	}
}
