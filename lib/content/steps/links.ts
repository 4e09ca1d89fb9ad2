import type { Root } from 'hast';
import type { ContentContext } from '../context';
import { isLocal, markQuery, publicUrl } from '../links';
import { walk } from '../tree';

/** One spelling of a path, so that `/Caf%c3%a9` and `/Caf%C3%A9/` compare equal. */
const comparable = (path: string): string =>
  new URL(path, 'http://localhost').pathname.replace(/\/$/, '').toLowerCase();

/** A link to a part of this very page, as tables of contents have, becomes a bare fragment. */
function asFragment(href: string, path: string | undefined): string {
  const hash = href.indexOf('#');
  if (!path || hash < 0 || !isLocal(href) || href.slice(0, hash).includes('?')) return href;
  return comparable(href) === comparable(path) ? href.slice(hash) : href;
}

export function rewriteLinks(tree: Root, context: ContentContext): void {
  walk(tree, ({ properties }) => {
    for (const name of ['href', 'src', 'poster', 'cite', 'action']) {
      const value = properties[name];
      if (typeof value !== 'string') continue;
      // Browsers ignore these characters and the scheme's case; the allow-list must see the same.
      const address = value
        .replace(/[\t\n\r]/g, '')
        .trim()
        .replace(/^[a-z]+:/i, (scheme) => scheme.toLowerCase());
      const url = publicUrl(address, context);
      properties[name] = name === 'href' ? asFragment(markQuery(url), context.path) : url;
    }
  });
}
