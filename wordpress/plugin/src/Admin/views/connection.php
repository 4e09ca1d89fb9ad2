<?php
/**
 * The site's address and the secret.
 */

declare(strict_types=1);

namespace Offprint\Admin;

use Offprint\Deployment;
use Offprint\Fingerprint;
use Offprint\Settings;

defined( 'ABSPATH' ) || exit;

Actions::form( 'save' );
?>
	<table class="form-table" role="presentation">
		<tr>
			<th scope="row"><label for="offprint-site-url"><?php esc_html_e( 'Site address', 'offprint' ); ?></label></th>
			<td>
				<input id="offprint-site-url" name="site_url" type="text" inputmode="url" class="regular-text code" placeholder="https://www.example.com" aria-describedby="offprint-site-url-help" value="<?php echo esc_attr( Notice::typed( 'site_url' ) ?? Settings::site_url() ); ?>" <?php disabled( defined( 'OFFPRINT_SITE_URL' ) ); ?>>
				<p id="offprint-site-url-help" class="description">
					<?php echo esc_html( defined( 'OFFPRINT_SITE_URL' ) ? __( 'Set by OFFPRINT_SITE_URL in wp-config.php.', 'offprint' ) : __( 'Where readers find the public site.', 'offprint' ) ); ?>
				</p>
			</td>
		</tr>
		<tr>
			<th scope="row"><?php esc_html_e( 'Visitors', 'offprint' ); ?></th>
			<td>
				<label>
					<input name="redirect" type="checkbox" <?php checked( Settings::redirects_visitors() ); ?> <?php disabled( ! Settings::is_tested() ); ?>>
					<?php esc_html_e( 'Redirect visitors from WordPress’s own pages to the public site', 'offprint' ); ?>
				</label>
				<?php if ( ! Settings::is_tested() ) : ?>
					<p class="description"><?php esc_html_e( 'Available once the site has answered a test.', 'offprint' ); ?></p>
				<?php endif; ?>
			</td>
		</tr>
	</table>
	<?php submit_button(); ?>
</form>

<h2><?php esc_html_e( 'Connection', 'offprint' ); ?></h2>
<?php if ( Settings::is_connected() && 'test' !== ( Notice::take()['field'] ?? null ) ) : ?>
	<?php Admin::enqueue( 'settings', array( 'wp-api-fetch', 'wp-i18n' ) ); ?>
	<div id="offprint-connection" class="notice notice-info inline" role="status"><p><?php esc_html_e( 'Asking the site…', 'offprint' ); ?></p></div>
<?php endif; ?>
<p><label for="offprint-variables"><?php esc_html_e( 'Paste these lines into Vercel, under Settings → Environment Variables, or into the site’s .env.local. Then deploy, and test.', 'offprint' ); ?></label></p>
<textarea id="offprint-variables" class="large-text code" rows="3" readonly><?php echo esc_textarea( SettingsScreen::variables() ); ?></textarea>
<?php if ( defined( 'OFFPRINT_SECRET' ) ) : ?>
	<p class="description"><?php esc_html_e( 'Add OFFPRINT_SECRET, with the value that it has in wp-config.php.', 'offprint' ); ?></p>
<?php elseif ( '' !== Settings::next_secret() ) : ?>
	<div class="notice notice-info inline">
		<p><?php esc_html_e( 'This is the new secret. WordPress keeps using the old one, and switches by itself when the site has the new one.', 'offprint' ); ?></p>
	</div>
<?php endif; ?>
<div class="offprint-buttons">
	<?php
	Actions::button( 'test', __( 'Test connection', 'offprint' ) );
	if ( array() === Fingerprint::undecided() && Fingerprint::differs( Deployment::production() ) ) {
		Actions::button( 'moved', __( 'This is no copy: send the changes', 'offprint' ) );
	}
	if ( '' !== Settings::next_secret() ) {
		Actions::button( 'finish_rotation', __( 'Retire the old secret now', 'offprint' ) );
		Actions::button( 'cancel_rotation', __( 'Keep the old secret', 'offprint' ) );
	} elseif ( ! defined( 'OFFPRINT_SECRET' ) ) {
		Actions::button( 'begin_rotation', __( 'Generate a new secret', 'offprint' ) );
	}
	?>
</div>
