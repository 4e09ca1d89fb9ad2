// next.config.ts imports this file, so it cannot use `@/`.
import type { NextConfig } from 'next';
import type { Config } from '../../config';
import { UPLOADS_PATH } from '../../content/links';
import type { Header, Rewrite } from '../../next/config-types';
import { send } from '../../wordpress/transport';
import { imageConfig } from './image-config';
import { uploadSources } from './sources';

/** None of these can run as the site. No name has a dot or an escape with which to leave the folder, or to be a script. */
const NAME = '(?:[\\w~@+=,-]|%[89a-fA-F][0-9a-fA-F]|%20)+';
const fileOf = (types: string): string =>
  `${UPLOADS_PATH}/:file((?:${NAME}/)*${NAME}\\.(?:${types}))`;
const RASTER = 'avif|gif|jpe?g|png|webp';
const PLAYED = 'flac|m4[av]|mov|mp[34]|og[agv]|wav|webm|pdf';

/** Transformations are metered, and WordPress gives an edited image a new name. */
const OPTIMISED_SECONDS = 31 * 24 * 60 * 60;

type Addresses = Record<'homeUrl' | 'wordpressUrl' | 'uploadsUrl', string>;

/** Undefined on any fault, which the build then meets itself, and explains. */
async function askAddresses(): Promise<Addresses | undefined> {
  const query = '{ offprintAddresses { homeUrl wordpressUrl uploadsUrl } }';
  const result = await send(JSON.stringify({ query }), { attempts: 1 }).catch(() => undefined);
  return result?.data?.offprintAddresses as Addresses | undefined;
}

export interface MediaOptions extends Pick<NextConfig, 'images' | 'env'> {
  rewrites: Rewrite[];
  headers: Header[];
}

/** Has Vercel's own network carry what it safely can, and its optimiser fetch by a full URL, since it refuses a function's path. */
export async function mediaOnVercel(config: Config): Promise<MediaOptions> {
  const { siteUrl, wordpressHeaders, mediaUrl } = config;
  const addresses = await askAddresses();
  // A rewrite can add no login, and cannot try a second source.
  const isDirect = addresses && !wordpressHeaders.authorization && !mediaUrl;
  const { folder } = uploadSources(config, addresses && { ...addresses, siteUrl }).at(-1)!;
  const source = fileOf(`${RASTER}|${PLAYED}`);
  const cached = {
    'x-vercel-enable-rewrite-caching': '1',
    'cdn-cache-control': 'max-age=86400, stale-while-revalidate=604800',
    'x-content-type-options': 'nosniff',
    // WordPress answers for a missing file with a page. Browsers' viewers refuse a sandbox.
    'content-security-policy': "script-src 'none'",
  };
  const { protocol, hostname, port } = new URL(siteUrl);
  const own = { protocol: protocol.slice(0, -1) as 'https', hostname, port, search: '' };
  return {
    images: {
      ...imageConfig,
      remotePatterns: [{ ...own, pathname: `${UPLOADS_PATH}/**` }],
      // Each width of each image is a metered transformation.
      deviceSizes: [1200, 2048],
      minimumCacheTTL: OPTIMISED_SECONDS,
    },
    env: { OFFPRINT_IMAGE_ORIGIN: siteUrl, OFFPRINT_ADDRESSES: JSON.stringify(addresses) ?? '' },
    rewrites: isDirect ? [{ source, destination: `${folder.href}:file` }] : [],
    headers: isDirect
      ? [{ source, headers: Object.entries(cached).map(([key, value]) => ({ key, value })) }]
      : [],
  };
}
