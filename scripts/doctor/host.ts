// What only the deployed site can show: that its host caches, purges and answers as Offprint needs.
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { decodeHTMLAttribute } from 'entities/decode';
import { DestinationDocument, TestChangeDocument } from '@/graphql/generated/graphql';
import { getConfig } from '../../lib/config';
import { CACHE_HEADER } from '../../lib/next/headers';
import { query } from '../../lib/wordpress/client';
import { checkAddress } from './address';
import { getChoices } from '../../lib/config/choices';
import { checkAccounts } from './accounts';
import { checkBrowsers } from './browsers';
import { explain, reasonOf } from './faults';
import { advice, failure, type Finding, ok, skipped } from './finding';
import { request } from './site';

const STAMP = '/api/health/stamp';
/** Vercel's, then Next.js's. */
const CACHE_HEADERS = ['x-vercel-cache', CACHE_HEADER];
const REDIRECTED = ['/page/1/', '/index.php', '/?paged=1'];

async function read(url: string | URL, init?: RequestInit): Promise<Response & { html: string }> {
  const response = await request(url, { redirect: 'manual', ...init });
  return Object.assign(response, { html: await response.text() });
}

async function kindAt(uri: string): Promise<string> {
  return (await query(DestinationDocument, { uri }, { attempts: 1 })).route.__typename;
}

async function checkCache(siteUrl: string): Promise<Finding> {
  await read(`${siteUrl}/`);
  const { headers } = await read(`${siteUrl}/`);
  const state = CACHE_HEADERS.map((name) => headers.get(name)).find(Boolean);
  if (/^(?:HIT|STALE|PRERENDER)$/.test(state ?? '') || headers.has('age'))
    return ok('Cache', 'The front page comes from the cache.');
  return advice(
    'Cache',
    `A second request for the front page was no cache hit (${state ?? 'no cache header'}).`,
    'Serve a production build, and read no cookies or headers in its layout. Give several instances one REDIS_URL.',
  );
}

async function checkEdit(siteUrl: string): Promise<Finding> {
  const stamp = async (): Promise<string> => (await read(siteUrl + STAMP)).html;
  await stamp();
  const before = await stamp();
  if (!before.includes('renderedAt') || before !== (await stamp()))
    return skipped('Edit', `${STAMP} is missing or not cached`);
  const startedAt = Date.now();
  await query(TestChangeDocument, { run: randomUUID() }, { attempts: 1, signed: true });
  const { timeoutMs } = getConfig();
  while ((await stamp()) === before) {
    if (Date.now() - startedAt > timeoutMs) {
      return failure(
        'Edit',
        `A change in WordPress was not on the site after ${timeoutMs / 1000} s.`,
        'Look for failed deliveries under Settings → Offprint. Set OFFPRINT_CDN for a CDN that keeps pages, and one REDIS_URL for several instances.',
      );
    }
    await sleep(200);
  }
  const seconds = ((Date.now() - startedAt) / 1000).toFixed(1);
  return ok('Edit', `A change in WordPress was on the site after ${seconds} s.`);
}

async function checkMissing(siteUrl: string): Promise<Finding> {
  const uri = `/${randomUUID()}/`;
  if ((await kindAt(uri)) !== 'OffprintNotFoundRoute')
    return skipped('Missing', 'WordPress itself has no 404');
  const { status } = await read(siteUrl + uri);
  if (status === 404) return ok('Missing', 'A missing page answers 404.');
  return failure(
    'Missing',
    `A missing page answers ${status}.`,
    "Keep `ensureStatic` in app/[[...uri]]/page.tsx, with no loading.tsx or Suspense around it, and have no proxy replace the site's errors.",
  );
}

async function checkRedirect(siteUrl: string): Promise<Finding> {
  for (const uri of REDIRECTED) {
    if ((await kindAt(uri)) !== 'OffprintRedirectRoute') continue;
    const { status, headers } = await read(siteUrl + uri);
    if (status >= 300 && status < 400 && headers.has('location'))
      return ok('Redirect', `${uri} redirects, as on WordPress.`);
    return failure(
      'Redirect',
      `${uri} answers ${status}, where WordPress redirects.`,
      'Keep `ensureStatic` in app/[[...uri]]/page.tsx, and have no proxy follow redirects itself.',
    );
  }
  return skipped('Redirect', 'WordPress redirects none of the usual addresses');
}

async function checkImage(siteUrl: string): Promise<Finding> {
  const { html } = await read(`${siteUrl}/`);
  const source = /src="(\/_next\/image\?[^"]+)"/.exec(html)?.[1];
  if (!source) return skipped('Image', 'the front page shows no upload');
  const url = siteUrl + decodeHTMLAttribute(source);
  const { status, headers } = await read(url, { headers: { accept: 'image/webp' } });
  if (status === 200 && headers.get('content-type')?.startsWith('image/'))
    return ok('Image', 'The optimiser serves an image of the front page.');
  return failure(
    'Image',
    `The optimiser answers ${headers.get('x-vercel-error') ?? status} for ${url}.`,
    "On Vercel, set SITE_URL to the public address, with no protection before it, and look at the plan's quota. Elsewhere, build on the system that serves.",
  );
}

async function checkRange(upload: URL | undefined): Promise<Finding> {
  if (!upload) return skipped('Range', 'this needs an upload that loads');
  const response = await request(upload, { headers: { range: 'bytes=1-2' } });
  await response.body?.cancel();
  if (response.status === 206) return ok('Range', 'A part of an upload can be fetched.');
  return advice(
    'Range',
    `A request for part of ${upload.href} answers ${response.status}, so Safari cannot play videos.`,
    "Have WordPress's server, and any proxy before it or the site, honour the Range header.",
  );
}

export async function* checkHost(
  siteUrl: string | undefined,
  { isDelivered, upload }: { isDelivered: boolean; upload?: URL },
): AsyncGenerator<Finding> {
  const checks: [string, (url: string) => Promise<Finding> | Finding][] = [
    ['Address', checkAddress],
    ['Range', () => checkRange(upload)],
    ['Image', checkImage],
    ['Cache', checkCache],
    ['Browsers', async (url) => checkBrowsers((await read(`${url}/`)).headers)],
    ['Missing', checkMissing],
    ['Redirect', checkRedirect],
    ['Edit', (url) => (isDelivered ? checkEdit(url) : skipped('Edit', 'this needs deliveries'))],
  ];
  if (getChoices().accounts) checks.push(['Accounts', checkAccounts]);
  for (const [name, check] of checks) {
    try {
      yield siteUrl ? await check(siteUrl) : skipped(name, 'this needs a working, open site');
    } catch (error) {
      const isOfSite = error instanceof TypeError || error instanceof DOMException;
      yield isOfSite
        ? failure(name, `The site gave no answer (${reasonOf(error)}).`, "Read the site's log.")
        : explain(name, error);
    }
  }
}
