<?php

declare(strict_types=1);

namespace Offprint\Export;

use GraphQL\Error\UserError;
use Offprint\Cache\Shown;
use Offprint\Changes\Recorder;
use Offprint\Content\Renderer;
use Offprint\GraphQL\Budget;
use Offprint\Hooks;
use Offprint\Routing\Access;
use Offprint\Routing\Entry;
use Offprint\Routing\FrontEnd;
use Offprint\Signature;
use WP_Block_Type_Registry;
use WP_Post;
use WP_Query;

/** Renders posts whole, for an export. */
final class Documents {
	private const MAX_IDS = 10;

	/**
	 * @param list<int>    $ids
	 * @param list<string> $included The restrictions that the owner sets aside.
	 * @return list<array<string, mixed>>
	 * @throws UserError For too many posts.
	 */
	public static function read( array $ids, array $included ): array {
		if ( count( $ids ) > self::MAX_IDS ) {
			throw new UserError( 'Ask for at most 10 documents at once.' );
		}
		$is_owner  = Signature::request_is_signed();
		$documents = array();
		foreach ( array_filter( array_map( 'get_post', array_filter( $ids ) ) ) as $post ) {
			if ( ! in_array( $post->post_type, Restrictions::post_types(), true ) || in_array( $post->post_status, Restrictions::NO_CONTENT, true ) ) {
				continue;
			}
			// The field itself has paid for one page.
			Budget::spend( array() === $documents ? 0 : Budget::PAGE );
			$is_public = array() === Restrictions::stored( $post );
			$document  = $is_public ? Access::at_post( $post, static fn( WP_Query $query ): array => self::describe( $post, $query, $is_owner ) ) : null;
			if ( null === $document && $is_owner && array() === array_diff( $is_public ? array( 'private' ) : Restrictions::of( $post ), $included ) ) {
				$document = Recorder::ignoring( static fn(): array => self::describe( $post, null, true ) );
			}
			$documents[] = $document;
		}
		return array_values( array_filter( $documents ) );
	}

	/** @return array<string, mixed> */
	private static function describe( WP_Post $post, ?WP_Query $visit, bool $is_owner ): array {
		$is_subject = static fn( $other ): bool => ( $other->ID ?? 0 ) === $post->ID;
		$filters    = array(
			'content_pagination'   => static fn( $pages, $other ) => $is_subject( $other ) ? array( implode( "\n\n", $pages ) ) : $pages,
			'private_title_format' => static fn(): string => '%s',
		);
		if ( null === $visit ) {
			$filters['post_password_required'] = static fn( $required, $other ) => $required && ! $is_subject( $other );
		}
		$outer = $GLOBALS['wp_query'];
		$undo  = Hooks::add( $filters );
		try {
			// The posts page shows visitors a list in place of its content.
			$is_shown = null !== $visit && $visit->is_singular();
			if ( $is_shown ) {
				FrontEnd::head();
				$visit->rewind_posts();
			}
			$query = $is_shown ? $visit : self::query_for( $post );

			// phpcs:ignore WordPress.WP.GlobalVariablesOverride -- Blocks and shortcodes read the main query.
			$GLOBALS['wp_query'] = $query;
			$query->the_post();
			$html = ( $is_shown || $is_owner ) && ! post_password_required( $post ) ? Renderer::render( $query->post )['html'] : '';
			$query->reset_postdata();
			$entry = Entry::describe( $query->post, new Shown() );
		} finally {
			// phpcs:ignore WordPress.WP.GlobalVariablesOverride -- Blocks and shortcodes read the main query.
			$GLOBALS['wp_query'] = $outer;
			$undo();
		}
		$entry['date']     = Dates::of( $post->post_date, $post->post_date_gmt );
		$entry['modified'] = Dates::of( $post->post_modified, $post->post_modified_gmt );
		$entry['excerpt']  = $is_shown || $is_owner ? $entry['excerpt'] : '';
		return array(
			'entry'         => $entry,
			'html'          => AttachmentLinks::to_files( $html ),
			'locale'        => self::locale( $post ),
			'parentId'      => $post->post_parent,
			'menuOrder'     => $post->menu_order,
			'commentCount'  => (int) $post->comment_count,
			'fieldNames'    => $is_owner ? self::field_names( $post ) : array(),
			'missingBlocks' => $is_owner ? array_values( array_unique( self::missing_blocks( parse_blocks( $post->post_content ) ) ) ) : array(),
		);
	}

	/** The main query that the post would have if it were public. */
	private static function query_for( WP_Post $post ): WP_Query {
		$query = new WP_Query(
			array(
				'p'         => $post->ID,
				'post_type' => $post->post_type,
			)
		);

		$query->posts             = array( $post );
		$query->post_count        = 1;
		$query->queried_object    = $post;
		$query->queried_object_id = $post->ID;
		return $query;
	}

	private static function locale( WP_Post $post ): string {
		$own = function_exists( 'pll_get_post_language' ) ? pll_get_post_language( $post->ID, 'locale' ) : false;
		return is_string( $own ) ? $own : get_locale();
	}

	/** @return list<string> */
	private static function field_names( WP_Post $post ): array {
		$names = array_map( 'strval', array_keys( (array) get_post_meta( $post->ID ) ) );
		return array_values( array_filter( $names, static fn( string $name ): bool => 'footnotes' !== $name && ! is_protected_meta( $name, 'post' ) ) );
	}

	/**
	 * Blocks that hold no HTML of their own, and whose plugin is not there to render them.
	 *
	 * @param array<array<string, mixed>> $blocks
	 * @return list<string>
	 */
	private static function missing_blocks( array $blocks ): array {
		$missing = array();
		foreach ( $blocks as $block ) {
			$name = $block['blockName'];
			if ( null !== $name && '' === trim( $block['innerHTML'] ) && ! WP_Block_Type_Registry::get_instance()->is_registered( $name ) ) {
				$missing[] = $name;
			}
			$missing = array_merge( $missing, self::missing_blocks( $block['innerBlocks'] ) );
		}
		return $missing;
	}
}
