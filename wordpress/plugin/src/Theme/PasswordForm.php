<?php

declare(strict_types=1);

namespace Offprint\Theme;

use Offprint\Address;
use WP_HTML_Tag_Processor;

/** WordPress's own form leads to wp-login.php, and to a cookie that no cached page could read. */
final class PasswordForm {
	/**
	 * The site fills the mark in (lib/features/theme/password-form.ts). A minifier would remove a comment.
	 *
	 * @param mixed $html
	 * @param mixed $post
	 */
	public static function send_to_site( $html, $post = null ): string {
		$post = get_post( $post );
		$tags = new WP_HTML_Tag_Processor( (string) $html );
		if ( null === $post || ! $tags->next_tag( array( 'tag_name' => 'form' ) ) ) {
			return (string) $html;
		}
		$tags->set_attribute( 'action', '/~unlocked/~pass' );
		$mark = sprintf( '<span data-offprint-password="%d:%s:%s"></span>', $post->ID, get_locale(), rawurlencode( Address::from_link( (string) get_permalink( $post ) ) ) );
		return implode( "$mark</form>", explode( '</form>', $tags->get_updated_html(), 2 ) );
	}
}
