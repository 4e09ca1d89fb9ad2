import { findOwnRoutes } from '../../lib/routing/site-files';
import { READER_COOKIE } from '../../lib/security/session';
import { failure, type Finding, ok } from './finding';
import { request } from './site';

/** Any value takes a request past the site's own cache, so it must past a CDN's. */
export async function checkAccounts(siteUrl: string): Promise<Finding> {
  const url = siteUrl + (findOwnRoutes().some(({ path }) => path === '/') ? '/?s=offprint' : '/');
  await (await request(url)).body?.cancel();
  const response = await request(url, { headers: { cookie: `${READER_COOKIE}=doctor` } });
  await response.body?.cancel();
  if (/\bprivate\b/.test(response.headers.get('cache-control') ?? ''))
    return ok('Accounts', 'A reader who is logged in gets past every cache.');
  return failure(
    'Accounts',
    "A reader who is logged in gets a stranger's page.",
    `Have your CDN pass on each request with the cookie ${READER_COOKIE} (docs/accounts.md), and build the site with accounts on.`,
  );
}
