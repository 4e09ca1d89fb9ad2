import { writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import path from 'node:path';
import { chromium } from '@playwright/test';
import { runTool } from '../../wordpress/local/parts/tools';
import { fromApt } from './apt';
import { findBrowser } from './installed-browser';
import { progress } from './report';

export { LOOPBACK_ONLY } from './installed-browser';

export const PLAYWRIGHT = createRequire(import.meta.url).resolve('@playwright/test/cli');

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
  const installed = await findBrowser(chromium.executablePath());
  if (installed) return installed;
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
