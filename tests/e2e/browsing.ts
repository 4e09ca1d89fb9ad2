// A browser's habits, with WordPress's own pages as the oracle.
import { expect, type Page, test } from '@playwright/test';
import fc from 'fast-check';
import { installFixture } from './support/plugins';
import type { Stack } from './support/stack';
import { switchToPlain } from './theme/site';

const SEED = Number(process.env.WALK_SEED ?? 1);
const STEPS = Number(process.env.WALK_STEPS ?? 50);
/** The last has a plugin's form. */
const SLUGS = ['alpha', 'beta', 'gamma', 'letter'];
const FILLER = '<p>The tide comes in over the flats, and goes out again.</p>'.repeat(25);

const contentOf = (slug: string) => `<p>This is ${slug}.</p>${FILLER}
  <p><a href="#note-${slug}">Footnote</a></p>${FILLER}
  <p>${SLUGS.filter((each) => each !== slug).map((each) => `<a href="/${each}/">To ${each}</a>`).join(' ')} <a href="#note-${slug}">Next in line</a></p>
  <!-- wp:search {"label":"Find","buttonText":"Look"} /-->${slug === 'letter' ? '[form way=ajax]' : ''}${FILLER}
  <p id="note-${slug}">The note.</p>${FILLER}`; // prettier-ignore

const scrollOf = (page: Page) => page.evaluate(() => Math.round(scrollY));
const link = (page: Page, name: string) => page.getByRole('link', { name, exact: true });
const shown = (page: Page, text: string) => page.getByText(text).filter({ visible: true }).first();

/** Waits for React and plugins' scripts, where there are any. */
const settled = (page: Page) =>
  page.waitForFunction(() => {
    const isReact = '__next_f' in window;
    const isBusy = document.getAnimations().length > 0 || document.readyState !== 'complete';
    return !isBusy && (!isReact || history.state);
  });

async function expectAt(page: Page, address: string, top?: number) {
  await expect(page).toHaveURL(new URL(address, page.url()).href);
  const slug = /^\/(\w+)/.exec(address)?.[1];
  await expect(page).toHaveTitle(slug ? new RegExp(slug) : /tide/);
  if (slug) await expect(shown(page, `This is ${slug}.`)).toBeVisible();
  await settled(page);
  if (top !== undefined) await expect.poll(() => scrollOf(page)).toBeCloseTo(top, -1);
}

/** Returns where the page stood as it was left. */
async function follow(page: Page, name: string) {
  await link(page, name).evaluate((element) => element.scrollIntoView({ block: 'center' }));
  await link(page, name).focus();
  const top = await scrollOf(page);
  await page.keyboard.press('Enter');
  return top;
}

const focused = (page: Page) => page.evaluate(() => document.activeElement!.textContent!.trim());

