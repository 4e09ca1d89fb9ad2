import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { create } from 'tar';
import { filesIn } from '../../lib/routing/site-files';
import { ENGINE_DIR } from '../../wordpress/local/paths';

type Versions = Record<string, string>;

interface Manifest {
  version: string;
  engines: Versions;
  prettier: object;
  scripts: Record<string, string>;
  dependencies: Versions;
  devDependencies: Versions;
}

export const readEngineFile = (name: string): string =>
  fs.readFileSync(path.join(ENGINE_DIR, name), 'utf8');

export const manifest = JSON.parse(readEngineFile('package.json')) as Manifest;

/** What `offprint create` copies. */
export const SITE = [
  ...['app', 'components', 'graphql', 'public'],
  ...['offprint.config.ts', 'next.config.ts', 'middleware.ts', 'instrumentation.ts'],
  ...['eslint.config.mjs', 'postcss.config.mjs', 'tsconfig.json', '.prettierignore'],
  ...['.env.example', '.vercelignore', 'Dockerfile', '.dockerignore', 'compose.yaml'],
];

const ENGINE = [
  ...['lib', 'scripts', 'wordpress/plugin', 'wordpress/local', 'codegen.ts'],
  ...['docs', 'examples', 'README.md', 'LICENSE', '.github'],
];

const FOR_CONTRIBUTORS =
  /^scripts\/(bench|test\b)|^wordpress\/.*\bvendor\/|\bnode_modules\/|\.DS_Store$/;

/** The site installs these, so that there is one copy of each. */
const PEERS = ['next', 'react', 'react-dom'];

/** The files at these paths of the engine, in order. */
export function engineFiles(names: string[]): string[] {
  const files = names.flatMap((name) => {
    const at = path.join(ENGINE_DIR, name);
    const isFile = fs.statSync(at, { throwIfNoEntry: false })?.isFile();
    return isFile ? name : filesIn(at).map((file) => `${name}/${file}`);
  });
  return files.filter((file) => !FOR_CONTRIBUTORS.test(file)).sort();
}

export function versionsOf(names: string[]): Versions {
  const all = { ...manifest.dependencies, ...manifest.devDependencies };
  return Object.fromEntries(names.map((name) => [name, all[name]!]));
}

function packagedManifest(): object {
  const peers = Object.entries(versionsOf(PEERS));
  const others = Object.keys(manifest.dependencies).filter((name) => !PEERS.includes(name));
  return {
    ...manifest,
    dependencies: versionsOf(others),
    // A dependency's are not installed. `offprint create` reads them.
    devDependencies: { ...manifest.devDependencies, ...versionsOf(PEERS) },
    peerDependencies: Object.fromEntries(
      peers.map(([name, at]) => [name, at.replace(/^\^?/, '^')]),
    ),
    // So that `npx` does without them.
    peerDependenciesMeta: Object.fromEntries(PEERS.map((name) => [name, { optional: true }])),
  };
}

/** Writes this copy of the engine as a package, and returns the file's name. The same files give the same bytes. */
export function packEngine(folder: string): string {
  const name = `offprint-${manifest.version}.tgz`;
  const files = engineFiles([...SITE, ...ENGINE]);
  const stage = fs.mkdtempSync(path.join(tmpdir(), 'offprint-package-'));
  try {
    for (const file of files) fs.cpSync(path.join(ENGINE_DIR, file), path.join(stage, file));
    fs.writeFileSync(path.join(stage, 'package.json'), JSON.stringify(packagedManifest(), null, 2));
    const options = {
      gzip: true,
      portable: true,
      mtime: new Date('2000-01-01'),
      prefix: 'package',
    };
    const file = path.join(folder, name);
    create({ ...options, cwd: stage, file, sync: true }, ['package.json', ...files]);
  } finally {
    fs.rmSync(stage, { recursive: true });
  }
  return name;
}
