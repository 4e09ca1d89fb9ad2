import { setTimeout as sleep } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';
import { after } from 'next/server';
import { RouteDocument } from '@/graphql/generated/graphql';
import { cdnBacklog } from '../cache/cdn/backlog';
import type { Revalidate } from '../cache/changes';
import { runningPageCache } from '../cache/page-cache';
import { storage } from '../cache/storage';
import { FALLBACK } from '../cache/tags';
import { isPurged } from '../cache/visits';
import { getConfig } from '../config';
import { type Choices, getChoices } from '../config/choices';
import { singleton, warn } from '../config/process';
import { CACHE_HEADER } from '../next/headers';
import { normaliseUri, toAscii } from '../routing/uri';
import { askNext, ownOrigin } from '../cache/ask';
import { query } from '../wordpress/client';
import { isWordPressError } from '../wordpress/errors';
import { outage } from '../wordpress/outage';
import { CACHE_FAULTS, CANNOT_RENDER, cannotRead, CDN_BEHIND } from './advice';
import type { Check } from './delivery';

/** Each fault is its cause and remedy, in words for an editor. */
interface Report {
  siteUrl: string;
  /** For wp-admin to say what readers do not get. */
  choices: Pick<Choices, 'design' | 'plugins' | 'accounts'>;
  /** The site is still reading WordPress: ask again with the same `id`. */
  pending: boolean;
  faults: { reading?: string; cdn?: string; cache?: string };
}

interface Outcome {
  fault?: string;
  at: number;
}

/** How long an outcome waits to be fetched. */
const KEPT_MS = 30_000;

const readings = (): LRUCache<string, Promise<Outcome>> =>
  singleton('checks', () => new LRUCache({ max: 100 }));

/** Vercel's cache does not say what a page was made from, and a custom server may be unable to ask itself. */
const seesPages = (): boolean => Boolean(runningPageCache() && ownOrigin());

/** Throws unless WordPress answers what a render of this page would ask. */
async function readRoute(path: string): Promise<void> {
  const variables = { uri: normaliseUri(path), plugins: getChoices().plugins };
  await query(RouteDocument, variables, { attempts: 1 });
  outage().end();
}

/** Looks at the very page that readers get, which after a webhook is usually rendered already. */
async function readPage(path: string): Promise<string | undefined> {
  const { purgeLog } = storage();
  const { page } = await askNext(toAscii(path));
  if (page && !page.tags.includes(FALLBACK) && !(await isPurged(page, purgeLog))) return undefined;

  await readRoute(path);
  await purgeLog.record([FALLBACK]).catch(() => undefined);
  const again = await askNext(toAscii(path));
  const { statusCode, headers } = again.response;
  const isOld = again.page?.tags.includes(FALLBACK) ?? headers[CACHE_HEADER] === 'STALE';
  return isOld || statusCode === 500 ? CANNOT_RENDER : undefined;
}

async function read(path?: string): Promise<string | undefined> {
  try {
    if (path && seesPages()) return await readPage(path);
    await readRoute(path ?? '/');
    return undefined;
  } catch (error) {
    warn(`wp-admin's check of ${path ?? '/'} failed.`, error);
    return isWordPressError(error) ? cannotRead(error.fault) : CANNOT_RENDER;
  }
}

/**
 * The PHP worker that asks may be the only one, and so the one that the reading needs. So the reading
 * goes on after the answer, and its outcome is kept for the next request, which may reach another instance.
 */
async function outcomeOf({ id, path, waitSeconds }: Check): Promise<Outcome | undefined> {
  const { pages } = storage();
  const key = `check:${id}`;
  const isRecent = (outcome?: Outcome): boolean => Date.now() - (outcome?.at ?? 0) < KEPT_MS;
  const forget = (): Promise<void> => (readings().delete(key), pages.delete(key));

  const stored = await pages.get<Outcome>(key);
  if (isRecent(stored)) return forget().then(() => stored);

  const isNew = !readings().has(key);
  const reading = readings().get(key) ?? read(path).then((fault) => ({ fault, at: Date.now() }));
  readings().set(key, reading);
  const outcome = await Promise.race([reading, sleep(waitSeconds * 1000, undefined)]);
  if (!outcome) {
    if (isNew) after(async () => pages.set(key, await reading));
    return undefined;
  }
  if (isNew) readings().delete(key);
  else await forget();
  return isRecent(outcome) ? outcome : outcomeOf({ id, path, waitSeconds });
}

/** What wp-admin asks: whether the site reads WordPress, or has read one page, and what else is amiss. */
export async function check(asked: Check, revalidate: Revalidate): Promise<Report> {
  const [outcome, cacheFault] = await Promise.all([outcomeOf(asked), storage().purgeLog.fault()]);
  // The next reader must not get a page that was made from a last good copy meanwhile.
  if (!seesPages() && asked.path && outcome && !outcome.fault) revalidate(FALLBACK);
  const faults = {
    reading: outcome?.fault,
    cdn: (await cdnBacklog().isBehind()) ? CDN_BEHIND : undefined,
    cache: cacheFault && CACHE_FAULTS[cacheFault],
  };
  const { design, plugins, accounts } = getChoices();
  return {
    siteUrl: getConfig().siteUrl,
    choices: { design, plugins, accounts },
    pending: !outcome,
    faults,
  };
}
