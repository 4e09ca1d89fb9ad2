import { expect, test } from '@playwright/test';
import { type Started, startVarnish } from '../../../scripts/support/servers';
import { findOnPath } from '../../../wordpress/local/parts/tools';
import { freePort } from '../support/machine';
import { startProxy } from '../support/proxy';
import { visit } from '../support/site';
import { type Stack, startStack } from '../support/stack';
import { addFixture } from '../support/wordpress';
import { themeServer } from './site';

const VARNISH = findOnPath('varnishd');

export function cdn() {
  test.skip(!VARNISH, 'There is no varnishd.');
  let stack: Stack;
  let varnish: Started;
  let purges: Awaited<ReturnType<typeof startProxy>>;
  let url: string;

  /** A hit names two transactions. */
  const isHit = async (path: string) =>
    (await visit(url + path)).headers.get('x-varnish')!.includes(' ');

  test.beforeAll(async () => {
    test.setTimeout(600_000);
    const port = await freePort();
    url = `http://127.0.0.1:${port}`;
    // Varnish needs the site's port, and so starts after it.
    purges = await startProxy(() => url);
    purges.fault = ({ response }) => response.end();
    const env = { OFFPRINT_CDN: 'varnish', OFFPRINT_CDN_URL: purges.url };
    stack = await startStack({ env, server: await themeServer() });
    varnish = await startVarnish(VARNISH!, port, [stack.site.url, stack.site.url]);
    await expect.poll(() => visit(url).then(({ status }) => status, String)).toBe(200);
    purges.fault = undefined;
  });
  test.afterAll(() => Promise.all([stack?.stop(), purges?.stop(), varnish?.stop()]));

  test("the theme's page and a template's are kept until they change", async () => {
    const { posts } = await stack.load({
      posts: ['theirs', 'mine', 'still'].map((slug) => ({ slug, title: slug, type: 'page' })),
    });
    for (const slug of ['theirs', 'mine']) {
      for (const path of [`/${slug}/`, '/still/'])
        await expect.poll(() => isHit(path), { message: path }).toBe(true);
      await stack.edit('wp_update_post( $input );', { ID: posts[slug], post_content: 'Changed.' });
      expect((await visit(`${url}/${slug}/`)).markup, slug).toContain('Changed.');
    }
    await stack.edit('wp_update_custom_css_post( "b{color:teal}" );');
    expect((await visit(`${url}/still/`)).html).toContain('b{color:teal}');
  });

  test('an address that acts is not kept', async () => {
    addFixture(stack.wp, 'acting');
    for (const path of ['/go/offer/', '/download/1/'])
      expect([await isHit(path), await isHit(path)], path).toEqual([false, false]);
    expect(await stack.wp.php('return (int) get_option( "acting_count" );')).toBe(4);
  });
}
