import { resolve } from 'node:path';
import type { NextConfig } from 'next';
import { PHASE_DEVELOPMENT_SERVER } from 'next/constants';
import { getConfig } from './lib/config';
import { imageConfig } from './lib/media/image-config';
import { seoRewrites } from './lib/seo/rewrites';

const ownCache: NextConfig = {
  cacheHandler: resolve('lib/cache/handlers/pages.mjs'),
  cacheHandlers: { default: resolve('lib/cache/handlers/data.mjs') },
  // Next's `s-maxage` and `stale-while-revalidate` would let a CDN or a browser keep a purged page.
  headers: async () => [
    {
      // Previews and unlocked posts, below a tilde, keep their `no-store`.
      source: '/((?!_next/|api/(?!search/titles|query-variables|social-image|icon)|wp-content/|~(?!q-)).*)',
      headers: [{ key: 'Cache-Control', value: 'public, max-age=0, must-revalidate' }],
    },
  ],
};

const vercelCache: NextConfig = {
  // No purge reaches a warm function's memory, so it would render new pages from old reads.
  cacheMaxMemorySize: 0,
};

export default function nextConfig(phase: string): NextConfig {
  const { onVercel } = getConfig();
  return {
    cacheComponents: true,
    partialPrefetching: true,
    // Tests build apart from a demo that may be running.
    distDir: process.env.OFFPRINT_TEST_BUILD ? '.next-test' : '.next',
    // Only on request: `next start` warns of it, and copying takes time.
    output: process.env.OFFPRINT_STANDALONE ? 'standalone' : undefined,
    // The site later asks WordPress what changed since this moment.
    env: { OFFPRINT_BUILT_AT: (process.env.OFFPRINT_BUILT_AT ??= String(Date.now())) },
    images: imageConfig,
    rewrites: async () => seoRewrites,
    // WordPress decides on trailing slashes. Next's own redirect would also catch the webhook.
    skipTrailingSlashRedirect: true,
    // Otherwise a rewrite on 127.0.0.1 is sent to "localhost", as if to another server.
    skipProxyUrlNormalize: true,
    // Matches no one: listed bots would bypass the cache and get 200 for a missing page.
    htmlLimitedBots: /(?!)/,
    poweredByHeader: false,
    agentRules: false,
    // `npm run typecheck` does this; leaving it out halves the build.
    typescript: { ignoreBuildErrors: true },
    // Large libraries that several routes share. Bundling them doubles the build's time.
    serverExternalPackages: [
      '@apollo/client',
      '@redis/client',
      '@vercel/functions',
      'culori',
      'graphql',
      'zod',
    ],
    experimental: {
      // One worker, so that OFFPRINT_CONCURRENCY bounds a whole build.
      cpus: 1,
      agentUpgrade: false,
      // Each build has a new OFFPRINT_BUILT_AT, which voids this cache.
      turbopackFileSystemCacheForBuild: false,
    },
    ...(phase !== PHASE_DEVELOPMENT_SERVER && (onVercel ? vercelCache : ownCache)),
  };
}
