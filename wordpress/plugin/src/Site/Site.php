<?php

declare(strict_types=1);

namespace Offprint\Site;

use Offprint\Address;
use Offprint\Cache\Shown;
use Offprint\Cache\Tags;
use Offprint\Cache\Watcher;
use Offprint\Languages\Sites;
use Offprint\Plugins\Everywhere;
use Offprint\Routing\Access;
use Offprint\Routing\Entry;
use Offprint\Signature;

/** What every page shows: the site's name, settings and menus. */
final class Site {
	public const MAX_TAGS = 36;

	/**
	 * @param list<string>|null $plugins Those whose assets every page gets. Null asks for no plugin's.
	 * @return array<string, mixed>
	 */
	public static function describe( ?array $plugins = null ): array {
		$shown = new Shown();
		$shown->add( Tags::MENUS );
		$site            = Access::is_site_closed( $shown ) ? self::closed() : Sites::describe( static fn( string $base ): array => self::in_current_language( $shown, null === $plugins ? null : $base ), $shown );
		$site['plugins'] = array() === (array) $plugins ? null : Watcher::during( $shown, static fn(): ?array => Everywhere::assets( (array) $plugins ), Watcher::GATE );
		return array(
			'cacheTags'       => $shown->tags( self::MAX_TAGS ),
			'queryVariables'  => self::query_variables(),
			'queryParameters' => Signature::proves_origin() ? Parameters::read_by_plugins() : null,
		) + $site;
	}

	/** @return array<string, mixed> Without the menus, which name pages. */
	public static function closed(): array {
		return self::settings() + array(
			'icon'        => null,
			'primaryMenu' => array(),
			'footerMenu'  => array(),
		);
	}

	/** @return list<string> What WordPress reads from a query string. Plugins add theirs in either way. */
	public static function query_variables(): array {
		return array_values( array_unique( array_filter( (array) apply_filters( 'query_vars', $GLOBALS['wp']->public_query_vars ), 'is_string' ) ) );
	}

	/** @return array<string, string> */
	private static function settings(): array {
		return array(
			'title'       => get_bloginfo( 'name', 'display' ),
			'description' => get_bloginfo( 'description', 'display' ),
			'locale'      => get_locale(),
			'dateFormat'  => (string) get_option( 'date_format' ),
		);
	}

	/** @return array<string, mixed> */
	private static function in_current_language( Shown $shown, ?string $base ): array {
		return self::settings() + array(
			'icon'           => Entry::image( (int) get_option( 'site_icon' ), $shown ),
			'logo'           => Entry::image( (int) get_theme_mod( 'custom_logo', get_option( 'site_logo' ) ), $shown ),
			'primaryMenu'    => Menus::primary( $shown ),
			'footerMenu'     => Menus::footer( $shown ),
			'footerWidgets'  => Widgets::of( 'offprint-footer', $shown, $base ),
			'sidebarWidgets' => Widgets::of( 'offprint-sidebar', $shown, $base ),
		);
	}

	/** @return array<string, string> */
	public static function addresses(): array {
		return array(
			'homeUrl'      => Address::home(),
			'wordpressUrl' => site_url(),
			'uploadsUrl'   => wp_get_upload_dir()['baseurl'],
		);
	}
}
