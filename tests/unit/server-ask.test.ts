import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect, test, vi } from 'vitest';
import { askNext } from '@/lib/cache/ask';

test('under a custom server, the site asks itself at SITE_URL', async () => {
  const server = createServer(({ url }, response) => response.end(`Asked for ${url}`));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  vi.stubEnv('SITE_URL', `http://127.0.0.1:${(server.address() as AddressInfo).port}`);
  vi.stubEnv('PORT', '9');
  try {
    expect(String((await askNext('/edited/')).body)).toBe('Asked for /edited/');
  } finally {
    server.close();
  }
});
