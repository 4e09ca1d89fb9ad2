// `npm run export -- static`
import { print } from 'graphql';
import { RouteDocument } from '@/graphql/generated/graphql';
import { getConfig } from '../../../lib/config';
import { adoptChoices, usesTheme } from '../../../lib/config/choices';
import { UPLOADS_PATH } from '../../../lib/content/links';
import config from '@/offprint.config';
import { SetupError } from '../../../wordpress/local/errors';
import { connectWordPress, sourceName } from '../../support/demo-wordpress';
import { progress } from '../../support/report';
import { openFolder } from '../folder';
import type { Source } from '../site/lib/ask-wordpress';
import { openAnswers } from './answers';
import { buildPages, copyTree } from './build';
import { crawl } from './crawl';
import { copyFiles, copyImages, copyLinkedFiles, PUBLIC_DIR } from './files';
import { readOutline } from './outline';
import { findOwnPages, isOwnPage } from './own-pages';
import { writeRedirects } from './redirects';
import { relocator } from './relocate';
import { findWidths, writeResized } from './resize';
import { Run } from './run';
import { readSettings } from './settings';
import { writeFeeds, writeHostFiles, writeSitemaps } from './site-files';
import { writeSnapshot } from './snapshot';
import { countOf, printLeftovers } from './summary';

function fallbackSource(siteUrl: string): Source {
  const { wordpressUrl, wordpressHeaders, embedHosts, mediaUrl } = getConfig();
  if (wordpressHeaders.authorization) {
    throw new SetupError(
      "With --fallback, readers' browsers ask WordPress, so WORDPRESS_URL cannot need a login.",
    );
  }
  if (siteUrl.startsWith('https:') && wordpressUrl.startsWith('http:')) {
    console.warn(
      `The fallback page needs WordPress on HTTPS: browsers will not ask ${wordpressUrl}.`,
    );
  }
  const endpoint = `${wordpressUrl}/index.php?graphql&offprint`;
  return { endpoint, query: print(RouteDocument), siteUrl, embedHosts, mediaUrl };
}

export async function exportStatic(args: string[]): Promise<void> {
  const settings = readSettings(args, process.env.SITE_URL);
  const { basePath, origin } = settings;
  // It has no server to log in to.
  process.env.OFFPRINT_ACCOUNTS = '0';
  adoptChoices(config);
  if (usesTheme()) {
    console.warn("A static export has the site's own design, not the theme's.");
    process.env.OFFPRINT_DESIGN = 'offprint';
    adoptChoices(config);
  }
  process.env.SITE_URL = origin ?? '';
  const folder = await openFolder(settings.out, 'static', sourceName());
  await connectWordPress();
  const siteUrl = getConfig().siteUrl + basePath;
  if (!origin) console.warn(`SITE_URL is not set, so feeds and canonical links name ${siteUrl}.`);
  const fallback = settings.hasFallback ? fallbackSource(siteUrl) : undefined;

  progress(`Reading ${getConfig().wordpressUrl}`);
  const ask = await openAnswers(folder);
  const run = new Run(settings, folder, await readOutline(siteUrl));
  await crawl(run, ask);
  const missing = await copyFiles(run);
  await copyLinkedFiles(run);
  await copyImages(run);
  run.jobs.check();

  const own = findOwnPages();
  // As on a server, their page wins over whatever WordPress has at its address.
  for (const uri of run.found.keys()) if (isOwnPage(own, uri)) run.found.delete(uri);
  const move = relocator(run);
  await writeSnapshot(run, move, fallback);
  run.jobs.check();

  progress('Building the pages');
  const widths = await findWidths(await buildPages(run, own), basePath);
  for (const name of missing) widths.delete(name.slice(UPLOADS_PATH.length));
  await writeResized(run, widths);
  run.jobs.check();

  const ownInSitemap = (config.sitemap ?? []).filter((page) => isOwnPage(own, page));
  await writeSitemaps(run, ownInSitemap);
  await writeFeeds(run, move);
  await writeHostFiles(run);
  const redirects = await writeRedirects(run, move);
  await copyTree(PUBLIC_DIR, '', folder);
  await folder.finish();

  printLeftovers(run, own);
  const counts = `pages ${countOf(run, 'page')}, feeds ${countOf(run, 'feed')}, redirects ${redirects}, files ${run.files.size - missing.size}`;
  console.log(`Exported to ${settings.out}: ${counts}. Serve it at ${siteUrl}/`);
}
