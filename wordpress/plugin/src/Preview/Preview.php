<?php

declare(strict_types=1);

namespace Offprint\Preview;

use Offprint\Routing\Router;
use Offprint\Signature;
use WP_Post;

/** Answers `offprintPreview`: one post's route as its editor sees it, unsaved changes included. */
final class Preview {
	/** Shows the token's post as its editor sees it, for the rest of a request that is known to be the site's. */
	public static function enter( string $token ): ?WP_Post {
		$claims = Token::claims( 'preview', $token );
		$post   = null === $claims ? null : get_post( (int) $claims['post'] );
		if ( null === $claims || ! $post instanceof WP_Post || ! user_can( (int) $claims['user'], 'edit_post', $post->ID ) ) {
			return null;
		}
		self::become_editor( (int) $claims['user'], $post );
		Unsaved::apply( $post, $claims );
		return $post;
	}

	/**
	 * @param list<string>|null $plugins
	 * @return array<string, mixed>|null
	 */
	public static function resolve( string $token, int $page, ?array $plugins ): ?array {
		$post = Signature::request_is_signed() ? self::enter( $token ) : null;
		if ( null === $post ) {
			return null;
		}
		return array( 'route' => Router::resolve( self::uri( $post, $page ), false, $plugins ) ) + self::describe( $post );
	}

	/** @return array<string, mixed> */
	public static function describe( WP_Post $post ): array {
		return array(
			'status'   => $post->post_status,
			'isPublic' => is_post_publicly_viewable( $post ),
			'editUrl'  => (string) get_edit_post_link( $post->ID, 'raw' ),
		);
	}

	/** For the rest of the request, since WPGraphQL resolves `entry.node` and its custom fields after the visit. */
	private static function become_editor( int $user_id, WP_Post $post ): void {
		wp_set_current_user( $user_id );
		add_action( 'offprint_visit', static fn() => wp_set_current_user( $user_id ) );
		add_filter( 'post_password_required', static fn( $required, $asked ) => $required && ( $asked->ID ?? 0 ) !== $post->ID, 10, 2 );
		add_filter( 'show_admin_bar', '__return_false' );
		remove_action( 'template_redirect', 'redirect_canonical' );
		remove_action( 'template_redirect', array( Handoff::class, 'catch_permalink' ), -100 );
	}

	/** The query that finds a post of any status. */
	public static function subject( WP_Post $post ): string {
		return 'page' === $post->post_type ? "page_id=$post->ID" : "p=$post->ID&post_type=$post->post_type";
	}

	private static function uri( WP_Post $post, int $page ): string {
		return '/?' . self::subject( $post ) . '&preview=true' . ( $page > 1 ? "&page=$page" : '' );
	}
}
