import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import sharp from 'sharp';
import { getConfig } from '../../lib/config';
import { withParameter } from '../../lib/routing/uri';
import { findBrowser, LOOPBACK_ONLY } from '../support/installed-browser';
import { progress } from '../support/report';
import type { Outcome } from './report';

/** Each picture is a `data:` URL. */
export type Screenshots = { uri: string; wordpress: string; site: string }[];

const MOST = 5;
/** A browser would follow these. */
const UNSEEN = /^(?:failed|status|redirect|query)/;

const isLocal = (url: string): boolean =>
  /^(?:localhost|127\.0\.0\.1)$/.test(new URL(url).hostname);

async function shoot(browser: string, url: string, flags: string[]): Promise<string> {
  const folder = mkdtempSync(path.join(tmpdir(), 'offprint-compare-'));
  const file = path.join(folder, 'page.png');
  const own = ['--headless', '--hide-scrollbars', '--window-size=1280,1600', '--timeout=15000'];
  try {
    const args = [...own, ...flags, `--user-data-dir=${folder}`, `--screenshot=${file}`, url];
    await promisify(execFile)(browser, args, { timeout: 60_000 });
    return `data:image/jpeg;base64,${(await sharp(file).resize(800).jpeg().toBuffer()).toString('base64')}`;
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** Of the front page, and of one page for each of the gravest causes. */
export async function takeScreenshots({ lost, sides }: Outcome): Promise<Screenshots> {
  const browser = await findBrowser();
  if (!browser || getConfig().wordpressHeaders.authorization) return [];
  const examples = lost
    .filter(({ name }) => !UNSEEN.test(name))
    .map(({ pages }) => [...pages.keys()][0]!);
  const flags = [
    // Chromium refuses its sandbox to root.
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    ...([sides.siteUrl, sides.context.homeUrl].every(isLocal) ? [LOOPBACK_ONLY] : []),
  ];
  progress('Taking screenshots');
  const taken: Screenshots = [];
  try {
    for (const uri of [...new Set(['/', ...examples])].slice(0, MOST)) {
      const wordpress = await shoot(
        browser,
        sides.context.homeUrl + withParameter(uri, 'offprint-compare'),
        flags,
      );
      taken.push({ uri, wordpress, site: await shoot(browser, sides.siteUrl + uri, flags) });
    }
  } catch {
    progress(`${browser} took no screenshot. CHROMIUM_PATH can name another browser.`);
  }
  return taken;
}
