import { readFile } from 'node:fs/promises';
import { parse } from 'parse5';
import { fromParse5 } from 'hast-util-from-parse5';
import type { Root } from 'hast';
import sharp from 'sharp';
import { UPLOADS_PATH } from '../../../lib/content/links';
import { attribute, walk } from '../../../lib/content/tree';
import { imageConfig } from '../../../lib/features/media/image-config';
import { RESIZED_IMAGES } from '../../../lib/routing/static-paths';
import { messageOf } from '../../../wordpress/local/errors';
import { downloadUpload } from '../download';
import type { Run } from './run';

/** By an upload's name in the uploads folder, the widths at which pages show it. */
export type Widths = Map<string, Set<number>>;

/** The built pages say which sizes they need, so a template may show any upload at any size. */
export async function findWidths(pages: string[], basePath: string): Promise<Widths> {
  const prefix = `${basePath}${RESIZED_IMAGES}/`;
  const widths: Widths = new Map();
  for (const page of pages) {
    walk(fromParse5(parse(await readFile(page, 'utf8'))) as Root, (element) => {
      const addresses = ['src', 'srcSet', 'href'].flatMap((key) =>
        attribute(element, key).split(' '),
      );
      for (const address of addresses.filter((candidate) => candidate.startsWith(prefix))) {
        const [, width, file] = /^(\d+)\/(.+)\.webp$/.exec(address.slice(prefix.length)) ?? [];
        const name = file && decodeURIComponent(file);
        if (name) widths.set(name, (widths.get(name) ?? new Set<number>()).add(Number(width)));
      }
    });
  }
  return widths;
}

/** As the server's optimiser: upright, never enlarged, and unchanged if it cannot be read. */
async function resize(file: string, name: string, width: number): Promise<Buffer> {
  try {
    return await sharp(file, { animated: true, autoOrient: true, failOn: 'none' })
      .resize({ width, withoutEnlargement: true })
      .webp({ quality: imageConfig.qualities[0] })
      .toBuffer();
  } catch (error) {
    console.warn(`${name} is copied as it is: ${messageOf(error)}`);
    return readFile(file);
  }
}

export async function writeResized({ context, folder, jobs }: Run, widths: Widths): Promise<void> {
  const nameOf = (name: string): string => `${UPLOADS_PATH}/${name}`;
  await jobs.each('Resized images', [...widths.keys()], nameOf, async (name) => {
    const address = `${UPLOADS_PATH}/${name.split('/').map(encodeURIComponent).join('/')}`;
    const original = await downloadUpload(address, context, folder);
    const size = await sharp(original)
      .metadata()
      .catch(() => undefined);
    for (const width of widths.get(name)!) {
      const real = Math.min(width, size?.autoOrient.width ?? 0);
      const file = await folder.remember(`${real} ${address}`, () => resize(original, name, real));
      await folder.copy(file, `${RESIZED_IMAGES.slice(1)}/${width}/${name}.webp`);
    }
  });
}
