<?php
/**
 * The plugins whose output readers do not get. The settings screen fetches it.
 */

declare(strict_types=1);

use Offprint\Admin\Actions;
use Offprint\Admin\LeftOut;
use Offprint\Settings;

defined( 'ABSPATH' ) || exit;

$offprint_choices = Settings::site_choices();
$offprint_plugins = 'wordpress' === $offprint_choices['design'] ? array() : LeftOut::plugins(); // phpcs:ignore WordPress.WP.CapitalPDangit -- A value in the config.
$offprint_may     = null !== $offprint_choices['plugins'] && current_user_can( 'unfiltered_html' );
$offprint_kinds   = array(
	'scripts' => __( 'scripts', 'offprint' ),
	'styles'  => __( 'styles', 'offprint' ),
	'data'    => __( 'structured data', 'offprint' ),
	'markup'  => __( 'something to see, such as a banner', 'offprint' ),
	'filter'  => __( 'changes to the finished page', 'offprint' ),
);
if ( null === $offprint_plugins ) {
	wp_admin_notice( esc_html__( 'WordPress shows visitors no page, so it cannot list what plugins add to one.', 'offprint' ), array( 'additional_classes' => array( 'inline' ) ) );
}
if ( empty( $offprint_plugins ) ) {
	return;
}
?>
<h2 id="offprint-plugins"><?php esc_html_e( 'What readers do not get', 'offprint' ); ?></h2>
<p><?php esc_html_e( 'These plugins add to every page of WordPress’s own. The public site leaves that out, unless you turn a plugin on here. Its scripts then run on every page.', 'offprint' ); ?></p>
<?php Actions::form( 'everywhere' ); ?>
<table class="widefat striped" aria-labelledby="offprint-plugins">
	<thead>
		<tr>
			<th scope="col"><?php esc_html_e( 'On every page', 'offprint' ); ?></th>
			<th scope="col"><?php esc_html_e( 'Adds', 'offprint' ); ?></th>
			<th scope="col"><?php esc_html_e( 'Readers get it', 'offprint' ); ?></th>
		</tr>
	</thead>
	<tbody>
		<?php foreach ( $offprint_plugins as $offprint_plugin ) : ?>
			<?php $offprint_is_configured = in_array( $offprint_plugin['slug'], $offprint_choices['plugins'] ?? array(), true ); ?>
			<tr>
				<th scope="row">
					<label>
						<input type="checkbox" name="plugins[]" value="<?php echo esc_attr( $offprint_plugin['slug'] ); ?>" <?php checked( $offprint_is_configured || $offprint_plugin['isEverywhere'] ); ?> <?php disabled( $offprint_is_configured || ! $offprint_may ); ?>>
						<?php echo esc_html( $offprint_plugin['name'] ); ?>
					</label>
				</th>
				<td><?php echo esc_html( implode( ', ', wp_array_slice_assoc( $offprint_kinds, $offprint_plugin['kinds'] ) ) ); ?></td>
				<td>
					<?php
					if ( null === $offprint_choices['plugins'] ) {
						esc_html_e( 'Nowhere: offprint.config.ts has plugins: false.', 'offprint' );
					} elseif ( $offprint_is_configured ) {
						esc_html_e( 'On every page, by offprint.config.ts.', 'offprint' );
					} elseif ( $offprint_plugin['isEverywhere'] ) {
						esc_html_e( 'On every page.', 'offprint' );
					} else {
						echo esc_html( $offprint_plugin['hasContent'] ? __( 'Only where one of its shortcodes or blocks stands.', 'offprint' ) : __( 'Only where it adds to a post’s content.', 'offprint' ) );
					}
					if ( in_array( 'filter', $offprint_plugin['kinds'], true ) ) {
						echo ' ', esc_html__( "Changes to the finished page need design: 'wordpress'.", 'offprint' ); // phpcs:ignore WordPress.WP.CapitalPDangit -- A value in the config.
					}
					?>
				</td>
			</tr>
		<?php endforeach; ?>
	</tbody>
</table>
<?php if ( $offprint_may ) : ?>
	<p><button class="button"><?php esc_html_e( 'Save plugins', 'offprint' ); ?></button></p>
<?php elseif ( null !== $offprint_choices['plugins'] ) : ?>
	<p class="description"><?php esc_html_e( 'Only someone who may publish scripts (unfiltered_html) can change this.', 'offprint' ); ?></p>
<?php endif; ?>
</form>
