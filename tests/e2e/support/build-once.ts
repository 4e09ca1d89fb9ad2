import { rmSync } from 'node:fs';
import { SCRATCH, scratchFolder } from './machine';
import { buildSite, PASSWORD, SECRET, SHOP } from './site';
import { startWordPress } from './wordpress';

/** Builds the site that all tests share, against a WordPress with no posts, pages or menus. */
export default async function buildOnce() {
  if (process.env.REUSE_BUILD) return;
  rmSync(SCRATCH, { recursive: true, force: true });
  const wp = await startWordPress('empty');
  try {
    console.log('Building the site');
    const env = {
      // standalone.spec.ts looks for both in what is built.
      WORDPRESS_URL: wp.url.replace('//', `//site:${PASSWORD}@`),
      OFFPRINT_SECRET: SECRET,
      OFFPRINT_CACHE_DIR: scratchFolder('cache'),
    };
    const { ok, log } = await buildSite({
      ...env,
      OFFPRINT_STANDALONE: '1',
      ...SHOP,
    });
    if (!ok) throw new Error(log);
  } finally {
    await wp.stop();
  }
}
