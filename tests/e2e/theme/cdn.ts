import { expect, test } from '@playwright/test';
import { visit } from '../support/site';
import type { Stack } from '../support/stack';
import { isVarnishHit, startBehindVarnish, VARNISH } from '../support/varnish';
import { addFixture } from '../support/wordpress';
import { themeServer } from './site';

export function cdn() {
  test.skip(!VARNISH, 'There is no varnishd.');
  let stack: Stack;
  let url: string;
  let stop: () => Promise<unknown>;

  const isHit = async (path: string) => isVarnishHit((await visit(url + path)).headers);

  test.beforeAll(async () => {
    test.setTimeout(600_000);
    ({ stack, url, stop } = await startBehindVarnish({ server: await themeServer() }));
  });
  test.afterAll(() => stop?.());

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
