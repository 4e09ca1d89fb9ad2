<?php

declare(strict_types=1);

namespace Offprint\GraphQL;

/**
 * For each request, WPGraphQL reads all of a block theme's templates to make a type of each.
 * That is a third of its start-up, so the site's queries skip it unless they could name such a type.
 */
final class ThemeTemplates {
	public static function register(): void {
		add_action( 'do_graphql_request', array( self::class, 'skip_unless_named' ) );
		add_action( 'graphql_register_types', array( self::class, 'restore' ), 0 );
	}

	public static function skip_unless_named( ?string $query ): void {
		if ( Endpoint::is_from_site() && ! did_action( 'graphql_register_types' ) && 0 === preg_match( '/template(?!s\b)|__schema|__type\b/i', (string) $query ) ) {
			add_filter( 'pre_get_block_templates', array( self::class, 'none' ) );
		}
	}

	/** @return array{} */
	public static function none(): array {
		return array();
	}

	public static function restore(): void {
		remove_filter( 'pre_get_block_templates', array( self::class, 'none' ) );
	}
}
