// `npm run export -- mdx` and `-- json`
import { stat } from 'node:fs/promises';
import path from 'node:path';
import { type EntryFragment, SiteDocument } from '@/graphql/generated/graphql';
import { toContext } from '../../../lib/pages/to-view';
import { query } from '../../../lib/wordpress/client';
import { connectWordPress, sourceName } from '../../support/demo-wordpress';
import { readExportFile } from '../../support/import';
import { progress } from '../../support/report';
import { connectedSource, readCatalogue, type Source } from '../catalogue';
import { downloadUpload, MissingUpload } from '../download';
import { type ExportFolder, openFolder } from '../folder';
import { Jobs } from '../jobs';
import { type Format, prepareDocument, toJson } from './document';
import { loadIntoWordPress } from './export-file';
import type { Notes } from './notes';
import { type Options, readOptions } from './options';
import { type Place, planPlaces } from './places';
import { createPostReader } from './posts';
import { writeReport } from './report';
import { describeSite } from './site-file';

const COMPONENTS = path.join(import.meta.dirname, 'mdx/components.mdx');

async function open(format: Format, { out, file }: Options): Promise<[Source, ExportFolder]> {
  if (!file) {
    const folder = await openFolder(out, format, sourceName());
    await connectWordPress();
    return [connectedSource, folder];
  }
  const content = await readExportFile(file);
  const folder = await openFolder(out, format, `${file} ${(await stat(file)).mtimeMs}`);
  return [await loadIntoWordPress(content), folder];
}

export async function exportDocuments(format: Format, args: string[]): Promise<void> {
  const options = readOptions(args);
  // Nobody waits on these requests, and each renders several posts.
  process.env.OFFPRINT_TIMEOUT_SECONDS ||= '40';
  const [source, folder] = await open(format, options);
  const { offprintAddresses, offprintSite } = source.restore(await query(SiteDocument, {}));
  const site = toContext(offprintAddresses);
  const catalogue = await readCatalogue(source, options.include);
  const places = planPlaces(catalogue.items, site, options.postsAt);
  const missing = new Set<string>();
  const around = { site, places, media: options.media, isLive: !options.file, missing };
  const readPost = createPostReader(catalogue, options.include, source, folder);
  const jobs = new Jobs(options.skipMissing);
  const nameOf = ({ item }: Place): string => item.url;

  const uploads = new Set<string>();
  await jobs.each('Posts read', places.all, nameOf, async (place) => {
    const document = prepareDocument(await readPost(place.item), place, around);
    for (const upload of document.uploads.keys()) uploads.add(upload);
  });
  await jobs.each('Uploads', uploads, String, async (upload) => {
    await downloadUpload(upload, site, folder).catch((error: unknown) => {
      if (error instanceof MissingUpload) missing.add(upload);
      throw error;
    });
  });
  jobs.check();

  // Only now is it known which uploads exist, and so what each post may point at.
  const written = new Map<Place, { file: string; notes: Notes; entry: EntryFragment }>();
  const copied = new Set<string>();
  await jobs.each('Files written', places.all, nameOf, async (place) => {
    const post = await readPost(place.item);
    const document = prepareDocument(post, place, around);
    const file = `${place.folder}/index.${format}`;
    await folder.write(file, document.print(format));
    for (const [upload, name] of document.uploads) {
      if (copied.has(name)) continue;
      copied.add(name);
      await folder.copy(await downloadUpload(upload, site, folder), name);
    }
    written.set(place, { file, notes: document.notes, entry: post.entry });
  });
  jobs.check();

  const done = places.all.flatMap((place) => written.get(place) ?? []);
  const entries = done.map(({ entry }) => entry);
  await folder.write('site.json', toJson(describeSite(offprintSite, entries, site, places)));
  await folder.write('redirects.json', toJson(places.redirects));
  await folder.write('report.md', writeReport(done, catalogue, source.skipped));
  if (format === 'mdx') await folder.copy(COMPONENTS, 'components.mdx');
  await folder.finish();
  progress(`Exported to ${options.out}: posts and pages ${done.length}, uploads ${copied.size}`);
  console.log(`Read ${path.join(options.out, 'report.md')} before you close WordPress.`);
}
