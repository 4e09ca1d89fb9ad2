import { describe, expect, test, vi } from 'vitest';
import { choose } from '@/lib/config/choices';
import { getConfig } from '@/lib/config';
import { toPublicText } from '@/lib/content/addresses';
import { toPublicHeaders } from '@/lib/features/forms/headers';
import { FILE_PATH, isPassedThrough, ROOT_FILE_PATH } from '@/lib/routing/paths';
import { relay } from '@/lib/wordpress/relay/send';

const context = {
  homeUrl: 'https://cms.example/blog',
  wordpressUrl: 'https://cms.example/blog/wp',
  uploadsUrl: 'https://cms.example/blog/media',
  siteUrl: 'https://www.example',
};

test.each([
  ['"http://cms.example/blog/a/"', '"https://www.example/a/"'],
  ['url(//cms.example/blog/media/a.png)', 'url(https://www.example/wp-content/uploads/a.png)'],
  ['https://cms.example/blog/wp/wp-admin/', 'https://www.example/wp-admin/'],
  [String.raw`https:\/\/cms.example\/blog\/a`, String.raw`https:\/\/www.example\/a`],
  ['?to=https%3A%2F%2Fcms.example%2Fblog%2Fa', '?to=https%3A%2F%2Fwww.example%2Fa'],
  ['https%3A%5C%2F%5C%2Fcms.example%5C%2Fblog%22', 'https%3A%5C%2F%5C%2Fwww.example%22'],
  ['https://cms.example/blogroll', 'https://cms.example/blogroll'],
])('%s is %s in public', (text, moved) => {
  expect(toPublicText(text, context)).toBe(moved);
});

test.each([
  ['/about/', '/blog/about/'],
  ['/wp-login.php', '/blog/wp/wp-login.php'],
  ['/wp-comments-post.php', '/blog/wp/wp-comments-post.php'],
])('with WordPress in a folder of its own, %s is sent to %s', async (uri, path) => {
  const { wordpressUrl } = getConfig();
  Object.assign(getConfig(), { wordpressUrl: context.wordpressUrl });
  const sent = vi.spyOn(globalThis, 'fetch').mockResolvedValue(new Response(''));
  await relay(uri, {}, context, { method: 'POST' });
  expect(sent.mock.lastCall![0]).toBe(`https://cms.example${path}`);
  sent.mockRestore();
  Object.assign(getConfig(), { wordpressUrl });
});

test("cookies and redirects move to the public host, and a login's do not", () => {
  const headers = toPublicHeaders(
    new Headers([
      ['set-cookie', 'cart=1; path=/blog/; domain=cms.example; secure; HttpOnly'],
      ['set-cookie', 'wordpress_logged_in_abc=1'],
      ['location', 'https://cms.example/blog//other.example/'],
      ['x-powered-by', 'PHP'],
    ]),
    context,
  );
  expect(headers.getSetCookie()).toEqual(['cart=1; Path=/; secure; HttpOnly']);
  expect([headers.get('location'), headers.get('x-powered-by')]).toEqual(['/other.example/', null]);
});

test.each([
  ...['/app-ads.txt', '/.well-known/apple-app-site-association', '/docs/Menu.PDF'].map(
    (path) => [path, true] as const,
  ),
  ...[
    '/hello.html',
    '/debug.txt',
    '/composer.json',
    '/config.js',
    '/.well-known/x.php',
    '/wp-content/debug.log',
  ].map((path) => [path, false] as const),
])('%s is asked of WordPress as a file: %s', (path, isOpen) => {
  expect(FILE_PATH.test(path) || ROOT_FILE_PATH.test(path)).toBe(isOpen);
});

describe('choices', () => {
  test('paths are taken in any usual spelling', () => {
    const typed = ' /shop/ ,cart,,https://www.example/my-account/*\n/café';
    const { passThrough } = choose({ passThrough: ['/shop'] }, typed);
    expect(passThrough).toEqual(['/shop', '/cart', '/my-account', '/caf%C3%A9']);
    const paths = ['/shop', '/Shop/a', '/caf%c3%a9/', '/shopping'];
    expect(paths.map((path) => isPassedThrough(path, passThrough))).toEqual([
      true,
      true,
      true,
      false,
    ]);
  });

  test.each(['/', '/*', '/wp-admin', '/wp-login.php', '/api/x', '/?p=1'])(
    '%s is refused',
    (path) => {
      expect(() => choose({}, path)).toThrow(/cannot be passed through/);
    },
  );

  test("plugins' assets can be turned off", () => {
    expect([choose({}).plugins, choose({ plugins: false }).plugins]).toEqual([[], null]);
  });
});
