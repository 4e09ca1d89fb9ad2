import { setTimeout as sleep } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';
import { type Stamp, visits } from './visits';

interface Render {
  at: number;
  visitId?: string;
  address?: string;
  /** The expired page that readers get meanwhile. */
  replaces?: Stamp;
}

const LONGEST_MS = 60_000;
/** Shorter, since Next.js may not renew the page at all, as for a prefetch. */
const LONGEST_RENEWAL_MS = 12_000;

/** The renders that are under way, by their pages' keys. */
export class Renders {
  private readonly started = new LRUCache<string, Render>({ max: 10_000, ttl: LONGEST_MS });

  begin(key: string, visitId?: string, replaces?: Stamp): void {
    const render = {
      at: Date.now(),
      visitId,
      address: visits().get(visitId ?? '')?.address,
      replaces,
    };
    if (!this.running(key)) this.started.set(key, render, { ttl: replaces && LONGEST_RENEWAL_MS });
  }

  startOf = (key: string): number => this.running(key)?.at ?? Date.now() - LONGEST_MS;

  end = (key: string): void => void this.started.delete(key);

  /** Waits for each that has begun, as long as it matters. */
  async finish(matters: (render: Render) => boolean | Promise<boolean>): Promise<void> {
    for (const [key, render] of [...this.started.entries()])
      while (this.running(key) === render && (await matters(render))) await sleep(10);
  }

  /** A render that fails reports nothing, but the request that waited for it ends. */
  private running(key: string): Render | undefined {
    const render = this.started.peek(key);
    if (render?.visitId && !render.replaces && !visits().has(render.visitId)) this.end(key);
    return this.started.peek(key);
  }
}
