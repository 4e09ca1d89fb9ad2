import { writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import path from 'node:path';
import { chromium } from '@playwright/test';
import { findOnPath, runTool } from '../../wordpress/local/parts/tools';
import { chosenProgram, fromApt } from './apt';
import { progress } from './report';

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
export async function prepareBrowser(): Promise<string> {
  const chosen = chosenProgram('CHROMIUM_PATH', 'a browser');
  if (chosen) return chosen;
  for (const candidate of [...NAMES.map((name) => findOnPath(name)), chromium.executablePath()]) {
    // Ubuntu has a stub that only names a snap, and Playwright's build may lack its libraries.
    if (candidate && (await runTool(candidate, ['--version']).catch(() => ''))) return candidate;
  }
  const debians = await fromApt('chromium-headless-shell', DEBIAN_PACKAGES, withFonts);
  if (debians) return debians;
  progress('Fetching Chromium with Playwright');
  await runTool(process.execPath, [PLAYWRIGHT, 'install', 'chromium']);
  return chromium.executablePath();
}

async function withFonts(dir: string): Promise<string[]> {
  await writeFile(path.join(dir, 'fonts.conf'), FONTS_CONF);
  return [
    // PulseAudio's library looks for its other half by an absolute path.
    'LD_LIBRARY_PATH="$LD_LIBRARY_PATH$(printf :%s "$here"/usr/lib/*-linux-*/pulseaudio)"',
    'export FONTCONFIG_FILE="$here/fonts.conf"',
    'exec "$here/usr/lib/chromium/chromium-headless-shell" "$@"',
  ];
}
