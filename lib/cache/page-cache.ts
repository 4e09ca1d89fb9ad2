import { builtAt, singleton, warn } from '../config/process';
import { addHeader, isWhole, type Page, type PageEntry, tagsOf } from '../next/cache-format';
import { TAGS_HEADER, tagsForCdn } from './cdn';
import { cdnBacklog } from './cdn/backlog';
import type { DataCache } from './data-cache';
import { Renders } from './renders';
import { buildKey, type Storage } from './storage';
import { MAX_AGE_SECONDS } from './stores/store';
import { ALL, EXPENDABLE } from './tags';
import { isPurged, visits } from './visits';

interface StoredPage extends PageEntry {
  tags: string[];
  /** When its render began. Counting from the end would lose a purge that raced it. */
  startedAt: number;
}

/** How long a webhook may wait: less than the plugin's 10 s. */
const USUAL_RENDER_MS = 8000;

/** Next.js removes its own header with the tags. cache-control.ts turns this one into the CDN's. */
function offerToCdn({ value, tags }: StoredPage): void {
  const keys = tagsForCdn(tags);
  if (keys) addHeader(value, TAGS_HEADER, keys);
}

/** Tells lib/server which whole page a request was given. */
function report(visitId: string | undefined, stored: StoredPage, wasRendered: boolean): void {
  const { value, tags, startedAt, lastModified, cacheControl } = stored;
  const visit = visits().get(visitId ?? '');
  if (!visit || !isWhole(value)) return;
  const seconds = cacheControl && (cacheControl.revalidate || MAX_AGE_SECONDS);
  visit.page = { tags, startedAt, lastModified, seconds, status: value.status };
  visit.wasRendered ||= wasRendered;
}

/** Next.js's page cache on a Node server: bounded, and true to purges across restarts and instances. */
export class PageCache {
  private readonly renders = new Renders();

  constructor(
    private readonly storage: Storage,
    private readonly data: DataCache,
  ) {}

  async get(
    name: string,
    readPrerendered: () => Promise<PageEntry | null>,
    visitId?: string,
  ): Promise<PageEntry | null> {
    const { purgeLog, pages, expendable } = this.storage;
    const key = buildKey('page', name);
    const [isCurrent, stored] = await Promise.all([purgeLog.refresh(), pages.get<StoredPage>(key)]);
    const page =
      stored ??
      (await expendable.get<StoredPage>(key)) ??
      (await this.adopt(key, await readPrerendered()));

    const isValid = page && isCurrent && !(await isPurged(page, purgeLog));
    const lifetime = (page?.cacheControl?.revalidate || Infinity) * 1000;
    const willRender = !isValid || page.lastModified + lifetime < Date.now();
    if (willRender) this.renders.begin(key, visitId, isValid ? page : undefined);
    if (!isValid) return null;
    offerToCdn(page);
    report(visitId, page, false);
    return page;
  }

  async set(
    name: string,
    value: Page,
    cacheControl: PageEntry['cacheControl'],
    visitId?: string,
    askedAt = this.renders.startOf(buildKey('page', name)),
  ): Promise<void> {
    const { purgeLog, pages, expendable } = this.storage;
    const key = buildKey('page', name);
    // A route's answer that it has no page to give.
    if (isWhole(value) && value.status === 500) return this.renders.end(key);
    const tags = [ALL, ...tagsOf(value)];
    const startedAt = this.data.oldestReadSince(askedAt, tags);
    const page: StoredPage = { value, cacheControl, tags, startedAt, lastModified: Date.now() };
    const [home, other] = tags.includes(EXPENDABLE) ? [expendable, pages] : [pages, expendable];
    await Promise.all([home.set(key, page), other.delete(key)]);
    // Its first reader gets this very value, even if a purge has overtaken it.
    const isKeepable = tagsForCdn(tags) && (await purgeLog.refresh());
    if (isKeepable && !(await isPurged(page, purgeLog))) offerToCdn(page);
    report(visitId, page, true);
    this.renders.end(key);
  }

  /** Waits briefly for the renders now under way. A new reader of such a page would be given it. */
  finishRenders(): Promise<void> {
    return this.renders.finish(({ at }) => Date.now() - at < USUAL_RENDER_MS);
  }

  /** Keeps a reader from joining a render, which a purge may have overtaken, unless a good page comes first. */
  finishRenderOf(wanted: string): Promise<void> {
    const { purgeLog } = this.storage;
    return this.renders.finish(async ({ address, replaces }) => {
      if (address !== wanted) return false;
      return !replaces || !(await purgeLog.refresh()) || isPurged(replaces, purgeLog);
    });
  }

  async purge(tags: string[]): Promise<void> {
    await this.storage.purgeLog
      .record(tags)
      .catch((error) => warn('A purge is not stored yet.', error));
    // After a webhook this is the second time, for an old page that was on its way there.
    await cdnBacklog().purge(tags);
  }

  /** Takes over a page from the build, which is as old as the build's start. */
  private async adopt(key: string, built: PageEntry | null): Promise<StoredPage | null> {
    if (!built) return null;
    const page: StoredPage = { ...built, tags: [ALL, ...tagsOf(built.value)], startedAt: builtAt };
    await this.storage.expendable.set(key, page);
    return page;
  }
}

/** None on Vercel, in a build or in development. */
export const runningPageCache = (): PageCache | undefined =>
  singleton('page-cache', () => undefined);
