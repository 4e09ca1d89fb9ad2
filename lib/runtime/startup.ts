import { setTimeout as sleep } from 'node:timers/promises';
import { revalidateCachedResponses } from '../cache/cache-control';
import { DataCache } from '../cache/data-cache';
import { PageCache } from '../cache/page-cache';
import { storage } from '../cache/storage';
import { getConfig } from './config';
import { isBuilding, singleton, warn } from './process';
import { markRequestsWithQuery } from '../routing/query-variables';
import { startHeartbeat } from '../wordpress/heartbeat';

/** How long a start waits to catch up before it serves what it has. */
const PATIENCE_MS = 5000;

/** Runs once, before a server's first request. */
export async function startServer(): Promise<void> {
  const { onVercel, siteUrl } = getConfig();
  if (isBuilding()) return;
  if (!onVercel) markRequestsWithQuery();
  if (process.env.NODE_ENV !== 'production') return;
  if (onVercel) {
    // Vercel runs no timers between requests, and only a route may purge: the health route catches up.
    fetch(`${siteUrl}/api/health`).catch((error) => warn('Cannot catch up on start.', error));
    return;
  }
  revalidateCachedResponses();
  // The files in lib/cache/handlers find these by name.
  const data = singleton('data-cache', () => new DataCache(storage()));
  singleton('page-cache', () => new PageCache(storage(), data));
  await Promise.race([startHeartbeat(), sleep(PATIENCE_MS, undefined, { ref: false })]);
}
