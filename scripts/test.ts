// `npm test`: gets what the tests need, then runs Vitest, PHPUnit and Playwright.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { filesIn } from '../lib/routing/site-files';
import { SetupError } from '../wordpress/local/errors';
import { prepareParts } from '../wordpress/local/parts';
import { PLAYWRIGHT, prepareBrowser } from './support/browser';
import { onEnd, runCommand } from './support/lifetime';
import { prepareRedis } from './support/redis';
import { describeRuntime, progress } from './support/report';
import { planTests, type Run, type Suite } from './support/test-plan';

const RUNNERS: Record<Suite, string[]> = {
  unit: ['node_modules/vitest/vitest.mjs', 'run', '--config=tests/vitest.config.ts'],
  php: ['--import', 'tsx', 'scripts/test/phpunit.ts'],
  e2e: [PLAYWRIGHT, 'test', '--config=tests/playwright.config.ts'],
};

// These describe the developer's own site, which the tests must never touch.
const OWN_SITE = ['WORDPRESS_URL', 'SITE_URL', 'OFFPRINT_SECRET', 'REDIS_URL', 'PORT'];

const NATIVE_PHP =
  'Install PHP 7.4 or later. On Debian: apt install php-cli php-sqlite3 php-gd php-curl php-mbstring php-xml composer';

function testFiles(suite: Suite): string[] {
  return filesIn(`tests/${suite}`)
    .filter((file) => /\.(test|spec)\.tsx?$/.test(file))
    .map((file) => `tests/${suite}/${file}`);
}

async function prepare(runs: Run[]): Promise<NodeJS.ProcessEnv> {
  const env = { ...process.env };
  for (const name of OWN_SITE) delete env[name];

  const { runtime } = await prepareParts(progress);
  if (runtime.php === 'wasm') progress(`PHP as WebAssembly is several times slower. ${NATIVE_PHP}`);
  progress(`Testing on ${describeRuntime(runtime)}`);
  if (runtime.graphql === 'stand-in' && env.REQUIRE_REAL_WPGRAPHQL === '1') {
    throw new SetupError(
      'REQUIRE_REAL_WPGRAPHQL is set, but WPGraphQL could not be fetched: set LOCAL_WP_PLUGINS to a folder that holds it.',
    );
  }

  if (runs.some(({ suite }) => suite === 'e2e')) {
    env.CHROMIUM_PATH = await prepareBrowser();
    progress(`Browser: ${env.CHROMIUM_PATH}`);
  }
  env.REDIS_SERVER_PATH = await prepareRedis();
  progress(`Redis: ${env.REDIS_SERVER_PATH ?? 'none; install redis-server to run its tests'}`);
  return env;
}

async function passes({ suite, args }: Run, env: NodeJS.ProcessEnv): Promise<boolean> {
  const runner = spawn(process.execPath, [...RUNNERS[suite], ...args], { env, stdio: 'inherit' });
  const exited = once(runner, 'exit');
  onEnd(async () => {
    runner.kill('SIGINT');
    await exited;
  });
  const [code] = await exited;
  return code === 0;
}

async function test(args: string[], interrupted: AbortSignal): Promise<void> {
  const runs = planTests(args, { unit: testFiles('unit'), e2e: testFiles('e2e') });
  const env = await prepare(runs);
  const failed: Suite[] = [];
  for (const run of runs) {
    interrupted.throwIfAborted();
    progress(`Running the ${run.suite} tests`);
    if (!(await passes(run, env))) failed.push(run.suite);
  }
  if (failed.length > 0) throw new SetupError(`The ${failed.join(' and ')} tests failed.`);
  if (args.length === 0)
    progress('All passed. `npm test -- --all` runs the other end-to-end tests too.');
}

await runCommand((interrupted) => test(process.argv.slice(2), interrupted));
