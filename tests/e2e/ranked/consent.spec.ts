import { expect } from '@playwright/test';
import { trial } from './trial';

trial('cookie-notice', {
  action: 'the banner shows until it is accepted',
  setUp: (owner) => owner.publish('Only text.'),
  async check(page) {
    await page.locator('#cn-accept-cookie').click();
    await page.reload();
    await expect(page.locator('#cookie-notice')).toBeHidden();
  },
});