function habits(stack: Stack, side: 'wp' | 'site', firstStop: string) {
  test.beforeEach(({ page }) => page.goto(`${stack[side].url}/alpha/`));

  test('Back leads to a footnote, from the page after it', async ({ page }) => {
    await expectAt(page, '/alpha/', 0);
    await follow(page, 'Footnote');
    await expect(shown(page, 'The note.')).toBeInViewport();
    const top = await follow(page, 'To beta');
    await expectAt(page, '/beta/', 0);
    await page.goBack();
    await expectAt(page, '/alpha/#note-alpha', top);
  });

  test("after a link, focus starts at the new page's top", async ({ page }) => {
    await expectAt(page, '/alpha/');
    await follow(page, 'To beta');
    await expectAt(page, '/beta/', 0);
    await page.keyboard.press('Tab');
    expect(await focused(page)).toBe(firstStop);
  });

  test("Back and Forward around a plugin's page keep the place and what was typed", async ({
    page,
  }) => {
    await expectAt(page, '/alpha/');
    const top = await follow(page, 'To letter');
    await expectAt(page, '/letter/', 0);
    await page.getByLabel('Text').fill('Dear all');
    await page.goBack();
    await expectAt(page, '/alpha/', top);
    await page.goForward();
    await expectAt(page, '/letter/');
    await expect(page.getByLabel('Text')).toHaveValue('Dear all');
  });

  test('on a random walk, the URL, title, content and place always agree', async ({ page }) => {
    const entries: { address: string; top?: number }[] = [{ address: '/alpha/', top: 0 }];
    let at = 0;
    const done: string[] = [];
    const push = (address: string, left: number, top?: number) => {
      entries[at]!.top = left;
      entries.splice(++at, Infinity, { address, top });
    };
    await settled(page);
    const action = fc.constantFrom('back', 'back', 'back', 'forward', 'forward', 'reload', 'note', 'search', ...SLUGS); // prettier-ignore
    for (const step of fc.sample(fc.noBias(action), { seed: SEED, numRuns: STEPS })) {
      const { address } = entries[at]!;
      const slug = /^\/(\w+)/.exec(address)?.[1];
      const top = (entries[at]!.top = await scrollOf(page));
      if (step === 'back' && at > 0) await page.goBack().then(() => at--);
      else if (step === 'forward' && entries[at + 1]) await page.goForward().then(() => at++);
      else if (step === 'reload') await page.reload();
      else if (step === 'note' && slug && !address.includes('#')) {
        push(`${address}#note-${slug}`, await follow(page, 'Footnote'));
        await expect(shown(page, 'The note.')).toBeInViewport();
      } else if (step === 'search' && slug) {
        await page.getByRole('searchbox', { name: 'Find' }).fill('tide');
        push('/?s=tide', await scrollOf(page), 0);
        await page.keyboard.press('Enter');
      } else if (SLUGS.includes(step) && slug && step !== slug) {
        push(`/${step}/`, await follow(page, `To ${step}`), 0);
      } else continue;
      done.push(step);
      await test.step(`${done.length}: ${step} from ${address} at ${top}`, () =>
        expectAt(page, entries[at]!.address, entries[at]!.top));
    }
    expect(new Set(done).size, done.join()).toBeGreaterThan(7);
  });
}

/** `isRouted`: whether the site moves between pages with no full load, as in its own design. */
export function browsing(stack: Stack, { isRouted = false } = {}) {
  test.beforeAll(async () => {
    await installFixture(stack, 'forms');
    await switchToPlain(stack);
    const posts = SLUGS.map((slug) => ({ slug, title: slug, content: contentOf(slug) }));
    const { posts: ids } = await stack.load({ posts });
    await stack.edit(
      `wp_update_post( array( 'ID' => $input, 'comment_status' => 'open' ) );
      wp_insert_comment( array( 'comment_post_ID' => $input, 'comment_author' => 'Ada', 'comment_content' => 'Quite so.' ) );`,
      ids.gamma,
    );
  });

  test.describe('on the site', () => habits(stack, 'site', isRouted ? 'Skip to content' : 'Menu'));
  if (!isRouted) return;
  test.describe('on WordPress', () => habits(stack, 'wp', 'Menu'));

  test.describe('with no full load', () => {
    test.beforeEach(({ page }) => page.goto(`${stack.site.url}/alpha/`));

    test('after Back, focus is at the link', async ({ page }) => {
      await expectAt(page, '/alpha/');
      await page.evaluate('window.isSame = true');
      const top = await follow(page, 'To gamma');
      await expectAt(page, '/gamma/');
      await page.goBack();
      await expectAt(page, '/alpha/', top);
      await page.keyboard.press('Tab');
      expect([await focused(page), await page.evaluate('window.isSame')]).toEqual(['To letter', true]); // prettier-ignore
    });

    test('a return brings back no reply form, and only Back what was typed', async ({ page }) => {
      const text = page.getByRole('textbox', { name: 'Comment' });
      await page.goto(`${stack.site.url}/gamma/`);
      await expectAt(page, '/gamma/');
      await page.getByRole('button', { name: 'Reply to Ada' }).click();
      await expect(page.getByRole('heading', { name: 'Reply to Ada' })).toBeVisible();
      await text.fill('I agree');
      const top = await follow(page, 'To beta');
      await expectAt(page, '/beta/');
      await page.goBack();
      await expectAt(page, '/gamma/', top);
      await expect(page.getByRole('heading', { name: 'Leave a comment' })).toBeVisible();
      await expect(text).toHaveValue('I agree');
      await page.goForward();
      await expectAt(page, '/beta/');
      await follow(page, 'To gamma');
      await expectAt(page, '/gamma/', 0);
      await expect(text).toHaveValue('');
    });
  });
}
