import { execFile, execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { extract } from 'tar';
import { type Env, GUARD } from './site';

export const { version: VERSION } = JSON.parse(fs.readFileSync('package.json', 'utf8'));
export const TARBALL = `offprint-${VERSION}.tgz`;

export function run(cwd: string, command: string, args: string[], more: Env = {}) {
  // Without what `npm test` says of the checkout.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(npm_(?!config_(cache|registry|userconfig))|INIT_CWD)/.test(name),
  );
  const env = {
    ...Object.fromEntries(inherited),
    NODE_OPTIONS: `--import ${GUARD}`,
    NEXT_TELEMETRY_DISABLED: '1',
    ...more,
  };
  return new Promise<{ ok: boolean; log: string }>((done) =>
    execFile(command, args, { cwd, env: env as NodeJS.ProcessEnv }, (error, out, err) =>
      done({ ok: !error, log: out + err }),
    ),
  );
}

export const offprint = (home: string, ...args: string[]) =>
  run(home, 'node', ['node_modules/offprint/scripts/run.mjs', ...args]);

export function unpack(home: string, to: string) {
  fs.mkdirSync(to, { recursive: true });
  extract({ file: join(home, TARBALL), cwd: to, strip: 1, sync: true });
}

/** Packs the checkout into `home`, and has that package create a site there. Its packages are left in `home`. */
export async function createFromPackage(home: string, name: string) {
  expect(await run('.', 'npm', ['run', 'package', '--', '--out', home])).toMatchObject({ ok: true }); // prettier-ignore
  expect(fs.readdirSync(home)).toEqual([TARBALL, `offprint-${VERSION}.zip`]);

  // In place of a registry: npm keeps of these what the site needs.
  if (spawnSync('cp', ['-al', 'node_modules', home]).status !== 0) {
    fs.rmSync(join(home, 'node_modules'), { recursive: true, force: true });
    execFileSync('cp', ['-RP', 'node_modules', home]);
  }
  fs.rmSync(join(home, 'node_modules/.package-lock.json'), { force: true });
  unpack(home, join(home, 'node_modules/offprint'));
  expect(await offprint(home, 'create', name, '--skip-install')).toMatchObject({ ok: true });
}
