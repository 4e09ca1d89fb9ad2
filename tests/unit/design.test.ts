import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PHASE_PRODUCTION_SERVER } from 'next/constants';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { choose } from '@/lib/config/choices';
import { isExpendable } from '@/lib/features/theme/expendable';
import { toPublicPage } from '@/lib/features/theme/public-page';
import { findOwnTemplates, fingerprintOf } from '@/lib/routing/own-templates';
import { findOwnRoutes } from '@/lib/routing/site-files';
import { withOffprint } from '@/lib/runtime/next-config';
import { writeFiles } from '../e2e/support/fork';

test.each([
  [{}, undefined, 'offprint'],
  [{ design: 'wordpress' }, '', 'wordpress'],
  [{}, ' WordPress ', 'wordpress'],
  [{ design: 'wordpress' }, 'offprint', 'offprint'],
] as const)('%j with OFFPRINT_DESIGN=%j is %s', (config, variable, design) => {
  expect(choose(config, '', variable).design).toBe(design);
});

test('an unknown design is refused, and so is a theme without its plugins', () => {
  expect(() => choose({}, '', 'astra')).toThrow('must be offprint or wordpress, not "astra"');
  expect(() => choose({ design: 'wordpress', plugins: false })).toThrow('Remove plugins: false');
});

test.each(readdirSync('components/templates'))('%s is marked with its fingerprint', (file) => {
  const code = readFileSync(`components/templates/${file}`, 'utf8');
  expect(/@offprint-default (\w+)/.exec(code)?.[1]).toBe(fingerprintOf(code));
});

describe('in a site', () => {
  const root = process.cwd();
  const configure = () => withOffprint({}, { design: 'wordpress' })(PHASE_PRODUCTION_SERVER);
  const edit = (file: string, change: (code: string) => string) =>
    writeFileSync(file, change(readFileSync(file, 'utf8')));

  beforeEach(() => {
    const site = mkdtempSync(join(tmpdir(), 'design-'));
    for (const folder of ['app', 'components/templates'])
      cpSync(folder, join(site, folder), { recursive: true });
    process.chdir(site);
  });

  afterEach(() => {
    const site = process.cwd();
    process.chdir(root);
    rmSync(site, { recursive: true });
    vi.restoreAllMocks();
  });

  test("a template is the developer's without the mark, and an edit under the mark is pointed out once", () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => undefined);
    edit('components/templates/home.tsx', (code) => code.replaceAll('\n', '\r\n'));
    expect([findOwnTemplates(), warn.mock.calls]).toEqual([[], []]);

    writeFileSync('components/templates/single-walk.tsx', '');
    edit('components/templates/not-found.tsx', (code) => code.replace(/.*\n/, ''));
    edit('components/templates/singular.tsx', (code) => `${code}// Mine`);
    findOwnTemplates();
    expect(findOwnTemplates()).toEqual(['not-found', 'single-walk']);
    expect(warn.mock.calls).toEqual([[expect.stringContaining('singular.tsx is edited')]]);
  });

  test('from before this design, the build names the files to take over', async () => {
    await configure();
    edit('app/layout.tsx', (code) => code.replaceAll('ThemeDocument', 'Document'));
    await expect(configure()).rejects.toThrow('app/layout.tsx');
    rmSync('app/api/page', { recursive: true });
    await expect(configure()).rejects.toThrow('app/api/page');
    await expect(withOffprint()(PHASE_PRODUCTION_SERVER)).resolves.toBeDefined();
  });

  test("a route of the developer's at /api/page stays theirs", () => {
    writeFiles('.', { 'app/api/page/route.ts': '' });
    const paths = findOwnRoutes().map(({ path }) => path);
    expect(paths.filter((path) => path.startsWith('/api/page'))).toEqual(['/api/page']);
  });
});

test("a theme's page loses the folder of WordPress's home from its root-relative URLs", () => {
  const home = 'https://cms.example/blog';
  const context = { homeUrl: home, wordpressUrl: home, uploadsUrl: `${home}/wp-content/uploads`, siteUrl: 'https://example.com' }; // prettier-ignore
  const page = String.raw`<form action="/blog/contact/"><a href='/blogroll/'>/blog/</a>{"ajax":"\/blog\/?wc-ajax=a"}<a href="${home}/blog/">`;
  expect(toPublicPage(page, context as never)).toBe(
    String.raw`<form action="/contact/"><a href='/blogroll/'>/blog/</a>{"ajax":"\/?wc-ajax=a"}<a href="https://example.com/blog/">`,
  );
});

test.each([
  ['/?cat=12', false],
  ['/?tag=low-tide&paged=2', false],
  ['/category/news/', false],
  ["/?cat=1'", true],
  ['/?p=abc', true],
  ['/category/news/?author=1', true],
])('with no canonical link, whether %s is one of endless spellings: %s', (uri, expected) => {
  expect(isExpendable(uri, { status: 200, text: '', acts: false })).toBe(expected);
});

test('a style sheet or script at a query keeps it, unless another route serves it', () => {
  const context = { homeUrl: 'https://wp.test', wordpressUrl: 'https://wp.test', uploadsUrl: 'https://wp.test/wp-content/uploads', siteUrl: 'https://site.test' }; // prettier-ignore
  const script = (src: string) => `<script src="${src}"></script>`;
  expect(toPublicPage(script('https://wp.test/?js=1&amp;v=2'), context)).toBe(
    script(`https://site.test/~q-${Buffer.from('js=1&v=2').toString('base64url')}/`),
  );
  for (const src of ['/wp-json/a/js/?v=2', '/a.js?v=2', 'https://other.test/?js=1'])
    expect(toPublicPage(script(src), context)).toBe(script(src));
});
