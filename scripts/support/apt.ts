import { mkdir, readdir } from 'node:fs/promises';
import path from 'node:path';
import { runTool } from '../../wordpress/local/parts/tools';

/** For a launcher: finds the libraries that `unpackFromApt` put beside it. */
export const OWN_LIBRARIES =
  'export LD_LIBRARY_PATH="$(printf %s: "$here"/usr/lib/*-linux-* "$here"/lib/*-linux-*)$here/usr/lib"';

/** Unpacks packages, and the libraries that this machine lacks for them, into `dir`. Needs no root. */
export async function unpackFromApt(names: string[], dir: string, scratch: string): Promise<void> {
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
