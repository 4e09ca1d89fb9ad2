import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { UPLOADS_PATH } from '../../../lib/content/links';
import { startLocalWordPress } from '../../../wordpress/local';
import { commonest } from '../../../wordpress/local/content/export/addresses';
import { loadContent } from '../../../wordpress/local/content/load';
import type { SiteContent } from '../../../wordpress/local/content/types';
import { onEnd } from '../../support/lifetime';
import { describeRuntime, progress } from '../../support/report';
import type { Source } from '../catalogue';

/** WordPress.com, multisites and CDNs keep uploads elsewhere than in /wp-content/uploads. */
export function uploadsFolder({ url, attachments = [] }: SiteContent): string | undefined {
  const folders = attachments.map(
    ({ url = '' }) => /^(https?:\/\/.+)\/\d{4}\/\d\d\/[^/]+$/.exec(url)?.[1],
  );
  return commonest(folders) ?? (url && url.replace(/\/$/, '') + UPLOADS_PATH);
}

/** A draft's date has no zone, and the file names none, but the newest dated post shows it. */
function hoursFromUtc({ posts = [] }: SiteContent): number {
  const time = (date = ''): number => Date.parse(`${date.replace(' ', 'T')}Z`);
  const [newest] = posts
    .filter(({ date, dateGmt }) => Math.abs(time(date) - time(dateGmt)) <= 14 * 3_600_000)
    .sort((a, b) => time(b.dateGmt) - time(a.dateGmt));
  return newest ? Math.round((time(newest.date) - time(newest.dateGmt)) / 900_000) / 4 : 0;
}

/** Loads an export file's content into a WordPress of its own, which goes when the command ends. */
export async function loadIntoWordPress(content: SiteContent): Promise<Source> {
  const dataDir = await mkdtemp(path.join(tmpdir(), 'offprint-export-'));
  onEnd(() => rm(dataDir, { recursive: true, force: true }));
  const wp = await startLocalWordPress({ dataDir, log: progress });
  onEnd(wp.stop);
  progress(`Started a temporary ${describeRuntime(wp.runtime)}`);
  await wp.php('Offprint\\Settings::save( array( "secret" => $input ) );', wp.secret);

  const options = { ...content.options, gmt_offset: hoursFromUtc(content) };
  const { postIds, skipped } = await loadContent(
    wp,
    { ...content, options },
    { onProgress: (done, total) => progress(`Loaded ${done} of ${total}`) },
  );
  process.env.WORDPRESS_URL = wp.url;
  process.env.OFFPRINT_SECRET = wp.secret;
  process.env.OFFPRINT_MEDIA_URL ||= uploadsFolder(content) ?? '';

  const home = JSON.stringify(
    URL.parse(content.url ?? '')?.href.replace(/\/$/, '') ?? wp.url,
  ).slice(1, -1);
  const links = content.posts?.flatMap(({ link }, index): [number, string][] =>
    link ? [[postIds[index]!, link]] : [],
  );
  return {
    restore: (answer) => JSON.parse(JSON.stringify(answer).replaceAll(wp.url, () => home)),
    links: new Map(links),
    skipped,
  };
}
