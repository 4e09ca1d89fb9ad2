import { readFileSync, rmSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import sharp from 'sharp';
import type { LocalWordPress } from '../../wordpress/local';
import { loadContent } from '../../wordpress/local/content/load';
import { frontMatterOf, runExport } from './support/documents';
import { type Proxy, startProxy } from './support/proxy';
import { SECRET } from './support/site';
import { addFixture, addPlugin, startWordPress } from './support/wordpress';
import { askGraphql, shareSecret } from './support/wpgraphql';

const AWKWARD = "Q&A: it's 5 < 6";
const CURLED = 'Q&A: it’s 5 < 6';
const PIXEL = { width: 1, height: 1, channels: 3, background: 'red' } as const;
const TAGS = Array.from({ length: 15 }, (_, index) => `tag-${index + 10}`);
const HIDDEN = [
  { slug: 'draft', status: 'draft' },
  { slug: 'pending', status: 'pending' },
  { slug: 'scheduled', status: 'future', date: '2999-01-01' },
  { slug: 'private', status: 'private' },
  { slug: 'locked', password: 'SECRET-password' },
  { slug: 'locked-draft', status: 'draft', password: 'SECRET-password' },
  { slug: 'members' },
  { slug: 'binned', status: 'trash' },
].map((post) => ({
  ...post,
  title: `SECRET ${post.slug}`,
  content: `Start<!--more-->SECRET-text-${post.slug}.`,
}));

let wp: LocalWordPress;
let proxy: Proxy;
let ids: Record<string, number>;

const asOwner = () => ({ WORDPRESS_URL: proxy.url, OFFPRINT_SECRET: SECRET });
const postsIn = (files: object) => Object.keys(files).filter((name) => /\/index\.\w+$/.test(name));

test.describe.configure({ mode: 'serial' });

test.beforeAll(async () => {
  wp = await startWordPress('empty');
  proxy = await startProxy(() => wp.url);
  shareSecret(wp);
  addPlugin(
    wp,
    'members',
    `add_action( 'template_redirect', fn() => is_single( 'members' ) && wp_redirect( wp_login_url() ) );`,
  );
  const uploads = `${wp.url}/wp-content/uploads`;
  const file = (name: string, date: string, bytes: Uint8Array = Buffer.from(date)) => ({
    date,
    slug: `file-${date}`,
    file: { name, bytes },
  });
  ({ posts: ids } = await loadContent(wp, {
    options: { blogname: AWKWARD, timezone_string: 'Asia/Kolkata' },
    attachments: [
      file('notes.txt', '2023-01-05'),
      file('notes.txt', '2024-02-05'),
      file('map.png', '2024-03-05', await sharp({ create: PIXEL }).png().toBuffer()),
    ],
    posts: [
      {
        title: AWKWARD,
        slug: 'awkward',
        date: '2024-03-01 09:30:00',
        excerpt: 'yes',
        categories: [AWKWARD],
        tags: TAGS,
        featuredImage: 'file-2024-03-05',
        meta: { _wp_old_slug: 'former-name', mood: 'calm' },
        content: `<a href="${uploads}/2023/01/notes.txt">Old</a> <a href="${uploads}/2024/02/notes.txt#end">New</a>
          <!--nextpage--><a href="${wp.url}/file-2024-03-05/"><img src="${uploads}/2024/03/map.png" alt="Map"></a>
          <img src="${wp.url}/wp-includes/images/blank.gif" alt="Formula">
          <script>count()</script><!-- wp:acme/chart /-->`,
      },
      {
        type: 'page',
        title: 'About',
        slug: 'about',
        content: `<a href="${wp.url}/awkward/2/#map">On</a>`,
      },
      { type: 'page', title: '안녕', slug: '안녕', parent: 'about' },
      ...HIDDEN,
    ],
  }));
});

test.afterEach(() => void (proxy.fault = undefined));

test.afterAll(async () => {
  await Promise.all([proxy.stop(), wp.stop()]);
  const log = readFileSync(`${wp.dataDir}/wp-content/debug.log`, 'utf8');
  rmSync(wp.dataDir, { recursive: true });
  expect(log.match(/^.*PHP (?:Warning|Notice|Fatal).*$/gm)).toBeNull();
});

test('each public post gets a file with its front matter, its media and its redirects', async () => {
  const { status, log, files } = await runExport(['mdx', '--posts-at', 'blog'], asOwner());
  expect(status, log).toBe(0);
  expect(postsIn(files)).toEqual([
    'content/page/about/index.mdx',
    'content/page/about/안녕/index.mdx',
    'content/post/awkward/index.mdx',
  ]);
  expect(JSON.stringify(files)).not.toContain('SECRET');

  const post = files['content/post/awkward/index.mdx']!;
  expect(frontMatterOf(post)).toMatchObject({
    title: CURLED,
    path: '/blog/awkward/',
    originalUrl: `${wp.url}/awkward/`,
    date: '2024-03-01T09:30:00+05:30',
    author: 'admin',
    categories: [AWKWARD],
    tags: TAGS,
    excerpt: 'yes',
    featuredImage: { src: './map.png' },
  });
  expect(post).toContain('[Old](./notes.txt) [New](./notes-2.txt#end)');
  expect(post).toContain('[![Map](./map.png)](./map.png)');
  expect(post).toContain('![Formula](./blank.gif)');
  expect(files).toMatchObject({
    'content/post/awkward/blank.gif': expect.stringMatching(/^GIF8/),
    'content/post/awkward/notes.txt': '2023-01-05',
    'content/post/awkward/notes-2.txt': '2024-02-05',
    'content/post/awkward/map.png': expect.stringContaining('PNG'),
    'content/page/about/index.mdx': expect.stringContaining('[On](/blog/awkward/#map)'),
  });
  expect(JSON.parse(files['site.json']!).title).toBe(AWKWARD);
  expect(JSON.parse(files['redirects.json']!)).toMatchObject({
    paths: Object.fromEntries(
      ['/awkward/', '/awkward/2/', '/former-name/'].map((old) => [old, '/blog/awkward/']),
    ),
    queries: { [`/?p=${ids.awkward}`]: '/blog/awkward/' },
  });
  for (const listed of [
    '<script>count()</script>',
    'acme/chart',
    'custom field mood',
    '--include drafts: 2',
  ]) {
    expect(files['report.md']).toContain(listed);
  }
});

test('the owner gets the kinds of post that they ask for, and no others', async () => {
  const { status, log, files } = await runExport(
    ['json', '--include', 'scheduled,private,protected', '--media', 'public'],
    asOwner(),
  );
  expect(status, log).toBe(0);
  const post = (slug: string) => JSON.parse(files[`content/post/${slug}/index.json`]!);
  const shown = JSON.stringify(files).match(/(?<=SECRET-)[\w-]+/g);
  expect([...new Set(shown)]).toEqual([
    'text-locked',
    'text-members',
    'text-private',
    'text-scheduled',
  ]);
  expect(post('locked')).toMatchObject({ title: 'SECRET locked', draft: true, protected: true });
  expect(post('private')).toMatchObject({
    title: 'SECRET private',
    status: 'private',
    path: '/private/',
  });
  expect(post('scheduled')).toMatchObject({
    status: 'scheduled',
    date: '2999-01-01T00:00:00+05:30',
  });
  expect(post('awkward')).toMatchObject({ title: CURLED, categories: [AWKWARD], tags: TAGS });
  expect(post('awkward').html).toContain('<a href="/wp-content/uploads/2023/01/notes.txt">Old</a>');
  expect(files['public/wp-content/uploads/2023/01/notes.txt']).toBe('2023-01-05');
});

test('without the secret, WordPress gives only what a visitor can read', async () => {
  const query = `query ($ids: [Int!]!) {
    offprintCatalogue(after: 0, run: "") { items { slug formerUrls } }
    offprintDocuments(ids: $ids, include: ["drafts", "scheduled", "private", "protected"], run: "") {
      html fieldNames missingBlocks entry { title excerpt }
    }
  }`;
  const hidden = await wp.php<number[]>(
    `return get_posts( [ 's' => 'SECRET', 'post_status' => array_keys( get_post_stati() ), 'has_password' => null, 'numberposts' => 9, 'fields' => 'ids' ] );`,
  );
  const variables = {
    ids: [...new Set([ids.awkward, ids.locked, ids['locked-draft'], ...hidden])],
  };
  const ask = async (signed: boolean) =>
    (await askGraphql(wp, { query, variables }, { signed })).data;
  expect((await ask(true)).offprintDocuments).toHaveLength(HIDDEN.length);
  const unsigned = await ask(false);
  expect(unsigned.offprintCatalogue.items).toHaveLength(3);
  expect(unsigned.offprintDocuments).toMatchObject([{ fieldNames: [], missingBlocks: [] }]);
  expect(JSON.stringify(unsigned)).not.toMatch(/SECRET|former-name/);

  const env = { ...asOwner(), OFFPRINT_SECRET: 'not-the-secret-of-this-site' };
  const refused = await runExport(['mdx', '--include', 'drafts'], env);
  expect(refused).toMatchObject({ status: 1, files: {} });
  expect(refused.log).toContain('--include needs proof that the WordPress is yours');
});

test('posts that a plugin closes by a template or by exit are not exported', async () => {
  addFixture(wp, 'gate');
  const posts = ['notice', 'exit', 'exit', 'exit', 'layout'].map((gate, index) => ({
    ...{ slug: `${gate}-${index}`, title: 'Gated', meta: { gate } },
    content: gate === 'layout' ? 'Laid out' : 'zebrafish',
  }));
  const { postIds } = await loadContent(wp, { posts });
  const { status, log, files } = await runExport(['json'], { WORDPRESS_URL: proxy.url });
  await wp.php('foreach ( $input as $id ) wp_delete_post( $id, true );', postIds);
  addPlugin(wp, 'gate', '');
  expect(status, log).toBe(0);
  expect(JSON.stringify(files)).toContain('Laid out');
  expect(JSON.stringify(files)).not.toContain('zebrafish');
});

test('a failed export of 250 posts names what failed, and the next run fetches only that', async () => {
  const broken = await wp.php<number>(
    `global $wpdb;
    for ( $n = 1; $n <= 247; $n++ ) {
      $wpdb->insert( $wpdb->posts, [ 'post_name' => "n$n", 'post_title' => "N $n", 'post_excerpt' => 'E', 'post_date' => '2020-01-01 00:00:00',
        'post_content' => 100 === $n ? '<img src="/wp-content/uploads/gone.png">' : "Text $n", 'to_ping' => '', 'pinged' => '', 'post_content_filtered' => '' ] );
    }
    return $wpdb->insert_id;`,
  );
  proxy.fault = ({ variables, response, pass }) =>
    variables.ids?.includes(broken) ? response.writeHead(500).end('Fatal error') : pass();
  const failed = await runExport(['json'], { WORDPRESS_URL: proxy.url });
  expect(failed).toMatchObject({ status: 1, files: {} });
  expect(failed.log.match(/^ {2}\S+(?=: )/gm)).toEqual([
    '  /wp-content/uploads/gone.png',
    `  ${wp.url}/n247/`,
  ]);

  proxy.fault = undefined;
  proxy.seen.length = 0;
  const { status, log, files } = await runExport(
    ['json', '--skip-missing'],
    { WORDPRESS_URL: proxy.url },
    failed.out,
  );
  expect(status, log).toBe(0);
  expect(proxy.seen.flatMap(({ variables }) => variables.ids ?? [])).toEqual([broken]);
  expect(postsIn(files)).toHaveLength(250);
  expect(files['content/post/n100/index.json']).toContain(`${wp.url}/wp-content/uploads/gone.png`);
  expect(files['report.md']).toMatch(/no longer has\n\n.*n100.*gone\.png/);
  expect(files['report.md']).toContain('Whatever visitors cannot see');
});
