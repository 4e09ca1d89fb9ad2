#!/usr/bin/env node
// Runs scripts/NAME.ts. On a fresh clone it needs nothing but Node, and installs the rest.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { register } from 'node:module';
import { basename, dirname, join } from 'node:path';

const ENGINE_DIR = dirname(import.meta.dirname);
const isPackage = basename(dirname(ENGINE_DIR)) === 'node_modules';

const USAGE = `Usage: offprint create DIR

In a site, "npm run" lists its commands.`;

function fail(message) {
  console.error(message);
  process.exit(1);
}

function readJson(file) {
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined;
}

function checkNode(manifest) {
  const oldest = manifest.engines.node.replace('>=', '');
  if (process.versions.node.localeCompare(oldest, 'en', { numeric: true }) < 0) {
    fail(`Install Node.js ${oldest} or later: this is ${process.versions.node}.`);
  }
}

function isInstalled(manifest, lock) {
  const versionAt = (folder) => readJson(`${folder}/package.json`)?.version;
  const direct = Object.keys({ ...manifest.dependencies, ...manifest.devDependencies });
  // Optional packages are for other platforms, as a rule.
  const locked = Object.entries(lock?.packages ?? {}).filter(
    ([folder, entry]) => folder && !entry.optional && !entry.link,
  );
  return (
    direct.every((name) => versionAt(`node_modules/${name}`)) &&
    locked.every(([folder, entry]) => versionAt(folder)?.replace(/^v/, '') === entry.version)
  );
}

function install(lock) {
  const command = lock ? 'ci' : 'install';
  console.log(`Installing the project's packages (npm ${command})`);
  const flags = ['--include=dev', '--no-audit', '--no-fund', '--loglevel=error'];
  const { status, error } = spawnSync('npm', [command, ...flags], { stdio: 'inherit' });
  if (error) fail(`Install npm: it could not be run (${error.message}).`);
  if (status !== 0) fail(`npm ${command} failed: put right what it says above, and try again.`);
}

function enterCheckout(manifest) {
  process.chdir(ENGINE_DIR);
  const lock = readJson('package-lock.json');
  if (!isInstalled(manifest, lock)) install(lock);
}

function enterSite(name) {
  // In a workspace, or under another project's script, npm's folder is not the site's.
  if (!existsSync('offprint.config.ts')) process.chdir(process.env.npm_config_local_prefix ?? '.');
  if (!existsSync('offprint.config.ts'))
    fail(`Run this in a site's folder.

${USAGE}`);
  // They send the engine's operations, which an upgrade changes. A build does the same.
  if (['doctor', 'compare', 'export'].includes(name)) {
    const stdio = ['ignore', 'ignore', 'inherit'];
    const { status } = spawnSync(process.execPath, [import.meta.filename, 'codegen'], { stdio });
    if (status !== 0) process.exit(1);
  }
}

// npm sets INIT_CWD to where the user was; paths in arguments are relative to it.
if (!process.env.npm_lifecycle_event || !process.env.INIT_CWD) process.env.INIT_CWD = process.cwd();

const [name] = process.argv.splice(2, 1);
const script = name === 'build' ? 'build.mjs' : `${name}.ts`;
if (!existsSync(join(import.meta.dirname, script))) fail(USAGE);

const manifest = readJson(join(ENGINE_DIR, 'package.json'));
checkNode(manifest);
if (!isPackage) enterCheckout(manifest);
else if (name !== 'create') enterSite(name);

// A build is plain JavaScript, runs anywhere, and leaves these files to Next.js.
if (name !== 'build') {
  if (process.platform === 'win32') fail('On Windows, run this command inside WSL.');
  // A variable keeps its first value, so the shell wins over .env.local, and that over .env.
  for (const file of ['.env.local', '.env']) {
    if (existsSync(file)) process.loadEnvFile(file);
  }
  await import('tsx');
  if (isPackage) register('./support/site-imports.mjs', import.meta.url, { data: process.cwd() });
}

try {
  await import(`./${script}`);
} catch (error) {
  // What the user can put right needs no stack. A syntax error prints with its file and line.
  if (/^(Setup|Config|WordPress|Export)Error$/.test(error?.name)) fail(error.message);
  if (error?.name === 'GraphQLError') fail(String(error));
  throw error;
}
