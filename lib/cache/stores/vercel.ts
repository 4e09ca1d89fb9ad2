import { createHash } from 'node:crypto';
import { gunzipSync, gzipSync } from 'node:zlib';
import { dangerouslyDeleteByTag, getCache } from '@vercel/functions';
import { warn } from '../../config/process';
import { withdrawal } from '../tags';
import { type CacheFault, type PurgeLog, MAX_AGE_SECONDS, type Store } from './store';

/** The Runtime Cache drops a larger item without a word. */
const MAX_ITEM_BYTES = 2_000_000;
/** Reads and writes are metered by 8 KB. */
const PACKED_FROM_BYTES = 8000;
const MAX_WITHDRAWALS = 5000;
const RECORD = 'ledger:withdrawals';
const RECORD_TAG = 'offprint-withdrawals';
const PROBE = 'ledger:probe';
/** How long a write that could be read back vouches for the cache. */
const PROOF_MS = 2000;

// The default key hash has 32 bits: two addresses would sooner or later share a page.
const runtimeCache = (): ReturnType<typeof getCache> =>
  getCache({ keyHashFunction: (key) => createHash('sha256').update(key).digest('hex') });

const asMiss = (error: unknown): undefined => void warn("Vercel's Runtime Cache failed.", error);

/** Vercel's Runtime Cache, whose errors look like misses. Copies have no tags, or a purge would take them too. */
export const vercelStore: Store = {
  async get<T>(key: string) {
    const item = (await runtimeCache().get(key).catch(asMiss)) ?? undefined;
    if (typeof item !== 'string') return item as T | undefined;
    return JSON.parse(String(gunzipSync(Buffer.from(item, 'base64')))) as T;
  },
  async set(key, value) {
    const json = JSON.stringify(value);
    const packed = json.length >= PACKED_FROM_BYTES && gzipSync(json).toString('base64');
    if (packed && packed.length > MAX_ITEM_BYTES) {
      warn(`${key} is too large for Vercel's Runtime Cache, and so is not kept for an outage.`);
      return vercelStore.delete(key);
    }
    const options = { ttl: MAX_AGE_SECONDS, name: 'offprint' };
    const tags = key === RECORD ? { tags: [RECORD_TAG] } : {};
    await runtimeCache()
      .set(key, packed || value, { ...options, ...tags })
      .catch(asMiss);
  },
  delete: (key) => runtimeCache().delete(key).catch(asMiss),
};

/** All withdrawals in one item, so that checking a copy is one read, and a lost record is noticed. */
interface Withdrawals {
  /** Nothing is known of the time before, so everything counts as withdrawn then. */
  since: number;
  times: Record<string, number>;
}

const isWithdrawal = (name: string): boolean => name.startsWith(withdrawal(''));
const timeIn = ({ since, times }: Withdrawals, name: string): number =>
  Math.max(since, times[name] ?? 0);

export class VercelPurgeLog implements PurgeLog {
  private known?: Withdrawals;
  private readonly unstored = new Set<string>();
  private provenAt = 0;

  async record(names: string[]): Promise<void> {
    for (const name of names.filter(isWithdrawal)) this.unstored.add(name);
    const at = Date.now();
    const others = names.filter((name) => !isWithdrawal(name));
    await Promise.all(others.map((name) => vercelStore.set(`ledger:${name}`, { at })));
    // Twice, since two instances at once can overwrite each other's record.
    if (this.unstored.size === 0 || (await this.store()) || (await this.store())) return;

    // Without the record no earlier copy is used. A purge by tag does not go through the cache that fails.
    await Promise.allSettled([dangerouslyDeleteByTag(RECORD_TAG), vercelStore.delete(RECORD)]);
    throw new Error("Vercel's Runtime Cache lost a withdrawal.");
  }

  /** Of withdrawals, as of the last `refresh`. */
  async latest(names: string[]): Promise<number> {
    const read = async (name: string): Promise<number> => {
      if (isWithdrawal(name))
        return this.known && !this.unstored.has(name) ? timeIn(this.known, name) : Infinity;
      return (await vercelStore.get<{ at: number }>(`ledger:${name}`))?.at ?? 0;
    };
    return Math.max(0, ...(await Promise.all(names.map(read))));
  }

  async refresh(): Promise<boolean> {
    this.known = await vercelStore.get<Withdrawals>(RECORD);
    if (!this.known) {
      await vercelStore.set(RECORD, { since: Date.now() - 1, times: {} });
      this.known = await vercelStore.get<Withdrawals>(RECORD);
    }
    return Boolean(this.known);
  }

  async fault(): Promise<CacheFault | undefined> {
    const works = (await this.refresh()) && (this.unstored.size === 0 || (await this.store()));
    return works ? undefined : 'runtime-cache';
  }

  async dropsWrites(): Promise<boolean> {
    const at = Date.now();
    if (at - this.provenAt < PROOF_MS) return false;
    await vercelStore.set(PROBE, { at });
    this.provenAt = (await vercelStore.get<{ at: number }>(PROBE))?.at ?? 0;
    return at - this.provenAt >= PROOF_MS;
  }

  lastWithdrawal(): number {
    return Math.max(this.known?.since ?? Infinity, ...Object.values(this.known?.times ?? {}));
  }

  /** Whether the withdrawals that wait could be written, and read back. */
  private async store(): Promise<boolean> {
    const [at, names] = [Date.now(), [...this.unstored]];
    const { since, times } = (await vercelStore.get<Withdrawals>(RECORD)) ?? { since: at };
    const all = { ...times, ...Object.fromEntries(names.map((name) => [name, at])) };
    const newestFirst = Object.entries(all).sort((a, b) => b[1] - a[1]);
    await vercelStore.set(RECORD, {
      since: Math.max(since, newestFirst[MAX_WITHDRAWALS]?.[1] ?? 0),
      times: Object.fromEntries(newestFirst.slice(0, MAX_WITHDRAWALS)),
    });
    const known = (this.known = await vercelStore.get<Withdrawals>(RECORD));
    if (!known || names.some((name) => timeIn(known, name) < at)) return false;
    for (const name of names) this.unstored.delete(name);
    this.provenAt = at;
    return true;
  }
}

/** @deprecated */
export { VercelPurgeLog as VercelLedger };

/** @deprecated */
export const vercelLedger = new VercelPurgeLog();
