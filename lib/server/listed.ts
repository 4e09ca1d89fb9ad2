import { decodeXML } from 'entities/decode';
import { warn } from '../config/process';
import { normaliseUri } from '../routing/uri';
import { askNext } from '../cache/ask';

const INDEX = '/sitemap.xml';
const FRESH_MS = 30_000;
const KEPT_MS = 2 * FRESH_MS;

async function addressesIn(path: string): Promise<string[]> {
  const { response, body } = await askNext(path);
  if (response.statusCode !== 200) return [];
  return [...String(body).matchAll(/<loc>https?:\/\/[^/<]+(\/[^<]*)/g)].map(([, address]) =>
    normaliseUri(decodeXML(address!)),
  );
}

/** The addresses in the site's own sitemap. They are in memory only while they are asked for. */
export class Listed {
  private whole?: { addresses: Set<string>; at: number };
  private growing?: Set<string>;
  private forgetting?: NodeJS.Timeout;

  /** Undefined while the sitemap is being read, which on a large site takes minutes. */
  has(address: string): boolean | undefined {
    const isStale = !this.whole || Date.now() - this.whole.at > FRESH_MS;
    if (isStale && !this.growing) void this.read();
    return this.growing?.has(address) || this.whole?.addresses.has(address);
  }

  private async read(): Promise<void> {
    const addresses = (this.growing = new Set([INDEX]));
    try {
      for (const shard of await addressesIn(INDEX)) {
        for (const address of [shard, ...(await addressesIn(shard))]) addresses.add(address);
      }
    } catch (error) {
      warn('The sitemap could not be read, to tell real pages from junk.', error);
    }
    this.whole = { addresses, at: Date.now() };
    this.growing = undefined;
    clearTimeout(this.forgetting);
    this.forgetting = setTimeout(() => (this.whole = undefined), KEPT_MS).unref();
  }
}

/** @deprecated It reads the whole sitemap each time. */
export async function isListed(address: string): Promise<boolean> {
  const shards = await addressesIn(INDEX);
  for (const shard of shards) if ((await addressesIn(shard)).includes(address)) return true;
  return [INDEX, ...shards].includes(address);
}
