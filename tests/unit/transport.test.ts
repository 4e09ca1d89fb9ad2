import { expect, test, vi } from 'vitest';
import { send } from '@/lib/wordpress/transport';

vi.stubEnv('WORDPRESS_URL', 'https://cms.example');

test.each([
  ['/index.php?graphql&lang=en', true],
  ['/en/index.php?lang=en&graphql=', true],
  ['/login/?next=/index.php?graphql', false],
  ['https://other.example/index.php?graphql', false],
])('a query that is redirected to %s goes there: %s', async (location, follows) => {
  const fetch = vi
    .fn(async () => Response.json({ data: { title: 'Harbour' } }))
    .mockResolvedValueOnce(new Response(null, { status: 302, headers: { location } }));
  vi.stubGlobal('fetch', fetch);
  const answer = await send('{}').catch((error) => error);
  expect(answer).toMatchObject(follows ? { data: { title: 'Harbour' } } : { fault: 'redirect' });
  expect(fetch).toHaveBeenCalledTimes(follows ? 2 : 1);
});
