import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import path from 'node:path';
import sharp from 'sharp';
import { getConfig } from '../../../lib/config';
import { toPublicText } from '../../../lib/content/addresses';
import { safeFilePath } from '../../../lib/features/media/sources';
import { ROOT_DIR } from '../../../wordpress/local/paths';
import { downloadUpload, MissingUpload } from '../download';
import { digest } from '../folder';
import { filesNamedIn } from './plugin-files';
import type { Run } from './run';

export const PUBLIC_DIR = path.join(ROOT_DIR, 'public');

const STYLE_OR_SCRIPT = /\.(?:css|m?js)$/;
const RECORDING = /\.(?:flac|m4[av]|mov|mp[34]|og[agv]|vtt|wav|webm)(?:[?#]|$)/i;

const nameOf = (address: string): string => decodeURIComponent(address.slice(1));
const isInPublic = (address: string): boolean => existsSync(path.join(PUBLIC_DIR, nameOf(address)));

function ignoreMissing(error: unknown): void {
  if (!(error instanceof MissingUpload)) throw error;
}

/** A style sheet or script gets public URLs, and may name further files. */
async function copyFile(address: string, { context, folder, named }: Run): Promise<void> {
  const file = await downloadUpload(address, context, folder);
  if (!STYLE_OR_SCRIPT.test(address)) return folder.copy(file, nameOf(address));
  const text = toPublicText(await readFile(file, 'utf8'), context);
  await folder.write(nameOf(address), text);
  for (const name of filesNamedIn(text, context.siteUrl + address, context.siteUrl))
    named.add(name);
}

/** Copies WordPress's files under their own paths, so none clashes. Returns the missing ones. */
export async function copyFiles(run: Run): Promise<Set<string>> {
  const { files, named, jobs } = run;
  const wanted = [...files.keys()].filter((address) => !isInPublic(address));
  const missing = new Set(wanted.map(nameOf));
  const withPage = (address: string): string => `${address} (in ${files.get(address)})`;
  await jobs.each('Files', wanted, withPage, async (address) => {
    await copyFile(address, run);
    missing.delete(nameOf(address));
  });
  await jobs.each("Plugins' files", named, String, async (address) => {
    // A name in a script is only a guess at a file.
    if (!files.has(address)) await copyFile(address, run).catch(ignoreMissing);
  });
  return missing;
}

/** A link that WordPress has no page for may be to a file beside it, such as /files/report.pdf. */
export async function copyLinkedFiles(run: Run): Promise<void> {
  const { found, linkedFrom, files, context, folder, jobs } = run;
  const mayBeFile = (uri: string): boolean =>
    found.get(uri)?.kind === 'not-found' &&
    Boolean(safeFilePath(uri.slice(1))) &&
    !uri.includes('?') &&
    !isInPublic(uri);
  await jobs.each('Linked files', [...linkedFrom.keys()].filter(mayBeFile), String, async (uri) => {
    const file = await downloadUpload(uri, context, folder).catch(ignoreMissing);
    // Then it is one of the broken links, which are listed at the end.
    if (!file) return;
    await folder.copy(file, nameOf(uri));
    files.set(uri, linkedFrom.get(uri)!);
  });
}

async function fetchImage(url: URL): Promise<Uint8Array> {
  // A redirect could lead to a host that the owner has not named.
  const signal = AbortSignal.timeout(getConfig().timeoutMs);
  const response = await fetch(url, { redirect: 'manual', signal });
  const body = new Uint8Array(await response.arrayBuffer());
  if (response.ok) return body;
  const mayPass = response.status >= 500 || response.status === 429;
  throw new (mayPass ? Error : MissingUpload)(`${url.host} answered ${response.status}.`);
}

/** Copies what pages show from the named hosts. */
export async function copyImages(run: Run): Promise<void> {
  const { foreign, copiedImages, settings, folder, jobs } = run;
  const urlOf = (address: string): URL => new URL(address, 'https://site');
  const wanted = [...foreign].filter(
    (address) => settings.imageHosts.includes(urlOf(address).host) && !RECORDING.test(address),
  );
  await jobs.each('Images from other hosts', wanted, String, async (address) => {
    const file = await folder.remember(address, () => fetchImage(urlOf(address)));
    // A formula's address seldom ends in its type, and a static host knows a type by nothing else.
    const { format } = await sharp(file)
      .metadata()
      .catch(() => ({ format: undefined }));
    if (!format) throw new MissingUpload('It is not an image.');
    const name = `_copied/${digest(address)}.${format === 'heif' ? 'avif' : format}`;
    await folder.copy(file, name);
    copiedImages.set(address, `/${name}`);
  });
}
