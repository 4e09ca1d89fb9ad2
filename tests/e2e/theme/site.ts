import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { NEXT } from '../../../scripts/support/next';
import { createFork, edited } from '../support/fork';
import { SCRATCH } from '../support/machine';
import { buildSite, type Env, SECRET, SHOP } from '../support/site';
import { type Stack, type StackOptions, startStack } from '../support/stack';
import { startWordPress } from '../support/wordpress';

export const DESIGN = { OFFPRINT_DESIGN: 'wordpress' };

export const FILES = {
  ...edited(
    'offprint.config.ts',
    'sitemap: [],',
    "$& ownLists: { '/category/listed': { size: ['one'] } },",
  ),
  ...edited(
    'middleware.ts',
    /Your own matchers.*/,
    "$&\n{ source: '/:path*', has: [{ type: 'query', key: 'size' }] },",
  ),
  'components/templates/category-listed.tsx': `import { getPageOfEntries } from '@/lib';
    import type { ArchiveProps } from '../hierarchy';
    export default async function Listed({ route }: ArchiveProps) {
      const { entries } = await getPageOfEntries(route, { type: 'post', first: route.filters?.size ? 1 : 2 });
      return <p>{\`Listed \${entries.length} of them\`}</p>;
    }`,
  'components/counter.tsx': `'use client';
    import { useState } from 'react';
    export function Counter() {
      const [count, setCount] = useState(0);
      return <button className="p-4" onClick={() => setCount(count + 1)}>Clicks: {count}</button>;
    }`,
  'components/templates/page-mine.tsx': `import { getEntries } from '@/lib';
    import { Counter } from '../counter';
    import { Discussion } from '../discussion/discussion';
    import { EntryBody } from '../entry/entry-body';
    import type { EntryProps } from '../hierarchy';
    import { PasswordForm } from '../password/password-form';
    export default async function Mine({ route, site }: EntryProps) {
      const { entries } = await getEntries({ type: 'post', first: 1 });
      return <article data-post-id={route.entry.id}>
        <h1>In React: {route.entry.title.text}</h1><p>Newest: {entries[0]?.title.text}</p><Counter />
        <EntryBody route={route} site={site} />
        {route.content === null && <PasswordForm route={route} site={site} />}
        <Discussion route={route} site={site} />
      </article>;
    }`,
  'app/by-hand/page.tsx': `import Link from 'next/link';
    import { Counter } from '@/components/counter';
    export default function ByHand() { return <><h1>By hand</h1><Counter /><Link href="/tide/" prefetch={false}>By the router</Link></>; }`,
};

/** Built once in a run, whichever test fails and so starts a new worker. */
async function builtFork(name: string, files: Record<string, string>, choices: Env) {
  const note = join(SCRATCH, `${name}-fork`);
  if (existsSync(note)) return readFileSync(note, 'utf8');
  const fork = createFork(files);
  const wp = await startWordPress('empty', 'http://127.0.0.1:9');
  const env = { ...SHOP, ...choices, WORDPRESS_URL: wp.url, OFFPRINT_SECRET: SECRET };
  const { ok, log } = await buildSite(env, fork).finally(() => wp.stop());
  expect(ok, log).toBe(true);
  writeFileSync(note, fork);
  return fork;
}

export const themeServer = () => forkServer('theme', FILES, DESIGN);

export const forkServer = async (
  ...fork: Parameters<typeof builtFork>
): Promise<StackOptions['server']> => [
  await builtFork(...fork),
  [NEXT, 'start', '-H', '127.0.0.1'],
];

export async function switchToPlain(stack: Stack) {
  const folder = join(stack.wp.dataDir, 'wp-content/themes/plain');
  cpSync('tests/fixtures/themes/plain', folder, { recursive: true });
  await stack.edit('wp_clean_themes_cache(); switch_theme( "plain" );');
  // WordPress finishes a switch in the next request.
  await stack.edit('');
}

/** `withStack`, for a site with design: 'wordpress'. */
export function withThemeStack(options?: StackOptions): Stack {
  const stack = {} as Stack;
  test.beforeAll(async () => {
    test.setTimeout(600_000);
    Object.assign(stack, await startStack({ ...options, server: await themeServer() }));
  });
  test.afterAll(() => stack.stop?.());
  return stack;
}

/** How often WordPress's front end was asked for anything but a file since the last call. */
export const takePages = (stack: Stack) =>
  stack.proxy.seen.splice(0).flatMap(({ operation, url }) => {
    const isPage = !operation && url.includes('offprint-fresh');
    return isPage ? url.replace(/[?&]offprint-fresh=\w+/, '') : [];
  });
