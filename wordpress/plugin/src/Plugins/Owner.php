<?php

declare(strict_types=1);

namespace Offprint\Plugins;

use Offprint\Cache\Caller;

/** Tells whose code or file something is: a plugin's, by the name of its folder, the theme's, or nobody's. */
final class Owner {
	public const NOBODY = '';
	public const THEME  = '(theme)';

	/** @var array<string>|null */
	private static ?array $themes = null;

	/** @param mixed $callback */
	public static function of_callback( $callback ): string {
		return is_callable( $callback ) ? self::of_file( Caller::file_of( $callback ) ) : self::NOBODY;
	}

	public static function of_file( string $file ): string {
		$path = wp_normalize_path( $file );
		// PHP names a file by its real path.
		self::$themes ??= array_map( 'wp_normalize_path', array_filter( array( get_stylesheet_directory(), get_template_directory(), realpath( get_stylesheet_directory() ), realpath( get_template_directory() ) ) ) );
		foreach ( self::$themes as $theme ) {
			if ( 0 === strpos( $path, "$theme/" ) ) {
				return self::THEME;
			}
		}
		if ( '' === $file || ! Caller::is_foreign( $file ) ) {
			return self::NOBODY;
		}
		$relative = plugin_basename( $file );
		// A file outside the folders of plugins goes by its own name.
		return basename( trim( $path, '/' ) === $relative ? $path : explode( '/', $relative )[0], '.php' );
	}

	/** @param mixed $src A script's or style's, which is false for one that is only inline. */
	public static function of_url( $src ): string {
		$url   = is_string( $src ) ? set_url_scheme( $src, 'http' ) : '';
		$below = static fn( string $base ): string => 0 === strpos( $url, set_url_scheme( "$base/", 'http' ) ) ? substr( $url, strlen( set_url_scheme( "$base/", 'http' ) ) ) : '';
		if ( '' !== $below( get_stylesheet_directory_uri() ) . $below( get_template_directory_uri() ) ) {
			return self::THEME;
		}
		return explode( '/', $below( WP_PLUGIN_URL ) . $below( WPMU_PLUGIN_URL ) )[0];
	}

	public static function of_handle( \WP_Dependencies $all, string $handle ): string {
		return isset( $all->registered[ $handle ] ) ? self::of_url( $all->registered[ $handle ]->src ) : self::NOBODY;
	}

	/** A block that is rendered in the editor has no callback, but it has files. */
	public static function of_block( string $name ): string {
		$type = \WP_Block_Type_Registry::get_instance()->get_registered( $name );
		if ( null === $type ) {
			return explode( '/', $name )[0];
		}
		$scripts = array_merge( $type->view_script_handles, $type->script_handles, $type->editor_script_handles );
		$owners  = array_merge(
			array( self::of_callback( $type->render_callback ) ),
			array_map( static fn( string $handle ): string => self::of_handle( wp_scripts(), $handle ), $scripts ),
			array_map( static fn( string $handle ): string => self::of_handle( wp_styles(), $handle ), $type->style_handles )
		);
		return array_values( array_filter( $owners ) )[0] ?? explode( '/', $name )[0];
	}
}
