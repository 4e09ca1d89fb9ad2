import { statSync } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { LRUCache } from 'lru-cache';
import pLimit from 'p-limit';
import { type PurgeLog, MB } from '../cache/stores/store';
import { isPurged, type Stamp, type Visit } from '../cache/visits';
import { warn } from '../config/process';
import { CACHE_HEADER } from '../next/headers';
import { DIST_DIR, type Rules } from '../next/rules';
import { isOwnRoute } from '../routing/own-routes';
import { type Answer, askNext } from '../cache/ask';
import { type Encoding, encodingFor, pack, type Packed } from './packed';

/** What an answer was made from: a page of the page cache, or a file. */
type Source = { page: Stamp; until: number } | { file: string; version: string };

export type Ready = Packed & Source;

const MEMORY = 32 * MB;
const MAX_BODY = 4 * MB;
const MAX_LEARNING = 32;
/** Next.js counts a page's age by another clock. */
const MARGIN_MS = 1000;

function fileAt(url: string): string | undefined {
  const path = url.replace(/\?.*/s, '');
  if (path.startsWith('/_next/static/')) return DIST_DIR + decodeURI(path.slice('/_next'.length));
  return isOwnRoute(path) ? `public${decodeURI(path)}` : undefined;
}

/** Begins as Next.js's ETag for the file does. Undefined unless it is a file of a size to keep. */
function versionOf(file: string): string | undefined {
  const stats = statSync(/* turbopackIgnore: true */ file, { throwIfNoEntry: false });
  if (!stats?.isFile() || stats.size > MAX_BODY) return undefined;
  return `W/"${stats.size.toString(16)}-${stats.mtime.getTime().toString(16)}" ${stats.ctimeMs}`;
}

function isForEveryone({ response: { headers }, body }: Answer): boolean {
  const isPersonal =
    headers['set-cookie'] || /private|no-store/.test(`${headers['cache-control']}`);
  return !isPersonal && !headers['content-encoding'] && body.length <= MAX_BODY;
}

/**
 * Next.js's own answers to cache hits, compressed, to be sent again without it. Each is good for
 * exactly as long as the page or file that it was made from.
 */
export class ReadyAnswers {
  private readonly answers = new LRUCache<string, Ready>({
    maxSize: MEMORY,
    sizeCalculation: (ready, key) =>
      ready.body.length + 2 * (key.length + JSON.stringify({ ...ready, body: 0 }).length),
  });
  /** An answer is worth making from its second request on, unless that has just been in vain. */
  private readonly asked = new LRUCache<string, 'once' | 'in vain'>({
    maxSize: MB,
    sizeCalculation: (_, key) => key.length + 100,
    ttl: 10 * 60_000,
  });
  private readonly learning = new Set<string>();
  private readonly slowCompression = pLimit(1);

  constructor(
    private readonly rules: Rules,
    private readonly purgeLog: PurgeLog,
  ) {}

  keyOf(request: IncomingMessage): string | undefined {
    const { headers } = request;
    if (headers['if-modified-since'] && !headers['if-none-match']) return undefined;
    const variant = this.rules.variantOf(request);
    return variant && `${encodingFor(request)} ${variant}`;
  }

  async find(key: string): Promise<Ready | undefined> {
    const ready = this.answers.get(key);
    if (!ready || (await this.holds(ready))) return ready;
    this.answers.delete(key);
    return undefined;
  }

  /** After Next.js has answered a reader. */
  note(key: string, visit: Visit, { statusCode, req }: ServerResponse): void {
    const isFile = !visit.page && statusCode === 200 && fileAt(req.url!);
    if (!visit.page && !isFile) return;
    const before = this.asked.get(key);
    if (!before) this.asked.set(key, 'once');
    const isBusy = this.learning.has(key) || this.learning.size >= MAX_LEARNING;
    if (before !== 'once' || visit.wasRendered || isBusy) return;
    this.learning.add(key);
    this.learn(key, visit, req.headers.host)
      .catch((error) => warn(`${req.url} is left to Next.js.`, error))
      .then((isPossible) => isPossible || this.asked.set(key, 'in vain'))
      .finally(() => this.learning.delete(key));
  }

  private async holds(source: Source): Promise<boolean> {
    if ('file' in source) return versionOf(source.file) === source.version;
    if (Date.now() >= source.until || !(await this.purgeLog.refresh())) return false;
    return !(await isPurged(source.page, this.purgeLog));
  }

  /** Asks anew, so that nothing of a reader's own request is in the answer. False if none can be kept. */
  private async learn(key: string, seen: Visit, host?: string): Promise<boolean> {
    const [encoding, variant] = key.split(/ (.*)/s) as [Encoding, string];
    const request = this.rules.requestFor(variant);
    if (!request) return false;
    const file = seen.page ? undefined : fileAt(request.url);
    const version = file && versionOf(file);
    if (!seen.page && !version) return false;
    if (seen.page && (await isPurged(seen.page, this.purgeLog))) return true;

    const answer = await askNext(request.url, { ...(host && { host }), ...request.headers });
    const { page, response } = answer;
    if (answer.wasRendered || (seen.page && !page)) return true;
    if (!isForEveryone(answer)) return false;
    if (page) {
      if (!page.seconds) return false;
      const until = page.lastModified + page.seconds * 1000 - MARGIN_MS;
      const isHit = (response.headers[CACHE_HEADER] ?? 'HIT') === 'HIT';
      if (isHit) this.answers.set(key, { ...(await pack(answer, encoding, false)), page, until });
      return true;
    }
    // A rewrite may have answered in the file's place.
    if (!file || !version?.startsWith(`${response.headers.etag} `)) return false;
    const packed = await this.slowCompression(() => pack(answer, encoding, true));
    this.answers.set(key, { ...packed, file, version });
    return true;
  }
}
