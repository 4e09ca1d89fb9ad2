import { afterEach, expect, test, vi } from 'vitest';
import { getConfig } from '@/lib/config';
import { choose } from '@/lib/config/choices';
import { toSessionCookie } from '@/lib/security/session';
import { addressOf } from '@/lib/server/junk';

const { siteUrl } = getConfig();
afterEach(() => void Object.assign(getConfig(), { siteUrl }));

test.each([
  ['https://www.example', 'a.b 0', 'a.b; Path=/; HttpOnly; SameSite=Lax; Secure'],
  ['http://localhost', 'a.b 86400', 'a.b; Path=/; HttpOnly; SameSite=Lax; Expires=Fri, 02 Jan 1970 00:00:00 GMT'], // prettier-ignore
  ...['-', 'a.b; Domain=example 0'].map((said) => ['http://localhost', said, '; Path=/; HttpOnly; SameSite=Lax; Expires=Thu, 01 Jan 1970 00:00:01 GMT']), // prettier-ignore
])("on %s, WordPress's word %s is the reader's cookie %s", (site, said, cookie) => {
  Object.assign(getConfig(), { siteUrl: site });
  expect(toSessionCookie(said)).toBe(`offprint_reader=${cookie}`);
});

test.each(['', 'made-up'])('a cookie "%s" does not lift the limits on junk', (value) => {
  vi.stubEnv('OFFPRINT_CHOICES', JSON.stringify(choose({ accounts: true })));
  const request = { url: '/junk/', headers: { cookie: `offprint_reader=${value}` } };
  expect(addressOf(request as never)).toBe('/junk');
  vi.unstubAllEnvs();
});
