// `npm run bench`: docs/internals/performance.md describes each figure's method.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { SetupError } from '../wordpress/local/errors';
import { prepareParts } from '../wordpress/local/parts';
import { startDatabase } from './bench/database';
import type { Figure } from './bench/figure';
import { describeMachine, toMarkdown, writeDocs } from './bench/report';
import { BENCH_DIR, Rig } from './bench/rig';
import { browser } from './bench/sections/browser';
import { cached } from './bench/sections/cached';
import { cold } from './bench/sections/cold';
import { crawl } from './bench/sections/crawl';
import { junk } from './bench/sections/junk';
import { long } from './bench/sections/long';
import { mixed } from './bench/sections/mixed';
import { scale } from './bench/sections/scale';
import { theme } from './bench/sections/theme';
import { runCommand } from './support/lifetime';
import { progress } from './support/report';

const SECTIONS: Record<string, (rig: Rig) => Promise<Figure[]>> = {
  cached,
  cold,
  scale,
  long,
  crawl,
  junk,
  browser,
  mixed,
  theme,
};
const NAMES = Object.keys(SECTIONS);
const RESULTS = `${BENCH_DIR}/results.json`;

async function bench(args: string[]): Promise<void> {
  const chosen = args.filter((argument) => argument !== '--docs');
  if (chosen.some((name) => !NAMES.includes(name))) {
    throw new SetupError(`Usage: npm run bench -- [${NAMES.join('] [')}] [--docs]`);
  }
  const { runtime } = await prepareParts(progress, 'default');
  if (runtime.php !== 'native') {
    throw new SetupError(
      'Install PHP with pdo_sqlite and gd: on WebAssembly, WordPress is no fair baseline.',
    );
  }
  mkdirSync(BENCH_DIR, { recursive: true });
  const database = await startDatabase(BENCH_DIR);
  const ranOn = await describeMachine(runtime, database.name);
  // Sections can be run one at a time: those from earlier runs on the same set-up are kept.
  const earlier = existsSync(RESULTS) ? JSON.parse(readFileSync(RESULTS, 'utf8')) : {};
  const sections: Record<string, Figure[]> = earlier.ranOn === ranOn ? earlier.sections : {};
  const rig = new Rig(database);
  for (const [name, measure] of Object.entries(SECTIONS)) {
    if (chosen.length > 0 && !chosen.includes(name)) continue;
    progress(`Measuring: ${name}`);
    sections[name] = await measure(rig);
    writeFileSync(RESULTS, JSON.stringify({ ranOn, sections }, null, 2));
    await rig.stopServers();
  }

  const figures = NAMES.flatMap((name) => sections[name] ?? []);
  const markdown = await toMarkdown(figures, ranOn);
  console.log(`\n${markdown}`);
  if (args.includes('--docs')) writeDocs(figures, markdown);
}

await runCommand(() => bench(process.argv.slice(2)));
