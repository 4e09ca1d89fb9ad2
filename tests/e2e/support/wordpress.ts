import { randomUUID } from 'node:crypto';
import { cpSync, existsSync, mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import {
  ESSENTIAL_PLUGINS,
  type LocalWordPress,
  startLocalWordPress,
} from '../../../wordpress/local';
import { loadContent } from '../../../wordpress/local/content/load';
import { readExport } from '../../../wordpress/local/content/read-export';
import { loadDemo } from '../../../wordpress/local/demo';
import { chosenStack } from '../../../wordpress/local/stack';
import { HOST_PLUGINS, switchOnHostPlugins } from './host-plugins';
import { SCRATCH, scratchFolder } from './machine';
import { SECRET, visit } from './site';

const THEME_DATA = process.env.THEME_TEST_DATA ?? '../shared/data/theme-test-data';
const THEME_FILES = ['themeunittestdata.wordpress.xml', '64-block-test-data.xml'];

// A test activates whichever other plugins of LOCAL_WP_PLUGINS it is about.
const activate = [...ESSENTIAL_PLUGINS, ...HOST_PLUGINS];

export const hasThemeData = existsSync(THEME_DATA);

async function loadThemeData(wp: LocalWordPress) {
  for (const file of THEME_FILES) await loadContent(wp, await readExport(join(THEME_DATA, file)));
}

const PRESETS = { empty: async () => {}, demo: loadDemo, 'theme-data': loadThemeData };

export type Preset = keyof typeof PRESETS;

/** Installs and fills a WordPress once in a run. Tests work on copies. */
async function snapshot(preset: Preset) {
  const kind = [preset, chosenStack(), process.env.LOCAL_WP_PHP, ...HOST_PLUGINS];
  const folder = join(SCRATCH, `snapshot-${kind.join('-')}`);
  if (existsSync(folder)) return folder;
  const wp = await startLocalWordPress({ dataDir: scratchFolder('draft'), activate });
  await switchOnHostPlugins(wp);
  await PRESETS[preset](wp);
  // Delivering the load would warm pages that a test takes for cold.
  await wp.php('$GLOBALS["wpdb"]->query( "DELETE FROM " . Offprint\\Outbox\\Table::name() );');
  await wp.stop();
  // Another worker may have been quicker.
  if (!existsSync(folder)) renameSync(wp.dataDir, folder);
  return folder;
}

export async function startWordPress(preset: Preset, siteUrl?: string, port?: number) {
  if (preset === 'theme-data' && !hasThemeData) {
    console.log(`${THEME_DATA} is absent, so this runs on the demo content.`);
    preset = 'demo';
  }
  const dataDir = scratchFolder('wordpress');
  cpSync(await snapshot(preset), dataDir, { recursive: true, verbatimSymlinks: true });
  const wp = await startLocalWordPress({ dataDir, port, siteUrl, secret: SECRET, activate });
  if (preset === 'theme-data' && chosenStack() === 'hosted') breakTies(wp);
  return wp;
}

/** WordPress's own answer as it is now. Page caches keep none for a commenter whom they have not seen. */
export function visitWordPress(wp: LocalWordPress, path: string, headers = {}) {
  const cookie = `comment_author_test=${randomUUID()}`;
  return visit(wp.url + path, { headers: { cookie, ...headers } });
}

/** Adds a must-use plugin, as a site's own code would be. */
export function addPlugin(wp: LocalWordPress, name: string, php: string) {
  const folder = join(wp.dataDir, 'wp-content/mu-plugins');
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, `${name}.php`), `<?php\n${php}`);
}

/** MariaDB lists posts of one date, and terms of one name, in any order, and may change its mind with no write to them. */
export function breakTies(wp: LocalWordPress) {
  const php = String.raw`add_filter( 'query', fn( $sql ) => preg_replace(
    array( '/\bORDER BY wp_posts\.\w+ (ASC|DESC)(?=\s*(LIMIT|$))/', '/\bORDER BY t\.name (ASC|DESC)(?=\s*(LIMIT|$))/' ),
    array( '$0, wp_posts.ID $1', '$0, t.term_id $1' ),
    $sql
  ) );`;
  addPlugin(wp, 'break-ties', php);
}

/** Adds one of the small plugins in tests/fixtures/plugins. */
export function addFixture(wp: LocalWordPress, name: string) {
  addPlugin(wp, name, `require ${JSON.stringify(resolve(`tests/fixtures/plugins/${name}.php`))};`);
}

/** All of a long sweep, or a seeded sample: past `limit`, and on WebAssembly PHP. */
export function sweep<T>(wp: LocalWordPress, items: T[], limit = Infinity): T[] {
  const sampleSize = wp.runtime.php === 'native' ? limit : 25;
  if (items.length <= sampleSize) return items;
  console.log(`This runs a seeded sample: ${sampleSize} of ${items.length}.`);
  let seed = 1;
  const ranked = items.map((item) => ({ item, rank: (seed = (seed * 48271) % 2147483647) }));
  return ranked
    .sort((a, b) => a.rank - b.rank)
    .slice(0, sampleSize)
    .map(({ item }) => item);
}
