import { expect, test } from 'vitest';
import { markQuery, publicUrl } from '@/lib/content/links';
import { context, prepared } from './content-support';

test.each([
  ['https://cms.example/a/?b=1#c', '/a/?b=1#c'],
  ['http://www.cms.example/a/', '/a/'],
  ['HTTPS://CMS.EXAMPLE:443/A/', '/A/'],
  ['//cms.example/a/', '/a/'],
  ['https://cms.example', '/'],
  ['https://site.example/a/', '/a/'],
  ['https://cms.example/café/', '/caf%C3%A9/'],
  ['https://cms.example//other.example/', '/other.example/'],
  [
    'https://cms.example/wp-content/uploads/2024/a.pdf#page=2',
    '/wp-content/uploads/2024/a.pdf#page=2',
  ],
  ['/wp-admin/edit.php', 'https://cms.example/wp-admin/edit.php'],
  ['https://cms.example/wp-administration/', '/wp-administration/'],
])('%s becomes %s', (address, expected) => {
  expect(publicUrl(address, context)).toBe(expected);
});

test.each([
  'https://cms.example/wp-admin/',
  'https://cms.example/wp-login.php?action=logout',
  'https://cms.example/wp-content/plugins/a/b.png',
  'https://cms.example.other.example/a/',
  'https://cms.example@other.example/',
  'https://cms.example:8080/a/',
  '//other.example/a',
  'mailto:a@cms.example',
  '#part',
  '?query-1-page=2',
  'child/',
  'http://',
])('%s stays', (address) => {
  expect(publicUrl(address, context)).toBe(address);
});

test('WordPress in a sub-folder, with uploads on a CDN', () => {
  const blog = {
    ...context,
    homeUrl: 'https://cms.example/blog',
    wordpressUrl: 'https://cms.example/blog/wp',
    uploadsUrl: 'https://cdn.example/files',
  };
  const cases = {
    'https://cms.example/blog': '/',
    'https://cms.example/blog/a/': '/a/',
    '/blog/a/': '/a/',
    '/wp-content/uploads/a.png': '/wp-content/uploads/a.png',
    'https://cms.example/blogroll/': 'https://cms.example/blogroll/',
    'https://cms.example/blog/wp/wp-admin/': 'https://cms.example/blog/wp/wp-admin/',
    'https://cms.example/blog/wp/wp-content/uploads/a.png': '/wp-content/uploads/a.png',
    'https://cdn.example/files/a.png': '/wp-content/uploads/a.png',
    'https://cdn.example/other/a.png': 'https://cdn.example/other/a.png',
  };
  for (const [address, expected] of Object.entries(cases)) {
    expect(publicUrl(address, blog), address).toBe(expected);
  }
});

test("a plugin's table of contents gets fragment links, and only for this page", async () => {
  const links = ['caf%c3%a9#a', 'café/#b', 'café/2/#c', 'café/?x=1#d'];
  const html = links.map((link) => `<a href="https://cms.example/${link}">x</a>`).join('');
  const hrefs = (await prepared(html, { path: '/caf%C3%A9/' })).match(/(?<=href=")[^"]+/g);
  expect(hrefs).toEqual(['#a', '#b', '/caf%C3%A9/2/#c', '/caf%C3%A9/?x=1#d']);
});

test.each([
  ['/?s=', '/?s=&query-page=1'],
  ['/page/2/?s#top', '/page/2/?s&query-page=1#top'],
  ['?lang=pl&s=&x=1', '?lang=pl&s=&query-page=1&x=1'],
  ['?query-7-page=2&cst', '?query-7-page=2&query-page=1&cst'],
])('%s is marked for the middleware, once', (href, marked) => {
  expect([markQuery(href), markQuery(marked)]).toEqual([marked, marked]);
});

test.each(['/?s=tide', '/?size=', '/#?s=', 'https://other.example/?s='])(
  '%s needs no mark',
  (href) => expect(markQuery(href)).toBe(href),
);
