import { findOnPath, runTool } from '../../wordpress/local/parts/tools';
import { chosenProgram } from './apt';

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
const ON_A_MAC = '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome';

/** The path of a Chromium that this machine has, if any. */
export async function findBrowser(...further: string[]): Promise<string | undefined> {
  const chosen = chosenProgram('CHROMIUM_PATH', 'a browser');
  if (chosen) return chosen;
  for (const candidate of [...NAMES.map((name) => findOnPath(name)), ON_A_MAC, ...further]) {
    // Ubuntu has a stub that only names a snap, and Playwright's build may lack its libraries.
    if (candidate && (await runTool(candidate, ['--version']).catch(() => ''))) return candidate;
  }
}
