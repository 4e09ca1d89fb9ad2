// In the checkout. package.spec.ts does the same in a created site.
import { rmSync } from 'node:fs';
import { test } from '@playwright/test';
import { NEXT } from '../../scripts/support/next';
import { discard } from './support/admin';
import { createFork } from './support/fork';
import { createSite } from './support/site';
import { startWordPress } from './support/wordpress';
import { followTutorial } from './tutorial';

test('the tutorial works as it is typed', async ({ page }) => {
  test.setTimeout(600_000);
  const fork = createFork({});
  const wp = await startWordPress('empty', 'http://127.0.0.1:9');
  const dev = await createSite({ WORDPRESS_URL: wp.url }, fork, [NEXT, 'dev', '-H', '127.0.0.1']);
  await dev.start();
  try {
    await followTutorial(fork, dev, wp, page);
  } finally {
    await Promise.all([dev.stop({ gently: true }), discard(wp)]);
    rmSync(fork, { recursive: true, maxRetries: 5 });
  }
});
