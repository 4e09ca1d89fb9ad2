import { singleton } from '../config/process';
import type { PurgeLog } from './stores/store';

/** Names a request's `Visit`. It is all that Next.js hands from a request to its page cache. */
export const VISIT_HEADER = 'x-offprint-visit';

/** What the page cache knows of a page, without the page. */
export interface Stamp {
  tags: string[];
  startedAt: number;
  lastModified: number;
  status?: number;
  /** How long it is fresh. Unknown for a page from the build, until Next.js answers with it. */
  seconds?: number;
}

/** What the page cache did for one request. */
export interface Visit {
  address?: string;
  page?: Stamp;
  wasRendered?: boolean;
}

/** The requests now under way. */
export const visits = (): Map<string, Visit> => singleton('visits', () => new Map());

/** As of the purge log's last refresh. */
export async function isPurged(page: Stamp, purgeLog: PurgeLog): Promise<boolean> {
  return (await purgeLog.latest(page.tags)) >= page.startedAt;
}
