import { expect, test } from '@playwright/test';
import sharp from 'sharp';
import { removePlugin } from './support/admin';
import { AWKWARD, AWKWARD_SHOWN, pageAt, picture, readPage, updatePost } from './support/seo';
import { withStack } from './support/stack';
import { addPlugin } from './support/wordpress';

const stack = withStack();
const BREAKOUT = '</script><!--<script>window.broke=1</script>';
let posts: Record<string, number>;
let postIds: number[];

const bytesAt = async (url: string) => Buffer.from(await (await fetch(url)).arrayBuffer());

test.beforeAll(async () => {
  ({ posts, postIds } = await stack.load({
    options: { blogname: AWKWARD, blogdescription: 'Notes', blog_public: 0, posts_per_page: 3 },
    authors: [{ login: 'ada', name: 'Ada', bio: 'Writes.' }],
    terms: [{ name: AWKWARD, slug: 'qa', description: 'Questions' }, { name: 'Unused' }],
    attachments: [await picture('harbour'), await picture('mark', 512, 512)],
    posts: [
      {
        slug: 'qa',
        title: AWKWARD,
        excerpt: 'Short & plain',
        date: '2024-03-01 09:30:00',
        author: 'ada',
        categories: ['qa'],
        featuredImage: 'harbour',
      },
      { slug: '안녕', title: 'A plain post', content: 'Text' },
      { slug: 'sly', title: BREAKOUT.replaceAll('<', '&lt;') },
      { slug: 'locked', title: 'Locked', password: 'pw', content: 'SECRET', excerpt: 'SECRET' },
    ],
  }));
});

test('a post has its metadata in the first head, on the public host', async () => {
  const { html } = await stack.get('/qa/');
  const page = readPage(html);
  const url = `${stack.site.url}/qa/`;
  expect(page.title.replaceAll("'", '’')).toBe(`${AWKWARD_SHOWN} – ${AWKWARD_SHOWN}`);
  expect(page).toMatchObject({ canonical: url, isIndexable: true });
  const expected = {
    description: 'Short & plain',
    'og:title': AWKWARD_SHOWN,
    'og:type': 'article',
    'og:url': url,
    'og:image:alt': 'A harbour',
    'article:published_time': '2024-03-01T09:30:00+00:00',
    'twitter:card': 'summary_large_image',
    'twitter:title': AWKWARD_SHOWN,
  };
  for (const [name, content] of Object.entries(expected)) expect(page.meta(name)).toBe(content);
  expect(page.meta('og:image')).toContain(`${stack.site.url}/wp-content/uploads/`);
  expect(await sharp(await bytesAt(page.meta('og:image'))).metadata()).toMatchObject({
    width: 1200,
  });
  expect(page.graph).toMatchObject([
    { '@type': 'WebSite', url: `${stack.site.url}/` },
    { '@type': 'Article', headline: AWKWARD_SHOWN, author: { '@type': 'Person', name: 'Ada' } },
    { '@type': 'BreadcrumbList', itemListElement: [{}, { name: AWKWARD }, { item: url }] },
  ]);
  expect(html).not.toContain(new URL(stack.wp.url).host);
});

test('archives have their own titles, canonicals and feeds', async () => {
  const category = await pageAt(stack, '/category/qa');
  expect(category.canonical).toBe(`${stack.site.url}/category/qa/`);
  expect([category.meta('og:title'), category.meta('description')]).toEqual([
    AWKWARD_SHOWN,
    'Questions',
  ]);
  expect(category.hrefs('head link[type="application/rss+xml"]')).toEqual([
    `${stack.site.url}/feed/`,
    `${stack.site.url}/category/qa/feed/`,
  ]);
  const second = await pageAt(stack, '/page/2/');
  expect(second.title).toMatch(/ – Page 2 of 2 – Notes$/);
  expect(second.canonical).toBe(`${stack.site.url}/page/2/`);
  expect((await pageAt(stack, '/author/ada/')).graph[1]).toMatchObject({
    '@type': 'Person',
    description: 'Writes.',
  });
});

test('text cannot break out of the JSON-LD', async ({ page }) => {
  await page.goto(`${stack.site.url}/sly/`);
  const json = await page.locator('script[type="application/ld+json"]').textContent();
  expect(JSON.parse(json!)['@graph'][1].headline).toMatch(
    /^<\/script><!.+<script>window.broke=1<\/script>$/,
  );
  expect(await page.evaluate('window.broke')).toBeUndefined();
});

test('searches, 404s, protected posts, and empty and date archives are noindex', async () => {
  for (const path of ['/?s=plain', '/none/', '/locked/', '/category/unused/', '/2024/']) {
    expect((await pageAt(stack, path)).isIndexable, path).toBe(false);
  }
  expect((await stack.get('/locked/')).html).not.toContain('SECRET');
});

test('a post with no image gets a card that follows its title', async () => {
  const url = (await pageAt(stack, '/안녕/')).meta('og:image');
  const card = await bytesAt(url);
  expect(await sharp(card).metadata()).toMatchObject({ format: 'png', width: 1200, height: 630 });
  expect((await fetch(url)).headers.get('x-nextjs-cache')).toBe('HIT');
  expect(await bytesAt(`${url}?title=Mine`)).toEqual(card);
  await updatePost(stack, postIds[1], { post_title: 'Another title' });
  expect((await bytesAt(url)).equals(card)).toBe(false);
});

test("a stranger's text is never drawn", async () => {
  const search = `~q-${Buffer.from('s=Mine').toString('base64url')}`;
  for (const path of ['mine', search, 'search/mine']) {
    expect((await stack.get(`/api/social-image/${path}`)).status, path).toBe(404);
  }
});

test("the icon is the site's initial, until WordPress has one", async () => {
  expect((await pageAt(stack, '/')).hrefs('head link[rel=icon]')).toEqual(['/api/icon']);
  expect((await stack.get('/favicon.ico')).html).toContain('>Q</text>');
  await stack.edit('update_option( "site_icon", $input );', posts.mark);
  const [href] = (await pageAt(stack, '/')).hrefs('head link[rel=icon]');
  for (const path of [href, '/favicon.ico']) {
    expect(await sharp(await bytesAt(stack.site.url + path)).metadata()).toMatchObject({
      width: 96,
    });
  }
});

test('with no SEO plugin, a page costs one request and has the description that wp_head prints', async () => {
  addPlugin(
    stack.wp,
    'spy',
    `add_action( 'wp_head', fn() => print '<meta name="description" content="From the theme">' );`,
  );
  await stack.site.purge('all');
  stack.proxy.takeRoutes();
  const { html } = await stack.get('/qa/');
  expect(stack.proxy.takeRoutes().filter((uri) => uri === '/qa')).toHaveLength(1);
  expect(readPage(html).meta('description')).toBe('From the theme');
  removePlugin(stack.wp, 'spy');
  await stack.site.purge('all');
});

test('a Vercel preview deployment is noindex', async () => {
  await stack.site.stop();
  stack.site.env.VERCEL_ENV = 'preview';
  await stack.site.start();
  await stack.site.purge('all');
  expect((await pageAt(stack, '/qa/')).isIndexable).toBe(false);
});
