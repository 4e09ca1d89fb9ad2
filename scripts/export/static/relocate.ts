import type { Move, Use } from '../../../lib/content/move-addresses';
import type { Run } from './run';
import { addressOf, targetOf } from './targets';

/** Few hosts serve it for its folder's address, so links name it. */
export const FEED_FILE = 'index.xml';

const MOST_REDIRECTS = 10;

/** Gives each address as the export has it. A link skips the redirects on its way. */
export function relocator({ found, copiedImages, context, settings: { basePath } }: Run): Move {
  return function relocate(address: string, use: Use, hops = 0): string {
    const target = targetOf(address, use, context);
    if (target.kind === 'fixed') return basePath + target.address;
    if (target.kind === 'file') return basePath + target.path + target.hash;
    if (target.kind === 'foreign') {
      const copy = copiedImages.get(address);
      return copy ? basePath + copy : address;
    }
    const there = found.get(target.uri);
    if (there?.kind === 'redirect' && hops < MOST_REDIRECTS) {
      const hash = there.location.includes('#') ? '' : target.hash;
      return relocate(there.location + hash, use, hops + 1);
    }
    const name = there?.kind === 'feed' ? FEED_FILE : '';
    // It may be a file beside WordPress, or in the project's public/ folder.
    const isFile = there?.kind === 'not-found' && /\.\w+$/.test(target.uri);
    return basePath + (isFile ? target.uri : addressOf(target.uri)) + name + target.hash;
  };
}
