import { createHash } from 'node:crypto';
import { getConfig } from '../config';
import { builtAt, isBuilding, singleton } from '../config/process';
import { DiskStore } from './stores/disk';
import { FilePurgeLog } from './stores/file-purge-log';
import { MemoryStore } from './stores/memory';
import { Redis, RedisPurgeLog, RedisStore } from './stores/redis';
import { type PurgeLog, MB, type Store } from './stores/store';
import { VercelPurgeLog, vercelStore } from './stores/vercel';

export interface Storage {
  /** When tags were purged or withdrawn, and which changes were applied. */
  purgeLog: PurgeLog;
  /** Rendered pages. Unused on Vercel, which has its own. */
  pages: Store;
  /** WordPress's last good answers. */
  copies: Store;
  /** Pages and answers that strangers can multiply, kept apart so that they push out only each other. */
  expendable: Store;
  /** What only this instance should remember. */
  notes: Store;
}

function createStorage(): Storage {
  const { onVercel, redisUrl, cacheDir, cacheBytes, wordpressUrl } = getConfig();
  const expendable = new MemoryStore(24 * MB);
  if (onVercel) {
    return {
      purgeLog: new VercelPurgeLog(),
      pages: vercelStore,
      copies: vercelStore,
      notes: vercelStore,
      expendable,
    };
  }

  const purgeLog = new FilePurgeLog(`${cacheDir}/ledger`);
  const copies = new DiskStore(`${cacheDir}/copies`, { disk: cacheBytes / 4, memory: 4 * MB });
  const notes = new DiskStore(`${cacheDir}/notes`, { disk: MB, memory: MB });
  if (!redisUrl || isBuilding()) {
    const pages = new DiskStore(`${cacheDir}/pages`, { disk: cacheBytes * 0.75, memory: 8 * MB });
    return { purgeLog, pages, copies, notes, expendable };
  }

  const site = createHash('sha256').update(wordpressUrl).digest('hex').slice(0, 8);
  const redis = new Redis(redisUrl, `offprint:${site}:`);
  return {
    purgeLog: new RedisPurgeLog(redis, purgeLog),
    pages: new RedisStore(redis),
    copies: new RedisStore(redis, copies),
    notes,
    expendable,
  };
}

/** `ledger` is the purge log's former name. */
export const storage = (): Storage & { ledger: PurgeLog } =>
  singleton('storage', () => {
    const created = createStorage();
    return { ...created, ledger: created.purgeLog };
  });

/** What one build stored means nothing to the next, whose code and queries may differ. */
export const buildKey = (kind: string, name: string): string => `${kind}:${builtAt}:${name}`;
