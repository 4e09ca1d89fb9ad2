import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { once } from 'node:events';
import { dirname, join, resolve } from 'node:path';
import { scratchFolder } from './machine';
import { type Env, runNode } from './site';

const FOLDERS = ['app', 'components', 'graphql', 'lib', 'public', 'scripts', 'wordpress'];

export function writeFiles(folder: string, files: Record<string, string>) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

/** A copy of the project with a developer's own files. */
export function createFork(files: Record<string, string>) {
  const fork = scratchFolder('fork');
  const loose = readdirSync('.').filter((name) =>
    /^(package|tsconfig)\.json$|\.(ts|mjs)$/.test(name),
  );
  const filter = (name: string) => !name.endsWith('/vendor');
  for (const name of [...loose, ...FOLDERS])
    cpSync(name, join(fork, name), { recursive: true, filter });
  symlinkSync(resolve('node_modules'), join(fork, 'node_modules'));
  writeFiles(fork, files);
  return fork;
}

export async function runIn(folder: string, args: string[], env: Env = {}) {
  let log = '';
  const [code] = await once(
    runNode(args, env, (text) => (log += text), folder),
    'close',
  );
  return { ok: code === 0, log };
}

export const typeCheck = (folder: string) =>
  runIn(folder, [resolve('node_modules/typescript/bin/tsc'), '--incremental', 'false']);

/** One of the checkout's files with a change, for a fork. */
export const edited = (file: string, from: string | RegExp, to: string) => ({
  [file]: readFileSync(file, 'utf8').replace(from, to),
});
