import { writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import path from 'node:path';
import { chromium } from '@playwright/test';
import { messageOf, SetupError } from '../../wordpress/local/errors';
import { cachedPart } from '../../wordpress/local/parts/cache';
import { findOnPath, isExecutable, runTool } from '../../wordpress/local/parts/tools';
import type { Log } from '../../wordpress/local/types';
import { OWN_LIBRARIES, unpackFromApt } from './apt';
import { writeLauncher } from './launcher';

export const PLAYWRIGHT = createRequire(import.meta.url).resolve('@playwright/test/cli');

/** A flag for Chromium: content may name outside hosts. */
export const LOOPBACK_ONLY =
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost';

// The headless shell comes first: it is the lighter one.
const NAMES = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
];

const DEBIAN_PACKAGES = ['chromium-headless-shell', 'chromium-common', 'fonts-dejavu-core'];

const FONTS_CONF = `<?xml version="1.0"?>
<fontconfig>
  <dir prefix="relative">usr/share/fonts</dir>
  <include ignore_missing="yes">/etc/fonts/fonts.conf</include>
  <cachedir prefix="xdg">fontconfig</cachedir>
</fontconfig>
`;

/** The path of a Chromium for Playwright. */
export async function prepareBrowser(log: Log): Promise<string> {
  const chosen = process.env.CHROMIUM_PATH;
  if (chosen) {
    if (isExecutable(chosen)) return chosen;
    throw new SetupError(`Point CHROMIUM_PATH at a browser, or unset it: ${chosen} is no program.`);
  }
  for (const candidate of [...NAMES.map((name) => findOnPath(name)), chromium.executablePath()]) {
    if (candidate && (await runs(candidate))) return candidate;
  }
  try {
    if (findOnPath('apt-get')) return await fromApt(log);
  } catch (error) {
    // Ubuntu has no such package.
    log(`Could not fetch Chromium: ${messageOf(error)}`);
  }

  log('Fetching Chromium with Playwright');
  await runTool(process.execPath, [PLAYWRIGHT, 'install', 'chromium']);
  return chromium.executablePath();
}

/** Ubuntu has a stub that only names a snap, and Playwright's build may lack its libraries. */
function runs(browser: string): Promise<boolean> {
  return runTool(browser, ['--version']).then(
    () => true,
    () => false,
  );
}

async function fromApt(log: Log): Promise<string> {
  const part = await cachedPart('chromium-headless-shell', async (dir, scratch) => {
    log('Fetching Chromium with apt-get');
    await unpackFromApt(DEBIAN_PACKAGES, dir, scratch);
    await writeFile(path.join(dir, 'fonts.conf'), FONTS_CONF);
    await writeLauncher(path.join(dir, 'launch'), [
      OWN_LIBRARIES,
      // PulseAudio's library looks for its other half by an absolute path.
      'LD_LIBRARY_PATH="$LD_LIBRARY_PATH$(printf :%s "$here"/usr/lib/*-linux-*/pulseaudio)"',
      'export FONTCONFIG_FILE="$here/fonts.conf"',
      'exec "$here/usr/lib/chromium/chromium-headless-shell" "$@"',
    ]);
    await runTool(path.join(dir, 'launch'), ['--version']);
  });
  return path.join(part, 'launch');
}
