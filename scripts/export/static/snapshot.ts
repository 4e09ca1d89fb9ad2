import { writeFile } from 'node:fs/promises';
import path from 'node:path';
import { type Move, moveAddresses } from '../../../lib/content/move-addresses';
import { drawCard } from '../../../lib/features/seo/card';
import { CARD_SIZE } from '../../../lib/features/seo/images';
import type { Page } from '../../../lib/features/seo/summary';
import { versionAt } from '../../../lib/i18n/version-at';
import type { Site } from '../../../lib/pages/views';
import { SEARCH_PAGE } from '../../../lib/routing/static-paths';
import { digest, readJson } from '../folder';
import type { Source } from '../site/lib/ask-wordpress';
import type { Snapshot } from '../site/lib/snapshot';
import type { Run } from './run';
import { addToIndex, type SearchIndex, writeIndex } from './search-index';
import { addressOf } from './targets';

/** Where the server would draw a card on request, the page names a file, as an SEO plugin would. */
async function addCard({ context, folder }: Run, route: Page, site: Site): Promise<void> {
  const { plugin = { meta: {}, structuredData: [] } } = route.seo;
  if (plugin.meta['og:image'] || (route.kind === 'entry' && route.entry.image)) return;
  const title = route.kind === 'entry' && !route.isFrontPage ? route.entry.title.text : site.title;
  const texts = [title, site.title, new URL(context.siteUrl).host] as const;
  const name = `_cards/${digest(JSON.stringify(texts))}.png`;
  await folder.copy(await folder.remember(name, () => drawCard(...texts)), name);
  plugin.meta['og:image'] = `${context.siteUrl}/${name}`;
  plugin.meta['og:image:width'] = String(CARD_SIZE.width);
  plugin.meta['og:image:height'] = String(CARD_SIZE.height);
  route.seo.plugin = plugin;
}

/** Every address now has the base path, so the templates must take the host for the site's root. */
function publicSite(site: Site, move: Move, basePath: string): Site {
  const { origin } = new URL(site.content.siteUrl);
  const content = { ...site.content, siteUrl: origin, homeUrl: origin, wordpressUrl: origin };
  const version = (each: Site): Site => ({
    ...moveAddresses(each, { siteUrl: each.content.siteUrl, path: '/' }, move),
    // Not where it redirects to: the language's pages are known by it.
    base: basePath + each.base,
    content,
  });
  return { ...version(site), otherLanguages: site.otherLanguages.map(version) };
}

/** Completes the folder from which scripts/export/site is built, and writes the cards and search index. */
export async function writeSnapshot(run: Run, move: Move, fallback?: Source): Promise<void> {
  const { outline, found, context, jobs, snapshotDir } = run;
  const { basePath } = run.settings;
  const site = publicSite(outline.site, move, basePath);
  const versions: [Site, ...Site[]] = [site, ...site.otherLanguages];
  const pages: Snapshot['pages'] = {};
  const index: SearchIndex = new Map();

  await jobs.each(
    'Pages',
    [...found].flatMap(([uri, there]) => (there.kind === 'page' ? { uri, ...there } : [])),
    ({ uri }) => uri,
    async ({ uri, file }) => {
      const written = await readJson<Page>(file);
      const route = moveAddresses(written, { siteUrl: context.siteUrl, path: written.href }, move);
      await addCard(run, route, versionAt(route.href, versions));
      if (route.kind === 'entry' && outline.searchedTypes.includes(route.entry.type)) {
        addToIndex(index, route);
      }
      await writeFile(file, JSON.stringify(route));
      pages[basePath + addressOf(uri)] = path.basename(file);
    },
  );
  for (const { base } of versions) pages[base + SEARCH_PAGE] = null;
  await writeIndex(run, index, site);
  const snapshot: Snapshot = { site, pages, fallback };
  await writeFile(path.join(snapshotDir, 'site.json'), JSON.stringify(snapshot));
}
