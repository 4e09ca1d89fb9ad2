import { AsyncLocalStorage } from 'node:async_hooks';
import { type DataEntry, type DataHandler, startOf } from '../next/cache-format';
import type { Storage } from './storage';
import { MemoryStore } from './stores/memory';
import { MB } from './stores/store';
import { ALL, EXPENDABLE } from './tags';

interface StoredEntry extends Omit<DataEntry, 'value'> {
  bytes: Uint8Array<ArrayBuffer>;
  startedAt: number;
}

const MAX_OVERTAKEN = 100;

/** The `'use cache'` handler on a Node server. Entries are this instance's; purges are shared. */
export class DataCache implements DataHandler {
  private readonly entries = new MemoryStore(16 * MB);
  private readonly pending = new Map<string, Promise<void>>();
  private overtaken: { tags: string[]; startedAt: number; endedAt: number }[] = [];
  /** Next.js takes a route that reads the clock for a dynamic one, and both `get` and `set` read it. */
  private readonly outsideRender = AsyncLocalStorage.snapshot();

  constructor(private readonly storage: Storage) {}

  get(key: string, softTags: string[]): Promise<DataEntry | undefined> {
    return this.outsideRender(async () => {
      const { purgeLog, expendable } = this.storage;
      await this.pending.get(key);
      const stored =
        (await this.entries.get<StoredEntry>(key)) ?? (await expendable.get<StoredEntry>(key));
      if (!stored || !(await purgeLog.refresh())) return undefined;

      const { bytes, startedAt, ...entry } = stored;
      if ((await purgeLog.latest([ALL, ...entry.tags, ...softTags])) >= startedAt) return undefined;
      return { ...entry, value: new Blob([bytes]).stream() };
    });
  }

  async set(key: string, pendingEntry: Promise<DataEntry>): Promise<void> {
    // A read that failed is not stored. Next.js hands its error to the page.
    const storing = this.outsideRender(() => this.store(key, pendingEntry)).catch(() => undefined);
    this.pending.set(key, storing);
    await storing;
    if (this.pending.get(key) === storing) this.pending.delete(key);
  }

  /** How old a render's data may be: one that began after a purge can join a read from before it. */
  oldestReadSince(time: number, pageTags: string[]): number {
    const joinable = this.overtaken.filter(
      (read) => read.endedAt >= time && read.tags.every((tag) => pageTags.includes(tag)),
    );
    return Math.min(time, ...joinable.map((read) => read.startedAt));
  }

  async refreshTags(): Promise<void> {}

  /** Infinity has Next.js pass a route's own tags to `get`. */
  async getExpiration(): Promise<number> {
    return Infinity;
  }

  /** Next.js tells the page cache of each purge too, and both read one purge log. */
  async updateTags(): Promise<void> {}

  private async store(key: string, pendingEntry: Promise<DataEntry>): Promise<void> {
    const { purgeLog, expendable } = this.storage;
    const { value, ...entry } = await pendingEntry;
    const bytes = new Uint8Array(await new Response(value).arrayBuffer());
    const startedAt = startOf(entry);
    const isExpendable = entry.tags.includes(EXPENDABLE);
    const [home, other] = isExpendable ? [expendable, this.entries] : [this.entries, expendable];
    await Promise.all([home.set(key, { ...entry, bytes, startedAt }), other.delete(key)]);

    if ((await purgeLog.latest(entry.tags)) >= startedAt) {
      this.overtaken = [
        ...this.overtaken.slice(-MAX_OVERTAKEN),
        { tags: entry.tags, startedAt, endedAt: Date.now() },
      ];
    }
  }
}
