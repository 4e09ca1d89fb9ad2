import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import AxeBuilder from '@axe-core/playwright';
import { type Browser, expect, type Page, test } from '@playwright/test';
import type { Stack } from './stack';

let readers = 0;

/** An address from the range for documentation, as a proxy would report it. */
export const newAddress = () => `198.51.100.${++readers}`;

/** A browser of its own, from an address of its own. */
export async function newReader(browser: Browser, stack: Stack, javaScriptEnabled = true) {
  const address = newAddress();
  const context = await browser.newContext({
    baseURL: stack.site.url,
    javaScriptEnabled,
    extraHTTPHeaders: { 'x-forwarded-for': address },
  });
  return Object.assign(await context.newPage(), { address });
}

export async function closeReaders({ browser }: { browser: Browser }) {
  await Promise.all(browser.contexts().map((context) => context.close()));
}

/** The files of the site's caches that hold a text. */
export function cachedFilesWith(stack: Stack, text: string) {
  return readdirSync(stack.site.cacheDir, { recursive: true, withFileTypes: true })
    .filter((file) => file.isFile() && !file.name.endsWith('.tmp'))
    .map((file) => join(file.parentPath, file.name))
    .filter((file) => {
      // Entries are named by a hash, and compressed. V8 stores some strings as UTF-16.
      const isEntry = /[0-9a-f]{64}$/.test(file);
      const bytes = isEntry ? brotliDecompressSync(readFileSync(file)) : readFileSync(file);
      return bytes.includes(text) || bytes.includes(text, 0, 'utf16le');
    });
}

export async function expectAccessible(page: Page, selector: string) {
  const { violations } = await new AxeBuilder({ page }).include(selector).analyze();
  expect(violations.map(({ id, nodes }) => [id, nodes[0]?.html])).toEqual([]);
  await page.screenshot({ path: test.info().outputPath('page.png'), fullPage: true });
}

/** Asks WordPress as any stranger can, with no signature. */
export async function askUnsigned(stack: Stack, query: string) {
  const response = await fetch(`${stack.wp.url}/index.php?graphql`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ query }),
  });
  return (await response.json()).data;
}

export const asked = (stack: Stack, operation: string) =>
  stack.proxy.seen.filter((request) => request.operation === operation).length;
