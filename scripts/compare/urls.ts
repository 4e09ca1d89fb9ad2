import { decodeXML } from 'entities/decode';
import { isLocal, publicUrl } from '../../lib/content/links';
import { PopularFileError } from '../../lib/features/prerendering/error';
import { readText } from '../../lib/features/prerendering/file';
import { parseExport } from '../../lib/features/prerendering/read';
import { withoutTracking } from '../../lib/routing/query-variables';
import { normaliseUri } from '../../lib/routing/uri';
import { SetupError } from '../../wordpress/local/errors';
import type { Options } from './options';
import type { Sides } from './sides';

/** A kind of page of which only some are compared. */
export interface Sampled {
  kind: string;
  chosen: number;
  total: number;
}

type Kinds = Sides['kinds'];

const MAX_SITEMAPS = 200;
const LOCATION = /<(?:url|sitemap)\b[^>]*>[^]*?<loc>\s*(?:<!\[CDATA\[([^]*?)\]\]>|([^<]*))/g;

/** Whatever its host, since the file may be from before a move. */
function toUri(address: string, { context }: Sides): string {
  const known = publicUrl(address, context);
  const url = URL.parse(isLocal(known) ? known : address, 'http://site');
  return url ? url.pathname + url.search : '';
}

/** An index names further sitemaps, which are read from WordPress. */
async function inSitemap(xml: string, sides: Sides, isInner = false): Promise<string[]> {
  const uris = [...xml.matchAll(LOCATION)].map(([, raw, text]) =>
    toUri((raw ?? decodeXML(text!)).trim(), sides),
  );
  if (isInner || !/<sitemapindex\b/.test(xml)) return uris;
  if (uris.length > MAX_SITEMAPS)
    throw new PopularFileError(`names over ${MAX_SITEMAPS} sitemaps. Give one of them.`);
  const lists = [];
  for (const uri of uris) {
    const { status, text } = await sides.wordpress(uri);
    if (status !== 200)
      throw new PopularFileError(`names ${uri}, which WordPress answers with HTTP ${status}.`);
    lists.push(await inSitemap(text, sides, true));
  }
  return lists.flat();
}

/** A file does not say what a URL is, so its shape does: its first folder, and how deep it lies. */
function shapeOf(uri: string): string {
  const [first = '', ...rest] = uri.replace(/\?.*/, '').split('/').filter(Boolean);
  const folder = rest.length === 0 || /^\d+$/.test(first) ? '*' : first;
  return `/${[folder, ...rest.map(() => '*')].join('/')}`;
}

/** A plugin's query is what a move is most likely to break. */
function withQuery(address: string): string {
  const { pathname, searchParams } = new URL(`http://site${address}`);
  return normaliseUri(`${pathname}?${withoutTracking(searchParams)}`);
}

async function inFile(file: string, size: number, sides: Sides): Promise<Kinds> {
  try {
    const text = readText(file);
    const isXml = text.trimStart().startsWith('<');
    const uris = isXml
      ? await inSitemap(text, sides)
      : parseExport(text, withQuery).addresses.map(({ uri }) => uri);
    if (!uris.some(Boolean))
      throw new PopularFileError('has no URLs. Give a sitemap, a list or an analytics export.');
    const shapes = new Map<string, string[]>();
    for (const uri of new Set(uris.filter(Boolean))) {
      shapes
        .set(shapeOf(uri), shapes.get(shapeOf(uri)) ?? [])
        .get(shapeOf(uri))!
        .push(uri);
    }
    return [...shapes].map(([kind, all]) => ({
      kind,
      total: all.length,
      urls: all.slice(0, size),
    }));
  } catch (error) {
    if (!(error instanceof PopularFileError)) throw error;
    throw new SetupError(`${file} ${error.message.replace(' Check OFFPRINT_POPULAR_FILE.', '')}`);
  }
}

export async function chooseUrls(
  { urls, sample }: Options,
  sides: Sides,
): Promise<{ uris: string[]; samples: Sampled[] }> {
  const kinds = urls ? await inFile(urls, sample, sides) : sides.kinds;
  return {
    uris: [...new Set(kinds.flatMap((each) => each.urls.map((url) => toUri(url, sides))))].filter(
      Boolean,
    ),
    samples: kinds
      .filter(({ total }) => total > sample)
      .map(({ kind, total, urls: chosen }) => ({ kind, total, chosen: chosen.length }))
      .filter(({ total, chosen }) => chosen < total),
  };
}
