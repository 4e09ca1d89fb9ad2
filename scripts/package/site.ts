// A site is the repository's own files, with the engine's paths leading into node_modules.
import fs from 'node:fs';
import path from 'node:path';
import { ENGINE_DIR } from '../../wordpress/local/paths';
import { LAYERS } from '../eslint-engine.mjs';
import { engineFiles, manifest, packEngine, readEngineFile, SITE, versionsOf } from './engine';

/** What the site's own files import. */
const DEPENDENCIES = [
  ...['@fontsource-variable/newsreader', '@graphql-typed-document-node/core'],
  ...['hast-util-to-jsx-runtime', 'hast-util-to-string', 'next', 'react', 'react-dom'],
];
const DEV_DEPENDENCIES = [
  ...['@tailwindcss/postcss', '@types/hast', '@types/node', '@types/react', '@types/react-dom'],
  ...['eslint', 'eslint-config-next', 'prettier', 'tailwindcss', 'typescript'],
];
const FOR_CONTRIBUTORS = ['test', 'bench', 'package'];

const PATHS = `"paths": {
      "@/lib": ["./node_modules/offprint/lib/index.ts"],
      "@/lib/client": ["./node_modules/offprint/lib/client.ts"],
      "@/lib/*": ["./lib/*", "./node_modules/offprint/lib/*"],
      "@/*": ["./*"]
    }`;

const intoPackage = (text: string): string => text.replaceAll("'./lib/", "'offprint/lib/");

const REWRITES: Record<string, (text: string) => string> = {
  // Not in the repository's, where a merge would put new scripts on a fork's pages.
  'offprint.config.ts': (text) => text.replace('everywhere: []', '$&, ownPages: true'),
  'next.config.ts': intoPackage,
  'instrumentation.ts': intoPackage,
  'eslint.config.mjs': (text) =>
    text.replace(/^.*\bengineRules\b.*\n/gm, '').replace('(?!client$)', `(${LAYERS.join('|')})/`),
  'tsconfig.json': (text) => text.replace(/"paths": \{[^}]*\}/, PATHS),
  'compose.yaml': (text) => text.replace('./wordpress/', './node_modules/offprint/wordpress/'),
};

function siteManifest(tarball: string): object {
  const scripts = Object.entries(manifest.scripts)
    .filter(([name]) => !FOR_CONTRIBUTORS.includes(name))
    .map(([name, line]) => [
      name,
      line.replace(/^node scripts\/(?:run\.mjs (\w+)|(build)\.mjs)/, 'offprint $1$2'),
    ]);
  return {
    private: true,
    type: 'module',
    engines: manifest.engines,
    prettier: manifest.prettier,
    scripts: Object.fromEntries(scripts),
    dependencies: { ...versionsOf(DEPENDENCIES), offprint: `file:${tarball}` },
    devDependencies: versionsOf(DEV_DEPENDENCIES),
  };
}

/** A file that only keeps an old import path alive. */
const isStub = (file: string): boolean => readEngineFile(file).startsWith('/** @deprecated');

export function writeSite(folder: string): void {
  const write = (name: string, text: string): void =>
    fs.writeFileSync(path.join(folder, name), text);
  for (const file of engineFiles(SITE).filter((file) => !isStub(file))) {
    fs.cpSync(path.join(ENGINE_DIR, file), path.join(folder, file));
  }
  for (const [file, rewrite] of Object.entries(REWRITES))
    write(file, rewrite(readEngineFile(file)));
  // npm leaves a .gitignore out of a package.
  write('.gitignore', readEngineFile('scripts/package/gitignore'));
  write('README.md', readEngineFile('scripts/package/site-readme.md'));
  write('package.json', `${JSON.stringify(siteManifest(packEngine(folder)), null, 2)}\n`);
}
