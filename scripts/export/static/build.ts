import { existsSync, lstatSync } from 'node:fs';
import { copyFile, cp, rename, rm } from 'node:fs/promises';
import path from 'node:path';
import { filesIn } from '../../../lib/routing/site-files';
import { getConfig } from '../../../lib/config';
import { imageConfig } from '../../../lib/features/media/image-config';
import { FALLBACK_PAGE } from '../../../lib/routing/static-paths';
import { SetupError } from '../../../wordpress/local/errors';
import { ENGINE_DIR, ROOT_DIR } from '../../../wordpress/local/paths';
import { onEnd, startUntilEnd } from '../../support/lifetime';
import { NEXT } from '../../support/next';
import { progress } from '../../support/report';
import { type ExportFolder, lock } from '../folder';
import { linkOwnPages, type OwnPages } from './own-pages';
import { startRelay } from './relay';
import type { Run } from './run';

/** Where scripts/export/site is built: as deep in the site, and outside node_modules. */
const APP_DIR = path.join(ROOT_DIR, '.offprint/export/site');
const OWN_DIR = 'app/(own)';

async function remove(dir: string, names: string[]): Promise<void> {
  for (const name of names) await rm(path.join(dir, name), { recursive: true, force: true });
}

/** Copies a folder's files into the export, and returns them. */
export async function copyTree(dir: string, to: string, folder: ExportFolder): Promise<string[]> {
  const files = filesIn(dir)
    .map((name) => path.join(dir, name))
    .filter((file) => lstatSync(file).isFile() && path.basename(file) !== '.gitkeep');
  for (const file of files) await folder.copy(file, path.join(to, path.relative(dir, file)));
  return files;
}

/** Returns the folder that it wrote. Own pages that fail the build move to `own.leftOut`. */
async function build({ settings, snapshotDir }: Run, own: OwnPages): Promise<string> {
  await lock(APP_DIR, 'building another static export');
  const removeApp = (): Promise<void> => rm(APP_DIR, { recursive: true, force: true });
  await removeApp();
  onEnd(removeApp);
  await cp(path.join(ENGINE_DIR, 'scripts/export/site'), APP_DIR, { recursive: true });
  const { siteUrl, embedHosts, mediaUrl } = getConfig();
  const env: NodeJS.ProcessEnv = {
    ...process.env,
    NODE_ENV: 'production',
    OFFPRINT_SNAPSHOT: snapshotDir,
    OFFPRINT_BASE_PATH: settings.basePath,
    OFFPRINT_FALLBACK: settings.hasFallback ? '1' : '',
    OFFPRINT_IMAGES: JSON.stringify(imageConfig),
    OFFPRINT_RELAY: await startRelay(),
    OFFPRINT_SETTINGS: JSON.stringify({ siteUrl, embedHosts, mediaUrl }),
  };
  const attempt = async (): Promise<boolean> => {
    await remove(APP_DIR, [OWN_DIR]);
    await linkOwnPages(own.pages, path.join(APP_DIR, OWN_DIR, settings.basePath));
    const command = [process.execPath, NEXT, 'build'];
    return (await startUntilEnd(command, { cwd: APP_DIR, showOutput: true, env }).exited) === 0;
  };
  let isBuilt = await attempt();
  if (!isBuilt && own.pages.length > 0) {
    progress('Building again, without your own pages');
    const failed = own.pages.splice(0);
    own.leftOut.push(...failed.map((page) => `${page.path} (one of these failed the build above)`));
    isBuilt = await attempt();
  }
  if (!isBuilt) throw new SetupError('The build failed: its reason is above.');
  return path.join(APP_DIR, 'out');
}

/** With no base path, Next.js writes its not-found page over /404/, and /index/ a folder too deep. */
async function restorePages(built: string): Promise<void> {
  const post404 = path.join(APP_DIR, '.next/server/app/404.html');
  if (existsSync(post404)) await copyFile(post404, path.join(built, '404/index.html'));
  else await remove(built, ['404']);

  const index = path.join(built, 'index');
  if (!existsSync(path.join(index, 'index'))) return;
  await cp(path.join(index, 'index'), index, { recursive: true });
  await remove(index, ['index']);
}

/** Builds scripts/export/site from the snapshot into the export. Returns the HTML files. */
export async function buildPages(run: Run, own: OwnPages): Promise<string[]> {
  const { settings, folder, snapshotDir } = run;
  const { basePath, hasFallback } = settings;
  const built = await build(run, own);
  const notFound = path.join(snapshotDir, '404.html');
  await rename(path.join(built, hasFallback ? '~fallback/index.html' : '404.html'), notFound);
  await remove(built, ['404.html', '_not-found', '~fallback']);
  await restorePages(built);

  // The pages are built below the base path, and Next.js's own files beside it.
  const files = await copyTree(path.join(built, basePath), '', folder);
  if (basePath) await copyTree(path.join(built, '_next'), '_next', folder);
  await folder.copy(notFound, '404.html');
  if (hasFallback) await folder.copy(notFound, FALLBACK_PAGE.slice(1));
  return [notFound, ...files.filter((file) => file.endsWith('.html'))];
}
