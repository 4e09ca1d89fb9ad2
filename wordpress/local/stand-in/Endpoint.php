<?php

declare(strict_types=1);

namespace Offprint\StandIn;

use GraphQL\Error\FormattedError;
use GraphQL\Executor\ExecutionResult;
use GraphQL\Server\Helper;
use GraphQL\Server\OperationParams;
use GraphQL\Server\StandardServer;
use GraphQL\Validator\DocumentValidator;
use GraphQL\Validator\Rules\DisableIntrospection;

/** Answers at `/index.php?graphql` and `/graphql`. */
final class Endpoint {
	public static function register(): void {
		add_action( 'init', static fn() => add_rewrite_rule( self::name() . '/?$', 'index.php?' . self::name() . '=true', 'top' ) );
		add_filter( 'query_vars', static fn( array $vars ): array => array( ...$vars, self::name() ) );
		add_action( 'parse_request', array( self::class, 'serve' ) );
	}

	public static function serve(): void {
		$path     = (string) wp_parse_url( esc_url_raw( wp_unslash( $_SERVER['REQUEST_URI'] ?? '' ) ), PHP_URL_PATH );
		$is_asked = isset( $_GET[ self::name() ] ) || self::name() === trim( $path, '/' );
		if ( ! apply_filters( 'graphql_is_graphql_http_request', $is_asked ) || defined( 'GRAPHQL_HTTP_REQUEST' ) ) {
			return;
		}
		define( 'GRAPHQL_HTTP_REQUEST', true );
		header( 'Access-Control-Allow-Origin: *' );
		header( 'Access-Control-Allow-Headers: Authorization, Content-Type' );
		$method = sanitize_key( $_SERVER['REQUEST_METHOD'] ?? '' );
		if ( 'options' === $method ) {
			exit;
		}
		self::check_nonce();
		do_action( 'graphql_process_http_request' );

		// What a resolver prints would break the JSON.
		ob_start();
		$status = 200;
		try {
			$helper = new Helper();
			$params = 'get' === $method ? $helper->parseRequestParams( 'GET', array(), wp_unslash( $_GET ) ) : $helper->parseHttpRequest();
			$answer = self::execute( $params );
		} catch ( \Throwable $error ) {
			$status = 500;
			$answer = array( 'errors' => array( FormattedError::createFromException( $error ) ) );
		}
		ob_end_clean();
		wp_send_json( $answer, $status );
	}

	private static function name(): string {
		return apply_filters( 'graphql_endpoint', 'graphql' );
	}

	/** A login cookie counts only together with a nonce. */
	private static function check_nonce(): void {
		$nonce = sanitize_key( $_REQUEST['_wpnonce'] ?? $_SERVER['HTTP_X_WP_NONCE'] ?? '' );
		if ( ! $nonce ) {
			wp_set_current_user( 0 );
		} elseif ( is_user_logged_in() && ! wp_verify_nonce( $nonce, 'wp_graphql' ) && ! wp_verify_nonce( $nonce, 'wp_rest' ) ) {
			wp_send_json( array( 'errors' => array( array( 'message' => 'Cookie nonce is invalid' ) ) ), 403 );
		}
	}

	/**
	 * @param OperationParams|array<OperationParams> $params
	 * @return array<mixed> One result, or a batch of them.
	 */
	public static function execute( $params ): array {
		$rules         = DocumentValidator::allRules();
		$introspection = apply_filters( 'graphql_get_setting_section_field_value', 'off', 'off', 'public_introspection_enabled', array(), 'graphql_general_settings' );
		if ( 'off' === $introspection && ! is_user_logged_in() ) {
			$rules['disable_introspection'] = new DisableIntrospection( DisableIntrospection::ENABLED );
		}
		foreach ( is_array( $params ) ? $params : array( $params ) as $operation ) {
			do_action( 'do_graphql_request', $operation->query, $operation->operation, $operation->variables );
		}
		$server  = new StandardServer(
			array(
				'schema'          => Registry::schema(),
				'context'         => new Context(),
				'queryBatching'   => true,
				'validationRules' => apply_filters( 'graphql_validation_rules', $rules ),
			)
		);
		$request = (object) array( 'params' => $params );
		do_action( 'graphql_before_execute', $request );
		$results = $server->executeRequest( $params );
		$finish  = static fn( ExecutionResult $result ): array => apply_filters( 'graphql_request_results', $result->toArray(), null, null, null, null, $request );
		return is_array( $results ) ? array_map( $finish, $results ) : $finish( $results );
	}
}
