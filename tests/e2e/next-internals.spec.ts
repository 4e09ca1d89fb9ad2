// What lib/next assumes of a running Next.js. tests/unit/next-internals.test.ts has the rest.
import { expect, test } from '@playwright/test';
import { CACHE_HEADER, isNextScript, PRERENDER_HEADER } from '../../lib/next/headers';
import { untilReady } from './support/ready';
import { withStack } from './support/stack';

const stack = withStack();
const header = async (path: string, name: string) =>
  (await fetch(stack.site.url + path)).headers.get(name);

test.beforeAll(() => stack.load({ posts: [{ title: 'A', slug: 'a' }] }));

test('an answer says whether it came from the cache', async () => {
  // The post itself is warmed.
  const archive = '/category/uncategorized/';
  expect(await header(archive, CACHE_HEADER)).toBe('MISS');
  await expect.poll(() => header(archive, CACHE_HEADER)).toBe('HIT');
});

test('a page is marked as prerendered, and a route handler is not', async () => {
  expect(await header('/', PRERENDER_HEADER)).toContain('1');
  expect(await header('/robots.txt', PRERENDER_HEADER)).toBeNull();
});

test("the server's address and listener can be reached, and its manifests read", () =>
  untilReady(`${stack.site.url}/a/`));

test("a page's scripts that start React can be told, and the first of them take a hint", async () => {
  const scripts = [
    ...(await stack.get('/')).html.matchAll(
      /<script(?:[^>]* src="([^"]+)")?[^>]*>(.*?)<\/script>/gs,
    ),
  ];
  const ofNext = scripts.filter(([, address = '', text]) => isNextScript(address, text!));
  const files = ofNext.flatMap(([, address]) => address ?? []);
  expect(files).toEqual(scripts.flatMap(([, address]) => address ?? []));
  expect(ofNext.length).toBeGreaterThan(files.length);
  const codes = await Promise.all(files.map(async (file) => (await stack.get(file)).html));
  expect(codes.some((code) => code.startsWith('//# allFunctionsCalledOnLoad'))).toBe(true);
});
