import { mkdir, readdir, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { messageOf, SetupError } from '../../wordpress/local/errors';
import { cachedPart } from '../../wordpress/local/parts/cache';
import { findOnPath, isExecutable, runTool } from '../../wordpress/local/parts/tools';
import { progress } from './report';

/** A launcher's start. The program finds its libraries from $here, so the cache can be moved. */
const LAUNCHER = `#!/bin/sh
here=$(cd "$(dirname "$0")" && pwd)
export LD_LIBRARY_PATH="$(printf %s: "$here"/usr/lib/*-linux-* "$here"/lib/*-linux-*)$here/usr/lib"
`;

/** The program that a variable names, if it is set. */
export function chosenProgram(variable: string, what: string): string | undefined {
  const chosen = process.env[variable] || undefined;
  if (!chosen || isExecutable(chosen)) return chosen;
  throw new SetupError(`Point ${variable} at ${what}, or unset it: ${chosen} is no program.`);
}

/** A launcher for a program of Debian's, which needs no root. `finish` returns the launcher's own lines. */
export async function fromApt(
  name: string,
  packages: string[],
  finish: (dir: string) => Promise<string[]>,
): Promise<string | undefined> {
  if (!findOnPath('apt-get')) return undefined;
  try {
    const part = await cachedPart(name, async (dir, scratch) => {
      progress(`Fetching ${name} with apt-get`);
      await unpack(packages, dir, scratch);
      const launcher = path.join(dir, 'launch');
      await writeFile(launcher, `${LAUNCHER}${(await finish(dir)).join('\n')}\n`, { mode: 0o755 });
      await runTool(launcher, ['--version']);
    });
    return path.join(part, 'launch');
  } catch (error) {
    // Ubuntu has no Chromium.
    progress(`Could not fetch ${name}: ${messageOf(error)}`);
    return undefined;
  }
}

/** Unpacks packages, and the libraries that this machine lacks for them, into `dir`. */
async function unpack(names: string[], dir: string, scratch: string): Promise<void> {
  // Package lists of our own: the machine's may be missing or old, and only root can renew them.
  await mkdir(path.join(scratch, 'lists/partial'), { recursive: true });
  const options = [
    `Dir::State::lists=${scratch}/lists`,
    `Dir::Cache=${scratch}`,
    'Acquire::Retries=0',
    'Acquire::http::Timeout=10',
  ].flatMap((option) => ['-o', option]);
  const apt = (...args: string[]): Promise<string> =>
    runTool('apt-get', [...args, ...options], scratch);

  await apt('update');
  const plan = await apt('install', '--simulate', '--no-install-recommends', ...names);
  // Missing libraries only: an upgrade has its old version in brackets here.
  const libraries = plan.match(/(?<=^Inst )lib\S+(?= \()/gm) ?? [];
  await apt('download', ...names, ...libraries);
  for (const file of await readdir(scratch)) {
    if (file.endsWith('.deb')) await runTool('dpkg', ['-x', file, dir], scratch);
  }
}
