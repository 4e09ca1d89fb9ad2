import { toHtml } from 'hast-util-to-html';
import { h } from 'hastscript';
import type { Move } from '../../../lib/content/move-addresses';
import { messageOf } from '../../../wordpress/local/errors';
import type { Run } from './run';
import { addressOf, folderOf } from './targets';

/** Unlike the refresh, this keeps the reader's query string and fragment. */
const FOLLOW =
  'const to=new URL(document.links[0].href);to.search||=location.search;to.hash||=location.hash;location.replace(to)';

/** Search engines take an immediate refresh for a permanent redirect. */
function redirectPage(location: string, origin: string, lang: string): string {
  const { href } = new URL(location, origin);
  const head = h('head', [
    h('meta', { charSet: 'utf-8' }),
    h('title', href),
    h('link', { rel: 'canonical', href }),
    h('link', { rel: 'icon', href: 'data:,' }),
    h('meta', { httpEquiv: 'refresh', content: `0; url=${location}` }),
  ]);
  const body = h('body', [h('a', { href: location }, href), h('script', FOLLOW)]);
  return `<!doctype html>${toHtml(h('html', { lang }, [head, body]))}\n`;
}

/** Returns how many. Call it last: an address that a file has already taken gets no page. */
export async function writeRedirects(run: Run, move: Move): Promise<number> {
  const { found, context, outline, settings, folder } = run;
  const loops = (location: string): boolean =>
    found.get(location.slice(settings.basePath.length).replace(/(?<=.)\/(?:#.*)?$/, ''))?.kind ===
    'redirect';
  let count = 0;
  for (const [uri, there] of found) {
    // No host would look for a file by a query string.
    if (there.kind !== 'redirect' || uri.includes('?')) continue;
    const location = move(there.location, 'link');
    try {
      if (loops(location)) throw new Error('It goes round in a circle.');
      const page = redirectPage(location, context.siteUrl, outline.site.language);
      await folder.create(`${folderOf(uri)}index.html`, page);
      count++;
    } catch (error) {
      console.warn(`The redirect from ${addressOf(uri)} is left out: ${messageOf(error)}`);
    }
  }
  return count;
}
