<?php

declare(strict_types=1);

namespace Offprint\Accounts;

use WP_User;

/** The accounts that may never be used on the public host, where a stored script could act as them. */
final class Staff {
	private const CAPABILITIES = array( 'edit_posts', 'edit_pages', 'unfiltered_html', 'manage_options', 'edit_theme_options', 'activate_plugins', 'list_users', 'edit_users', 'promote_users', 'create_users', 'moderate_comments', 'manage_categories', 'import', 'export' );

	/** @param mixed $user A user or an ID. */
	public static function has( $user ): bool {
		$user = is_numeric( $user ) ? get_userdata( (int) $user ) : $user;
		if ( ! $user instanceof WP_User || ! $user->exists() ) {
			return false;
		}
		// A forum's members edit their own topics, which have no screen for them.
		$of_types = array_map( static fn( $type ): string => $type->cap->edit_posts, get_post_types( array( 'show_ui' => true ), 'objects' ) );
		foreach ( array_diff( array_unique( array( ...self::CAPABILITIES, ...array_values( $of_types ) ) ), array( 'read', 'exist' ) ) as $capability ) {
			if ( $user->has_cap( $capability ) ) {
				return true;
			}
		}
		return false;
	}
}
