import { hash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, readFile, stat, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { z } from 'zod';
import { filesIn } from '../../../lib/routing/site-files';
import { messageOf } from '../errors';
import { partsDir } from '../paths';
import type { Log } from '../types';
import { unzipTo } from './archives';
import { cachedPart } from './cache';

const ORIGIN = 'https://downloads.wordpress.org';
const SILENCE_LIMIT_MS = 5_000;
const RETRY_AFTER_MS = 60 * 60_000;

const pluginChecksums = z.object({
  // A file that was changed after its release has several.
  files: z.record(z.string(), z.object({ sha256: z.union([z.string(), z.array(z.string())]) })),
});

export interface Source {
  origin?: string;
  silenceLimitMs?: number;
}

/** Unpacks a release into `dir`, if it matches the SHA-1 that is published beside it. */
export async function downloadCore(version: string, dir: string, from: Source = {}): Promise<void> {
  const file = `/release/wordpress-${version}.zip`;
  const published = (await download(`${file}.sha1`, from)).toString().trim();
  const zip = await download(file, from);
  if (hash('sha1', zip) !== published) throw new Error(`${file} does not match its checksum`);
  unzipTo(zip, dir, 'wordpress/');
}

/** Unpacks a plugin into `dir`, and fails unless its files are exactly the published ones. */
export async function downloadPlugin(
  slug: string,
  version: string,
  dir: string,
  from: Source = {},
): Promise<void> {
  const list = await download(`/plugin-checksums/${slug}/${version}.json`, from);
  const { files } = pluginChecksums.parse(JSON.parse(list.toString()));
  unzipTo(await download(`/plugin/${slug}.${version}.zip`, from), dir, `${slug}/`);

  const unpacked = new Set(filesIn(dir));
  for (const name of new Set([...unpacked, ...Object.keys(files)])) {
    const actual = unpacked.has(name) && hash('sha256', await readFile(path.join(dir, name)));
    if (!actual || ![files[name]?.sha256].flat().includes(actual)) {
      throw new Error(`${slug}/${name} does not match its checksum`);
    }
  }
}

/** A part that has a fallback: undefined if it cannot be had, with no new attempt for an hour. */
export async function optionalDownload(
  name: string,
  log: Log,
  build: (dir: string) => Promise<void>,
): Promise<string | undefined> {
  const marker = path.join(partsDir(), 'wordpress.org-failed');
  if (!existsSync(path.join(partsDir(), name))) {
    if (process.env.LOCAL_WP_OFFLINE === '1') return undefined;
    const failedAt = (await stat(marker).catch(() => undefined))?.mtimeMs ?? 0;
    if (Date.now() - failedAt < RETRY_AFTER_MS) return undefined;
    log(`Fetching ${name} from wordpress.org`);
  }
  try {
    return await cachedPart(name, build);
  } catch (error) {
    log(`Could not fetch ${name} (${messageOf(error)}); using the fallback`);
    await mkdir(partsDir(), { recursive: true });
    await writeFile(marker, `${messageOf(error)}\n`);
    return undefined;
  }
}

/** Gives up on silence, not on slowness, so that a thin line still gets its files. */
async function download(file: string, from: Source): Promise<Buffer> {
  const { origin = ORIGIN, silenceLimitMs = SILENCE_LIMIT_MS } = from;
  const abort = new AbortController();
  const timer = setTimeout(() => abort.abort(new Error(`${origin} is silent`)), silenceLimitMs);
  try {
    const response = await fetch(origin + file, { signal: abort.signal });
    if (!response.ok || !response.body) throw new Error(`${file} answered ${response.status}`);
    const chunks: Uint8Array[] = [];
    for await (const chunk of response.body) {
      chunks.push(chunk);
      timer.refresh();
    }
    return Buffer.concat(chunks);
  } finally {
    clearTimeout(timer);
  }
}
