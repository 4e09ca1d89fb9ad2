<?php

declare(strict_types=1);

namespace Offprint\Theme;

use Offprint\Cache\QueryTags;
use Offprint\Cache\Shown;
use Offprint\Cache\Tags;
use Offprint\Cache\Watcher;
use Offprint\Plugins\Owner;
use Offprint\Relay\Envelope;
use Offprint\Routing\DryRun;
use Offprint\Routing\Templates;
use Offprint\Hooks;
use WP_Post;
use WP_Query;
use WP_Term;
use WP_User;

/** A request for the theme's own page, which the site sends on as it is (the site's side is lib/features/theme). */
final class Page {
	/** @param list<string> $templates Those that the site has in React. A star stands for all. */
	public static function register( array $templates ): void {
		add_filter( 'the_password_form', array( PasswordForm::class, 'send_to_site' ), PHP_INT_MAX, 2 );
		add_filter( 'posts_results', Hooks::listener( array( self::class, 'note_posts' ) ), PHP_INT_MIN, 2 );
		add_action( 'wp', static fn() => self::note_subject( $GLOBALS['wp_the_query'], Watcher::shown() ), PHP_INT_MIN );
		// After the plugins that also want the last word.
		add_action( 'template_redirect', static fn() => add_filter( 'template_include', static fn( $file ) => self::choose( $file, $templates ), PHP_INT_MAX ), PHP_INT_MIN );
	}

	/**
	 * Before any plugin hides one, since whatever it went by may change.
	 *
	 * @param mixed $posts
	 */
	public static function note_posts( $posts, WP_Query $query ): void {
		foreach ( $query->is_main_query() ? (array) $posts : array() as $post ) {
			if ( $post instanceof WP_Post && is_post_publicly_viewable( $post ) ) {
				Watcher::shown()->post( $post );
				Watcher::shown()->add( Tags::user( (int) $post->post_author ) );
			}
		}
	}

	private static function note_subject( WP_Query $query, Shown $shown ): void {
		$subject = $query->get_queried_object();
		if ( $subject instanceof WP_Term ) {
			$shown->term( $subject );
		} elseif ( $subject instanceof WP_User ) {
			$shown->add( Tags::user( $subject->ID ) );
		} elseif ( $subject instanceof WP_Post ) {
			$shown->post( $subject );
		}
		if ( $query->is_404() ) {
			$shown->add( ...( isset( $query->query['s'] ) ? array( Tags::ANY_POST ) : array() ) );
		} elseif ( ! $query->is_singular() ) {
			$shown->add( ...QueryTags::of_main( $query ) );
			// With the sticky ones, which join after the filter.
			self::note_posts( $query->posts, $query );
		}
	}

	/**
	 * @param mixed        $file
	 * @param list<string> $templates
	 * @return mixed
	 */
	private static function choose( $file, array $templates ) {
		DryRun::go_on();
		$names = is_404() ? array( 'not-found' ) : Templates::of( $GLOBALS['wp_query'] );
		if ( ( is_404() ? 404 : 200 ) === http_response_code() && ! is_embed() && array() !== array_intersect( array( '*', ...$names ), $templates ) ) {
			Envelope::header( 'X-Offprint-Template', 'react' );
			exit;
		}
		$owner = Owner::of_file( is_string( $file ) ? $file : '' );
		Envelope::header( 'X-Offprint-Template', in_array( $owner, array( Owner::THEME, Owner::NOBODY ), true ) ? 'theme' : 'plugin' );
		// For a developer, who may replace it.
		Envelope::header( 'X-Offprint-Templates', implode( ' ', array_map( 'rawurlencode', array( (string) ( $GLOBALS['_wp_current_template_id'] ?? basename( is_string( $file ) ? $file : '' ) ), ...$names ) ) ) );
		if ( null !== Watcher::phase() ) {
			Watcher::open( new Shown(), Watcher::CONTENT );
		}
		return $file;
	}
}
