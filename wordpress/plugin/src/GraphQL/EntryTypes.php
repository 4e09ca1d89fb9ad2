<?php

declare(strict_types=1);

namespace Offprint\GraphQL;

/** The GraphQL types that describe a post. */
final class EntryTypes {
	public static function register(): void {
		Types::object(
			'OffprintEntry',
			'A post as a theme shows it to an anonymous visitor.',
			array(
				'node'             => Types::loaded( 'ContentNode', 'post', 'nodeId' ),
				'slug'             => array(
					'type'    => 'String',
					'resolve' => static fn( array $entry ): ?string => empty( $entry['nodeId'] ) ? null : urldecode( get_post_field( 'post_name', $entry['nodeId'], 'raw' ) ),
				),
				'withdrawnBy'      => '[String!]',
				'databaseId'       => 'Int!',
				'postType'         => 'String!',
				'title'            => 'String!',
				'url'              => 'String!',
				'date'             => 'String',
				'modified'         => 'String',
				'excerpt'          => 'String!',
				'hasManualExcerpt' => 'Boolean!',
				'isProtected'      => 'Boolean!',
				'isSticky'         => 'Boolean!',
				'author'           => 'OffprintAuthor',
				'featuredImage'    => 'OffprintImage',
				'terms'            => '[OffprintTerm!]!',
			)
		);
		Types::object(
			'OffprintAuthor',
			'The byline of a post.',
			array(
				'name'        => 'String!',
				'url'         => 'String!',
				'description' => 'String!',
			)
		);
		Types::object(
			'OffprintImage',
			'An image from the media library.',
			array(
				'url'     => 'String!',
				'width'   => 'Int',
				'height'  => 'Int',
				'alt'     => 'String!',
				'caption' => 'String!',
			)
		);
		Types::object(
			'OffprintTerm',
			'A term of any public taxonomy.',
			array(
				'taxonomy' => 'String!',
				'name'     => 'String!',
				'url'      => 'String!',
			)
		);
		Types::object(
			'OffprintContent',
			'Rendered content, and the CSS that WordPress prints outside it.',
			array(
				'withdrawnBy' => '[String!]',
				'html'        => 'String!',
				'css'         => 'String!',
				'blocks'      => 'String',
			)
		);
	}
}
