import { expect, test } from '@playwright/test';
import { signatureHeaders } from '../../lib/security/signature';
import { createSite, SECRET } from './support/site';
import { withStack } from './support/stack';

const FOREIGN = 'the-old-secret';
const stack = withStack({ env: { OFFPRINT_FOREIGN_SECRET: FOREIGN } });

const PURGE = JSON.stringify({ changes: [{ tags: ['all'] }] });
const signed = (body: string, secret = SECRET, now?: number) => ({
  method: 'POST',
  body,
  headers: signatureHeaders(body, secret, now),
});

const foreignWebhooks = (secret: string): Record<string, [string, RequestInit]> => ({
  'next-wp 1.0': [
    '',
    {
      method: 'POST',
      headers: { 'x-webhook-secret': secret },
      body: '{"contentType":"post","contentId":12}',
    },
  ],
  'next-wp 1.1': [
    '',
    {
      method: 'POST',
      headers: { 'x-webhook-secret': secret },
      body: '{"type":"post","data":{"id":12,"slug":"x"},"timestamp":1700000000}',
    },
  ],
  'cms-wordpress': [
    '/',
    { method: 'PUT', headers: { 'X-Headless-Secret-Key': secret }, body: '{"tags":["wordpress"]}' },
  ],
  'On-Demand Revalidation': [
    '',
    {
      method: 'PUT',
      headers: { Authorization: `Bearer ${secret}` },
      body: '{"postId":12,"paths":["/x"],"tags":["y"]}',
    },
  ],
});

/** Sends a webhook, and tells whether a warm page was purged by it. */
async function send(init: RequestInit, slash = '') {
  await stack.get('/warm/');
  const { status } = await stack.get(`/api/revalidate${slash}`, init);
  return { status, purged: (await stack.get('/warm/')).cache === 'MISS' };
}

test('a signed webhook purges', async () => {
  expect(await send(signed(PURGE))).toEqual({ status: 200, purged: true });
});

test('a change that is delivered twice purges once', async () => {
  const delivery = signed(JSON.stringify({ changes: [{ id: 'one', tags: ['all'] }] }));
  expect(await send(delivery)).toEqual({ status: 200, purged: true });
  expect(await send(delivery)).toEqual({ status: 200, purged: false });
});

const large = JSON.stringify({ changes: [{ tags: ['all'] }], padding: 'x'.repeat(2 ** 20) });
const refusals: Record<string, [number, () => RequestInit]> = {
  'no signature': [401, () => ({ method: 'POST', body: PURGE })],
  'another secret': [401, () => signed(PURGE, 'some-other-secret-entirely')],
  'an altered body': [401, () => ({ ...signed('{"changes":[]}'), body: PURGE })],
  'an old timestamp': [401, () => signed(PURGE, SECRET, Date.now() - 310_000)],
  'a future timestamp': [401, () => signed(PURGE, SECRET, Date.now() + 400_000)],
  'a body over 1 MiB': [413, () => signed(large)],
  'a body over 1 MiB of unstated length': [
    413,
    () => ({ ...signed(large), body: new Blob([large]).stream(), duplex: 'half' }),
  ],
  'a body that is not JSON': [400, () => signed('all')],
  'a tag with a comma': [400, () => signed('{"changes":[{"tags":["all","a,b"]}]}')],
  "the site's own secret sent as a foreign one": [
    401,
    () => foreignWebhooks(SECRET)['next-wp 1.0'][1],
  ],
};
for (const [name, [status, request]] of Object.entries(refusals)) {
  test(`a webhook with ${name} is refused`, async () => {
    expect(await send(request())).toEqual({ status, purged: false });
  });
}

for (const [name, [slash, init]] of Object.entries(foreignWebhooks(FOREIGN))) {
  test(`the webhook of ${name} purges with its secret alone`, async () => {
    expect(await send(init, slash)).toEqual({ status: 200, purged: true });
    expect(await send(foreignWebhooks('wrong')[name][1], slash)).toEqual({
      status: 401,
      purged: false,
    });
  });
}

test('a site with no secret refuses everything', async () => {
  const site = await createSite({ WORDPRESS_URL: stack.wp.url, OFFPRINT_SECRET: '' });
  await site.start();
  try {
    expect((await site.get('/api/revalidate', signed(PURGE, ''))).status).toBe(503);
    for (const [, init] of Object.values(foreignWebhooks(''))) {
      expect([401, 503]).toContain((await site.get('/api/revalidate', init)).status);
    }
  } finally {
    await site.stop();
  }
});

test('an edit warms its own page and the front page', async () => {
  const { posts } = await stack.load({ posts: [{ title: 'A', slug: 'a' }] });
  await Promise.all(['/', '/a/'].map((path) => stack.get(path)));
  stack.proxy.takeRoutes();
  await stack.edit('wp_update_post( array( "ID" => $input, "post_content" => "New." ) );', posts.a);
  const warmed: string[] = [];
  await expect
    .poll(() => (warmed.push(...stack.proxy.takeRoutes()), warmed.toSorted()))
    .toEqual(['/', '/a']);
  expect((await stack.get('/a/')).markup).toContain('New.');
  expect(stack.proxy.takeRoutes()).toEqual([]);
});
