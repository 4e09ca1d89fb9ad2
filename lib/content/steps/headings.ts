import GithubSlugger, { slug } from 'github-slugger';
import type { Root } from 'hast';
import { readableText } from '../text';
import { attribute, hasClass, walk } from '../tree';

export interface Heading {
  id: string;
  text: string;
  level: number;
}

/** Ids that the page around the content uses. */
const PAGE_IDS = [
  'main',
  'content',
  'comments',
  'respond',
  'search',
  'top',
  'site-menu',
  'site-footer',
];

/** Headings in these are not sections of the article. */
const NOT_A_SECTION = /^wp-block-(?:query|comments|post-title|tab-panel|accordion-panel|details)$/;

/** Gives every heading a unique id, keeping the author's, and returns the article's outline. */
export function identifyHeadings(tree: Root): Heading[] {
  const slugger = new GithubSlugger();
  const taken = new Set<string>();
  walk(tree, (element) => {
    const id = attribute(element, 'id');
    if (taken.has(id)) delete element.properties.id;
    else if (id) taken.add(id);
  });
  for (const id of [...taken, ...PAGE_IDS]) slugger.occurrences[id] = 0;

  const headings: Heading[] = [];
  const outside = new Set<object>();
  walk(tree, (element, parent) => {
    if (outside.has(parent) || hasClass(element, NOT_A_SECTION)) outside.add(element);
    if (!/^h[1-6]$/.test(element.tagName)) return;
    const text = readableText(element);
    const words = slug(text.normalize().replace(/\s/g, ' ')).replace(/^[-_]+/, '');
    const id = attribute(element, 'id') || slugger.slug(words || 'section');
    element.properties.id = id;
    if (text && !outside.has(element))
      headings.push({ id, text, level: Number(element.tagName[1]) });
  });
  return headings;
}
