<?php
/**
 * Staging and other sites, each with its secret.
 */

declare(strict_types=1);

namespace Offprint\Admin;

use Offprint\Deployment;

defined( 'ABSPATH' ) || exit;
?>
<h2><?php esc_html_e( 'Other sites', 'offprint' ); ?></h2>
<p><?php esc_html_e( 'A staging site gets the same changes, and editors can preview on it. Links, mails and visitors go only to the public site.', 'offprint' ); ?></p>
<?php foreach ( Deployment::others() as $offprint_site ) : ?>
	<section aria-label="<?php echo esc_attr( $offprint_site->url ); ?>">
		<h3><?php echo esc_html( $offprint_site->url ); ?></h3>
		<p><?php echo esc_html( OtherSites::status( $offprint_site ) ); ?></p>
		<textarea class="large-text code" rows="4" readonly aria-label="<?php esc_attr_e( 'Environment variables', 'offprint' ); ?>"><?php echo esc_textarea( sprintf( "WORDPRESS_URL=%s\nSITE_URL=%s\nOFFPRINT_SECRET=%s\nOFFPRINT_NOINDEX=1", site_url(), $offprint_site->url, $offprint_site->secret() ) ); ?></textarea>
		<div class="offprint-buttons">
			<?php
			Actions::button( 'test_other', __( 'Test this site', 'offprint' ), $offprint_site->id );
			Actions::button( 'revoke_other', __( 'Remove it, and revoke its secret', 'offprint' ), $offprint_site->id );
			?>
		</div>
	</section>
<?php endforeach; ?>
<div class="offprint-buttons">
	<?php Actions::form( 'add_other' ); ?>
		<input name="other_url" type="text" inputmode="url" class="regular-text code" placeholder="https://staging.example.com" required aria-label="<?php esc_attr_e( 'Another site', 'offprint' ); ?>" value="<?php echo esc_attr( Notice::typed( 'other_url' ) ?? '' ); ?>">
		<button class="button"><?php esc_html_e( 'Add site', 'offprint' ); ?></button>
	</form>
</div>
