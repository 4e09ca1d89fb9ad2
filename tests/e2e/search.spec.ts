import { expect, type Page, test } from '@playwright/test';
import { open, title } from './support/reader';
import { withStack } from './support/stack';

const stack = withStack();
const asked = (name: string) => stack.proxy.seen.filter(({ operation }) => operation === name);
const suggestions = (page: Page) => page.getByRole('dialog').getByRole('link');
const json = async (path: string) => JSON.parse((await stack.get(path)).html);
const labels = async (path: string) => (await json(path)).map(({ label }: any) => label);

async function openSearch(page: Page) {
  await open(page, stack.site.url);
  await page.getByRole('button', { name: 'Search', exact: true }).click();
  await expect(page.getByRole('searchbox')).toBeFocused();
}

test.beforeAll(() =>
  stack.load({
    posts: [
      { title: 'Café society', slug: 'cafe', content: 'Mostly walnuts.', date: '2024-01-03' },
      { title: "The cafe's <em>cat</em>: 5 &lt; 6", slug: 'cat', date: '2024-01-02' },
      { title: 'Decaffeinated', type: 'page', slug: 'decaf', date: '2024-01-04' },
      { title: 'Cafe secrets', slug: 'secrets', password: 'x', content: 'Hidden walnuts.' },
      { title: 'Cafe draft', status: 'draft' },
      { title: 'Cafe private', status: 'private' },
    ],
  }),
);
test.afterEach(() => void (stack.proxy.fault = undefined));

test('a small site fetches its titles once, on first use, and filters them as you type', async ({
  page,
}) => {
  const requests: string[] = [];
  page.on(
    'request',
    (request) => void (request.url().includes('/api/search') && requests.push(request.url())),
  );
  await open(page, stack.site.url);
  expect(requests).toEqual([]);
  await openSearch(page);
  await page.keyboard.type('CAF');
  await expect(suggestions(page)).toHaveText([
    'Café society',
    'The cafe’s cat: 5 < 6',
    'Decaffeinated',
  ]);
  await page.keyboard.type("e's");
  await expect(suggestions(page)).toHaveText(['The cafe’s cat: 5 < 6']);
  await page.keyboard.type('zz');
  await expect(page.getByRole('status')).toHaveText('No title matches.');
  await expect(suggestions(page)).toHaveCount(0);
  expect(requests).toEqual([`${stack.site.url}/api/search/titles`]);
});

test('it works from the keyboard', async ({ page }) => {
  await openSearch(page);
  await page.keyboard.press('Escape');
  await expect(page.getByRole('button', { name: 'Search', exact: true })).toBeFocused();
  await page.keyboard.press('Enter');
  await page.keyboard.type('caf');
  await expect(suggestions(page)).toHaveCount(3);
  await page.keyboard.press('ArrowUp');
  await expect(suggestions(page).last()).toBeFocused();
  await page.keyboard.type('e soc');
  await expect(suggestions(page)).toHaveCount(1);
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect(title(page)).toHaveText('Café society');
  await expect(page.getByRole('dialog')).toBeHidden();
});

test('the full text is searched without JavaScript, but not behind a password', async ({
  browser,
}) => {
  const page = await browser.newPage({ javaScriptEnabled: false });
  await page.goto(stack.site.url);
  await page.getByRole('button', { name: 'Search', exact: true }).click();
  await page.keyboard.type('walnuts\n');
  await expect(title(page)).toHaveText('Results for “walnuts”');
  await expect(page.getByRole('heading', { level: 2 })).toHaveText(['Café society']);

  await page.getByRole('searchbox').fill('<b>none</b>');
  await page.keyboard.press('Enter');
  await expect(title(page)).toHaveText('Results for “<b>none</b>”');
  await expect(page.getByRole('main')).toContainText('Nothing matches.');
  await page.close();
});

test('a link to an empty search opens the search page, and its pages turn', async ({ page }) => {
  const items = [{ title: 'Find', url: `${stack.wp.url}/?s=` }];
  const menus = [{ name: 'Main', location: 'offprint-primary', items }];
  await stack.load({ options: { posts_per_page: 2 }, menus });
  await open(page, stack.site.url);
  for (const [name, path] of Object.entries({ Find: '/', 'Page 2': '/page/2/', 'Page 1': '/' })) {
    await page.getByRole('link', { name }).click();
    await expect(page).toHaveURL(({ pathname, search }) => pathname === path && search !== '');
    await expect(title(page)).toHaveText('Search');
    await expect(page.getByRole('heading', { level: 2 })).toContainText(
      path === '/' ? ['Cafe secrets', 'Decaffeinated'] : ['Café society', 'cat'],
    );
  }
  await stack.load({ options: { posts_per_page: 10 } });
});

