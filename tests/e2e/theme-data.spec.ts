import { expect, test } from '@playwright/test';
import Parser from 'rss-parser';
import pLimit from 'p-limit';
import { addressesOf, setPermalinks } from './support/addresses';
import { expectSameAsNext } from './support/ready';
import { readXml } from './support/seo';
import { withStack } from './support/stack';
import { hasThemeData, sweep, visitWordPress } from './support/wordpress';
import { testConformance } from './theme-data/conformance';
import { testContent } from './theme-data/content';
import { testCrawl } from './theme-data/crawl';
import { testTypography } from './theme-data/typography';

// The sweeps share one site, so that each finds the pages of the one before in its cache.
// WebAssembly PHP takes longer than the default time-out to render a feed of every post.
const stack = withStack({ preset: 'theme-data', env: { OFFPRINT_TIMEOUT_SECONDS: '40' } });
const limit = (hasThemeData && Number(process.env.SWEEP_LIMIT)) || Infinity;

test.describe('content', () => testContent(stack, limit));
test.describe('typography', () => testTypography(stack, limit));
test.describe('crawl', () => testCrawl(stack));
test('at every address, the answer from before Next.js equals its own', async () => {
  test.setTimeout(900_000);
  // Middleware sees those with a query.
  const paths = (await addressesOf(stack.wp)).filter((path) => !path.includes('?'));
  expect(paths.length).toBeGreaterThan(10);
  await pLimit(3).map(sweep(stack.wp, paths), (path) => expectSameAsNext(stack.site.url + path));
});
test.describe('conformance', () => testConformance(stack, limit));

test("a feed of all the posts is well-formed, with WordPress's own GUIDs", async () => {
  await setPermalinks(stack.wp, '/%postname%/');
  await stack.edit('update_option( "posts_per_rss", 500 );');
  const [ours, theirs] = await Promise.all([
    stack.get('/feed/'),
    visitWordPress(stack.wp, '/feed/'),
  ]);
  const guids = async (xml: string) =>
    (await new Parser().parseString(xml)).items.map(({ guid }) => guid);
  expect(ours.status, stack.site.log).toBe(200);
  expect(readXml(ours.html, 'item').length).toBeGreaterThan(10);
  expect(await guids(ours.html)).toEqual(await guids(theirs.html));
});
