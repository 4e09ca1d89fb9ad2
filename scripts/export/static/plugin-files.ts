// Plugins' styles and scripts name further files, in places where no link stands.
import type { Root } from 'hast';
import { walk } from '../../../lib/content/tree';
import { safeFilePath } from '../../../lib/features/media/sources';

const STATIC_FILE =
  /^\/wp-(?:content|includes)\/.+\.(?:css|m?js|woff2?|[ot]tf|avif|gif|jpe?g|png|svg|webp|mp4|webm)$/;
/** In `url()`, or in quotes, as a bundle lists the parts that it loads later. */
const NAMED = /(?<=url\(|["'])[\w./:@%-]+\.\w{2,5}(?=[?#"')])/g;

export function filesNamedIn(text: string, base: string, siteUrl: string): string[] {
  const names = text.replaceAll('\\/', '/').match(NAMED) ?? [];
  return names
    .map((name) => URL.parse(name, base)?.href ?? '')
    .filter((url) => url.startsWith(`${siteUrl}/`))
    .map((url) => url.slice(siteUrl.length))
    .filter((path) => STATIC_FILE.test(path) && safeFilePath(path.slice(1)));
}

/** Readies one of a page's plugin trees for any base path, and returns the files that its text and data name. */
export function adaptTree(tree: Root, siteUrl: string): string[] {
  const texts: string[] = [];
  walk(tree, ({ tagName, properties, children }) => {
    delete properties.srcSet;
    for (const [name, value] of Object.entries(properties)) {
      if (name.startsWith('data')) texts.push(`"${value}"`);
    }
    for (const child of tagName === 'style' || tagName === 'script' ? children : []) {
      if (child.type !== 'text') continue;
      child.value = child.value.replace(/(?<=url\(["']?)(?=\/wp-)/g, siteUrl);
      texts.push(child.value);
    }
  });
  return filesNamedIn(texts.join('\n'), `${siteUrl}/`, siteUrl);
}
