import { isLocal } from '../../../lib/content/links';
import type { Move } from '../../../lib/content/move-addresses';
import { initialIcon } from '../../../lib/features/seo/initial-icon';
import { ROBOTS_URI, toRobots } from '../../../lib/features/seo/robots-file';
import { OWN_SHARD, toSitemap, withOwnPages } from '../../../lib/features/sitemaps/xml';
import { xmlDocument } from '../../../lib/features/xml';
import { resolveRobots } from '../../../lib/next/robots';
import { toHref } from '../../../lib/pages/to-view';
import { INITIAL_ICON } from '../../../lib/routing/static-paths';
import { askFrontEnd } from '../../../lib/wordpress/relay/read';
import { printFeed } from './feeds';
import { FEED_FILE } from './relocate';
import type { Run } from './run';
import { addressOf, folderOf, targetOf } from './targets';

/** Search consoles may know the index by WordPress's name, or by an SEO plugin's. */
const INDEX_NAMES = ['sitemap.xml', 'wp-sitemap.xml', 'sitemap_index.xml'];

export async function writeSitemaps(run: Run, ownPages: string[]): Promise<void> {
  const { outline, found, folder, context: content } = run;
  const { siteUrl } = content;
  const context = { siteUrl, homeUrl: siteUrl, wordpressUrl: siteUrl, uploadsUrl: '' };
  for (const [name, items] of outline.sitemaps) {
    const pages = items.flatMap((item) => {
      const href = toHref(item.location, content);
      const target = isLocal(href) ? targetOf(href, 'link', content) : undefined;
      const isPage = target?.kind === 'page' && found.get(target.uri)?.kind === 'page';
      return isPage ? { ...item, location: siteUrl + addressOf(target.uri) } : [];
    });
    const xml = xmlDocument(
      toSitemap(name, name === 'index' ? withOwnPages(name, items, ownPages) : pages, context),
    );
    for (const file of name === 'index' ? INDEX_NAMES : [`sitemap-${name}.xml`]) {
      await folder.write(file, xml);
    }
  }
  const own = withOwnPages(OWN_SHARD, [], ownPages.map(addressOf));
  if (own.length > 0) {
    await folder.write(`sitemap-${OWN_SHARD}.xml`, xmlDocument(toSitemap(OWN_SHARD, own, context)));
  }
  const robots = toRobots(await askFrontEnd(ROBOTS_URI, content), content, '/sitemap.xml');
  await folder.write('robots.txt', resolveRobots(robots));
}

export async function writeFeeds({ found, context, folder }: Run, move: Move): Promise<void> {
  for (const [uri, there] of found) {
    if (there.kind !== 'feed') continue;
    const xml = printFeed(there.feed, there.isAtom, { siteUrl: context.siteUrl, path: '/' }, move);
    // Subscribers ask for the folder, for which every host serves index.html.
    for (const name of [FEED_FILE, 'index.html']) await folder.write(folderOf(uri) + name, xml);
  }
}

export async function writeHostFiles({ outline: { site }, settings, folder }: Run): Promise<void> {
  for (const { icon, title } of [...site.otherLanguages, site]) {
    if (!icon) await folder.write(INITIAL_ICON.slice(1), xmlDocument(initialIcon(title)));
  }
  // Jekyll, which GitHub Pages may run, drops every name that starts with an underscore.
  await folder.write('.nojekyll', '');
  if (settings.cname) await folder.write('CNAME', `${settings.cname}\n`);
}
