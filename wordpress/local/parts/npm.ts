import { hash } from 'node:crypto';
import { readFile, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { SetupError } from '../errors';
import { runTool } from './tools';

export interface NpmPackage {
  name: string;
  version: string;
  integrity: string;
}

// npm's own two retries would spend over a minute on a registry that cannot be reached.
const FLAGS = ['--ignore-scripts', '--fetch-retries=1', '--fetch-retry-mintimeout=1000'];

/** Fetches a package's tarball, without its dependencies, and checks it. Returns the file. */
export async function fetchTarball(pinned: NpmPackage, dir: string): Promise<string> {
  const spec = `${pinned.name}@${pinned.version}`;
  await writeFile(path.join(dir, 'package.json'), '{}');
  const output = await runTool('npm', ['pack', spec, '--loglevel=error', ...FLAGS], dir);
  const file = path.join(dir, output.trim().split('\n').at(-1) ?? '');
  const digest = hash('sha512', await readFile(file), 'base64');
  if (`sha512-${digest}` !== pinned.integrity) {
    throw new SetupError(`${spec} does not match its pinned checksum: check your npm registry.`);
  }
  return file;
}

/** Installs a package and its dependencies into `dir`, apart from the project's own. */
export async function installPackage(pinned: NpmPackage, dir: string): Promise<void> {
  const tarball = await fetchTarball(pinned, dir);
  await runTool('npm', ['install', tarball, '--no-audit', '--no-fund', ...FLAGS], dir);
}
