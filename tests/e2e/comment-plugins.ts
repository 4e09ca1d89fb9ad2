// What becomes of a comment, in either design.
import { expect, type Page, test } from '@playwright/test';
import { removePlugin } from './support/admin';
import { closeReaders, newReader } from './support/readers';
import type { Stack } from './support/stack';
import { addFixture, addPlugin } from './support/wordpress';

const OPTIONS = { comment_previously_approved: 0, disallowed_keys: 'forbidden' };

function signal() {
  let resolve!: () => void;
  const promise = new Promise<void>((done) => (resolve = done));
  return { promise, resolve };
}

export const text = (page: Page) => page.getByRole('textbox', { name: /^Comment/ }).first();
export const submit = (page: Page) => page.getByRole('button', { name: /^Post comment$/i }).click();
export const alert = (page: Page) => page.locator('form [role=alert]');

export async function write(page: Page & { address: string }, words: string) {
  await text(page).fill(words);
  await page.getByRole('textbox', { name: /^Name/ }).fill('Bea');
  await page.getByRole('textbox', { name: /^Email/ }).fill(`bea${page.address}@private.example`);
}

export async function publish(stack: Stack, slug: string) {
  const comments = [{ content: 'A question', author: 'Ada', date: '2024-03-01 10:00:00' }];
  const post = { slug, title: slug, content: 'The article.', commentStatus: 'open', comments };
  const id = (await stack.load({ posts: [post], options: OPTIONS })).posts[slug];
  /** The status and text of each new comment, and whether it is a reply. */
  return () =>
    stack.wp.php(
      `global $wpdb; return $wpdb->get_results( "SELECT comment_approved, comment_content, CASE WHEN comment_parent > 0 THEN 'reply' ELSE 'first' END AS kind FROM $wpdb->comments WHERE comment_post_ID = $input AND comment_author <> 'Ada' ORDER BY comment_ID", ARRAY_N );`,
      id,
    );
}

export function commentOutcomes(stack: Stack, { isTheme = false } = {}) {
  test.afterEach(closeReaders);
  test.beforeAll(() => addPlugin(stack.wp, 'no-flood', 'add_filter( "comment_flood_filter", "__return_false", 99 );')); // prettier-ignore

  test('a comment with a disallowed word is refused, and its text kept', async ({ browser }) => {
    const stored = await publish(stack, 'word');
    const page = await newReader(browser, stack);
    await page.goto('/word/');
    await write(page, 'A forbidden <b>word</b>');
    await submit(page);
    await expect(alert(page)).toHaveText('Your comment was not accepted.');
    await expect(alert(page)).toBeInViewport();
    await expect(text(page)).toHaveValue('A forbidden <b>word</b>');
    await text(page).fill('A kind word');
    await submit(page);
    await expect(page.locator('.comment-body').last()).toContainText('A kind word');
    expect((await stored()).map(([status]) => status)).toEqual(['trash', '1']);
  });

  test('Enter pressed twice makes one comment, and no complaint', async ({ browser }) => {
    const stored = await publish(stack, 'twice');
    const page = await newReader(browser, stack);
    await page.goto('/twice/');
    await write(page, 'Only once');
    // The first is under way as the second comes.
    const [first, second] = [signal(), signal()];
    stack.proxy.fault = async ({ request, pass }) => {
      if (request.url === '/wp-comments-post.php') await (first.resolve(), second.promise);
      return pass();
    };
    // By requests, since a page that is being left gets no answer from an exposed function.
    await page.route('**/first-has-left', (route) => first.promise.then(() => route.fulfill()));
    await page.route('**/second-has-left', (route) => (second.resolve(), route.fulfill()));
    void text(page)
      .evaluate(async ({ form }: HTMLTextAreaElement) => {
        form!.requestSubmit();
        await fetch('/first-has-left');
        form!.requestSubmit();
        await fetch('/second-has-left');
      })
      .catch(() => second.resolve());
    await expect(page.locator('.comment-body').last()).toContainText('Only once');
    stack.proxy.fault = undefined;
    await expect(alert(page)).toHaveCount(0);
    expect(await stored()).toEqual([['1', 'Only once', 'first']]);
  });

  test.describe("with a plugin's field and script", () => {
    test.beforeAll(() => addFixture(stack.wp, 'spam'));
    test.afterAll(() => removePlugin(stack.wp, 'spam'));

    for (const javaScript of [true, false]) {
      test(`it judges each comment, ${javaScript ? 'with' : 'without'} JavaScript`, async ({
        browser,
      }, info) => {
        const stored = await publish(stack, `sum-${javaScript}`);
        const page = await newReader(browser, stack, javaScript);
        const sum = page.getByLabel('Two and two');
        await page.goto(`/sum-${javaScript}/`);
        await write(page, 'My answer');
        if (!isTheme) {
          await page.getByRole('button', { name: 'Reply to Ada' }).click();
          await expect(page.locator('#replying')).toContainText('Reply to Ada');
        }
        await sum.fill('5');
        await submit(page);
        await expect(alert(page)).toHaveText('That sum is wrong.');
        await expect(text(page)).toHaveValue('My answer');
        if (!isTheme) await expect(page.locator('#replying')).toContainText('Reply to Ada');
        await page.screenshot({ path: info.outputPath('refused.png'), fullPage: true });
        await sum.fill('4');
        await sum.press('Enter');
        await expect(page.locator('.comment-body').last()).toContainText('My answer');
        expect(new URL(page.url()).pathname).toBe(`/sum-${javaScript}/`);
        expect(await stack.wp.php('return get_option( "spam_saw_script" );')).toBe(javaScript ? 'yes' : ''); // prettier-ignore

        await write(page, 'Visit my casino');
        await sum.fill('4');
        await submit(page);
        await expect(alert(page)).toContainText('awaits moderation');
        await expect(text(page)).toHaveValue('');
        expect(await stored()).toEqual([
          ['1', 'My answer', isTheme ? 'first' : 'reply'],
          ['spam', 'Visit my casino', 'first'],
        ]);
      });
    }
  });
}
