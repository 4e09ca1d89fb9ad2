// What was made with each release still works with this checkout's last commit.
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from '@playwright/test';
import { ESSENTIAL_PLUGINS, type LocalWordPress, startLocalWordPress } from '../../wordpress/local';
import { partsDir } from '../../wordpress/local/paths';
import { runIn, typeCheck, writeFiles } from './support/fork';
import { scratchFolder } from './support/machine';
import { buildSite, createSite, SECRET, type Site } from './support/site';

/** Each with its plugin's version. */
const RELEASES = [
  { commit: 'a482388', plugin: '0.1.0' },
  { commit: 'aade87e', plugin: '0.3.0' },
];

/** What a build asks first. */
const FIRST_READ = `import { SiteDocument } from './graphql/generated/graphql';
  import { query } from './lib/wordpress/client';
  await query(SiteDocument, {});`;

for (const release of RELEASES) test.describe(release.commit, () => upgradeFrom(release));

function upgradeFrom({ commit, plugin }: (typeof RELEASES)[number]) {
  test.describe.configure({ mode: 'serial', timeout: 600_000 });
  test.skip(
    spawnSync('git', ['cat-file', '-e', commit]).status !== 0,
    `the history lacks ${commit}`,
  );

  let fork: string;
  let site: Site;
  let wp: LocalWordPress;
  let post: number;

  // Not .git, above which Next.js would not look for the packages.
  const HISTORY = '.history';
  const WHO = ['-c', 'user.name=Test', '-c', 'user.email=test@example.test'];
  const git = (...args: string[]) =>
    spawnSync('git', [...WHO, `--git-dir=${HISTORY}`, '--work-tree=.', ...args], {
      cwd: fork,
      encoding: 'utf8',
    });
  const read = (name: string) => readFileSync(join(fork, name), 'utf8');
  const codegen = async () =>
    expect(await runIn(fork, ['--import', 'tsx', 'scripts/codegen.ts'])).toMatchObject({
      ok: true,
    });
  const retitle = (title: string) =>
    wp.php('wp_update_post( $input );', { ID: post, post_title: title });

  async function expectForkRuns(title: string) {
    const { ok, log } = await buildSite(site.env, fork);
    expect(ok, log).toBe(true);
    await site.start();
    const page = async () => (await site.get('/kept/')).markup;
    expect(await page()).toContain(`Mine: ${post} `);
    await retitle(title);
    await expect.poll(page).toContain(`Mine: ${post} ${title}`);
    const sheets = [...(await page()).matchAll(/href="([^"]+\.css[^"]*)"/g)];
    const css = await Promise.all(sheets.map(async ([, href]) => (await site.get(href!)).html));
    expect(css.join()).toContain('#123456');
  }

  test.beforeAll(async () => {
    fork = scratchFolder('release');
    execFileSync('git', ['clone', '--quiet', '--bare', '.', join(fork, HISTORY)]);
    git('checkout', '-b', 'mine', commit);
    writeFiles(fork, {
      [`${HISTORY}/info/exclude`]: `node_modules\n${HISTORY}`,
      'app/globals.css': read('app/globals.css').replace('#a5381a', '#123456'),
      'graphql/operations/custom-fields.graphql':
        'fragment CustomFields on ContentNode {\n  number: databaseId\n}\n',
      'components/templates/single.tsx': `import { singleton } from '@/lib/process';
      import type { EntryRoute } from '@/lib/pages/views';
      export default function Single({ route }: { route: EntryRoute }) {
        return <p>{[singleton('mine', () => 'Mine:'), route.fields?.number, route.entry.title.text].join(' ')}</p>;
      }`,
    });
    symlinkSync(resolve('node_modules'), join(fork, 'node_modules'));
    await codegen();
    git('add', '--all');
    expect(git('commit', '--message', 'Make it mine').status).toBe(0);
    site = await createSite({}, fork);
  });

  test.afterAll(async () => {
    await Promise.all([site?.stop(), wp?.stop()]);
    for (const folder of [fork, wp?.dataDir]) if (folder) rmSync(folder, { recursive: true });
  });

  test("the release's local WordPress opens with its settings and waiting changes", async () => {
    process.env.LOCAL_WP_PARTS = partsDir();
    const release = await import(join(fork, 'wordpress/local/index.ts'));
    const options = {
      dataDir: scratchFolder('wordpress'),
      siteUrl: site.url,
      secret: SECRET,
      activate: ESSENTIAL_PLUGINS,
      stack: 'default' as const,
    };
    const state = () =>
      wp.php(`return array(
      'version'  => get_file_data( WP_PLUGIN_DIR . '/offprint/offprint.php', array( 'Version' ) )[0],
      'settings' => get_option( 'offprint_settings' ),
      'waiting'  => Offprint\\Outbox\\Outbox::next_batch(),
    );`) as Promise<any>;
    wp = await release.startLocalWordPress(options);
    post =
      await wp.php(`Offprint\\Settings::save( array( 'tested_url' => 'https://example.test', 'redirect' => true ) );
    return wp_insert_post( array( 'post_title' => 'Kept', 'post_status' => 'publish' ) );`);
    await expect.poll(async () => JSON.stringify((await state()).waiting)).toContain(`"p${post}"`);
    const before = await state();
    expect(before.version).toBe(plugin);
    const env = { ...site.env, WORDPRESS_URL: wp.url };
    expect((await runIn('.', ['scripts/run.mjs', 'doctor'], env)).log).toContain(
      `too old: ${plugin}`,
    );
    const firstRead = await runIn('.', ['--import', 'tsx', '-e', FIRST_READ], env);
    // Today's site needs fields that both lack, so the plugin is upgraded first.
    expect(firstRead.log).toContain('or too old');
    await wp.stop();

    wp = await startLocalWordPress(options);
    const after = await state();
    expect(after.version).not.toBe(before.version);
    expect(after).toMatchObject({
      settings: before.settings,
      waiting: expect.arrayContaining(before.waiting),
    });
    site.env.WORDPRESS_URL = wp.url;
  });

  test("the release's site runs on the new plugin, and gets what waited", async () => {
    await expectForkRuns('Before the merge');
    await expect
      .poll(() => wp.php('return Offprint\\Outbox\\Outbox::backlog()["waiting"];'))
      .toBe(0);
    await site.stop();
  });

  test('a fork merges with conflicts in generated files alone, type-checks and runs', async () => {
    git('checkout', '--', '.');
    const head = String(execFileSync('git', ['rev-parse', 'HEAD'])).trim();
    git('merge', '--no-edit', head);
    const conflicts = git('diff', '--name-only', '--diff-filter=U').stdout.split('\n');
    expect(conflicts.filter((name) => name && !name.startsWith('graphql/generated/'))).toEqual([]);
    expect(read('lib/index.ts')).toContain('getEntries');
    await codegen();
    await expectForkRuns('After the merge');
    expect(await typeCheck(fork)).toEqual({ ok: true, log: '' });
  });
}
