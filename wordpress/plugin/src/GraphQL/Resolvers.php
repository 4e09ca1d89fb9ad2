<?php

declare(strict_types=1);

namespace Offprint\GraphQL;

use GraphQL\Error\UserError;
use Offprint\Accounts\Session;
use Offprint\Admin\Diagnosis;
use Offprint\Admin\LeftOut;
use Offprint\Cache\RequestTags;
use Offprint\Content\BlockTypes;
use Offprint\Discussion\Passwords\Passwords;
use Offprint\Discussion\Submission;
use Offprint\Export\Catalogue;
use Offprint\Export\Documents;
use Offprint\Feeds\Feed;
use Offprint\Outbox\Journal;
use Offprint\Outbox\Webhook;
use Offprint\Plugins\Everywhere;
use Offprint\Preview\Preview;
use Offprint\Routing\Router;
use Offprint\Signature;
use Offprint\Site;
use Offprint\Sitemaps\Sitemaps;

/** What answers each field of schema/. Any other is read from its parent's array. */
final class Resolvers {
	/** Each root field's share of the Budget, where that is not a page's. */
	private const COSTS = array(
		'offprintAddresses'   => 0,
		'offprintCacheTags'   => 0,
		'offprintReader'      => 0,
		'offprintSources'     => 0,
		'offprintSearchIndex' => 2 * Budget::PAGE,
		'offprintSitemap'     => 5 * Budget::PAGE,
		'offprintPopularUris' => 6 * Budget::PAGE,
	);

	/** The length of a type's `cacheTags`, where that is not a page's. */
	private const MAX_TAGS = array(
		'OffprintSite'        => Site\Site::MAX_TAGS,
		'OffprintSearchIndex' => Site\Search::MAX_TAGS,
		'OffprintFeedRoute'   => Feed::MAX_TAGS,
		'OffprintSitemap'     => Sitemaps::MAX_TAGS,
	);

	/**
	 * @param array<string, array<string, mixed>> $fields
	 * @return array<string, array<string, mixed>>
	 */
	public static function add_to( string $type, array $fields ): array {
		foreach ( self::of( $type ) as $name => $resolve ) {
			$fields[ $name ] += array( 'resolve' => $resolve ) + ( isset( self::COSTS[ $name ] ) ? array( 'cost' => self::COSTS[ $name ] ) : array() );
		}
		if ( isset( $fields['cacheTags'] ) ) {
			$fields['cacheTags']['resolve'] = RequestTags::resolver( self::MAX_TAGS[ $type ] ?? Router::MAX_TAGS );
		}
		return $fields;
	}

	/** @return array<string, callable> */
	private static function of( string $type ): array {
		switch ( $type ) {
			case 'RootQuery':
				return array_map( static fn( callable $answer ): callable => static fn( $root, array $args, $context, object $info ) => $answer( $args, $info ), self::root() );
			case 'OffprintEntry':
				return array(
					'node' => Types::loaded( 'ContentNode', 'post', 'nodeId' )['resolve'],
					'slug' => static fn( array $entry ): ?string => empty( $entry['nodeId'] ) ? null : urldecode( get_post_field( 'post_name', $entry['nodeId'], 'raw' ) ),
				);
			case 'OffprintArchiveRoute':
				return array(
					'term'   => Types::loaded( 'TermNode', 'term', 'termId' )['resolve'],
					'author' => Types::loaded( 'User', 'user', 'authorId' )['resolve'],
				);
			case 'OffprintInternals':
				return array(
					'leftOut'           => static fn(): ?array => LeftOut::plugins(),
					'themeLeftOut'      => static fn(): array => LeftOut::of_theme(),
					'testDeliveryError' => static fn(): ?string => Webhook::send( array(), Signature::sender() ),
					'testChange'        => static function (): bool {
						do_action( 'offprint_invalidate', 'doctor' );
						return true;
					},
				);
		}
		return array();
	}

