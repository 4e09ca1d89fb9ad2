<?php

declare(strict_types=1);

namespace Offprint\Plugins;

use Offprint\Routing\EmptyPage;
use Offprint\Settings;
use Offprint\Signature;

/** The plugins that every page gets, such as a consent banner. */
final class Everywhere {
	/**
	 * Only the site gets the owner's choice. It has the last word, by asking for no plugins at all.
	 *
	 * @param list<string>|null $configured Those that offprint.config.ts names.
	 * @return list<string>|null
	 */
	public static function with_owners( ?array $configured ): ?array {
		return null !== $configured && Signature::proves_origin() ? array_values( array_unique( array( ...$configured, ...Settings::everywhere() ) ) ) : $configured;
	}

	/**
	 * For the pages that are not WordPress's: the site's 404, and a developer's own.
	 *
	 * @param list<string> $plugins
	 * @return array<string, mixed>|null An OffprintPlugins.
	 */
	public static function assets( array $plugins ): ?array {
		return EmptyPage::visit( static fn( Head $head ): ?array => ( new Assets( $head, new Usage( false ) ) )->describe( $plugins ) );
	}
}
