import { spawn } from 'node:child_process';
import { setTimeout as delay } from 'node:timers/promises';
import { isListening } from './ports';

const GRACE_MS = 3_000;
const START_LIMIT_MS = 120_000;

// Descriptor 3 closes when this process ends, even by SIGKILL; the watcher then ends the group.
const WITH_WATCHER = '(trap "" TERM; read _ <&3; kill -KILL 0) >/dev/null 2>&1 & exec "$@" 3<&-';

export interface ProcessGroup {
  /** The program's process ID, which is also the group's. */
  id?: number;
  /** Resolves with the exit code, or null after a signal. */
  exited: Promise<number | null>;
  /** Rejects, with the program's last words, if it ends first. A string is the path of a socket. */
  waitForPort(port: number | string): Promise<void>;
  /** The end of its output, unless that was shown. */
  lastWords(): string;
  stop(): Promise<void>;
}

/** Starts a program such that neither it nor any of its children outlives this process. */
export function startProcessGroup(
  command: string[],
  options: { env?: NodeJS.ProcessEnv; cwd?: string; showOutput?: boolean } = {},
): ProcessGroup {
  const output = options.showOutput ? 'inherit' : 'pipe';
  const child = spawn('/bin/sh', ['-c', WITH_WATCHER, 'sh', ...command], {
    cwd: options.cwd,
    env: options.env,
    detached: true,
    stdio: ['ignore', output, output, 'pipe'],
  });

  let lastWords = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream?.on('data', (chunk) => (lastWords = (lastWords + chunk).slice(-2_000)));
  }

  let isRunning = true;
  const signal = (name: NodeJS.Signals): void => {
    try {
      if (child.pid) process.kill(-child.pid, name);
    } catch (error) {
      // macOS says EPERM of a group that has only just ended.
      if (!['ESRCH', 'EPERM'].includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
    }
  };
  child.once('exit', () => {
    isRunning = false;
    signal('SIGKILL');
  });
  // 'close' waits for the pipes, so for every worker that shares them.
  const exited = new Promise<number | null>((resolve, reject) => {
    child.once('close', resolve).once('error', reject);
  });

  return {
    id: child.pid,
    exited,
    lastWords: () => lastWords,
    async waitForPort(port) {
      const deadline = Date.now() + START_LIMIT_MS;
      while (isRunning && Date.now() < deadline) {
        if (await isListening(port)) return;
        await delay(10);
      }
      throw new Error(
        `The server for ${typeof port === 'number' ? `port ${port}` : port} did not start.\n${lastWords}`.trim(),
      );
    },
    async stop() {
      if (isRunning) signal('SIGTERM');
      const timer = setTimeout(() => signal('SIGKILL'), GRACE_MS);
      await exited.finally(() => clearTimeout(timer));
    },
  };
}
