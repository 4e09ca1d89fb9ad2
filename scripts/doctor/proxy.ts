import { ASKS_WAY, type Way } from '../../lib/security/unforwarded';
import { reasonOf } from './faults';
import { advice, type Finding, ok, skipped } from './finding';
import { askHealth } from './site';

/** Whether the site can tell its readers apart. */
export async function checkProxy(siteUrl: string | undefined): Promise<Finding> {
  if (!siteUrl) return skipped('Proxy', 'this needs a working site');
  const { port, protocol } = new URL(siteUrl);
  const headers = { [ASKS_WAY]: port || (protocol === 'https:' ? '443' : '80') };
  const response = await askHealth(siteUrl, headers).catch(reasonOf);
  if (typeof response === 'string')
    return skipped('Proxy', `the site gave no answer (${response})`);
  const way = response.headers.has('x-vercel-id') ? 'forwarded' : response.headers.get(ASKS_WAY);
  switch (way as Way | null) {
    case 'forwarded':
      return ok('Proxy', "Readers' IP addresses reach the site in X-Forwarded-For.");
    case 'direct':
      return ok('Proxy', 'The site answers on its own port. A proxy must add X-Forwarded-For.');
    case 'unforwarded':
      return advice(
        'Proxy',
        'The proxy before the site sends no X-Forwarded-For, so limits and spam checks see one IP address for all readers.',
        'Have the proxy add that header. In nginx: proxy_set_header X-Forwarded-For $proxy_add_x_forwarded_for;',
      );
    default:
      return skipped('Proxy', 'the site does not say how requests reach it');
  }
}
