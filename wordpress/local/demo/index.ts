import { loadContent } from '../content/load';
import type { WordPress } from '../content/steps';
import type { LoadOptions, LoadResult, Post } from '../content/types';
import { siteIcon, toAttachment } from './pictures';
import { fieldNotes } from './writing/field-notes';
import { harbour } from './writing/harbour';
import { kitchen } from './writing/kitchen';
import { longReads } from './writing/long-reads';
import { opinion } from './writing/opinion';
import { pages } from './writing/pages';
import { authors, menus, options, terms, type Piece } from './writing/site';
import { walks } from './writing/walks';
import { workshop } from './writing/workshop';

/** Stands for the demo's own address until the loader moves the links. It cannot be reached. */
const HOME = 'https://demo.invalid';
const ICON_ID = 200;

/** Loads The Low Water Review, the magazine of an imaginary island. */
export async function loadDemo(wp: WordPress, loadOptions?: LoadOptions): Promise<LoadResult> {
  const pieces = [longReads, harbour, workshop, kitchen, fieldNotes, opinion, walks, pages].flat();
  const pictures = pieces.flatMap(({ picture }) => picture ?? []);
  const attachments = await Promise.all([...pictures.map(toAttachment), siteIcon(ICON_ID)]);

  const toPost = ({ picture, content, ...piece }: Piece): Post => ({
    ...piece,
    featuredImage: picture?.id,
    content: content
      .replaceAll('href="/', `href="${HOME}/`)
      .replaceAll('"/wp-content/', `"${wp.url}/wp-content/`),
  });

  // Set first, so that post-types.php is loaded before the loader looks for unknown types.
  await wp.php(`update_option( 'offprint_demo', 1 );`);
  const content = { authors, terms, menus, attachments, posts: pieces.map(toPost) };
  return loadContent(
    wp,
    { ...content, url: HOME, options: { ...options, site_icon: ICON_ID } },
    loadOptions,
  );
}
