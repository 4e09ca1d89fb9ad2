<?php

declare(strict_types=1);

namespace Offprint\Admin;

use Offprint\Cache\KnownData;
use Offprint\Outbox\Storms;

defined( 'ABSPATH' ) || exit;

$offprint_counters = array_filter( KnownData::all(), static fn( int $flags ): bool => 0 !== ( $flags & KnownData::COUNTER ) );
/* translators: %d: a number of seconds. */
$offprint_held = sprintf( __( 'Written constantly. Its pages are refreshed once in %d seconds.', 'offprint' ), Storms::HOLD_SECONDS );
$offprint_busy = array_fill_keys( array_keys( Storms::recent() ), $offprint_held )
	+ array_fill_keys( array_keys( $offprint_counters ), __( 'Written as pages are viewed, like a counter. Only edits to it refresh its pages.', 'offprint' ) );
if ( array() === $offprint_busy ) {
	return;
}
?>
<h2 id="offprint-busy"><?php esc_html_e( 'Busy data', 'offprint' ); ?></h2>
<p><?php esc_html_e( 'Pages read these, and they change too often to follow each write.', 'offprint' ); ?></p>
<table class="widefat striped" aria-labelledby="offprint-busy">
	<tbody>
		<?php foreach ( $offprint_busy as $offprint_key => $offprint_why ) : ?>
			<tr>
				<th scope="row"><code><?php echo esc_html( (string) $offprint_key ); ?></code></th>
				<td><?php echo esc_html( $offprint_why ); ?></td>
			</tr>
		<?php endforeach; ?>
	</tbody>
</table>
