import path from 'node:path';
import { parseArgs } from 'node:util';
import { messageOf, SetupError } from '../../wordpress/local/errors';
import { userPath } from '../support/arguments';

const MAX_SAMPLE = 5000;

export const USAGE = `Usage: npm run compare -- [--site URL] [--urls FILE] [--sample N] [--out FILE]

Requests the same URLs from the WordPress at WORDPRESS_URL and from the site, and lists what the site loses.
It exits 1 if anything is lost. It needs OFFPRINT_SECRET.

  --site URL    Where the site runs for now. By default, SITE_URL.
  --urls FILE   A sitemap, a list of URLs or an analytics export. By default, WordPress names them.
  --sample N    How many pages of each kind to compare, up to ${MAX_SAMPLE}. By default, 100.
  --out FILE    Where to write the report. By default, .offprint/compare.html.`;

export interface Options {
  site?: string;
  urls?: string;
  sample: number;
  out: string;
}

const TEXT = { type: 'string' } as const;

function toOrigin(typed: string): string {
  const isLocal = /^(?:localhost|127\.|\[::1\])/.test(typed);
  const url = URL.parse(typed.includes('://') ? typed : `${isLocal ? 'http' : 'https'}://${typed}`);
  if (url && /^https?:$/.test(url.protocol) && url.pathname === '/' && !url.username)
    return url.origin;
  throw new SetupError(
    `--site takes an address with no path, such as https://new.example.com, and not "${typed}".`,
  );
}

export function readOptions(args: string[]): Options {
  let values;
  try {
    ({ values } = parseArgs({
      args,
      options: { site: TEXT, urls: TEXT, sample: TEXT, out: TEXT },
    }));
  } catch (cause) {
    throw new SetupError(`${messageOf(cause)}\n\n${USAGE}`, { cause });
  }
  const sample = Number(values.sample ?? 100);
  if (!Number.isInteger(sample) || sample < 1 || sample > MAX_SAMPLE) {
    throw new SetupError(
      `--sample takes a whole number from 1 to ${MAX_SAMPLE}, and not "${values.sample}".`,
    );
  }
  return {
    site: values.site === undefined ? undefined : toOrigin(values.site.trim()),
    urls: values.urls === undefined ? undefined : userPath(values.urls),
    sample,
    out: values.out ? userPath(values.out) : path.resolve('.offprint/compare.html'),
  };
}
