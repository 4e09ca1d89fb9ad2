import { setTimeout as sleep } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';
import { after } from 'next/server';
import { cdnBacklog } from '../cache/cdn/backlog';
import { applyChanges, type Revalidate } from '../cache/changes';
import { runningPageCache } from '../cache/page-cache';
import { storage } from '../cache/storage';
import { withdrawal } from '../cache/tags';
import { getConfig } from '../config';
import { singleton, warn } from '../config/process';
import { toAscii } from '../routing/uri';
import { askNext } from '../cache/ask';
import { warmer } from '../server/warming';
import { outage } from '../wordpress/outage';
import { CACHE_FAULTS, CDN_BEHIND } from './advice';
import { check } from './check';
import { type DeliveredChange, readDelivery } from './delivery';
import { Refusal } from './refusal';

const MAX_WARMED = 10;

/** Renders the edited pages and the front page, and then the most read, so that no reader waits for them. */
async function warm(changes: DeliveredChange[]): Promise<void> {
  const paths = [...new Set(changes.flatMap((change) => change.paths))].slice(-MAX_WARMED);
  const visits = [...new Set([...paths, '/'])].map((path) =>
    askNext(toAscii(path)).catch((error) => warn(`Could not warm ${path}.`, error)),
  );
  await Promise.all(visits);
  // Not awaited: Next.js waits for this function before it shuts down.
  void warmer().warm();
}

/** On Vercel a render that a purge overtook is stored as fresh. Purge again once all such have ended. */
async function repeatPurge(
  delivered: DeliveredChange[],
  revalidate: Revalidate,
  receivedAt: number,
): Promise<void> {
  const repeated = singleton('repeated', () => new LRUCache<string, true>({ max: 5000 }));
  const changes = delivered.filter(({ id }) => !id || !repeated.has(id));
  if (changes.length === 0) return;
  for (const { id } of changes) if (id) repeated.set(id, true);
  await sleep(getConfig().timeoutMs + 2000);
  new Set(changes.flatMap((change) => change.tags)).forEach((tag) => revalidate(tag));
  // Two deliveries at once can overwrite each other's record.
  const { purgeLog } = storage();
  const names = changes.flatMap((change) => change.withdrawn.map(withdrawal));
  if (names.length === 0) return;
  await purgeLog.refresh();
  const times = await Promise.all(names.map((name) => purgeLog.latest([name])));
  await purgeLog
    .record(names.filter((_, at) => times[at]! < receivedAt))
    .catch((error) => warn('A withdrawal is not stored yet.', error));
}

/**
 * `purged` lets the plugin go on: the site's own cache is done, and the site sees to the rest. An
 * older plugin delivers again, and so does not tell its editors that all is well.
 */
const unfinished = (error: string, purged: boolean): Response =>
  Response.json({ error, purged }, { status: 503 });

async function receiveChanges(
  changes: DeliveredChange[],
  revalidate: Revalidate,
): Promise<Response> {
  const { purgeLog } = storage();
  const { onVercel, redisUrl } = getConfig();
  const receivedAt = Date.now();
  outage().end();
  await purgeLog.refresh();
  const applied = await applyChanges(changes, revalidate).catch((error) =>
    warn('A purge could not be stored.', error),
  );
  // Also when a poll has applied them first, for a poll neither waits nor warms.
  if (changes.length > 0) {
    await runningPageCache()?.finishRenders();
    // On Vercel, the second purge would throw warm pages away.
    after(() => (onVercel ? repeatPurge(changes, revalidate, receivedAt) : warm(changes)));
  }
  if (applied === undefined) {
    const fault = onVercel ? 'runtime-cache' : redisUrl ? 'redis' : 'unwritable';
    // Vercel's own cache needs no purge log, and the next poll finds the withdrawal in the journal.
    return unfinished(CACHE_FAULTS[fault], onVercel);
  }
  // A delivery that is made again, or a test, is a chance to try the CDN again.
  if (applied === 0 && (await cdnBacklog().isBehind())) await cdnBacklog().purge([]);
  if (await cdnBacklog().isBehind()) return unfinished(CDN_BEHIND, true);
  return Response.json({ acknowledged: true, revalidated: true, applied });
}

/** Answers a webhook. WordPress delivers again unless the answer has `acknowledged` or `purged`. */
export async function receiveWebhook(request: Request, revalidate: Revalidate): Promise<Response> {
  try {
    const delivery = await readDelivery(request);
    if (!delivery.check || delivery.changes.length > 0)
      return await receiveChanges(delivery.changes, revalidate);
    return Response.json({ acknowledged: true, check: await check(delivery.check, revalidate) });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return Response.json({ error: error.message }, { status: error.status });
  }
}
