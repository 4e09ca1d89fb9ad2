import { expect } from '@playwright/test';
import { trial } from './trial';

trial('elementor', {
  action: 'an accordion opens',
  setUp: (owner) =>
    owner.build({
      heading: { title: 'Tides' },
      toggle: { tabs: [{ _id: 'a1', tab_title: 'When', tab_content: 'At noon' }] },
    }),
  async check(page) {
    await expect(page.getByText('At noon')).toBeHidden();
    await expect(async () => {
      await page.getByText('When', { exact: true }).click();
      await expect(page.getByText('At noon')).toBeVisible({ timeout: 1500 });
    }).toPass({ timeout: 15_000 });
  },
});
