<?php
/**
 * Posts of every type.
 */

declare(strict_types=1);

namespace Offprint\Import;

/**
 * @param list<array<string, mixed>> $posts See rows.ts.
 * @return list<int>
 */
function add_posts( array $posts ): array {
	add_filter( 'wp_insert_post_empty_content', '__return_false' );
	// This would look up each post's terms to recount them, which adding the terms already asks for.
	remove_action( 'transition_post_status', '_update_term_count_on_transition_post_status' );
	$administrators = get_users(
		array(
			'role'    => 'administrator',
			'orderby' => 'ID',
			'number'  => 1,
			'fields'  => 'ID',
		)
	);
	return array_map( static fn ( array $post ): int => add_post( $post, (int) reset( $administrators ) ), $posts );
}

/**
 * Adds a post with its terms, fields and comments.
 *
 * @param array<string, mixed> $post           See rows.ts.
 * @param int                  $default_author For a post that names none.
 * @throws \RuntimeException If something else took the ID since it was chosen.
 */
function add_post( array $post, int $default_author ): int {
	$is_attachment = 'attachment' === $post['type'];

	// These bypass the filters that tidy a post on saving.
	$verbatim = array_filter(
		array(
			'post_title'        => $post['title'] ?? '',
			'post_content'      => $post['content'],
			'post_excerpt'      => $post['excerpt'],
			'guid'              => $post['guid'] ?? '',
			'post_modified'     => $post['modified'] ?? '',
			'post_modified_gmt' => $post['modifiedGmt'] ?? ( isset( $post['modified'] ) ? get_gmt_from_date( $post['modified'] ) : '' ),
		),
		static fn ( string $value ): bool => '' !== $value
	);
	$fields   = $verbatim + array(
		'import_id'      => $post['id'],
		'post_type'      => $post['type'],
		'post_status'    => $post['status'] ?? ( $is_attachment ? 'inherit' : 'publish' ),
		'post_name'      => $post['slug'] ?? '',
		'post_author'    => empty( $post['author'] ) ? $default_author : $post['author'],
		'post_date'      => $post['date'] ?? '',
		'post_date_gmt'  => $post['dateGmt'] ?? '',
		'post_parent'    => find_post( $post['parent'] ),
		'menu_order'     => $post['order'] ?? 0,
		'post_password'  => $post['password'] ?? '',
		'comment_status' => $post['commentStatus'] ?? '',
		'ping_status'    => $post['pingStatus'] ?? '',
		'post_category'  => $post['terms']['category'] ?? array(),
	);
	if ( $is_attachment ) {
		$file = store_file( $post );
		if ( is_wp_error( $file ) ) {
			return Report::skip( $post['label'], $file->get_error_message() );
		}
		$fields += $file;
	}

	$id = with_columns(
		$is_attachment ? 'wp_insert_attachment_data' : 'wp_insert_post_data',
		wp_slash( $verbatim ),
		static fn () => wp_insert_post( wp_slash( $fields ), true, false )
	);
	if ( is_wp_error( $id ) ) {
		return Report::skip( $post['label'], $id->get_error_message() );
	}
	if ( $id !== $post['id'] ) {
		throw new \RuntimeException( 'Something else added a post during the import; run the import again to finish it.' );
	}

	unset( $post['terms']['category'] );
	foreach ( $post['terms'] as $taxonomy => $term_ids ) {
		wp_set_object_terms( $id, $term_ids, (string) $taxonomy, true );
	}
	add_metadata( 'post', $id, KEY, $post['key'] );
	add_fields( 'post', $id, $post['meta'], $post['label'] );
	if ( $post['featuredImage'] ) {
		// set_post_thumbnail() refuses an image whose file is not here.
		update_post_meta( $id, '_thumbnail_id', find_post( $post['featuredImage'] ) );
	}
	if ( ! empty( $post['sticky'] ) ) {
		stick_post( $id );
	}
	if ( $is_attachment ) {
		describe_file( $id, $post );
	}
	add_comments( $post['comments'] ?? array(), $post, 0 );

	wp_after_insert_post( $id, false, null );
	Report::add( $is_attachment ? 'attachments' : 'posts' );
	return $id;
}
