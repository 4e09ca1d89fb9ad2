import { randomUUID } from 'node:crypto';
import { type AddressesFragment, TestDeliveryDocument } from '@/graphql/generated/graphql';
import { getConfig } from '../../lib/config';
import { publicUrl } from '../../lib/content/links';
import type { Health } from '../../lib/revalidation/health';
import { bypassHeaders } from '../../lib/routing/own-site';
import { query } from '../../lib/wordpress/client';
import { isWordPressError } from '../../lib/wordpress/errors';
import { explain, FIXES, reasonOf } from './faults';
import { advice, failure, type Finding, ok } from './finding';

/** The site may itself wait a whole time-out for WordPress. */
export const patience = (): AbortSignal => AbortSignal.timeout(2 * getConfig().timeoutMs);

export function request(url: string | URL, init: RequestInit = {}): Promise<Response> {
  // The secret is for the site alone, and a redirect could take it elsewhere.
  const headers = { ...(init.redirect === 'manual' && bypassHeaders()), ...init.headers };
  return fetch(url, { signal: patience(), ...init, headers });
}

/** The health is null in an answer that is not the site's. */
export async function askHealth(
  siteUrl: string,
  headers?: HeadersInit,
): Promise<Response & { health: Partial<Health> | null }> {
  const response = await request(`${siteUrl}/api/health`, { redirect: 'manual', headers });
  return Object.assign(response, { health: await response.json().catch(() => null) });
}

export const moveTo = (origin: string): string =>
  `Set SITE_URL to ${origin} in the site's own environment, deploy again, and enter it under Settings → Offprint. On Vercel it defaults to the shortest production domain, even one that redirects.`;

export async function checkSite(siteUrl: string): Promise<Finding> {
  const response = await askHealth(siteUrl).catch(reasonOf);
  if (typeof response === 'string') {
    const message = `The site at ${siteUrl} is unreachable (${response}).`;
    return failure('Site', message, 'Deploy or start the site, and set SITE_URL to its address.');
  }
  const { health } = response;
  if (!health?.wordpress || !health.cache) {
    const location = response.headers.get('location');
    const target = URL.parse(location ?? '');
    // A login page is elsewhere too, but has a path of its own.
    if (target?.pathname === '/api/health' && target.origin !== siteUrl) {
      return failure('Site', `${siteUrl} redirects to ${target.origin}.`, moveTo(target.origin));
    }
    return failure(
      'Site',
      `${siteUrl} ${location ? `redirects to ${location}` : `does not answer as Offprint (HTTP ${response.status})`}.`,
      "Set SITE_URL to the site's final address, and lift any password protection from /api/.",
    );
  }
  if (!health.wordpress.reachable) {
    const { fault } = health.wordpress;
    const message = `The site at ${siteUrl} cannot read WordPress (${fault}).`;
    return failure('Site', message, `In the site's own environment: ${FIXES[fault]}`);
  }
  if (!health.cache.reachable) {
    const fix = "Check REDIS_URL, or the disk, in the site's own environment.";
    return failure('Site', `The site at ${siteUrl} cannot reach its cache.`, fix);
  }
  return ok('Site', `${siteUrl} answers, and reads WordPress.`);
}

/** By the site's reason for a refusal (lib/revalidation/delivery.ts). */
const DELIVERY_FIXES: [RegExp, string][] = [
  [
    /secrets differ|no OFFPRINT_SECRET/,
    "Set OFFPRINT_SECRET in the site's own environment to WordPress's secret, and deploy again.",
  ],
  [/clocks/, "Turn on time synchronisation (NTP) on WordPress's server and the site's."],
  [/The CDN/, "Check OFFPRINT_CDN_TOKEN and OFFPRINT_CDN_URL in the site's own environment."],
  [/cache is unavailable/, "Check REDIS_URL, or the disk, in the site's own environment."],
];
const OPEN_THE_WAY =
  "Check the address under Settings → Offprint. WordPress's host must allow requests to it (see WP_HTTP_BLOCK_EXTERNAL), and no login may stand before /api/revalidate.";

function undelivered(target: string, error: string): Finding {
  const fix = DELIVERY_FIXES.find(([reason]) => reason.test(error))?.[1] ?? OPEN_THE_WAY;
  return failure('Deliveries', `WordPress cannot deliver to ${target}: ${error}`, fix);
}

/** `target` is where WordPress delivers, which need not be the site's public address. */
export async function checkDeliveries(target: string, siteUrl: string): Promise<Finding> {
  const enter = `Enter ${siteUrl} under Settings → Offprint.`;
  if (!target) return failure('Deliveries', "WordPress does not know the site's address.", enter);
  try {
    const options = { attempts: 1, signed: true };
    const answer = await query(TestDeliveryDocument, { run: randomUUID() }, options);
    const { internals } = answer.offprintDiagnosis;
    const error = internals ? internals.testDeliveryError : 'WordPress refused to run the test.';
    if (error !== null) return undelivered(target, error);
  } catch (error) {
    // WordPress has just answered, so it is the site that it waits for.
    const isLate = isWordPressError(error) && error.fault === 'timeout';
    return isLate ? undelivered(target, 'No answer came in time.') : explain('Deliveries', error);
  }
  if (URL.parse(target)?.origin !== siteUrl) {
    const message = `WordPress delivers to ${target}, and links there, but SITE_URL is ${siteUrl}.`;
    return advice('Deliveries', message, enter);
  }
  return ok('Deliveries', 'The site acknowledged a test delivery from WordPress.');
}

async function whyNotLoaded(url: URL): Promise<string | undefined> {
  try {
    const response = await request(url, { headers: { range: 'bytes=0-0' } });
    await response.body?.cancel();
    if (!response.ok) return `HTTP ${response.status}`;
    const isPage = response.headers.get('content-type')?.startsWith('text/html');
    return isPage && !/\.html?$/.test(url.pathname) ? 'a web page came instead' : undefined;
  } catch (error) {
    return reasonOf(error);
  }
}

/** The address of an upload that a reader's browser would use. */
export function uploadUrl(upload: string, addresses: AddressesFragment, siteUrl: string): URL {
  const { mediaUrl } = getConfig();
  return new URL(publicUrl(upload, { ...addresses, siteUrl, mediaUrl }), siteUrl);
}

export async function checkMedia(upload: string, url: URL): Promise<Finding> {
  const reason = await whyNotLoaded(url);
  if (!reason) return ok('Media', 'The newest upload loads.');
  return failure(
    'Media',
    `The newest upload does not load from ${url.href} (${reason}).`,
    `Check that ${upload} opens, and that no firewall keeps the site from it. If uploads are on a CDN, set OFFPRINT_MEDIA_URL to their folder.`,
  );
}
