import { expect, type Page, test } from '@playwright/test';
import type { Comment } from '../../wordpress/local/content/types';
import { askUnsigned, closeReaders, expectAccessible, newReader } from './support/readers';
import { withStack } from './support/stack';
import { addPlugin } from './support/wordpress';

const stack = withStack();
test.afterEach(closeReaders);

const SETTINGS = {
  comment_moderation: 0,
  comment_previously_approved: 0,
  comment_registration: 0,
  require_name_email: 1,
  thread_comments: 1,
  thread_comments_depth: 3,
  page_comments: 0,
  comment_order: 'asc',
};

let minute = 0;
const comment = (content: string, more: Partial<Comment> = {}): Comment => ({
  content,
  author: 'Ada',
  email: 'ada@private.example',
  date: `2024-03-01 10:${String(minute++).padStart(2, '0')}:00`,
  ...more,
});

async function publish(slug: string, comments: Comment[] = [], options = {}) {
  const author = stack.wp.user;
  const post = {
    title: slug,
    slug,
    author,
    content: 'The article.',
    commentStatus: 'open',
    comments,
  };
  const { posts } = await stack.load({ posts: [post], options: { ...SETTINGS, ...options } });
  return posts[slug]!;
}

async function write(page: Page & { address: string }, text: string) {
  await page.getByRole('textbox', { name: 'Comment' }).fill(text);
  await page.getByRole('textbox', { name: 'Name' }).fill('Bea');
  await page.getByRole('textbox', { name: 'Email' }).fill(`bea${page.address}@private.example`);
}

async function post(page: Page) {
  const answered = page.waitForResponse((response) => response.request().method() === 'POST');
  await page.getByRole('button', { name: 'Post comment' }).click();
  await answered;
}

const sent = () => stack.proxy.seen.filter(({ url }) => url === '/wp-comments-post.php').length;
const notice = (page: Page) => page.locator('#respond [role=alert]');
const typed = (page: Page) => page.locator('#respond textarea');
const texts = async (path: string) =>
  [...(await stack.get(path)).markup.matchAll(/<p>(c\d+)<\/p>/g)].map(([, text]) => text);
const stored = (id: number) =>
  stack.wp.php<Record<string, string>[]>(
    'return get_comments( array( "post_id" => $input, "order" => "ASC" ) );',
    id,
  );

