import type { IncomingMessage, ServerResponse } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';
import pLimit from 'p-limit';
import { EXPENDABLE } from '../cache/tags';
import type { Visit } from '../cache/visits';
import { getConfig } from '../config';
import { getChoices } from '../config/choices';
import { isRefused } from '../routing/middleware';
import { isOwnRoute } from '../routing/own-routes';
import { FILE_PATH, isPassedThrough, relayRouteFor } from '../routing/paths';
import { withoutTracking } from '../routing/query-variables';
import { IN_REACT } from '../routing/theme-paths';
import { normaliseUri } from '../routing/uri';
import { type Reader, readerOf } from '../security/address';
import { isAllowed, isSpent, warnIfShared } from '../security/limits';
import { isReadersPage } from '../routing/reader-paths';
import { sessionIn } from '../security/session';
import { Listed } from './listed';

const MAX_WAITING = 1000;
const LONG_QUEUE = 100;
/** About the limit's own pace. */
const TRICKLE_MS = 250;
const EVERYONE = 'everyone';

/** What a page has below it, and no sitemap lists. */
const BELOW =
  /\/(?:(?:page\/|comment-page-)?\d+|(?:comments\/)?feed(?:\/atom)?)$|(?<=^\/)\?(?:paged=\d+|feed=(?:rss2|atom))$/;
const SITEMAP = /^\/(?:api\/sitemap\/|[\w-]*sitemap[\w-]*\.xml$|\?sitemap=)/;

/** These render no page, or have limits of their own. */
const NOT_A_PAGE =
  /^\/(?:_next\/|wp-content\/|~(?:preview|uncached|unlocked)\/|api\/(?!answer|feed|page|sitemap|social-image)|robots\.txt$)/;

const toHeaders = ({ headers }: IncomingMessage): Headers =>
  new Headers(Object.entries(headers).map(([name, value]): [string, string] => [name, `${value}`]));

/** One spelling of the page that a request asks for, if it does. */
export function addressOf(request: IncomingMessage): string | undefined {
  const url = request.url?.startsWith('/') ? URL.parse(`http://site${request.url}`) : null;
  if (!url) return undefined;
  const { pathname: path, searchParams } = url;
  const isOther =
    NOT_A_PAGE.test(path) ||
    (!searchParams.has(IN_REACT) &&
      isReadersPage(path) &&
      sessionIn({ get: () => request.headers.cookie ?? null })) ||
    isRefused(path) ||
    FILE_PATH.test(path) ||
    isOwnRoute(path) ||
    isPassedThrough(path, getChoices().passThrough) ||
    (url.search && relayRouteFor({ method: request.method!, headers: toHeaders(request) }, url));
  return isOther ? undefined : normaliseUri(`${path}?${withoutTracking(searchParams)}`);
}

function senderOf(request: IncomingMessage): Reader {
  const headers = toHeaders(request);
  // As Next.js will.
  if (!headers.has('x-forwarded-for'))
    headers.set('x-forwarded-for', request.socket.remoteAddress ?? '');
  return readerOf(headers);
}

const isFlooding = ({ id }: Reader): boolean => isSpent('missing', id) || isSpent('variant', id);

const isPastLimit = (reader: Reader): boolean =>
  isFlooding(reader) || isSpent('allMissing', EVERYONE) || isSpent('allVariants', EVERYONE);

function refuse(response: ServerResponse): void {
  response
    .writeHead(429, {
      'content-type': 'text/plain; charset=utf-8',
      'cache-control': 'no-store',
      'retry-after': '60',
    })
    .end('Too many addresses that do not exist were asked for. Try again in a minute.');
}

const addresses = (maxSize: number): LRUCache<string, true> =>
  new LRUCache({ maxSize, sizeCalculation: (_, address) => address.length + 100 });

/** `doubtful`: past the reader's limit, while the sitemap is still being read. Such requests get in slowly. */
type Verdict = 'allowed' | 'doubtful' | 'refused';

