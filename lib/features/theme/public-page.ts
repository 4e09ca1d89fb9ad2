import { decodeHTMLAttribute } from 'entities/decode';
import { toPublicText } from '../../content/addresses';
import type { ContentContext } from '../../content/context';
import { isLocal } from '../../content/links';
import { querySegment } from '../../routing/uri';
import { withRobotsTag } from '../seo/robots';
import { fillPasswordForms } from './password-form';

/** The site lives at its host's root, wherever WordPress's home is. */
function withoutFolder(html: string, { homeUrl }: ContentContext): string {
  const folder = new URL(homeUrl).pathname.replace(/\/$/, '');
  const spellings = folder ? [`${folder}/`, `${folder}/`.replaceAll('/', '\\/')] : [];
  const starts = spellings.flatMap((each) => [`"${each}`, `'${each}`]);
  return starts.reduce(
    (text, start) => text.replaceAll(start, start[0] + (start.includes('\\') ? '\\/' : '/')),
    html,
  );
}

const LOADING = /<(?:script|link(?=[^>]*\bstylesheet\b))\s[^>]*>/gi;

/** The site drops a query whose names it does not know, and a plugin may serve its styles or scripts at one. */
function withQueriesKept(html: string, { siteUrl }: ContentContext): string {
  return html.replace(LOADING, (tag) =>
    tag.replace(
      /(?<=\s(?:src|href)=["'])([^"'?]*\/)\?([^"'#]+)/,
      (all, path: string, query: string) => {
        const isOwn = path.startsWith(`${siteUrl}/`) || isLocal(path);
        return isOwn && !path.includes('/wp-')
          ? `${path}${querySegment(decodeHTMLAttribute(query))}/`
          : all;
      },
    ),
  );
}

/** A page of the theme's, as a reader gets it. */
export const toPublicPage = (html: string, context: ContentContext): string =>
  withRobotsTag(
    fillPasswordForms(
      withQueriesKept(toPublicText(withoutFolder(html, context), context), context),
    ),
  );
