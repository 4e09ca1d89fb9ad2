import { toPublicText } from '../../content/addresses';
import type { ContentContext } from '../../content/context';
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

/** A page of the theme's, as a reader gets it. */
export const toPublicPage = (html: string, context: ContentContext): string =>
  fillPasswordForms(toPublicText(withoutFolder(html, context), context));