test('threads are nested to the set depth, sanitised, and free of addresses', async ({
  browser,
}) => {
  const id = await publish('threads', [
    comment('First <b>bold</b> <a href="https://example.com/">link</a>', {
      url: 'https://ada.example/?a=1&b=2',
      replies: [
        comment('Second', {
          author: "Q&A: it's me",
          user: stack.wp.user,
          replies: [comment('Third', { replies: [comment('Fourth')] })],
        }),
      ],
    }),
    comment('Raw', { author: 'cy@private.example', url: 'mailto:cy@private.example' }),
    comment('Waiting', { approved: '0', replies: [comment('Orphan')] }),
    comment('Junk', { approved: 'spam' }),
    comment('Between editors', { type: 'note' }),
  ]);
  await stack.edit(
    `global $wpdb;
     $wpdb->update( $wpdb->comments, array( 'comment_content' => 'Raw<script>alert(1)</script><img src=x onerror=alert(2)>' ), array( 'comment_content' => 'Raw' ) );
     do_action( 'offprint_invalidate', "c$input" );`,
    id,
  );
  const { html, ids } = await stack.get('/threads/');
  expect(ids).toEqual([id]);
  expect(html).not.toMatch(/private\.example|gravatar|alert\(|Waiting|Orphan|Junk|Between editors/);

  const page = await newReader(browser, stack);
  await page.goto('/threads/');
  await expect(page.getByRole('heading', { name: 'Comments 5' })).toBeVisible();
  await expect(page.locator('#comments li li li .comment-body')).toHaveText(['Third', 'Fourth']);
  await expect(page.locator('#comments li li li :is(li, button)')).toHaveCount(0);
  await expect(page.locator('#comments li li small')).toHaveText('Author');
  const website = page.getByRole('link', { name: 'Ada', exact: true });
  await expect(website).toHaveAttribute('href', 'https://ada.example/?a=1&b=2');
  await expect(website).toHaveAttribute('rel', 'nofollow ugc');
  await expectAccessible(page, '#comments');
});

test('an address typed as a name or a website is in no thread, feed or block', async () => {
  const typo = { author: 'dee@private.example', url: 'http://dee@private.example' };
  await publish('typos', [comment('Misplaced', typo)]);
  const content = '<!-- wp:latest-comments {"commentsToShow":20} /-->';
  await stack.load({ posts: [{ type: 'page', slug: 'lately', title: 'Lately', content }] });
  for (const path of ['/typos/', '/typos/feed/', '/comments/feed/', '/lately/']) {
    const { html } = await stack.get(path);
    expect(html, path).toMatch(/\bdee\b/);
    expect(html, path).not.toContain('private.example');
  }
});

for (const javaScript of [true, false]) {
  const mode = javaScript ? 'with JavaScript' : 'without JavaScript';

  test(`a reader replies and sees the reply, ${mode}`, async ({ browser }) => {
    const id = await publish(`reply-${javaScript}`, [comment('Question')]);
    const page = await newReader(browser, stack, javaScript);
    await page.goto(`/reply-${javaScript}/`);
    // No webhook leaves WordPress, so only the action can have refreshed the page.
    addPlugin(stack.wp, 'fault', 'add_filter( "pre_http_request", fn() => new WP_Error( "x" ) );');
    const text = `C:\\new "it's" 5 & 6 ${mode}`;
    await write(page, text);
    await page.getByRole('button', { name: 'Reply to Ada' }).click();
    await expect(page.getByRole('heading', { name: 'Reply to Ada' })).toBeInViewport();
    await expect(typed(page)).toHaveValue(text);
    await page.getByRole('textbox', { name: 'Name' }).press('Enter');

    const reply = page.locator('#comments li li .comment-body');
    await expect(reply).toHaveText(`C:\\new “it’s” 5 & 6 ${mode}`);
    await expect(reply).toBeInViewport();
    await expect(typed(page)).toHaveValue('');
    await expect(page.getByRole('heading', { name: 'Leave a comment' })).toBeVisible();
    expect((await stored(id))[1]).toMatchObject({
      comment_author_IP: page.address,
      comment_agent: expect.stringContaining('Chrome'),
    });
    addPlugin(stack.wp, 'fault', '');
    await stack.edit('Offprint\\Outbox\\Courier::deliver();');
  });

  test(`a held comment says so, and a refused one keeps its text, ${mode}`, async ({ browser }) => {
    const path = `/held-${javaScript}/`;
    const id = await publish(`held-${javaScript}`, [], { comment_moderation: 1 });
    const page = await newReader(browser, stack, javaScript);
    await page.goto(path);
    await write(page, 'Please approve');
    await post(page);
    await expect(notice(page)).toHaveText(/awaits moderation/);
    await expect(notice(page)).toBeInViewport();
    await expect(typed(page)).toHaveValue('');

    await write(page, 'Please approve');
    // Otherwise it is taken for a second press.
    await page.getByRole('textbox', { name: 'Website' }).fill('bea.example');
    await post(page);
    await expect(notice(page)).toHaveText(/already sent/);
    await expect(typed(page)).toHaveValue('Please approve');
    await expect(page.getByRole('textbox', { name: 'Name' })).toHaveValue('Bea');
    expect((await stack.get(path)).html).not.toMatch(/Please approve|private\.example/);

    const [held] = await stored(id);
    await stack.edit('wp_set_comment_status( $input, "approve" );', held!.comment_ID);
    expect((await stack.get(path)).markup).toContain('Please approve');
  });
}

test('comments of the same second stand in the order in which they came', async () => {
  const names = ['c1', 'c2', 'c3'];
  await publish(
    'ties',
    names.map((name) => comment(name, { date: '2024-03-01 09:00:00' })),
  );
  expect(await texts('/ties/')).toEqual(names);
});

test('flood control holds back one reader, not the next', async ({ browser }) => {
  await publish('flood');
  // WordPress's own 15 seconds could pass on a slow machine.
  addPlugin(stack.wp, 'fault', 'add_filter( "comment_flood_filter", "__return_true" );');
  const [quick, other] = [await newReader(browser, stack), await newReader(browser, stack)];
  await quick.goto('/flood/');
  await write(quick, 'One');
  await post(quick);
  await expect(quick.locator('.comment-body')).toHaveText(['One']);
  await write(quick, 'Two');
  await quick.getByLabel('Email').fill('another@private.example');
  await post(quick);
  await expect(notice(quick)).toHaveText(/too quickly/);

  await other.goto('/flood/');
  await write(other, 'Three');
  await post(other);
  await expect(other.locator('.comment-body')).toHaveText(['One', 'Three']);
  addPlugin(stack.wp, 'fault', '');
});

test('each refusal says why, keeps the text and stores nothing', async ({ browser }) => {
  const id = await publish('refusals', [comment('Soon gone')]);
  const page = await newReader(browser, stack);
  await page.goto('/refusals/');
  await write(page, 'My words');
  const refused = async (why: RegExp, text = 'My words') => {
    await typed(page).fill(text);
    await page.getByRole('button', { name: 'Post comment' }).click();
    await expect(notice(page)).toHaveText(why);
    await expect(typed(page)).toHaveValue(text);
  };

  const before = sent();
  await refused(/10,000 characters/, 'x'.repeat(10_001));
  await refused(/Write a comment/, '  ');
  await page.locator('[name=subject]').evaluate((field: HTMLInputElement) => (field.value = 'x'));
  await refused(/automated/);
  expect(sent()).toBe(before);

  await page.context().setOffline(true);
  await refused(/could not be sent/);
  await page.context().setOffline(false);
  await page.getByRole('textbox', { name: 'Name' }).fill(' ');
  await refused(/Give your name/);
  await page.getByRole('textbox', { name: 'Name' }).fill('Bea');
  await page.getByRole('textbox', { name: 'Email' }).fill('bea@nowhere');
  await refused(/not valid/);
  await write(page, '');

  stack.proxy.fault = ({ response }) => response.writeHead(503).end();
  await refused(/could not be sent/);
  stack.proxy.fault = ({ response }) => response.writeHead(504).end();
  await refused(/may have arrived/);
  stack.proxy.fault = undefined;

  addPlugin(
    stack.wp,
    'fault',
    'add_filter( "preprocess_comment", fn() => wp_die( "<b>No</b>." ) );',
  );
  await refused(/^No\.$/);
  addPlugin(stack.wp, 'fault', '');

  await page.getByRole('button', { name: 'Reply to Ada' }).click();
  await stack.edit('wp_delete_comment( $input, true );', (await stored(id))[0]!.comment_ID);
  await refused(/is gone/);
  await page.getByRole('button', { name: 'Cancel reply' }).click();

  await stack.edit('update_option( "comment_registration", 1 );');
  await refused(/registered users/);
  expect((await stack.get('/refusals/')).markup).toContain('Only registered users');
  await stack.edit('wp_update_post( array( "ID" => $input, "comment_status" => "closed" ) );', id);
  await refused(/closed/);
  expect((await stack.get('/refusals/')).markup).not.toContain('id="respond"');
  expect(await stored(id)).toEqual([]);
});

test('the eleventh comment in a minute does not reach WordPress', async ({ browser }) => {
  await publish('rate');
  const page = await newReader(browser, stack, false);
  await page.goto('/rate/');
  await write(page, 'Again');
  const form = await page
    .locator('#respond [name]')
    .evaluateAll((fields: HTMLInputElement[]) =>
      Object.fromEntries(fields.map(({ name, value }) => [name, value])),
    );
  const before = sent();
  const send = (n: number) =>
    page.request.post('/rate/', { multipart: { ...form, email: `a${n}@b` } });
  const answers = await Promise.all(
    Array.from({ length: 11 }, async (_, n) => (await send(n)).text()),
  );
  expect(answers.filter((html) => html.includes('too many comments'))).toHaveLength(1);
  expect(sent() - before).toBe(10);
});

test('WordPress takes a comment only from the site', async () => {
  const id = await publish('unsigned');
  const fields = `postId: ${id}, parentId: 0, name: "A", email: "a@b.example", website: "", text: "Hi"`;
  const query = `{ result: offprintSubmitComment(${fields}, address: "198.51.100.250", userAgent: "") { code } }`;
  expect(await askUnsigned(stack, query)).toEqual({ result: { code: 'unsigned' } });
  expect(await stored(id)).toEqual([]);
});

test("pages of comments follow WordPress's settings and addresses", async ({ browser }) => {
  const comments = [1, 2, 3, 4, 5].map((n) => comment(`c${n}`));
  comments[0]!.replies = [comment('c11')];
  const paged = { page_comments: 1, comments_per_page: 2, default_comments_page: 'newest' };
  await publish('paged', comments, paged);
  expect(await texts('/paged/')).toEqual(['c5']);
  expect(await texts('/paged/comment-page-1/')).toEqual(['c1', 'c11', 'c2']);
  expect(await texts('/paged/comment-page-9/')).toEqual([]);

  await stack.load({ options: { default_comments_page: 'oldest', comment_order: 'desc' } });
  const page = await newReader(browser, stack);
  await page.goto('/paged/');
  await expect(page.locator('.comment-body')).toHaveText(['c2', 'c1', 'c11']);
  await page.getByRole('link', { name: 'Page 2' }).click();
  // Next.js keeps earlier pages, with their forms, hidden in the document.
  const visible = page.locator('.comment-body:visible');
  await expect(visible).toHaveText(['c4', 'c3']);
  await page.getByRole('button', { name: 'Reply to Ada' }).first().click();
  await page.getByRole('button', { name: 'Cancel reply' }).click();
  await expect(page.getByRole('heading', { name: 'Leave a comment' })).toBeVisible();
  await write(page, 'c6');
  await post(page);
  await expect(page).toHaveURL(/\/paged\/comment-page-3\/#comment-\d+$/);
  await expect(visible).toHaveText(['c6', 'c5']);
});

test('a thread of thousands is shown 200 at a time, even with paging off', async () => {
  const id = await publish('crowded', [comment('c0')]);
  await stack.edit(
    `global $wpdb;
     $first = get_comments( array( 'post_id' => $input, 'fields' => 'ids' ) )[0];
     foreach ( array_chunk( range( 1, 2050 ), 205 ) as $numbers ) {
       $rows = array_map( fn( $n ) => "($input, $first, 'A', 'c$n', '2024-04-01 00:00:00', '" . gmdate( 'Y-m-d H:i:s', 1712000000 + $n ) . "')", $numbers );
       $wpdb->query( "INSERT INTO $wpdb->comments (comment_post_ID, comment_parent, comment_author, comment_content, comment_date, comment_date_gmt) VALUES " . implode( ',', $rows ) );
     }
     wp_update_comment_count_now( $input );
     do_action( 'offprint_invalidate', "c$input" );`,
    id,
  );
  const range = (from: number, length: number) => Array.from({ length }, (_, n) => `c${from + n}`);
  expect(await texts('/crowded/')).toEqual(range(0, 200));
  expect(await texts('/crowded/comment-page-11/')).toEqual(range(2000, 51));
});

test('the article outlives a failure in its comments, and a withdrawn one', async () => {
  addPlugin(stack.wp, 'fault', 'add_filter( "comment_text", function () { throw new Error(); } );');
  await publish('failing', [comment('c1')]);
  expect((await stack.get('/failing/')).markup).toContain('The article.');
  expect(await texts('/failing/')).toEqual([]);
  addPlugin(stack.wp, 'fault', '');

  const id = await publish('withdrawn', [comment('c1')]);
  expect(await texts('/withdrawn/')).toEqual(['c1']);
  stack.proxy.fault = ({ response }) => response.writeHead(502).end();
  await stack.edit('wp_spam_comment( $input );', (await stored(id))[0]!.comment_ID);
  expect((await stack.get('/withdrawn/')).markup).toContain('The article.');
  expect(await texts('/withdrawn/')).toEqual([]);
  stack.proxy.fault = undefined;
});
