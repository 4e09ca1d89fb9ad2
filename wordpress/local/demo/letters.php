<?php
/**
 * The demo's contact form, as any small plugin would write it. Letters become pending comments on its page.
 */

declare(strict_types=1);

namespace Offprint\Demo;

function field( string $name ): string {
	// phpcs:ignore WordPress.Security.NonceVerification -- take_letter() checks it.
	return isset( $_POST[ $name ] ) && is_string( $_POST[ $name ] ) ? sanitize_textarea_field( wp_unslash( $_POST[ $name ] ) ) : '';
}

function take_letter(): bool {
	$letter = array(
		'comment_post_ID'      => (int) get_the_ID(),
		'comment_author'       => field( 'sender' ),
		'comment_author_email' => field( 'email' ),
		'comment_content'      => field( 'letter' ),
		'comment_approved'     => 0,
	);
	return wp_verify_nonce( field( '_letter' ), 'letter' ) && '' !== field( 'letter' ) && is_email( field( 'email' ) ) && wp_insert_comment( wp_slash( $letter ) );
}

function letter_form(): string {
	// WordPress renders the content more than once for a page.
	static $is_sent = null;
	$is_posted      = '' !== field( '_letter' );
	$is_sent      ??= $is_posted && take_letter();
	if ( $is_sent ) {
		return '<p id="letter" role="status"><strong>Thank you.</strong> Your letter is waiting in WordPress, under Comments.</p>';
	}
	return sprintf(
		'<form id="letter" method="post" action="#letter">%s%s
			<p><label>Your name<br><input name="sender" autocomplete="name" value="%s" required></label></p>
			<p><label>Your email address<br><input type="email" name="email" autocomplete="email" value="%s" required></label></p>
			<p><label>Your letter<br><textarea name="letter" rows="6" cols="60" required>%s</textarea></label></p>
			<p><button type="submit">Send the letter</button></p>
		</form>',
		$is_posted ? '<p role="alert">That was not sent. Check the address and the letter.</p>' : '',
		wp_nonce_field( 'letter', '_letter', false, false ),
		esc_attr( field( 'sender' ) ),
		esc_attr( field( 'email' ) ),
		esc_textarea( field( 'letter' ) )
	);
}

add_shortcode( 'letter_form', __NAMESPACE__ . '\letter_form' );
