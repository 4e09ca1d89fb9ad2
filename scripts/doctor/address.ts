import { advice, failure, type Finding, ok, skipped } from './finding';
import { askHealth, moveTo, patience } from './site';

/** Where `origin` sends its readers, if to another one. */
async function redirectOf(origin: string): Promise<string | undefined> {
  // It may be a stranger's host, so it does not get the secret that `request` adds.
  const response = await fetch(`${origin}/api/health`, {
    redirect: 'manual',
    signal: patience(),
  }).catch(() => undefined);
  await response?.body?.cancel();
  const target = URL.parse(response?.headers.get('location') ?? '', origin)?.origin;
  return target === origin ? undefined : target;
}

/** The deployment has a SITE_URL of its own, which this machine's variables do not show. */
export async function checkAddress(siteUrl: string): Promise<Finding> {
  const own = (await askHealth(siteUrl)).health?.siteUrl;
  if (!own) return skipped('Address', 'the site does not state its own');
  if (own === siteUrl) return ok('Address', `The site calls itself ${own}.`);
  const message = `The site at ${siteUrl} calls itself ${own} in canonical links, feeds and sitemaps`;
  const target = await redirectOf(own);
  return target
    ? failure('Address', `${message}, and that redirects to ${target}.`, moveTo(siteUrl))
    : advice('Address', `${message}.`, `Unless that is the public address: ${moveTo(siteUrl)}`);
}
