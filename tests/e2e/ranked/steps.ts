// What several trials share.
import { expect, type Locator, type Page } from '@playwright/test';

export const block = (name: string, attributes: object, inside = '') =>
  `<!-- wp:${name} ${JSON.stringify(attributes)} -->${inside}<!-- /wp:${name} -->`;

/** Clicks again if need be, since the script that listens may start late. */
export async function reveal(control: Locator, hidden: Locator) {
  await expect(hidden).toBeHidden();
  await expect(async () => {
    if (await hidden.isHidden()) await control.click({ timeout: 1500 });
    await expect(hidden).toBeVisible({ timeout: 1500 });
  }).toPass({ timeout: 15_000 });
}

export async function accordionOpens(page: Page) {
  // The site's own design makes the block a details element.
  const toggle = page.locator('button, summary').filter({ hasText: 'When' });
  const isOpen = () => toggle.evaluate((it) => it.matches('[aria-expanded=true], [open] > *'));
  await expect(toggle).toHaveCSS('cursor', 'pointer');
  expect(await isOpen()).toBe(false);
  await expect(async () => {
    await toggle.click();
    await expect.poll(isOpen, { timeout: 1500 }).toBe(true);
  }).toPass({ timeout: 15_000 });
  await expect(page.getByText('At dusk', { exact: true })).toBeVisible();
}

export const ORDERED_POSTS = {
  posts: [
    { slug: 'anchor', title: 'Anchor', date: '2024-01-01', order: 2 },
    { slug: 'buoy', title: 'Buoy', date: '2024-01-02', order: 1 },
    { slug: 'cleat', title: 'Cleat', date: '2024-01-03', order: 3 },
  ],
};

export const isInOwnersOrder = (page: Page) =>
  expect(page.getByRole('heading', { name: /^(Anchor|Buoy|Cleat)$/ })).toHaveText([
    'Buoy',
    'Anchor',
    'Cleat',
  ]);
