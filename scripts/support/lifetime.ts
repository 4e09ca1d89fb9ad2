import { constants } from 'node:os';
import { startProcessGroup } from '../../wordpress/local/server/process-group';

type Cleanup = () => Promise<void>;

const cleanups: Cleanup[] = [];
let cleaning: Promise<void> | undefined;
let exitCodeOfSignal: number | undefined;

/** Registers what to stop when the command ends, for whatever reason. */
export function onEnd(cleanup: Cleanup): void {
  cleanups.push(cleanup);
}

export const startUntilEnd: typeof startProcessGroup = (command, options) => {
  const group = startProcessGroup(command, options);
  onEnd(group.stop);
  return group;
};

/** Runs a command, then stops what it started, last first. Ctrl-C skips to the stopping. */
export async function runCommand(main: (interrupted: AbortSignal) => Promise<void>): Promise<void> {
  const interruption = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(signal, () => {
      exitCodeOfSignal ??= 128 + constants.signals[signal];
      interruption.abort();
      void end();
    });
  }
  try {
    await main(interruption.signal);
  } finally {
    await end();
  }
}

async function end(): Promise<void> {
  await (cleaning ??= cleanUp());
  // Leaving here also hides the errors that stopping caused in the interrupted work.
  if (exitCodeOfSignal) process.exit(exitCodeOfSignal);
}

async function cleanUp(): Promise<void> {
  while (cleanups.length > 0) await cleanups.pop()?.();
}
