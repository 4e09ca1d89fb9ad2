// A site made by `offprint create`, far from the checkout, and then upgraded.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { expect, test } from '@playwright/test';
import { create } from 'tar';
import type { LocalWordPress } from '../../wordpress/local';
import { partsDir } from '../../wordpress/local/paths';
import { setPermalinks } from './support/addresses';
import { createFromPackage, offprint, run, TARBALL, unpack, VERSION } from './support/created-site';
import { writeFiles } from './support/fork';
import { filesIn, NOT_FOR_A_SERVER } from './support/hosts';
import { freePort } from './support/machine';
import { createSite, SECRET, type Site } from './support/site';
import { buildForVercel, startFunction } from './support/vercel';
import { startWordPress } from './support/wordpress';
import { followTutorial } from './tutorial';

test.describe.configure({ mode: 'serial', timeout: 600_000 });

let home: string;
let folder: string;
let wp: LocalWordPress;
let site: Site;
let post: number;

async function npm(...args: string[]) {
  const { ok, log } = await run(folder, 'npm', args, site.env);
  expect(ok, log).toBe(true);
  return log;
}

const install = (...what: string[]) =>
  npm('install', '--offline', '--ignore-scripts', '--no-audit', ...what);

test.beforeAll(async () => {
  home = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'offprint-package-')));
  folder = join(home, 'my site');
  site = await createSite({}, join(home, 'server'), ['server.js']);
  wp = await startWordPress('empty', site.url);
  site.env.WORDPRESS_URL = wp.url;
  await setPermalinks(wp, '/%postname%/');
  post = await wp.php(
    `return wp_insert_post( array( 'post_title' => 'Kept', 'post_status' => 'publish' ) );`,
  );
});

test.afterAll(async () => {
  await Promise.all([site?.stop(), wp?.stop()]);
  fs.rmSync(home, { recursive: true });
});

test('the package creates a site of at most 150 files, which holds that same package', async () => {
  await createFromPackage(home, 'my site');
  expect(filesIn(folder).length + ['package-lock.json'].length).toBeLessThanOrEqual(150);
  expect(fs.readFileSync(join(folder, TARBALL)).equals(fs.readFileSync(join(home, TARBALL)))).toBe(
    true,
  );
});

test('it writes over nothing, and says where its other commands run', async () => {
  for (const [args, message] of [
    [['create', 'my site'], 'Name a new or empty folder'],
    [['create', TARBALL], 'Could not write a site'],
    [['create'], 'Usage: offprint create DIR'],
    [['build'], "Run this in a site's folder"],
  ] as const) {
    expect(await offprint(home, ...args)).toEqual({
      ok: false,
      log: expect.stringContaining(message),
    });
  }
});

test("the site names every package that it imports, and installs none of our tests' tools", async () => {
  const { dependencies, devDependencies } = JSON.parse(
    fs.readFileSync(join(folder, 'package.json'), 'utf8'),
  );
  const imported = filesIn(folder)
    .filter((file) => /\.(tsx?|mjs|css)$/.test(file))
    .flatMap((file) => [
      ...fs
        .readFileSync(join(folder, file), 'utf8')
        .matchAll(/(?:from '|import '|node_modules\/)((?:@[\w-]+\/)?\w[\w-]*)/g),
    ])
    .map(([, name]) => name!);
  const named = { ...dependencies, ...devDependencies };
  expect(imported).toContain('react');
  expect(imported.filter((name) => !named[name] && !named[`@types/${name}`])).toEqual([]);

  fs.rmSync(join(home, 'node_modules/offprint'), { recursive: true });
  fs.renameSync(join(home, 'node_modules'), join(folder, 'node_modules'));
  fs.copyFileSync('package-lock.json', join(folder, 'package-lock.json'));
  await install();
  const tools = ['@playwright/test', 'vitest', 'fast-check', '@axe-core/playwright'];
  expect(tools.filter((name) => fs.existsSync(join(folder, 'node_modules', name)))).toEqual([]);
});

test("the site's lib folder is its own, whatever the files' names, and the engine's is out of bounds", async () => {
  writeFiles(folder, {
    'lib/client.ts': 'export const API = 1;',
    'lib/i18n.ts': 'export const LOCALE = 1;',
    'components/own.ts':
      "export { API } from '../lib/client';\nexport { LOCALE } from '@/lib/i18n';",
    'components/deep.ts': "export { singleton } from '@/lib/config/process';",
  });
  const { log } = await run(folder, 'npm', ['run', 'lint']);
  expect(log).toMatch(/deep\.ts.*The site uses the engine through.* 1 problem /s);
  fs.rmSync(join(folder, 'components/deep.ts'));
});

