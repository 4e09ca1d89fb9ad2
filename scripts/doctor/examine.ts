import { randomUUID } from 'node:crypto';
import { DiagnosisDocument, JournalDocument } from '@/graphql/generated/graphql';
import { getConfig } from '../../lib/config';
import { query } from '../../lib/wordpress/client';
import { explain } from './faults';
import { type Finding, ok, skipped } from './finding';
import { checkHost } from './host';
import { checkLeftOut } from './left-out';
import { checkProxy } from './proxy';
import { checkDeliveries, checkMedia, checkSite, uploadUrl } from './site';
import * as wordpress from './wordpress';

async function* runChecks(): AsyncGenerator<Finding> {
  const config = getConfig();
  // Every version of the plugin answers this one.
  const { offprintJournal } = await query(JournalDocument, { lastSeconds: 0 }, { attempts: 1 });
  yield ok('WordPress', `${config.wordpressUrl} answers GraphQL.`);
  const plugin = wordpress.checkPlugin(offprintJournal.pluginVersion);
  yield plugin;
  if (plugin.level === 'failure') return;

  const askedAt = Date.now();
  const answer = await query(
    DiagnosisDocument,
    { run: randomUUID() },
    { attempts: 1, signed: true },
  );
  const diagnosis = answer.offprintDiagnosis;
  yield wordpress.checkClock(diagnosis, askedAt, Date.now());
  yield wordpress.checkSecret(diagnosis);
  const pages = await wordpress.checkPages();
  yield pages;
  yield wordpress.checkPermalinks(diagnosis);
  // A site that is closed to visitors keeps its menus to itself.
  yield pages.level === 'advice'
    ? skipped('Menu', 'visitors get no front page')
    : wordpress.checkMenu(answer.offprintSite);

  const { internals } = diagnosis;
  // Without SITE_URL the configuration assumes localhost, and WordPress knows better.
  const siteUrl = process.env.SITE_URL?.trim() ? config.siteUrl : internals?.siteUrl || undefined;
  const site = siteUrl ? await checkSite(siteUrl) : skipped('Site', 'SITE_URL is not set');
  yield site;
  if (!internals) {
    const checks = ['WPGraphQL', 'Cron', 'Personal', 'Deliveries', 'Design', 'Media'];
    yield* checks.map((check) => skipped(check, 'this needs the right secret and clock'));
    return;
  }

  yield wordpress.checkWpGraphql(internals);
  yield wordpress.checkCron(internals);
  yield await wordpress.checkPersonalPages(internals, answer.offprintAddresses);
  const deliveries = await checkDeliveries(internals.siteUrl, siteUrl ?? "the site's address");
  yield deliveries;

  const working = site.level === 'ok' ? siteUrl : undefined;
  yield* checkLeftOut(working);
  const { newestUploadUrl: newest } = internals;
  const upload = newest && working && uploadUrl(newest, answer.offprintAddresses, working);
  const media = upload
    ? await checkMedia(newest, upload)
    : skipped('Media', newest ? 'this needs a working site' : 'the media library is empty');
  yield media;
  yield await checkProxy(working);
  yield* checkHost(pages.level === 'ok' ? working : undefined, {
    isDelivered: deliveries.level === 'ok',
    upload: upload && media.level === 'ok' ? upload : undefined,
  });
}

/** Checks the configured installation. It ends early where nothing more could be learned. */
export async function* examine(): AsyncGenerator<Finding> {
  try {
    yield* runChecks();
  } catch (error) {
    yield explain('WordPress', error);
  }
}
