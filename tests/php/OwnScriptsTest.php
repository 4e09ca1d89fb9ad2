<?php

declare(strict_types=1);

namespace Offprint\Tests;

use Offprint\Plugins\Usage;

/** Which of the scripts in a plugin's output may run. */
final class OwnScriptsTest extends PluginTestCase {
	private const CLONE = '<script>window.charts = window.charts || []; charts.push({"a":"mine"});</script>';

	public static function setUpBeforeClass(): void {
		require_once dirname( __DIR__ ) . '/fixtures/plugins/inline.php';
	}

	/**
	 * @testWith ["json", "charts.push({\"label\":\"It's \\\"5\\\"\""]
	 *           ["template", "chart.id = 'c-7'"]
	 *           ["in-steps", "draw(1);draw(2);"]
	 *           ["heredoc", "init_7(\"https:"]
	 *           ["format", "draw(7, \"a b\")"]
	 *           ["outside", "https://charts.example/embed.js"]
	 *           ["account", "https://charts.example/account.js?id=7"]
	 */
	public function test_a_plugins_own_script_runs_with_its_values( $way, $expected ) {
		$this->assertStringContainsString( $expected, $this->scripts_of( "[inline way=$way]" ) );
	}

	/** @dataProvider stored */
	public function test_a_stored_script_does_not( $content, $field = '' ) {
		$this->assertDoesNotMatchRegularExpression( '/stolen|mine/', $this->scripts_of( $content, $field ) );
	}

	public function stored() {
		$script = '<script>window.stolen = true;</script>';
		return array(
			'beside it'                    => array( "[inline way=json]$script" ),
			'enclosed'                     => array( "[inline way=enclosed]{$script}[/inline]" ),
			'enclosed, like its own'       => array( '[inline way=enclosed]' . self::CLONE . '[/inline]' ),
			'an inner block, like its own' => array( '<!-- wp:inline/box --><!-- wp:html -->' . self::CLONE . '<!-- /wp:html --><!-- /wp:inline/box -->' ),
			'a field, like its own'        => array( '[inline way=field]', self::CLONE ),
			'an encoded field'             => array( '[inline way=encoded]', base64_encode( $script ) ), // phpcs:ignore WordPress.PHP.DiscouragedPHPFunctions
			'an encoded source'            => array( '[inline way=encoded]', base64_encode( '<script src="https://stolen.example/a.js"></script>' ) ), // phpcs:ignore WordPress.PHP.DiscouragedPHPFunctions, WordPress.WP.EnqueuedResources
			'code in its tags'             => array( '[inline way=code]', 'stolen()' ),
			'code that ends its string'    => array( '[inline way=string]', '");stolen();("' ),
			'code beside its JSON'         => array( '[inline way=raw]', '{"a":1});stolen({"a":1}' ),
			'markup in its string'         => array( '[inline way=string]', '<img src=x onerror=stolen()>' ),
			'markup in single quotes'      => array( '[inline way=single]', '<img src=x onerror=stolen()>' ),
			'escaped markup'               => array( '[inline way=single]', '\u003cimg src=x onerror=stolen()>' ),
			'another file of its host'     => array( '[inline way=encoded]', base64_encode( '<script src="https://charts.example/account.js/../stolen.js"></script>' ) ), // phpcs:ignore WordPress.PHP.DiscouragedPHPFunctions, WordPress.WP.EnqueuedResources
			'markup in its JSON'           => array( '[inline way=json]', "<b>Hi</b>$script<img src=x onerror=stolen()>" ),
		);
	}

	/**
	 * @testWith ["<b>Hi</b><script>stolen()</script>", "<b>Hi<\\/b>\""]
	 *           ["<img title=\">\" src=x onerror=stolen()>", "<img>"]
	 *           ["<img src=x onerror=\"stolen()", "&lt;img"]
	 */
	public function test_the_rest_of_such_markup_stays( $field, $expected ) {
		$this->assertStringContainsString( "\"field\":\"$expected", $this->scripts_of( '[inline way=json]', $field ) );
	}

	/**
	 * @testWith ["JavaScript: years of experience"]
	 *           [" java\nscript:steal()"]
	 *           ["<a href=\"java&#115;cript: steal()\">Hi</a>"]
	 */
	public function test_a_label_may_name_a_language_and_is_no_address( $label ) {
		$scripts = $this->scripts_of( '[inline way=json]', $label );
		$this->assertStringContainsString( 'charts.push', $scripts );
		$this->assertStringNotContainsStringIgnoringCase( 'cript:', $scripts );
	}

	/**
	 * @testWith ["context.to"]
	 *           ["context.t&#111;"]
	 *           ["context&period;t&#x6f;"]
	 */
	public function test_a_stored_directive_or_context_goes_however_it_is_spelt( $value ) {
		$this->usage_of( "[inline way=bound]<a data-wp-context='{\"to\":\"stolen\"}' data-wp-bind--href=\"$value\">Hi</a>[/inline]", '', $html );
		$this->assertMatchesRegularExpression( '/<div data-wp-context=\S+ data-wp-bind--href="state.own"><a\s*>Hi/', $html );
	}

	public function test_a_shortcode_that_is_expanded_in_a_block_of_wordpress_is_no_components() {
		$this->hook( 'render_block', 'do_shortcode' );
		$this->assertNull( $this->usage_of( '<!-- wp:shortcode -->[inline way=json]<!-- /wp:shortcode -->' )->blocks );
	}

	private function scripts_of( $content, $field = '' ) {
		return $this->usage_of( $content, $field )->scripts;
	}

	private function usage_of( $content, $field = '', &$html = '' ) {
		kses_remove_filters();
		$GLOBALS['post'] = get_post( $this->publish( wp_slash( array( 'post_content' => $content, 'meta_input' => compact( 'field' ) ) ) ) ); // phpcs:ignore WordPress.WP.GlobalVariablesOverride, WordPress.Arrays
		$usage           = new Usage( false );
		$html            = $usage->watching( get_post(), fn() => array( 'html' => apply_filters( 'the_content', $content ) ) )['html'];
		$this->assertNotEmpty( $usage->owners );
		return $usage;
	}
}
