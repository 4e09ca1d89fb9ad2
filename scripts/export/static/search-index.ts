import { readableText } from '../../../lib/content/text';
import { versionAt } from '../../../lib/i18n/version-at';
import type { EntryRoute, Site } from '../../../lib/pages/views';
import { SEARCH_INDEX, TITLE_INDEX, withoutBase } from '../../../lib/routing/static-paths';
import { type Searchable, wordsOf } from '../site/lib/search';
import type { Run } from './run';
import { folderOf } from './targets';

/** By post ID. */
export type SearchIndex = Map<number, Searchable>;

/** Adds one page of a post. */
export function addToIndex(index: SearchIndex, { entry, content }: EntryRoute): void {
  if (entry.isProtected || !content) return;
  const text = content === 'too-large' ? '' : readableText(content.tree);
  const earlier = index.get(entry.id)?.words ?? '';
  const words = wordsOf([earlier, entry.title.text, entry.excerpt, text].join(' ')).join(' ');
  // A result shows no biography, and no picture, whose sizes no built page would have asked for.
  const bio = { text: '', tree: { type: 'root' as const, children: [] } };
  const author = entry.author && { ...entry.author, bio };
  index.set(entry.id, { entry: { ...entry, author, image: null }, words });
}

/** One index for each language, and one of all titles. */
export async function writeIndex(run: Run, index: SearchIndex, site: Site): Promise<void> {
  const { settings, folder } = run;
  const all = [...index.values()].sort((a, b) => b.entry.id - a.entry.id);
  const versions: [Site, ...Site[]] = [site, ...site.otherLanguages];
  for (const version of versions) {
    const own = all.filter(({ entry }) => versionAt(entry.href, versions) === version);
    const name = folderOf(withoutBase(version.base, settings.basePath)) + SEARCH_INDEX;
    await folder.write(name, JSON.stringify(own));
  }
  const titles = all.map(({ entry }) => ({ label: entry.title.text, href: entry.href }));
  await folder.write(TITLE_INDEX.slice(1), JSON.stringify(titles.filter(({ label }) => label)));
}
