import { type FormSettings, watchForms } from './forms';
import { leaveByFullLoads } from './leave';
import { watchReplies } from './replies';
import { runHeldScripts } from './scripts';

let started: Promise<unknown> | undefined;

function begin(settings: FormSettings): Promise<unknown> {
  leaveByFullLoads();
  watchForms(settings);
  watchReplies();
  // React hydrates the menus and the comments when it has nothing else to do.
  return new Promise((resolve) =>
    'requestIdleCallback' in window
      ? requestIdleCallback(resolve, { timeout: 500 })
      : setTimeout(resolve, 50),
  );
}

/** A later call runs what has been streamed in since. */
export function start(settings: FormSettings): void {
  started = (started ?? begin(settings)).then(runHeldScripts);
}
