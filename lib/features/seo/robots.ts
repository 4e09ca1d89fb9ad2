import { getConfig } from '../../config';
import type { Page } from './summary';

export const NOINDEX = 'noindex, follow';
const INDEX = 'max-image-preview:large';

/** Pages with nothing of their own to find. The sitemap leaves out the same ones. */
function isThin(route: Page): boolean {
  if (route.kind === 'entry') return route.entry.type === 'attachment';
  return route.subject.type === 'date' || (route.total === 0 && !route.isFrontPage);
}

/** Pages that stay out of search engines whatever a plugin says. */
function isHidden(route: Page): boolean {
  return route.kind === 'entry' ? route.entry.isProtected : route.subject.type === 'search';
}

/** The content of a page's robots tag. */
export function robotsFor(route: Page): string {
  if (process.env.VERCEL_ENV === 'preview' || getConfig().noindex || isHidden(route))
    return NOINDEX;
  return route.seo.plugin?.meta.robots ?? (isThin(route) ? NOINDEX : INDEX);
}

const ROBOTS_TAG = /<meta\s[^>]*\bname=["']?robots\b[^>]*>/gi;

/** For a page of WordPress's own. */
export const withRobotsTag = (html: string): string =>
  getConfig().noindex
    ? html
        .replace(ROBOTS_TAG, '')
        .replace(/<head\b[^>]*>/i, `$&<meta name="robots" content="${NOINDEX}">`)
    : html;
