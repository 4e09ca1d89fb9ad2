// next.config.ts imports this file, so it cannot use `@/`.
import { existsSync, readFileSync } from 'node:fs';

export const BLOCKS_FILE = 'components/blocks/index.ts';

/** The blocks that have a component under their name, such as `acf/hero`. */
export function findOwnBlocks(): string[] {
  const file = [BLOCKS_FILE, `${BLOCKS_FILE}x`].find((name) => existsSync(/* turbopackIgnore: true */ name)); // prettier-ignore
  const code = file ? readFileSync(/* turbopackIgnore: true */ file, 'utf8') : '';
  return [...code.matchAll(/(['"])([a-z][\w-]*\/[a-z][\w-]*)\1\s*:/g)].map((found) => found[2]!);
}

/** With spaces between. `withOffprint` lists them as the site is built. In development, they come and go. */
export const ownBlocks = (): string =>
  (process.env.NODE_ENV === 'production' ? process.env.OFFPRINT_OWN_BLOCKS : undefined) ??
  findOwnBlocks().join(' ');
