import type { Config } from '../../config';
import type { ContentContext } from '../../content/context';
import { UPLOADS_PATH } from '../../content/links';
import { decoded } from '../../routing/uri';

/** A folder that holds the uploads, and the headers that only its host may be sent. */
export interface UploadSource {
  folder: URL;
  headers: Record<string, string>;
}

export type MediaConfig = Pick<Config, 'wordpressUrl' | 'mediaUrl' | 'wordpressHeaders'>;

const asFolder = (address: string): URL => new URL(address.replace(/\/*$/, '/'));

/** WordPress says where its uploads are, but only the configuration may name a host. */
function wordpressFolder(wordpressUrl: string, site?: ContentContext): URL {
  const uploads = site && URL.parse(site.uploadsUrl);
  const isOwn = uploads && uploads.host === URL.parse(site.wordpressUrl)?.host;
  if (isOwn && uploads.pathname !== '/')
    return asFolder(new URL(wordpressUrl).origin + uploads.pathname);
  return asFolder(wordpressUrl.replace(/\/$/, '') + UPLOADS_PATH);
}

/** The CDN first, if there is one; WordPress keeps what was never moved there. */
export function uploadSources(config: MediaConfig, site?: ContentContext): UploadSource[] {
  // Hotlink protection lets through what WordPress's own pages ask for.
  const referer = asFolder(site?.homeUrl ?? config.wordpressUrl).href;
  const wordpress = {
    folder: wordpressFolder(config.wordpressUrl, site),
    headers: { ...config.wordpressHeaders, referer },
  };
  if (!config.mediaUrl) return [wordpress];
  return [{ folder: asFolder(config.mediaUrl), headers: { referer } }, wordpress];
}

/** For what is beside the uploads: WordPress's own folder, then its front end's, where that is another. */
export function rootSources(config: MediaConfig, site: ContentContext): UploadSource[] {
  const { headers } = uploadSources(config, site).at(-1)!;
  const home = new URL(site.homeUrl);
  const isBeside = home.host === new URL(site.wordpressUrl).host;
  const folders = [
    config.wordpressUrl,
    ...(isBeside ? [new URL(config.wordpressUrl).origin + home.pathname] : []),
  ];
  return [...new Set(folders.map((folder) => asFolder(folder).href))].map((href) => ({
    folder: new URL(href),
    headers,
  }));
}

/** A server would run these, or they are not meant to be served. */
const NOT_A_MEDIA_FILE = /^\.|\.(?:ph(?:p\d?|t|tml|ar)|cgi|pl|aspx?|jsp|shtml)(?:[.;\s]|$)/i;
/** Spellings that some server reads as a way out of the folder. */
const WAY_OUT = /[/\\\p{Cc}]|%(?:2e|2f|5c|00|25)/iu;
const LONGEST_PATH = 2000;

/** An encoded path inside the uploads folder in one spelling, or nothing if it names no file there. */
export function safeFilePath(path: string): string | undefined {
  const names = path.split('/').map(decoded);
  const isSafe = (name?: string): name is string =>
    !!name && !NOT_A_MEDIA_FILE.test(name) && !WAY_OUT.test(name);
  if (path.length > LONGEST_PATH || !names.every(isSafe)) return undefined;
  return /\.\w+$/.test(names.at(-1) ?? '') ? names.map(encodeURIComponent).join('/') : undefined;
}
