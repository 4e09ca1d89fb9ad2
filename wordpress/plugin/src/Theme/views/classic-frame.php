<?php
/**
 * A classic theme's frame.
 */

declare(strict_types=1);

get_header();
echo Offprint\Theme\Frame::MARK; // phpcs:ignore WordPress.Security.EscapeOutput -- Fixed text.
get_footer();
