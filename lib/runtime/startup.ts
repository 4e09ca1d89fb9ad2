import { setTimeout as sleep } from 'node:timers/promises';
import { cdnBacklog } from '../cache/cdn/backlog';
import { DataCache } from '../cache/data-cache';
import { PageCache } from '../cache/page-cache';
import { storage } from '../cache/storage';
import { ALL } from '../cache/tags';
import { getConfig } from '../config';
import { isBuilding, singleton, warn } from '../config/process';
import { catchUp, caughtUpAt } from '../revalidation/catch-up';
import { startHeartbeat } from '../revalidation/heartbeat';
import { nudgeHealth } from '../routing/nudge';
import { markRequestsWithQuery } from '../routing/query-variables';
import { markUnforwardedRequests } from '../security/unforwarded';
import { standBeforeNext } from '../server';
import { revalidateCachedResponses } from '../server/cache-control';
import { catchUpBeforeEachPage } from './development';
import { applyNoindex } from './noindex';

/** How long a start waits to catch up before it serves what it has. */
const PATIENCE_MS = 5000;

/** Runs once, before a server's first request. */
export async function startServer(): Promise<void> {
  const { onVercel } = getConfig();
  if (isBuilding()) return;
  if (!onVercel) markRequestsWithQuery();
  if (!onVercel) markUnforwardedRequests();
  if (!onVercel)
    await applyNoindex().catch((error) => warn('Pages may have the old robots tag.', error));
  if (process.env.NODE_ENV !== 'production') return catchUpBeforeEachPage();
  if (onVercel) return void nudgeHealth();
  revalidateCachedResponses();
  // The files in lib/next/handlers find these by name.
  const data = singleton('data-cache', () => new DataCache(storage()));
  singleton('page-cache', () => new PageCache(storage(), data));
  storage().purgeLog.catchUp = catchUp;
  standBeforeNext();
  // It holds the last deployment's pages, whose scripts are gone.
  void cdnBacklog().purge([ALL]);
  const startedAt = Date.now();
  await Promise.race([startHeartbeat(), sleep(PATIENCE_MS, undefined, { ref: false })]);
  await storage().purgeLog.open?.((await caughtUpAt()) >= startedAt);
}
