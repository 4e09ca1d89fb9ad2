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
			'markup in its JSON'           => array( '[inline way=json]', "<b>Hi</b>$script<img src=x onerror=stolen()>" ),
		);
	}

	public function test_the_rest_of_such_markup_stays() {
		$this->assertStringContainsString( '"field":"<b>Hi<\/b>"', $this->scripts_of( '[inline way=json]', '<b>Hi</b><script>stolen()</script>' ) );
	}

	public function test_a_shortcode_that_is_expanded_in_a_block_of_wordpress_is_no_components() {
		$this->hook( 'render_block', 'do_shortcode' );
		$this->assertNull( $this->usage_of( '<!-- wp:shortcode -->[inline way=json]<!-- /wp:shortcode -->' )->blocks );
	}

	private function scripts_of( $content, $field = '' ) {
		return $this->usage_of( $content, $field )->scripts;
	}

	private function usage_of( $content, $field = '' ) {
		kses_remove_filters();
		$GLOBALS['post'] = get_post( $this->publish( wp_slash( array( 'post_content' => $content, 'meta_input' => compact( 'field' ) ) ) ) ); // phpcs:ignore WordPress.WP.GlobalVariablesOverride, WordPress.Arrays
		$usage           = new Usage( false );
		$usage->watching( get_post(), fn() => array( 'html' => apply_filters( 'the_content', $content ) ) );
		$this->assertNotEmpty( $usage->owners );
		return $usage;
	}
}
