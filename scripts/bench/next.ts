import { setTimeout as sleep } from 'node:timers/promises';
import { runTool } from '../../wordpress/local/parts/tools';
import { HOST } from '../../wordpress/local/server/ports';
import type { ProcessGroup } from '../../wordpress/local/server/process-group';
import { startUntilEnd } from '../support/lifetime';
import { NEXT, SERVER_FLAGS } from '../support/next';

export interface NextApp {
  cwd?: string;
  env?: Record<string, string>;
}

export interface Build {
  seconds: number;
  peakMb: number;
}

function run(args: string[], { cwd, env }: NextApp, flags: string[] = []): ProcessGroup {
  return startUntilEnd([process.execPath, ...flags, NEXT, ...args], {
    cwd,
    env: { ...process.env, NEXT_TELEMETRY_DISABLED: '1', ...env },
  });
}

/** The resident memory of a program and all its children. */
export async function memoryMb({ id }: ProcessGroup): Promise<number> {
  const rows = (await runTool('ps', ['-A', '-o', 'pgid=,rss='])).trim().split('\n');
  const sizes = rows.map((row) => row.trim().split(/\s+/).map(Number));
  return sizes.reduce((sum, [group, kb = 0]) => sum + (group === id ? kb / 1024 : 0), 0);
}

export async function build(app: NextApp): Promise<Build> {
  const start = performance.now();
  const group = run(['build'], app);
  let peakMb = 0;
  let code: number | null | undefined;
  while ((code = await Promise.race([group.exited, sleep(250, undefined)])) === undefined) {
    peakMb = Math.max(peakMb, await memoryMb(group));
  }
  if (code !== 0) throw new Error(`The build failed.\n${group.lastWords()}`);
  return { seconds: (performance.now() - start) / 1000, peakMb };
}

export async function start(app: NextApp, port: number): Promise<ProcessGroup> {
  const group = run(['start', '-H', HOST, '-p', String(port)], app, SERVER_FLAGS);
  await group.waitForPort(port);
  return group;
}
