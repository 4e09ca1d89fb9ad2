import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runIn } from './fork';
import { scratchFolder } from './machine';
import { type Env, SECRET } from './site';
import type { Stack } from './stack';

/** Runs `npm run compare` against a stack. `causes` has the lines under each cause that it prints. */
export async function compare(
  stack: Pick<Stack, 'site' | 'wp'>,
  args: string[] = [],
  env: Env = {},
  folder = '.',
) {
  const out = join(scratchFolder('compare'), 'report.html');
  const { ok, log } = await runIn(
    folder,
    ['scripts/run.mjs', 'compare', '--site', stack.site.url, '--out', out, ...args],
    {
      WORDPRESS_URL: stack.wp.url,
      OFFPRINT_SECRET: SECRET,
      ...env,
    },
  );
  const causes = [...log.matchAll(/\[([^\]\n]+)\]\n((?: {2}.*\n)+)/g)].map(([, name, lines]) => [
    name,
    lines,
  ]);
  return {
    ok,
    log,
    out,
    causes: Object.fromEntries(causes),
    report: () => readFileSync(out, 'utf8'),
  };
}
