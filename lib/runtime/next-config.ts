// next.config.ts imports this file, so it cannot use `@/`.
import type { NextConfig } from 'next';
import { PHASE_DEVELOPMENT_SERVER, PHASE_PRODUCTION_BUILD } from 'next/constants';
import { pathToRegexp } from 'path-to-regexp';
import { getConfig } from '../config';
import { chooseHere } from '../config/choices';
import { findWhatCannotShow } from '../config/older-files';
import type { OffprintConfig } from '../config/site-config';
import { imageConfig } from '../features/media/image-config';
import { mediaOnVercel } from '../features/media/on-vercel';
import { checkNextInternals } from '../next/check';
import { addCompileHints } from '../next/compile-hints';
import { maxBodyBytes } from '../routing/limits';
import { findOwnBlocks } from '../routing/own-blocks';
import { checkMatcher } from '../routing/own-lists';
import { findOwnPagePattern } from '../routing/own-routes';
import { checkThemeFiles, findOwnTemplates } from '../routing/own-templates';
import { fileRewrites, relayRewrites, tooLargeRewrite } from '../routing/paths';
import { readerRewrite } from '../routing/reader-paths';
import { seoRewritesExcept } from '../routing/rewrites';
import { findOwnPatterns, findOwnRoutes, patternOf } from '../routing/site-files';
import { themeRewrites } from '../routing/theme-paths';
import { compilingPackage, engineFile, preparePackage } from './as-package';

const ownCache: NextConfig = {
  cacheHandler: engineFile('lib/next/handlers/pages.mjs'),
  cacheHandlers: { default: engineFile('lib/next/handlers/data.mjs') },
};

const vercelCache: NextConfig = {
  // No purge reaches a warm function's memory, so it would render new pages from old reads.
  cacheMaxMemorySize: 0,
};

/** A Node server sends it by itself. */
const NOINDEX = { source: '/:path*', headers: [{ key: 'x-robots-tag', value: 'noindex' }] };

function engineConfig(phase: string): NextConfig {
  const { onVercel } = getConfig();
  return {
    cacheComponents: true,
    partialPrefetching: true,
    // scripts/build.mjs builds beside the last build, and tests apart from a demo that may be running.
    distDir:
      process.env.OFFPRINT_DRAFT_DIR ?? (process.env.OFFPRINT_TEST_BUILD ? '.next-test' : '.next'),
    // Only on request: `next start` warns of it, and copying takes time.
    output: process.env.OFFPRINT_STANDALONE ? 'standalone' : undefined,
    // The site later asks WordPress what changed since this moment.
    env: { OFFPRINT_BUILT_AT: (process.env.OFFPRINT_BUILT_AT ??= String(Date.now())) },
    images: imageConfig,
    // WordPress decides on trailing slashes. Next's own redirect would also catch the webhook.
    skipTrailingSlashRedirect: true,
    // Otherwise a rewrite on 127.0.0.1 is sent to "localhost", as if to another server.
    skipProxyUrlNormalize: true,
    // Matches no one: listed bots would bypass the cache and get 200 for a missing page.
    htmlLimitedBots: /(?!)/,
    poweredByHeader: false,
    // In development, each page asks it first.
    logging: { incomingRequests: { ignore: [/^\/api\/health$/] } },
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
      // It breaks a file whose import becomes asynchronous, as a template does when it first imports `@/lib`.
      turbopackServerFastRefresh: false,
      // Development would ask for Suspense around WordPress's pages, which costs them their status.
      instantInsights: { validationLevel: 'manual-warning' },
      // Each build has a new OFFPRINT_BUILT_AT, which voids this cache.
      turbopackFileSystemCacheForBuild: false,
    },
    ...(phase !== PHASE_DEVELOPMENT_SERVER && (onVercel ? vercelCache : ownCache)),
  };
}

function toBytes(size: number | string = 0): number {
  const unit = /[kmgtp](?=b$)/i.exec(String(size))?.[0].toLowerCase() ?? 'b';
  return parseFloat(String(size)) * 1024 ** 'bkmgtp'.indexOf(unit);
}

/**
 * Next.js cuts a body that middleware sees, and makes its length fit. With the cut above the
 * limit, what is left of such a body is still too large, and so is refused.
 */
function bodyCut(own: NextConfig['experimental'] = {}): NextConfig['experimental'] {
  const asked = toBytes(own.proxyClientMaxBodySize ?? own.middlewareClientMaxBodySize);
  // Next.js refuses both names at once.
  const name = own.middlewareClientMaxBodySize ? 'middleware' : 'proxy';
  return { [`${name}ClientMaxBodySize`]: Math.max(asked, maxBodyBytes() + 2 ** 20) };
}

type Rewrites = Awaited<ReturnType<NonNullable<NextConfig['rewrites']>>>;

function byPhase(rewrites: Rewrites = []): Required<Exclude<Rewrites, unknown[]>> {
  const given = Array.isArray(rewrites) ? { afterFiles: rewrites } : rewrites;
  return { beforeFiles: [], afterFiles: [], fallback: [], ...given };
}

