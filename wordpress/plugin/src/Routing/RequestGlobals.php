<?php

declare(strict_types=1);

namespace Offprint\Routing;

use Offprint\Address;

/** Makes the current request look like a browser's for another address. */
final class RequestGlobals {
	/** What tells a request to an API from one for a page. */
	private const NOT_A_VISITORS = array( 'CONTENT_TYPE', 'CONTENT_LENGTH', 'HTTP_CONTENT_TYPE', 'HTTP_CONTENT_LENGTH', 'HTTP_IF_NONE_MATCH', 'HTTP_IF_MODIFIED_SINCE' );

	/** @var array<string, array<mixed>> By address, `$_GET` as plugins left it when WordPress started. */
	private static array $queries = array();

	public static function keep_query( string $uri ): void {
		self::$queries[ $uri ] = $_GET; // phpcs:ignore WordPress.Security.NonceVerification -- Put back as it is.
	}

	/** @return array<string, string> What $_SERVER says of a request to WordPress's own host. */
	public static function at_home(): array {
		$home = (array) wp_parse_url( Address::home() );
		return array(
			'HTTP_HOST' => ( $home['host'] ?? '' ) . ( isset( $home['port'] ) ? ":{$home['port']}" : '' ),
			'HTTPS'     => 'https' === ( $home['scheme'] ?? '' ) ? 'on' : 'off',
		);
	}

	/** @return \Closure(): void Restores them. */
	public static function switch_to( string $uri ): \Closure {
		// WordPress adds slashes to the request's values once its plugins have loaded.
		$was_slashed = (bool) did_action( 'sanitize_comment_cookies' );
		$query       = explode( '?', $uri, 2 )[1] ?? '';
		wp_parse_str( $query, $vars );
		$server = array(
			'REQUEST_METHOD' => 'GET',
			'REQUEST_URI'    => Address::home_path() . $uri,
			'QUERY_STRING'   => $query,
			'PHP_SELF'       => Address::home_path() . '/index.php',
			'PATH_INFO'      => '',
			'HTTP_ACCEPT'    => 'text/html',
		) + self::at_home();
		$names  = $server + array_flip( self::NOT_A_VISITORS );
		$before = array( array_intersect_key( $_SERVER, $names ), $_GET, $_POST, $_REQUEST, $_COOKIE );

		$_SERVER  = $server + array_diff_key( $_SERVER, $names );
		$_GET     = self::$queries[ $uri ] ?? ( $was_slashed ? wp_slash( $vars ) : $vars );
		$_REQUEST = $_GET;
		$_POST    = array();
		$_COOKIE  = array();

		return static function () use ( $before, $names, $was_slashed ): void {
			list( $server, $_GET, $_POST, $_REQUEST, $_COOKIE ) = $was_slashed ? $before : wp_slash( $before );

			$_SERVER = $server + array_diff_key( $_SERVER, $names );
		};
	}
}
