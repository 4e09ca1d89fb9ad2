<?php

declare(strict_types=1);

namespace Offprint\Plugins;

use Offprint\Hooks;
use Offprint\Routing\EmptyPage;
use Offprint\Routing\FrontEnd;
use Offprint\Routing\Halt;
use Offprint\Routing\Visit;

/** The plugins that every page gets, such as a consent banner. */
final class Everywhere {
	/**
	 * For the pages that are not WordPress's: the site's 404, and a developer's own.
	 *
	 * @param list<string> $plugins
	 * @return array<string, mixed>|null An OffprintPlugins.
	 */
	public static function assets( array $plugins ): ?array {
		$print = static function () use ( $plugins ): ?array {
			$head = new Head();
			FrontEnd::head( $head );
			return ( new Assets( $head, new Usage( false ) ) )->describe( $plugins );
		};
		try {
			return Hooks::during( EmptyPage::hooks(), static fn(): ?array => Visit::run( '/' . EmptyPage::SLUG . '/', $print ) );
		} catch ( Halt $closed ) {
			return null;
		}
	}
}