/** Rewrites run before dynamic routes, so ours must leave `/shop/feed` to `app/shop/[id]`. */
function exceptDynamicRoutes(): string {
  const dynamic = findOwnRoutes().filter(({ path }) => /^\/[^[].*\[/.test(path));
  return dynamic.map(({ path }) => `(?!${patternOf(path).slice(1)}$)`).join('');
}

/** The same for rewrites that run before all routes, and before the developer's later rewrites. */
function exceptOwnRoutes(later: { source: string }[]): string {
  const routes = findOwnRoutes().map(({ path }) => patternOf(path));
  // Up to a source's first parameter.
  const starts = later.map(({ source }) => /^\/[\w/.-]+/.exec(source)?.[0].replaceAll('.', '\\.'));
  const patterns = [
    ...routes.map((route) => `${route}$`),
    ...starts.filter((start) => start !== undefined),
  ];
  return patterns.map((pattern) => `(?!${pattern.replace(/^\/\??/, '')})`).join('');
}

/** Offprint's configuration of Next.js, with the site's own on top. */
export function withOffprint(
  own: NextConfig = {},
  config: OffprintConfig = {},
): (phase: string) => Promise<NextConfig> {
  return async (phase) => {
    const isBuild = phase === PHASE_PRODUCTION_BUILD;
    if (isBuild) checkNextInternals();
    if (isBuild || phase === PHASE_DEVELOPMENT_SERVER) preparePackage();
    const media = isBuild && getConfig().onVercel ? await mediaOnVercel(getConfig()) : undefined;
    const engine = engineConfig(phase);
    const rewrites = byPhase(await own.rewrites?.());
    const rewritten = [...rewrites.beforeFiles, ...rewrites.afterFiles]
      .filter(({ has, missing }) => !has && !missing)
      .map(({ source }) => pathToRegexp(source).source);
    const ownRoutes = JSON.stringify([...findOwnPatterns(), ...rewritten]);
    const choices = { ...chooseHere(config), cannotShow: findWhatCannotShow() };
    const except = exceptDynamicRoutes();
    const takesLargeActions =
      toBytes(own.experimental?.serverActions?.bodySizeLimit) > maxBodyBytes();
    const notOwn = exceptOwnRoutes(rewrites.afterFiles);
    const theme = choices.design === 'wordpress' ? themeRewrites(notOwn) : undefined;
    if (theme) checkThemeFiles();
    if (media) checkMatcher(choices);
    const beforeFiles = [
      ...rewrites.beforeFiles,
      ...relayRewrites(choices.passThrough, notOwn),
      ...(theme?.beforeFiles ?? []),
      ...(takesLargeActions ? [] : [tooLargeRewrite(notOwn)]),
      ...(choices.accounts ? [readerRewrite(notOwn)] : []),
    ];
    const afterFiles = [
      ...rewrites.afterFiles,
      ...(media?.rewrites ?? []),
      ...seoRewritesExcept(except),
      ...fileRewrites(except),
      ...(theme?.afterFiles ?? []),
    ];
    const extensions = own.pageExtensions ?? ['tsx', 'ts', 'jsx', 'js'];
    return {
      ...engine,
      ...own,
      ...compilingPackage(own),
      env: {
        ...engine.env,
        ...media?.env,
        OFFPRINT_DIST_DIR: own.distDir ?? engine.distDir,
        OFFPRINT_OWN_ROUTES: ownRoutes,
        OFFPRINT_OWN_PAGES: findOwnPagePattern(),
        OFFPRINT_OWN_TEMPLATES: JSON.stringify(theme ? findOwnTemplates() : []),
        OFFPRINT_OWN_BLOCKS: findOwnBlocks().join(' '),
        OFFPRINT_BUILT_NOINDEX: String(getConfig().noindex),
        OFFPRINT_CHOICES: JSON.stringify(choices),
        OFFPRINT_DICTIONARIES: JSON.stringify(config.dictionaries ?? {}),
        ...own.env,
      },
      compiler: {
        ...own.compiler,
        async runAfterProductionCompile(build) {
          // Both were made from the scripts as they are now.
          const isFixed = own.productionBrowserSourceMaps || own.experimental?.sri;
          if (!isFixed) await addCompileHints(build.distDir);
          await own.compiler?.runAfterProductionCompile?.(build);
        },
      },
      images: { ...engine.images, ...media?.images, ...own.images },
      experimental: { ...engine.experimental, ...own.experimental, ...bodyCut(own.experimental) },
      serverExternalPackages: [engine, own].flatMap((each) => each.serverExternalPackages ?? []),
      // page.demo.tsx is a page for `npm run demo` and `npm run dev` alone.
      pageExtensions: process.env.OFFPRINT_DEMO ? ['demo.tsx', ...extensions] : extensions,
      headers: async () => [
        ...(media?.headers ?? []),
        ...(media && getConfig().noindex ? [NOINDEX] : []),
        ...((await own.headers?.()) ?? []),
      ],
      rewrites: async () => ({ ...rewrites, beforeFiles, afterFiles }),
    };
  };
}
