// @ts-check
// Next.js loads this file unbundled, so it only forwards to what instrumentation.ts has set up.
import fileSystemCache from 'next/dist/server/lib/incremental-cache/file-system-cache.js';
import { SharedCacheControls } from 'next/dist/server/lib/incremental-cache/shared-cache-controls.external.js';

/** @typedef {import('next/dist/server/lib/incremental-cache').CacheHandler} Handler */

/** @type {typeof fileSystemCache} */
const FileSystemCache = Reflect.get(fileSystemCache, 'default') ?? fileSystemCache;

/** @returns {import('../../cache/page-cache').PageCache | undefined} Nothing during a build. */
const cache = () => Reflect.get(globalThis, Symbol.for('offprint.page-cache'));

export default class PageHandler {
  /** @param {ConstructorParameters<typeof FileSystemCache>[0]} context */
  constructor(context) {
    this.built = new FileSystemCache({ ...context, flushToDisk: false, maxMemoryCacheSize: 0 });
    // See lib/cache/visits.ts.
    this.visit = context._requestHeaders['x-offprint-visit']?.toString();
    // Next.js makes a handler for each request, and so before that request's render.
    this.askedAt = Date.now();
  }

  /** @type {Handler['get']} */
  get = async (key, context) =>
    cache()?.get(key, () => this.built.get(key, context), this.visit) ?? null;

  /** @type {Handler['set']} */
  set = async (key, value, context) => {
    // Next.js notes each address's lifetime for ever. Stored pages carry their own.
    Reflect.get(SharedCacheControls, 'cacheControls')?.delete(key);
    const cacheControl = 'cacheControl' in context ? context.cacheControl : undefined;
    await cache()?.set(key, value, cacheControl, this.visit, this.askedAt);
  };

  /** @type {Handler['revalidateTag']} */
  revalidateTag = async (tags) => cache()?.purge([tags].flat());

  resetRequestCache() {}
}
