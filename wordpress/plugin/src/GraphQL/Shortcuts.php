<?php

declare(strict_types=1);

namespace Offprint\GraphQL;

use Offprint\Hooks;

/** Spares the site's queries what WPGraphQL does on each request for queries unlike them. */
final class Shortcuts {
	public static function register(): void {
		add_action( 'do_graphql_request', array( self::class, 'take' ), 0 );
	}

	public static function take( ?string $query ): void {
		if ( ! Endpoint::is_from_site() || 1 === preg_match( '/__schema|__type\b/', (string) $query ) ) {
			return;
		}
		// It parses the whole query a second time, only to look for those two names.
		if ( is_callable( array( 'WPGraphQL', 'instance' ) ) ) {
			remove_action( 'do_graphql_request', array( call_user_func( array( 'WPGraphQL', 'instance' ) ), 'introspection_check' ) );
		}
		// It reads all of a theme's templates and patterns, to make a type of each template.
		if ( ! did_action( 'graphql_register_types' ) && 0 === preg_match( '/template(?!s\b)/i', (string) $query ) ) {
			$none = array(
				'pre_get_block_templates'  => static fn(): array => array(),
				'theme_scandir_exclusions' => static fn( array $folders ): array => array_merge( $folders, array( 'patterns' ) ),
			);
			// Off again before plugins register their types.
			add_action( 'graphql_register_types', Hooks::add( $none, 10 ), -1 );
		}
	}
}
