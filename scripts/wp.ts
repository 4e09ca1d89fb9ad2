// `npm run wp -- COMMAND`
import { once } from 'node:events';
import { writeFile } from 'node:fs/promises';
import { createInterface } from 'node:readline';
import { attachLocalWordPress } from '../wordpress/local';
import { messageOf, SetupError } from '../wordpress/local/errors';
import { defaultDataDir, PLUGIN_DIR } from '../wordpress/local/paths';
import { holdsWordPress, removeData } from '../wordpress/local/reset';
import { portFrom, userPath } from './support/arguments';
import { startDemoWordPress } from './support/demo-wordpress';
import { importExport } from './support/import';
import { runCommand } from './support/lifetime';
import { zipPlugin } from './support/plugin-zip';
import { loginRows, printReady } from './support/report';

const USAGE = `Usage: npm run wp -- COMMAND

  start           Run the local WordPress alone
  import FILE     Load a WordPress export (Tools → Export) into it
  reset [--yes]   Delete its content, uploads and settings
  zip [FILE]      Build the installable plugin (offprint.zip)`;

async function start(): Promise<void> {
  const wp = await startDemoWordPress({ port: portFrom('LOCAL_WP_PORT') });
  printReady({ ...loginRows(wp), WORDPRESS_URL: wp.url, OFFPRINT_SECRET: wp.secret });
  // Only the server keeps this process alive.
  await once(process, 'beforeExit');
  throw new SetupError('WordPress has stopped unexpectedly: start it again.');
}

async function reset(isConfirmed: boolean): Promise<void> {
  const dataDir = defaultDataDir();
  if (!holdsWordPress(dataDir)) return console.log(`There is no local WordPress in ${dataDir}.`);

  const requireStopped = async (): Promise<void> => {
    const running = await attachLocalWordPress(dataDir);
    if (running) throw new SetupError(`Stop the local WordPress at ${running.url} first.`);
  };
  await requireStopped();
  if (!isConfirmed && !(await confirm(`Delete all content, uploads and settings in ${dataDir}?`))) {
    throw new SetupError('Nothing was deleted. Answer y, or pass --yes.');
  }
  // Once more: the question may have stood for a while.
  await requireStopped();
  await removeData(dataDir);
  console.log('Deleted. The next start installs a new WordPress.');
}

async function confirm(question: string): Promise<boolean> {
  process.stdout.write(`${question} [y/N] `);
  const lines = createInterface({ input: process.stdin });
  const { value: answer = '' } = await lines[Symbol.asyncIterator]().next();
  lines.close();
  return /^y(es)?$/i.test(answer.trim());
}

async function zip(file: string): Promise<void> {
  await writeFile(file, zipPlugin(PLUGIN_DIR)).catch((cause: unknown) => {
    throw new SetupError(`Could not write the zip: ${messageOf(cause)}`, { cause });
  });
  console.log(`Wrote ${file}. Upload it in wp-admin, under Plugins → Add Plugin.`);
}

async function wp([command, argument, ...extra]: string[]): Promise<void> {
  if (extra.length > 0) throw new SetupError(USAGE);
  if (command === 'start' && !argument) return start();
  if (command === 'import' && argument) return importExport(userPath(argument));
  if (command === 'reset' && !argument) return reset(false);
  if (command === 'reset' && (argument === '--yes' || argument === '-y')) return reset(true);
  if (command === 'zip' && !argument?.startsWith('-'))
    return zip(userPath(argument ?? 'offprint.zip'));
  if (command === 'help' || command === '--help') return console.log(USAGE);
  throw new SetupError(USAGE);
}

await runCommand(() => wp(process.argv.slice(2)));
