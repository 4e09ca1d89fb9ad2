import { readFileSync } from 'node:fs';
import path from 'node:path';
import { zipSync } from 'fflate';
import { filesIn } from '../../lib/routing/site-files';

// Tools, tests and their settings. Only at the top, so that src/ may use any name.
const FOR_DEVELOPMENT =
  /^(vendor|node_modules|tests?|stubs|composer\.\w+|package(-lock)?\.json|(phpcs|phpstan|phpunit).*)(\/|$)/;
const STRAY = /(^|\/)\.|(\.zip|\.log|~)$/;

/** The plugin as WordPress installs it. The same files always give the same bytes. */
export function zipPlugin(pluginDir: string): Uint8Array {
  const files = filesIn(pluginDir).filter(
    (file) => !FOR_DEVELOPMENT.test(file) && !STRAY.test(file),
  );
  const entries = files.map((file) => [
    `offprint/${file}`,
    readFileSync(path.join(pluginDir, file)),
  ]);
  return zipSync(Object.fromEntries(entries), { level: 9, mtime: new Date(2000, 0, 1) });
}
