import { existsSync } from 'node:fs';
import path from 'node:path';
import { getChoices } from '../../../lib/config/choices';
import { isPassedThrough } from '../../../lib/routing/paths';
import { PUBLIC_DIR } from './files';
import type { OwnPages } from './own-pages';
import type { Run } from './run';
import { folderOf } from './targets';

const MOST_SHOWN = 20;

function list(heading: string, lines: string[]): void {
  if (lines.length === 0) return;
  const rest = lines.length > MOST_SHOWN ? [`and ${lines.length - MOST_SHOWN} more`] : [];
  console.warn([heading, ...lines.sort().slice(0, MOST_SHOWN), ...rest].join('\n  '));
}

/** What is no fault of the export, and still worth the owner's knowing. */
export function printLeftovers(run: Run, own: OwnPages): void {
  list('These routes of yours in app/ are not in the export:', own.leftOut);
  list('These pages have lost a form, which needs a server:', run.withForms);
  const { passThrough } = getChoices();
  list('These paths are passed through to WordPress, and so are not in the export:', passThrough);
  const isBroken = (uri: string): boolean =>
    run.found.get(uri)?.kind === 'not-found' &&
    !run.files.has(uri) &&
    !isPassedThrough(uri.split('?')[0]!, passThrough) &&
    !existsSync(path.join(PUBLIC_DIR, folderOf(uri), '.'));
  list(
    'These links lead nowhere in WordPress either:',
    [...run.linkedFrom]
      .filter(([uri]) => isBroken(uri))
      .map(([uri, page]) => `${uri} (in ${page})`),
  );
  const left = [...run.foreign].filter((address) => !run.copiedImages.has(address));
  list('Pages load media from these hosts. To copy their images, name them in --image-hosts:', [
    ...new Set(left.map((address) => new URL(address, 'https://site').host)),
  ]);
}

export function countOf({ found }: Run, kind: 'page' | 'feed'): number {
  return [...found.values()].filter((there) => there.kind === kind).length;
}
