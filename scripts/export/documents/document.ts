import { toHtml } from 'hast-util-to-html';
import { Document, visit } from 'yaml';
import type { ExportedPostFragment as Post } from '@/graphql/generated/graphql';
import { cleanContent } from './clean';
import { fieldsOf } from './fields';
import { toMdx } from './mdx';
import { collectNotes, type Notes } from './notes';
import type { Place } from './places';
import { createRelinker, replaceAddresses, type Surroundings } from './relink';

export type Format = 'mdx' | 'json';

export interface Prepared {
  uploads: Map<string, string>;
  /** Whole once `print` has run. */
  notes: Notes;
  print(format: Format): string;
}

export const toJson = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

function frontMatter(fields: object): string {
  const yaml = new Document(fields);
  // Parsers disagree on which bare words are dates, numbers and truth values.
  visit(yaml, {
    Scalar(key, node) {
      if (key !== 'key' && typeof node.value === 'string') node.type = 'QUOTE_DOUBLE';
    },
  });
  return `---\n${yaml.toString({ lineWidth: 0 })}---\n`;
}

export function prepareDocument(post: Post, place: Place, around: Surroundings): Prepared {
  const { notes, note } = collectNotes();
  const { readdress, uploads } = createRelinker(place, around, note);
  const fields = fieldsOf(post, place, around, readdress);
  const tree = cleanContent(post.html, { ...around.site, path: place.oldAddress }, note);
  replaceAddresses(tree, readdress);

  if (post.entry.title.includes('</')) note('styling', `title: ${post.entry.title}`);
  for (const name of post.missingBlocks) note('unrendered', name);
  for (const name of post.fieldNames) note('unexported', `custom field ${name}`);
  if (post.commentCount > 0) note('unexported', `comments: ${post.commentCount}`);
  const print = (format: Format): string =>
    format === 'json'
      ? toJson({ ...fields, html: toHtml(tree).trim() })
      : [frontMatter(fields), toMdx(tree, note)].filter(Boolean).join('\n');
  return { uploads, notes, print };
}
