import path from 'node:path';
import { unescape } from 'node:querystring';
import type { Root } from 'hast';
import type { ContentContext } from '../../../lib/content';
import { isLocal, isUpload, pathBelow, publicUrl, UPLOADS_PATH } from '../../../lib/content/links';
import { attribute, walk } from '../../../lib/content/tree';
import { isSafeName } from '../folder';
import { createNamer, safeName } from './names';
import type { Note } from './notes';
import type { Options } from './options';
import type { Place, Places } from './places';

/** `isFile` tells what a page loads from what it only links to. */
export type Readdress = (address: string, isFile: boolean) => string;

/** Inline styles are in this one spelling once they are cleaned. */
export const STYLE_URL = /url\("([^"]*)"\)/g;

export interface Surroundings {
  site: ContentContext;
  places: Places;
  media: Options['media'];
  /** Whether the source has the site's other files too, such as QuickLaTeX's formulas. */
  isLive: boolean;
  /** The uploads that are known not to exist. */
  missing: Set<string>;
}

export interface Relinker {
  readdress: Readdress;
  /** The uploads that the post uses, each with its name in the export. */
  uploads: Map<string, string>;
}

/** Turns the addresses in one post into those of the new site. */
export function createRelinker(place: Place, around: Surroundings, note: Note): Relinker {
  const { site, places, media, missing } = around;
  const uploads = new Map<string, string>();
  const nameFile = createNamer(['index.mdx', 'index.json']);
  const home = site.homeUrl.replace(/\/$/, '');

  function upload(file: string, hash: string): string {
    const inPublic = `public${unescape(file)}`;
    if (media === 'none' || missing.has(file)) {
      const old = isUpload(file)
        ? (site.mediaUrl ?? site.uploadsUrl) + file.slice(UPLOADS_PATH.length)
        : site.wordpressUrl + file;
      note(media === 'none' ? 'remote' : 'missing', old);
      return old + hash;
    }
    if (media === 'public' && isSafeName(inPublic)) {
      uploads.set(file, inPublic);
      return file + hash;
    }
    if (!uploads.has(file)) {
      const { name, ext } = path.posix.parse(file);
      const spell = (suffix: string): string =>
        `${safeName(name) || 'file'}${suffix}.${safeName(ext)}`;
      uploads.set(file, `${place.folder}/${nameFile(spell)}`);
    }
    return `./${path.posix.basename(uploads.get(file)!)}${hash}`;
  }

  function readdress(written: string, isFile: boolean): string {
    if (/^(?:#|data:)/.test(written)) return written;
    const isRelative = !/^(?:[a-z][a-z\d+.-]*:|\/)/i.test(written);
    const address = isRelative
      ? publicUrl(URL.parse(written, place.item.url)?.href ?? written, site)
      : written;
    const [, page = '', query = '', hash = ''] = /^([^?#]*)([^#]*)(.*)$/s.exec(address) ?? [];
    // A link to a folder of uploads names no file.
    if (isUpload(page) && /\.\w+$/.test(page)) return upload(page, hash);

    if (!isLocal(address)) {
      const url = isFile && around.isLive ? URL.parse(address) : null;
      const own = url && pathBelow(url, site.wordpressUrl);
      if (own && /^\/wp-(?:content|includes)\//.test(own)) return upload(own, hash);
      if (isFile || address.startsWith(`${site.wordpressUrl}/`)) note('remote', address);
      return address;
    }
    if (isFile) {
      note('remote', home + address);
      return home + address;
    }
    const direct = places.at(page + query);
    // A query means something else on the front page: a search, an archive, an attachment.
    const target = direct ?? (page === '/' ? undefined : places.at(page));
    if (target) return target.path + (direct ? '' : query) + hash;
    if (page + query !== '/') note('links', page + query);
    return address;
  }
  return { readdress, uploads };
}

export function replaceAddresses(tree: Root, readdress: Readdress): void {
  walk(tree, (element) => {
    const { tagName, properties } = element;
    for (const name of ['href', 'src', 'poster', 'action']) {
      const address = attribute(element, name);
      const isFile = (name === 'src' && tagName !== 'iframe') || name === 'poster';
      if (address) properties[name] = readdress(address, isFile);
    }
    if (!properties.style) return;
    properties.style = attribute(element, 'style').replace(
      STYLE_URL,
      (_, address: string) => `url("${readdress(address, true)}")`,
    );
  });
}
