import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { runPhp } from './run-php';
import type { LocalWordPress } from './types';

/** Tells other processes of the instance that serves a data folder. */
export const runningFile = (dataDir: string): string => path.join(dataDir, 'running.json');

/** What another process needs in order to use a running instance. */
export type Running = Omit<LocalWordPress, 'php' | 'stop' | 'isNew'> & { token: string };

/** The instance that serves `dataDir` now. A note left by a crash or a copy does not count. */
export async function findRunning(dataDir: string): Promise<Running | undefined> {
  try {
    const running = JSON.parse(await readFile(runningFile(dataDir), 'utf8')) as Running;
    if (running.dataDir !== dataDir) return undefined;
    const response = await fetch(`${running.url}/offprint-local/ping`, {
      headers: { 'x-offprint-token': running.token },
      signal: AbortSignal.timeout(10_000),
    });
    return (await response.text()) === dataDir ? running : undefined;
  } catch {
    return undefined;
  }
}

export function connect(running: Running): Omit<LocalWordPress, 'stop' | 'isNew'> {
  const { url, adminUrl, user, password, secret, dataDir, runtime } = running;
  const php = <T>(code: string, input?: unknown): Promise<T> => runPhp<T>(running, { code, input });
  return { url, adminUrl, user, password, secret, dataDir, runtime, php };
}
