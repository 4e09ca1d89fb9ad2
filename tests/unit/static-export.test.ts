import { describe, expect, test } from 'vitest';
import { prepareContent } from '@/lib/content';
import { moveAddress } from '@/lib/content/move-addresses';
import type { Entry, EntryRoute } from '@/lib/pages/views';
import { querySegment } from '@/lib/routing/uri';
import { searchRoute, wordsOf } from '@/scripts/export/site/lib/search';
import { removeForms } from '@/scripts/export/site/lib/without-forms';
import { relocator } from '@/scripts/export/static/relocate';
import { readSettings } from '@/scripts/export/static/settings';
import { writeHostFiles } from '@/scripts/export/static/site-files';

const context = {
  homeUrl: 'https://wp.example/cms',
  wordpressUrl: 'https://wp.example/cms',
  uploadsUrl: 'https://wp.example/cms/wp-content/uploads',
  siteUrl: 'https://me.example/repo',
};

describe('settings', () => {
  const read = (line: string, siteUrl?: string) =>
    readSettings(['--out', 'site', ...line.split(' ').filter(Boolean)], siteUrl);

  test.each(['public', 'public/site'])('refuses to export into %s', (out) => {
    expect(() => readSettings(['--out', out])).toThrow('is copied into each export');
  });

  test.each([
    ['--base-path repo/', '', { basePath: '/repo', origin: undefined }],
    ['--base-path /', 'https://a.example/', { basePath: '', origin: 'https://a.example' }],
    ['', 'https://a.example/x/y.z/', { basePath: '/x/y.z', origin: 'https://a.example' }],
    ['--cname https://WWW.Bücher.example/', '', { origin: 'https://www.xn--bcher-kva.example' }],
    ['--cname a.example', 'http://a.example', { cname: 'a.example', origin: 'http://a.example' }],
    ['--image-hosts a.example,b.example:81', '', { imageHosts: ['a.example', 'b.example:81'] }],
  ])('%s with SITE_URL=%s', (line, siteUrl, expected) => {
    expect(read(line, siteUrl)).toMatchObject(expected);
  });

  test('--cname writes CNAME', async () => {
    const written = async (line: string) => {
      const files: Record<string, string> = {};
      const folder = { write: (name: string, text: string) => (files[name] = text) };
      const outline = { site: { icon: {}, otherLanguages: [] } };
      await writeHostFiles({ outline, settings: read(line), folder } as any);
      return files;
    };
    expect(await written('--cname a.example')).toEqual({ '.nojekyll': '', CNAME: 'a.example\n' });
    expect(await written('')).toEqual({ '.nojekyll': '' });
  });

  test.each([
    ['--base-path /../x', '', 'The base path may hold'],
    ['--base-path /a"b', '', 'The base path may hold'],
    ['--base-path /b', 'https://a.example/a', 'SITE_URL ends in /a'],
    ['--cname a.example/path', '', 'takes a host name'],
    ['', 'a.example', 'SITE_URL must be an address'],
    ['--fallbak', '', 'Unknown option'],
  ])('refuses %s with SITE_URL=%s', (line, siteUrl, message) => {
    expect(() => read(line, siteUrl)).toThrow(message);
  });
});

describe('addresses', () => {
  const found = new Map<string, object>([
    ['/old', { kind: 'redirect', location: '/older/' }],
    ['/older', { kind: 'redirect', location: '/caf%c3%a9/' }],
    ['/?p=1', { kind: 'redirect', location: 'https://elsewhere.example/#x' }],
    ['/loop', { kind: 'redirect', location: '/loop/' }],
    ['/feed', { kind: 'feed' }],
  ]);
  const settings = { basePath: '/repo' };
  const move = relocator({ found, copiedImages: new Map(), context, settings } as any);

  test.each([
    ['/', '/repo/'],
    ['/repo/', '/repo/repo/'],
    ['/CAF%C3%A9', '/repo/CAF%c3%a9/'],
    ['/old#part', '/repo/caf%c3%a9/#part'],
    ['/?p=1#part', 'https://elsewhere.example/#x'],
    ['/loop/', '/repo/loop/'],
    ['../b', '/repo/a/b/'],
    ['#part', '#part'],
    [
      '?query-2-page=5&query-page=1&cst&query-1-page=3',
      `/repo/a/page/${querySegment('query-1-page=3')}/`,
    ],
    ['/?s=a+b', '/repo/?s=a+b'],
    ['/?s=', '/repo/?s='],
    ['/wp-sitemap.xml', '/repo/sitemap.xml'],
    ['https://me.example/repo/feed/', 'https://me.example/repo/feed/index.xml'],
    ['https://me.example/repository/', 'https://me.example/repository/'],
    ['/wp-content/uploads/a b.pdf?v=1#page=2', '/repo/wp-content/uploads/a%20b.pdf#page=2'],
    ['https://wp.example/cms/wp-includes/a.png', '/repo/wp-includes/a.png'],
    ['https://wp.example/cms/wp-content/a.php', 'https://wp.example/cms/wp-content/a.php'],
    ['mailto:a@b.example', 'mailto:a@b.example'],
  ])('%s becomes %s', (address, expected) => {
    expect(moveAddress(address, 'link', { ...context, path: '/a/page/' }, move)).toBe(expected);
  });
});

test.each([
  ['<form action="/"><input name="s"></form>', true],
  ['<form method="post" action="https://list.example/join"><input name="email"></form>', true],
  ['<form method="POST"><input name="s"></form>', false],
  ['<form action="/shop/"><input name="size"></form>', false],
  ['<form method="post" action="https://wp.example/cms/wp-login.php"></form>', false],
])('whether %s stays: %s', async (html, stays) => {
  const content = await prepareContent(html, context);
  removeForms({ kind: 'entry', content } as EntryRoute, context);
  expect(content.tree.children).toHaveLength(Number(stays));
});

test('search puts titles first, then the newest, 20 to a page', () => {
  const index = Array.from({ length: 45 }, (_, id) => {
    const title = { text: id === 3 ? 'Tides' : 'Other' };
    const entry = { id, title, date: new Date(2024, 0, id + 1).toISOString() } as Entry;
    return { entry, words: wordsOf('Spring tides, in C++').join(' ') };
  });
  const ids = (search: string) => searchRoute(index, '/', search).entries.map(({ id }) => id);
  expect(ids('?s=TIDE').slice(0, 3)).toEqual([3, 44, 43]);
  expect(ids('?s=tide&paged=99')).toEqual([5, 4, 2, 1, 0]);
  expect([ids('?s=c%2B%2B').length, ids('?s=c%23'), ids('?s=!')]).toEqual([20, [], []]);
  for (const empty of ['?s=', '?s=+']) expect(ids(empty).slice(0, 3)).toEqual([44, 43, 42]);
});
