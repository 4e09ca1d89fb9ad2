<?php

declare(strict_types=1);

namespace Offprint\StandIn;

use GraphQL\Deferred;
use WP_Post;
use WP_Term;
use WP_User;

/** A resolver's third argument: loads posts, terms and users, and hides those that WPGraphQL hides. */
final class Context {
	private string $loader = '';

	public function get_loader( string $name ): self {
		$context         = new self();
		$context->loader = $name;
		return $context;
	}

	/** @param int|string $id */
	public function load_deferred( $id ): ?Deferred {
		return $id ? new Deferred( fn(): ?object => $this->load( (int) $id ) ) : null;
	}

	private function load( int $id ): ?object {
		$data = $this->{$this->loader}( $id );
		return null === $data || apply_filters( 'graphql_data_is_private', false, ucfirst( $this->loader ) . 'Object', $data ) ? null : $data;
	}

	/** A password hides no field that the stand-in has. */
	private function post( int $id ): ?WP_Post {
		$post = get_post( $id );
		if ( ! $post ) {
			return null;
		}
		if ( 'attachment' === $post->post_type ) {
			$inherits = 'inherit' === $post->post_status && $post->post_parent && get_post( $post->post_parent );
			return $inherits && ! $this->post( $post->post_parent ) ? null : $post;
		}
		$type   = get_post_type_object( $post->post_type );
		$status = get_post_status_object( $post->post_status );
		if ( ! $type || ! $status ) {
			return null;
		}
		$is_public = $status->public && ( $type->public || $type->publicly_queryable );
		return $is_public || current_user_can( $status->private ? $type->cap->read_private_posts : $type->cap->edit_posts ) ? $post : null;
	}

	private function term( int $id ): ?WP_Term {
		$term = get_term( $id );
		return $term instanceof WP_Term ? $term : null;
	}

	private function user( int $id ): ?WP_User {
		$user  = get_userdata( $id );
		$types = get_post_types(
			array(
				'public'          => true,
				'show_in_graphql' => true,
			)
		);
		unset( $types['attachment'] );
		$is_visible = get_current_user_id() === $id || current_user_can( 'list_users' ) || count_user_posts( $id, $types, true ) > 0;
		return $user && $is_visible ? $user : null;
	}
}
