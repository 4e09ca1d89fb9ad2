// design: 'wordpress'. One build serves them all.
import { expect, test } from '@playwright/test';
import { acting } from './acting';
import { browsing } from './browsing';
import { commentOutcomes } from './comment-plugins';
import { expectOwnList, LISTED } from './own-lists';
import { compare } from './support/compare';
import { cdn } from './theme/cdn';
import { development } from './theme/development';
import { forms } from './theme/forms';
import { freshness } from './theme/freshness';
import { layout } from './theme/layout';
import { pages } from './theme/pages';
import { switchToPlain, withThemeStack } from './theme/site';
import { templates } from './theme/templates';

test.describe('pages', pages);
test.describe('forms', forms);
test.describe('addresses that act', () => acting(withThemeStack()));
test.describe("a browser's habits", () => browsing(withThemeStack()));
test.describe('comments', () => {
  const stack = withThemeStack();
  test.beforeAll(() => switchToPlain(stack));
  commentOutcomes(stack, { isTheme: true });
});
test.describe('templates', templates);
test.describe('on a staging site', () => {
  const stack = withThemeStack({ env: { OFFPRINT_NOINDEX: '1' } });
  test.beforeAll(() =>
    stack.load({ posts: [LISTED, { slug: 'ebb' }, { slug: 'flow' }, { slug: 'mine', type: 'page' }] }),
  ); // prettier-ignore

  test("an archive's own list has its pages and its filter", () => expectOwnList(stack.get));

  test("every page is noindex: the theme's, a template's and the developer's own", async () => {
    for (const path of ['/', '/ebb/', '/ebb/', '/ebb/', '/nothing/', '/mine/', '/by-hand']) {
      const { headers, html } = await stack.get(path);
      expect.soft(headers.get('x-robots-tag'), path).toBe('noindex');
      expect.soft(html, path).toMatch(/<meta name="robots" content="noindex/);
    }
  });
});
test.describe('in development', development);
test.describe('freshness', freshness);
test.describe('behind a CDN', cdn);
test.describe('layout', layout);

test.describe('on the theme test data', () => {
  const stack = withThemeStack({ preset: 'theme-data' });

  test('compare finds nothing lost', async () => {
    test.setTimeout(900_000);
    const { ok, log } = await compare(stack, ['--sample', process.env.SWEEP_LIMIT ? '8' : '200']);
    expect(ok, log).toBe(true);
    expect(Number(/Nothing is lost on (\d+)/.exec(log)?.[1])).toBeGreaterThan(25);
  });
});
