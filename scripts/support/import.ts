import { attachLocalWordPress } from '../../wordpress/local';
import { loadContent } from '../../wordpress/local/content/load';
import { readExport } from '../../wordpress/local/content/read-export';
import type { SiteContent } from '../../wordpress/local/content/types';
import { defaultDataDir } from '../../wordpress/local/paths';
import { startProjectWordPress } from './demo-wordpress';
import { progress } from './report';

const SKIPS_SHOWN = 20;

export function readExportFile(file: string): Promise<SiteContent> {
  progress(`Reading ${file}`);
  return readExport(file);
}

export async function importExport(file: string): Promise<void> {
  // The whole file is read before WordPress is touched, so a bad one changes nothing.
  const content = await readExportFile(file);

  const running = await attachLocalWordPress(defaultDataDir());
  const wp = running ?? (await startProjectWordPress());
  const { added, skipped } = await loadContent(wp, content, {
    onProgress: (done, total) => progress(`Loaded ${done} of ${total}`),
  });

  for (const { what, why } of skipped.slice(0, SKIPS_SHOWN)) console.log(`Skipped ${what}: ${why}`);
  if (skipped.length > SKIPS_SHOWN) console.log(`Skipped ${skipped.length - SKIPS_SHOWN} more.`);
  const { menuItems, ...others } = added;
  const counts = Object.entries({ ...others, 'menu items': menuItems });
  console.log(`Added: ${counts.map(([kind, count]) => `${kind} ${count}`).join(', ')}.`);
  if (!running) console.log('See the site with `npm run demo`.');
}
