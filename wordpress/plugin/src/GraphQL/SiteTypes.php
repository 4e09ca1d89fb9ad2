<?php

declare(strict_types=1);

namespace Offprint\GraphQL;

use Offprint\Cache\RequestTags;
use Offprint\Site\Popular;
use Offprint\Site\Site;

/** The GraphQL fields about the site as a whole. */
final class SiteTypes {
	public static function register(): void {
		Types::object(
			'OffprintSite',
			'What every page shows.',
			array(
				'cacheTags'      => RequestTags::field( Site::MAX_TAGS ),
				'title'          => 'String!',
				'description'    => 'String!',
				'locale'         => 'String!',
				'dateFormat'     => 'String!',
				'icon'           => 'OffprintImage',
				'primaryMenu'    => '[OffprintMenuItem!]!',
				'footerMenu'     => '[OffprintMenuItem!]!',
				'queryVariables' => '[String!]',
			)
		);
		Types::object(
			'OffprintMenuItem',
			'An item of a classic menu or a Navigation block.',
			array(
				'id'          => 'String!',
				'withdrawnBy' => '[String!]',
				'parentId'    => 'String',
				'label'       => 'String!',
				'url'         => 'String!',
				'opensNewTab' => 'Boolean!',
			)
		);
		Types::object(
			'OffprintAddresses',
			'Where the links in content point.',
			array(
				'homeUrl'      => 'String!',
				'wordpressUrl' => 'String!',
				'uploadsUrl'   => 'String!',
			)
		);
		Types::field(
			'RootQuery',
			'offprintAddresses',
			array(
				'type'    => 'OffprintAddresses!',
				'cost'    => 0,
				'resolve' => static fn(): array => Site::addresses(),
			)
		);
		Types::field(
			'RootQuery',
			'offprintSite',
			array(
				'type'    => 'OffprintSite!',
				'resolve' => static fn(): array => Site::describe(),
			)
		);
		Types::field(
			'RootQuery',
			'offprintPopularUris',
			array(
				'type'    => '[String!]!',
				'args'    => array( 'first' => 'Int!' ),
				'cost'    => 6 * Budget::PAGE,
				'resolve' => static fn( $root, array $args ): array => Popular::uris( $args['first'] ),
			)
		);
	}
}
