<?php
/**
 * For PHPStan: the functions of ACF and Secure Custom Fields that the plugin calls.
 */

// phpcs:disable -- Only their names and arguments count.

function acf_add_local_field_group( $group ) {}
function acf_get_block_fields( $block ) {}
function acf_get_block_type( $name ) {}
function acf_get_field_group_visibility( $group, $screen ) {}
function acf_get_field_groups( $filter ) {}
function acf_get_field_type( $name ) {}
function acf_get_fields( $group ) {}
function acf_get_value( $post_id, $field ) {}
function acf_has_block_type( $name ) {}
function acf_register_block_type( $block ) {}
function acf_reset_meta( $post_id ) {}
function acf_setup_meta( $meta, $post_id ) {}
