<?php
/**
 * A block theme's frame.
 */

declare(strict_types=1);

$GLOBALS['_wp_current_template_content'] = Offprint\Theme\Frame::block_template(); // phpcs:ignore WordPress.WP.GlobalVariablesOverride -- The canvas prints it.
require ABSPATH . WPINC . '/template-canvas.php';