test("an upgrade keeps the site's template, field and wording, and brings the engine's new query", async () => {
  const config = fs.readFileSync(join(folder, 'offprint.config.ts'), 'utf8');
  writeFiles(folder, {
    'offprint.config.ts': config.replace(
      'sitemap:',
      "dictionaries: { en: { skipToContent: 'Jump ahead' } }, $&",
    ),
    'graphql/operations/custom-fields.graphql':
      'fragment CustomFields on ContentNode {\n  number: databaseId\n}\n',
    'lib/mine.ts': "export const MINE = 'Mine:';",
    'components/templates/single.tsx': `import type { EntryRoute } from '@/lib/client';
      import { MINE } from '@/lib/mine';
      export default function Single({ route }: { route: EntryRoute }) {
        return <p>{[MINE, route.fields?.number, route.entry.title.text].join(' ')}</p>;
      }`,
  });
  await npm('run', 'codegen');

  const engine = join(home, 'newer/package');
  unpack(home, engine);
  const change = (file: string, from: string, to: string) => {
    const text = fs.readFileSync(join(engine, file), 'utf8');
    expect(text).toContain(from);
    fs.writeFileSync(join(engine, file), text.replace(from, to));
  };
  change('package.json', `"${VERSION}"`, '"99.0.0"');
  change(
    'lib/wordpress/operations/site.graphql',
    'offprintAddresses {',
    'newer: __typename offprintAddresses {',
  );
  change('lib/i18n/dictionaries/en.ts', "'Back to top'", "'Up again'");
  create(
    { cwd: join(home, 'newer'), file: join(folder, 'offprint-99.0.0.tgz'), gzip: true, sync: true },
    ['package'],
  );
  fs.rmSync(join(folder, TARBALL));
  await install('./offprint-99.0.0.tgz');

  await npm('run', 'build:standalone');
  expect(fs.readFileSync(join(folder, 'graphql/generated/graphql.ts'), 'utf8')).toContain('newer');
  fs.renameSync(join(folder, '.next/standalone'), join(home, 'server'));
  expect(filesIn(join(home, 'server')).filter((file) => NOT_FOR_A_SERVER.test(file))).toEqual([]);
  await site.start();
  const page = async () => (await site.get('/kept/')).markup;
  for (const text of [`Mine: ${post} Kept`, 'Jump ahead', 'Up again'])
    expect(await page()).toContain(text);
  await wp.php('wp_update_post( $input );', { ID: post, post_title: 'Edited' });
  await expect.poll(page).toContain(`Mine: ${post} Edited`);
  await npm('run', 'typecheck');
});

test('the doctor, the zip and the exports work in it', async () => {
  expect(await npm('run', 'doctor')).toContain(`Offprint ${VERSION} is active`);
  await npm('run', 'wp', '--', 'zip');
  const zip = fs.readFileSync(join(folder, 'offprint.zip'));
  expect(zip.equals(fs.readFileSync(join(home, `offprint-${VERSION}.zip`)))).toBe(true);

  await npm('run', 'export', '--', 'mdx', '--out', '../mdx');
  expect(filesIn(join(home, 'mdx')).join()).toContain('kept');
  await npm('run', 'export', '--', 'static', '--out', '../static');
  const html = fs.readFileSync(join(home, 'static/kept/index.html'), 'utf8');
  for (const text of [`Mine: ${post} Edited`, 'Jump ahead']) expect(html).toContain(text);
});

test("in development, the tutorial works, and Next.js warns of the developer's pages and not of WordPress's", async ({
  page,
}) => {
  writeFiles(folder, {
    'app/slow/page.tsx': `export default async function Slow({ searchParams }: PageProps<'/slow'>) {
        return <p>{(await searchParams).q}</p>;
      }`,
  });
  const next = ['node_modules/next/dist/bin/next', 'dev', '-H', '127.0.0.1'];
  const dev = await createSite({ WORDPRESS_URL: wp.url }, folder, next);
  await dev.start();
  try {
    expect((await dev.get('/kept/')).markup).toContain(`Mine: ${post} Edited`);
    // Next.js checks a page after it has sent it.
    await dev.get('/slow?q=1');
    await expect.poll(() => dev.log).toContain('Route "/slow"');
    expect(dev.log).not.toContain('Route "/[[...uri]]"');
    // It was started under the checkout's `npm test`.
    expect(fs.readFileSync('graphql/generated/graphql.ts', 'utf8')).not.toContain('newer');
    await followTutorial(folder, dev, wp, page);
  } finally {
    await dev.stop({ gently: true });
    fs.rmSync(join(folder, 'app/slow'), { recursive: true });
  }
});

test('its local WordPress runs from the package', async () => {
  const env = { LOCAL_WP_PARTS: partsDir(), LOCAL_WP_PORT: String(await freePort()) };
  const args = ['run', 'wp', '--', 'import', resolve('tests/fixtures/exports/version-1.0.xml')];
  expect(await run(folder, 'npm', args, env)).toEqual({
    ok: true,
    log: expect.stringMatching(/Added: .*posts [1-9]/),
  });
});

test('Vercel builds it from what git holds', async () => {
  test.skip(!process.env.VERCEL_CLI, "VERCEL_CLI does not name Vercel's CLI");
  execFileSync('git', ['init', '--quiet'], { cwd: folder });
  fs.mkdirSync(join(home, 'vercel/cache'), { recursive: true });
  const env = {
    WORDPRESS_URL: wp.url,
    OFFPRINT_SECRET: SECRET,
    RUNTIME_CACHE_FOLDER: join(home, 'vercel/cache'),
  };
  const output = await buildForVercel(
    process.env.VERCEL_CLI!,
    join(home, 'vercel'),
    env,
    {},
    folder,
  );
  const instance = await startFunction(output, '/[[...uri]]', env);
  const { markup } = await instance.render('/kept/').finally(instance.stop);
  expect(markup).toContain(`Mine: ${post} Edited`);
});
