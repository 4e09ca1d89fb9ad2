import { LRUCache } from 'lru-cache';
import { runningPageCache } from '../cache/page-cache';
import { storage } from '../cache/storage';
import { EXPENDABLE, FALLBACK } from '../cache/tags';
import { isPurged, type Stamp } from '../cache/visits';
import { getConfig } from '../config';
import { singleton, warn } from '../config/process';
import { askNext } from '../cache/ask';

interface Read {
  count: number;
  /** Absent until this process has seen the page. */
  page?: Stamp;
}

/** For no one build: the next deployment reads it. */
const SAVED = 'most-read';
const DAY_MS = 24 * 60 * 60 * 1000;

/** Renders again the most read of the pages that were purged, so that their next readers do not wait. */
class Warmer {
  private readonly limit = getConfig().warmCount;
  private readonly reads = new LRUCache<string, Read>({
    max: Math.max(1000, 2 * this.limit),
    ttl: DAY_MS,
    updateAgeOnGet: true,
  });
  private hasLoaded = false;
  private saved = '';
  private running?: Promise<void>;
  private isDue = false;

  noteRead(address: string, page: Stamp): void {
    const read = this.reads.get(address);
    if (read) Object.assign(read, { count: read.count + 1, page });
    else if (this.limit && !page.tags.includes(EXPENDABLE))
      this.reads.set(address, { count: 1, page });
  }

  /** One page at a time, which leaves WordPress's other slots to readers. A call meanwhile starts it over. */
  warm(): Promise<void> {
    this.isDue = this.limit > 0 && Boolean(runningPageCache());
    return (this.running ??= this.run()
      .catch((error) => warn('Purged pages are left to their next readers.', error))
      .finally(() => (this.running = undefined)));
  }

  private async run(): Promise<void> {
    while (this.isDue) {
      this.isDue = false;
      await this.load();
      const mostRead = [...this.reads.entries()]
        .sort(([, a], [, b]) => b.count - a.count)
        .slice(0, this.limit);
      await this.save(mostRead.map(([address, { count }]) => [address, count]));
      if (!(await storage().purgeLog.refresh())) return;
      for (const [address, read] of mostRead) {
        if (this.isDue) break;
        if (read.page && !(await isPurged(read.page, storage().purgeLog))) continue;
        read.page = (await askNext(address)).page;
        if (!read.page || read.page.tags.includes(EXPENDABLE)) this.reads.delete(address);
        // WordPress is in trouble.
        if (!read.page || read.page.tags.includes(FALLBACK)) return;
      }
    }
  }

  /** Counts halve with each start, so that old favourites fade. */
  private async load(): Promise<void> {
    if (this.hasLoaded) return;
    this.hasLoaded = true;
    for (const [address, count] of (await storage().pages.get<[string, number][]>(SAVED)) ?? []) {
      if (count >= 1 && !this.reads.has(address)) this.reads.set(address, { count: count / 2 });
    }
  }

  private async save(counts: [string, number][]): Promise<void> {
    if (String(counts) === this.saved) return;
    this.saved = String(counts);
    await storage().pages.set(SAVED, counts);
  }
}

export const warmer = (): Warmer => singleton('warmer', () => new Warmer());
