// Addresses that act. The same tests run in both designs.
import { expect, test } from '@playwright/test';
import type { Stack } from './support/stack';
import { addFixture } from './support/wordpress';

export function acting(stack: Stack) {
  const count = () => stack.wp.php('return (int) get_option( "acting_count" );');
  let post: number;

  test.beforeAll(async () => {
    addFixture(stack.wp, 'acting');
    const content = '<a href="/go/offer/">The offer</a>';
    post = (await stack.load({ posts: [{ slug: 'tide', title: 'Tide', content }] })).posts.tide!;
    await stack.site.purge('all');
  });
  test.beforeEach(() => stack.edit('delete_option( "acting_count" );'));

  for (const path of ['/download/1/', '/download/2/']) {
    test(`${path} is the plugin's file, counted once for each reader`, async () => {
      for (const readers of [1, 2, 3, 4]) {
        const response = await fetch(stack.site.url + path, { redirect: 'manual' });
        const bytes = Buffer.from(await response.arrayBuffer());
        expect([response.status, response.headers.get('content-type')]).toEqual([
          200,
          'application/pdf',
        ]);
        expect([bytes.length, bytes[9], await count()]).toEqual([100_011, 0xff, readers]);
      }
    });
  }

  for (const path of ['/go/offer/', '/go/early/']) {
    test(`five clicks on ${path} count five, and keep their query`, async () => {
      for (let click = 0; click < 5; click++) {
        const { status, location } = await stack.get(`${path}?sub=news&utm_source=a`);
        expect([status, location]).toEqual([302, 'https://shop.example/?sub=news&utm_source=a']);
      }
      expect(await count()).toBe(5);
    });
  }

  for (const [path, status, text] of [
    ['/confirm/', 301, ''],
    ['/unsubscribe/', 200, 'You are unsubscribed'],
    ['/tide/?vote=up', 200, 'The offer'],
    ['/tide/?early-vote=up', 200, 'The offer'],
  ] as const) {
    test(`${path} only writes, and does so once for each reader`, async () => {
      await stack.get(path, { headers: { 'sec-purpose': 'prefetch' } });
      for (const readers of [1, 2]) {
        const page = await stack.get(path);
        expect([page.status, await count()]).toEqual([status, readers]);
        expect(page.html).toContain(text);
      }
    });
  }

  test('a prefetch counts nothing, and the click after it one', async ({ page }) => {
    await stack.site.purge('all');
    await stack.get('/go/offer/', { headers: { 'sec-purpose': 'prefetch' } });
    await page.route('https://shop.example/**', (route) => route.abort());
    await page.goto(`${stack.site.url}/tide/`, { waitUntil: 'networkidle' });
    await page.getByRole('link', { name: 'The offer' }).hover();
    await page.waitForLoadState('networkidle');
    expect(await count()).toBe(0);
    const left = page.waitForRequest(/shop\.example/);
    await page.getByRole('link', { name: 'The offer' }).click({ noWaitAfter: true });
    await left;
    expect(await count()).toBe(1);
  });

  test('a counted link still leads on while WordPress is down', async () => {
    await stack.get('/go/offer/');
    await stack.proxy.stop();
    const { location } = await stack.get('/go/offer/').finally(() => stack.proxy.start());
    expect(location).toBe('https://shop.example/?');
  });

  test('a parameter that a plugin reads reaches it, and no other is a way past the cache', async () => {
    expect((await stack.get('/tide/')).status).toBe(200);
    expect((await stack.get('/tide/?share=social')).location).toBe(
      'https://social.example/?title=Tide',
    );
    expect((await stack.get('/tide/?print=1')).html).toContain('For printing');
    expect(stack.proxy.seen.splice(0).length).toBeGreaterThan(0);
    for (const query of ['junk=1', 'junk=2', 'utm_source=b']) {
      expect((await stack.get(`/tide/?${query}`)).status).toBe(200);
    }
    for (const query of ['mail=1', 'mail=2']) {
      expect((await stack.get(`/tide/?print=1&${query}`)).html).toContain('For printing');
    }
    expect(stack.proxy.seen.filter(({ operation }) => !/Journal|Cron/.test(operation))).toEqual([]);
  });

  test('what a plugin writes on the way to a page is kept', async () => {
    await stack.edit('delete_option( "acting_viewed" );');
    await stack.site.purge('all');
    await stack.get('/tide/');
    expect(await stack.wp.php('return (int) get_option( "acting_viewed" );')).toBe(post);
  });
}
