import { readFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import { NEXT } from '../../../scripts/support/next';
import { createFork, writeFiles } from '../support/fork';
import { startStack } from '../support/stack';
import { DESIGN, switchToPlain } from './site';

const FILE = 'components/templates/not-found.tsx';

export function development() {
  test('an edited template is pointed out, and is used once its mark is gone', async () => {
    test.setTimeout(600_000);
    const fork = createFork({});
    const stack = await startStack({
      env: DESIGN,
      server: [fork, [NEXT, 'dev', '-H', '127.0.0.1']],
    });
    try {
      await switchToPlain(stack);
      const edited = readFileSync(FILE, 'utf8').replace("{t('notFoundTitle')}", '"Lost at sea"');
      writeFiles(fork, { [FILE]: edited });
      const theirs = await stack.get('/nothing/');
      expect([theirs.status, theirs.html]).toEqual([404, expect.stringContaining('Plain footer')]);
      expect(theirs.html).not.toContain('Lost at sea');
      expect(theirs.html).toMatch(/data-template="The theme&#x27;s index.php".*not-found\.tsx/);
      await expect.poll(() => stack.site.log).toContain('not-found.tsx is edited');

      writeFiles(fork, { [FILE]: edited.replace(/.*\n/, '') });
      // Its status is 200, as that of any missing page in development.
      await expect
        .poll(async () => (await stack.get('/nothing/')).html, { timeout: 120_000 })
        .toMatch(/^(?=[^]*Lost at sea)[^]*Plain footer/);
    } finally {
      await stack.site.stop({ gently: true });
      await stack.stop();
    }
  });
}