test('if the suggestions cannot load, the form still searches', async ({ page }) => {
  await open(page, stack.site.url);
  await page.route('**/*.js', (route) => route.abort());
  const failed = page.waitForEvent('requestfailed');
  await page.getByRole('button', { name: 'Search', exact: true }).click();
  await failed;
  await page.keyboard.type('walnuts\n');
  await expect(title(page)).toHaveText('Results for “walnuts”');
});

test('the index is cached, follows edits, and drops a withdrawn post in an outage', async () => {
  const INDEX = '/api/search/titles';
  await stack.get(INDEX);
  stack.proxy.seen.length = 0;
  await stack.get(INDEX);
  expect(asked('SearchIndex')).toEqual([]);

  const { posts } = await stack.load({ posts: [{ title: 'Fleeting', slug: 'fleeting' }] });
  expect(await labels(INDEX)).toContain('Fleeting');
  await stack.edit(
    'wp_update_post( [ "ID" => $input, "post_title" => "Brief" ] );',
    posts.fleeting,
  );
  expect(await labels(INDEX)).toContain('Brief');

  stack.proxy.fault = ({ response }) => response.writeHead(500).end();
  await stack.edit('wp_trash_post( $input );', posts.fleeting);
  expect(await labels(INDEX)).toEqual(['Decaffeinated', 'Café society', 'The cafe’s cat: 5 < 6']);
});

test.describe('a large site', () => {
  test.beforeAll(() =>
    stack.edit(`global $wpdb;
      for ( $n = 1; $n <= 500; $n++ ) {
        $wpdb->insert( $wpdb->posts, [ 'post_title' => "Ledger $n", 'post_name' => "ledger-$n", 'post_date' => '2020-01-01 00:00:00',
          'post_content' => '', 'post_excerpt' => '', 'to_ping' => '', 'pinged' => '', 'post_content_filtered' => '' ] );
      }
      do_action( 'offprint_invalidate', 'all' );`),
  );

  test('ships no titles, and asks WordPress for a few', async ({ page }) => {
    expect(await json('/api/search/titles')).toBeNull();
    await openSearch(page);
    await page.getByRole('searchbox').fill('ledger');
    await expect(suggestions(page)).toHaveCount(8);
    await page.getByRole('searchbox').fill('ledger 417');
    await expect(suggestions(page)).toHaveText(['Ledger 417']);

    stack.proxy.fault = ({ response }) => response.writeHead(500).end();
    await page.getByRole('searchbox').fill('ledger 41');
    await expect(page.getByRole('status')).toHaveText('Suggestions are unavailable just now.');
  });

  test('hides what is not public, caches no query and refuses a long one', async () => {
    stack.proxy.seen.length = 0;
    for (const word of ['secrets', 'secrets', 'hidden', 'draft', 'private', '%25']) {
      expect(await json(`/api/search?q=${word}`), word).toEqual([]);
    }
    expect(await labels("/api/search?q=cafe's")).toEqual(['The cafe’s cat: 5 < 6']);
    expect(await json('/api/search?q=+')).toEqual([]);
    expect((await stack.get(`/api/search?q=${'a'.repeat(201)}`)).status).toBe(414);
    expect(asked('SearchTitles')).toHaveLength(7);
  });

  test('a crowd of searches is turned away, and pages still get through', async () => {
    let release = () => {};
    const held = new Promise<void>((resolve) => (release = resolve));
    stack.proxy.fault = async ({ operation, pass, response }) =>
      operation === 'SearchTitles' ? held.then(() => response.writeHead(500).end()) : pass();
    stack.proxy.seen.length = 0;
    const crowd = Array.from({ length: 70 }, (_, n) => stack.get(`/api/search?q=${n}`));
    expect((await Promise.race(crowd)).status).toBe(503);
    expect((await stack.get('/ledger-7/')).status).toBe(200);
    expect(asked('SearchTitles').length).toBeLessThanOrEqual(2);
    release();
    await Promise.all(crowd);
  });
});