	/** @return array<string, callable> Each takes the field's arguments. */
	private static function root(): array {
		return array(
			'route'                 => static fn( array $args ): array => Router::resolve( self::page_path( $args['uri'] ), ! empty( $args['ignoreTrailingSlash'] ), $args['plugins'] ?? null ),
			'offprintAddresses'     => static fn(): array => Site\Site::addresses(),
			'offprintBlockTypes'    => static fn( array $args ): array => BlockTypes::describe( $args['names'] ),
			'offprintCacheTags'     => static fn( array $args, object $info ): array => RequestTags::of_request( $args['limit'] ?? null, $info ),
			'offprintCatalogue'     => static fn( array $args ): array => Catalogue::after( $args['after'] ),
			'offprintDiagnosis'     => static fn(): array => Diagnosis::describe(),
			'offprintDocuments'     => static fn( array $args ): array => Documents::read( $args['ids'], $args['include'] ),
			'offprintEntries'       => static fn( array $args ): array => Site\Entries::resolve( array_filter( $args, static fn( $value ): bool => null !== $value ) ),
			'offprintFeed'          => static fn( array $args ): array => Feed::resolve( self::feed_path( $args['uri'] ) ),
			'offprintJournal'       => static fn( array $args ): array => Journal::describe( (float) $args['lastSeconds'] ),
			'offprintMenu'          => static fn( array $args ): array => Site\Areas::describe_menu( $args['location'] ),
			'offprintOutline'       => static fn(): array => Site\Outline::describe(),
			'offprintPopularUris'   => static fn( array $args ): array => Site\Popular::uris( $args['first'] ),
			'offprintPreview'       => static fn( array $args ): ?array => Preview::resolve( $args['token'], $args['page'], $args['plugins'] ?? null ),
			'offprintSample'        => static fn( array $args ): ?array => Site\Sample::of_each_kind( $args['size'] ),
			'offprintSearchIndex'   => static fn(): array => Site\Search::index(),
			'offprintSearchTitles'  => static fn( array $args ): array => Site\Search::matching( $args['query'] ),
			'offprintReader'        => static fn(): ?array => Session::describe(),
			'offprintSite'          => static fn( array $args ): array => Site\Site::describe( Everywhere::with_owners( $args['plugins'] ?? null ) ),
			'offprintSitemap'       => static fn( array $args ): array => Sitemaps::describe( $args['name'] ),
			'offprintSources'       => static fn( array $args, object $info ): array => RequestTags::sources( $info ),
			'offprintSubmitComment' => static fn( array $args ): array => Submission::resolve( $args ),
			'offprintTerms'         => static fn( array $args ): array => Site\Terms::describe( $args['taxonomy'], ! empty( $args['withEmpty'] ) ),
			'offprintUnlock'        => static fn( array $args ): array => Passwords::unlock( $args['postId'], $args['password'], $args['reader'] ),
			'offprintUnlockedRoute' => static fn( array $args ): ?array => Passwords::admit( $args['pass'] ) ? Router::resolve( $args['uri'], true, $args['plugins'] ?? null ) : null,
			'offprintWidgets'       => static fn( array $args ): array => Site\Areas::describe_widgets( $args['area'], ! empty( $args['withPlugins'] ) ),
		);
	}

	private static function page_path( string $uri ): string {
		if ( strlen( $uri ) > Router::MAX_URI_LENGTH || 1 !== preg_match( '#^/[^\x00-\x1f]*$#D', $uri ) ) {
			throw new UserError( sprintf( 'uri must be a path that starts with "/", of at most %d bytes.', (int) Router::MAX_URI_LENGTH ) );
		}
		// As a browser would send it.
		return (string) preg_replace_callback( '/[^\x21-\x7e]+/', static fn( array $raw ): string => rawurlencode( $raw[0] ), explode( '#', $uri )[0] );
	}

	private static function feed_path( string $uri ): string {
		if ( strlen( $uri ) > Router::MAX_URI_LENGTH || 1 !== preg_match( '#^/[\x21-\x7e]*$#D', $uri ) ) {
			throw new UserError( sprintf( 'uri must be a percent-encoded path that starts with "/", of at most %d bytes.', (int) Router::MAX_URI_LENGTH ) );
		}
		return $uri;
	}
}