/** Only WordPress knows whether an address is junk. Past a limit, it is asked only about those known to be real. */
export class JunkGuard {
  private readonly real = addresses(3_000_000);
  /** Few enough that the page cache still has most of them. */
  private readonly recentJunk = addresses(40_000);
  private readonly underWay = new Set<string>();
  private readonly listed = new Listed();
  /** So that a burst is counted before all of it is let in. */
  private readonly gate = pLimit(4 * getConfig().concurrency);
  private readonly trickle = pLimit(1);

  /** Calls `serve`, or refuses. */
  async admit(
    address: string,
    response: ServerResponse,
    serve: () => Promise<Visit>,
  ): Promise<void> {
    const { gate, underWay } = this;
    const isKnown = this.isReal(address) || this.recentJunk.has(address);
    if (isKnown || underWay.has(address)) return void (await serve());

    const reader = senderOf(response.req);
    const serveAndCount = async (): Promise<void> => {
      underWay.add(address);
      const visit = await serve().finally(() => underWay.delete(address));
      this.count(address, reader, visit);
    };
    const judge = (): Verdict => this.judge(address, reader);
    const holdBack = async (): Promise<void> => {
      warnIfShared(reader);
      const mayWait = judge() !== 'refused' && this.trickle.pendingCount < MAX_WAITING;
      if (mayWait) await this.waitForTurn(() => !response.destroyed && judge() === 'doubtful');
      const isLetIn = mayWait && !response.destroyed && judge() !== 'refused';
      return isLetIn ? serveAndCount() : refuse(response);
    };

    if (judge() !== 'allowed') return holdBack();
    const isCrowded = gate.pendingCount >= LONG_QUEUE || isPastLimit(reader);
    if (isCrowded && this.listed.has(address)) return serveAndCount();
    if (gate.pendingCount >= MAX_WAITING) return refuse(response);
    // A slow upload, or a sitemap that waits its turn, would keep its place from readers.
    const isSlow = !/^(?:GET|HEAD)$/.test(response.req.method!) || SITEMAP.test(address);
    if (isSlow) return serveAndCount();
    const wasServed = await gate(async () => {
      if (judge() !== 'allowed') return false;
      await serveAndCount();
      return true;
    });
    if (!wasServed) await holdBack();
  }

  /** By a request's turn, the sitemap may have been read or its sender gone. */
  private waitForTurn(isStillDoubtful: () => boolean): Promise<void> {
    return this.trickle(() => (isStillDoubtful() ? sleep(TRICKLE_MS) : undefined));
  }

  private isReal(address: string): boolean {
    return address === '/' || Boolean(this.real.get(address));
  }

  /** It never waits for the sitemap. Until that is read, only a reader's own limit counts. */
  private judge(address: string, reader: Reader): Verdict {
    if (!isPastLimit(reader)) return 'allowed';
    const isBelow = !isSpent('allBelow', EVERYONE) && BELOW.test(address);
    const page = isBelow ? address.replace(BELOW, '') || '/' : address;
    if (this.isReal(page) || this.listed.has(page)) return 'allowed';
    const isListed = this.listed.has(address);
    if (isListed === undefined) return isFlooding(reader) ? 'doubtful' : 'allowed';
    return isListed ? 'allowed' : 'refused';
  }

  private count(address: string, reader: Reader, visit: Visit): void {
    if (!visit.page) return;
    if (!visit.page.tags.includes(EXPENDABLE)) return void this.real.set(address, true);
    this.recentJunk.set(address, true);
    if (!visit.wasRendered) return;
    const isMissing = visit.page.status === 404;
    isAllowed(isMissing ? 'missing' : 'variant', reader.id);
    isAllowed(isMissing ? 'allMissing' : 'allVariants', EVERYONE);
    if (isPastLimit(reader) && BELOW.test(address)) isAllowed('allBelow', EVERYONE);
  }
}
