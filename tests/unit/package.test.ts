import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';

/** What working on the project leaves in its folder. */
const LEFT_OVER = [
  '.env',
  '.env.local',
  '.env.production',
  '.next/BUILD_ID',
  '.next-test/BUILD_ID',
  '.offprint/wordpress/local.json',
  '.vercel/project.json',
  'vendor/autoload.php',
  'test-results/trace.txt',
  'offprint.zip',
  'tsconfig.tsbuildinfo',
];
const SOURCES = ['app', 'components', 'graphql', 'lib', 'scripts', 'wordpress'];

test('`npm pack` takes all that `npm run demo` reads, and nothing left over', ({ skip }) => {
  skip(!fs.existsSync('.gitignore'), 'a tarball leaves out the rules that made it');
  const copy = fs.mkdtempSync(join(tmpdir(), 'offprint-pack-'));
  onTestFinished(() => fs.rmSync(copy, { recursive: true }));
  const rules = ['package.json', '.gitignore', '.npmignore'].filter(fs.existsSync);
  const needed = [
    ...SOURCES.flatMap((folder) => fs.readdirSync(folder, { recursive: true, withFileTypes: true }))
      .filter((item) => item.isFile())
      .map((item) => join(item.parentPath, item.name))
      .filter((name) => !/\/vendor\/|composer\.lock$|\.DS_Store$/.test(name)),
    ...['.env.example', 'next.config.ts', 'middleware.ts', 'postcss.config.mjs', 'tsconfig.json'],
  ];
  for (const name of [...needed, ...LEFT_OVER]) {
    fs.mkdirSync(dirname(join(copy, name)), { recursive: true });
    fs.writeFileSync(join(copy, name), '');
  }
  for (const name of rules) fs.copyFileSync(name, join(copy, name));

  const report = execFileSync('npm', ['pack', '--dry-run', '--json', '--offline'], { cwd: copy });
  const packed = JSON.parse(String(report))[0].files.map(({ path }: { path: string }) => path);
  expect(packed.sort()).toEqual([...needed, 'package.json'].sort());
});

test('the files for other hosts set only variables that the site or the plugin reads', () => {
  const namesIn = (...files: string[]) =>
    files.flatMap((file) => fs.readFileSync(file, 'utf8').match(/\bOFFPRINT_\w+/g) ?? []);
  const known = namesIn(
    'lib/config/choices.ts',
    'lib/config/index.ts',
    'lib/runtime/next-config.ts',
    'wordpress/plugin/src/Settings.php',
  );
  const set = namesIn('Dockerfile', 'compose.yaml', '.github/workflows/deploy.yml');
  expect(set).toContain('OFFPRINT_SECRET');
  expect(set.filter((name) => !known.includes(name))).toEqual([]);
});
