import { slug } from 'github-slugger';
import type { Element, Root } from 'hast';
import { h } from 'hastscript';
import { readableText } from '../../../../lib/content/text';
import { attribute, classes, walk } from '../../../../lib/content/tree';
import type { Note } from '../notes';
import { STYLE_URL } from '../relink';
import { mark } from './marks';

/** Classes that only name a block or its parts, or whose meaning the conversion carries over. */
const STRUCTURAL =
  /^(?:wp-|is-layout-|is-type-|is-provider-|size-|attachment-|blocks-gallery|(?:gallery-)?columns-|gallery|has-(?:global-padding|nested-images|fixed-layout|alpha-channel|text-color|link-color|background$)|alignnone|landscape|portrait|embed-link|lightbox-link|lang(?:uage)?[-:]|(?:is-style-)?callout$)/;
const LAYOUT = /^wp-block-(?:columns|cover|media-text|buttons|spacer|pullquote|tabs)$/;
/** Ids that WordPress makes up for its own use. */
const GENERATED_ID =
  /^(?:attachment_|caption-attachment-|gallery-n?\d|more-\d|wp-block-|accordion-item-|modal-n?\d|tab__|block-[\da-f-]{36})/;

/** Notes how an element looked, before it becomes Markdown or a component. */
export function noteStyling(element: Element, note: Note): void {
  for (const name of classes(element)) {
    if (LAYOUT.test(name) || !STRUCTURAL.test(name)) note('styling', `.${name}`);
  }
  for (const [, name = ''] of attribute(element, 'style').matchAll(/(?:^|;)([\w-]+):/g)) {
    note('styling', name);
  }
  for (const name of ['align', 'target', 'download', 'cite']) {
    if (element.properties[name]) note('styling', `${element.tagName}[${name}]`);
  }
  const rel = /\b(?:nofollow|sponsored|ugc|me)\b/.exec(attribute(element, 'rel'))?.[0];
  if (rel) note('styling', `a[rel=${rel}]`);
  if (element.tagName === 'center') note('styling', 'center');
}

/** A picture that only a style showed, such as a Cover block's fixed background. */
export function backgroundsOf(element: Element): Element[] {
  const found = [...attribute(element, 'style').matchAll(STYLE_URL)];
  return found.map(([, src]) => h('img', { src, alt: attribute(element, 'ariaLabel') }));
}

export function linkedIds(tree: Root): Set<string> {
  const ids = new Set<string>();
  walk(tree, (element) => void ids.add(attribute(element, 'href').replace(/^#/, '')));
  return ids;
}

/** What keeps links to an element working once its tag is gone. */
export function anchorOf(element: Element, linked: Set<string>): Element[] {
  const { tagName } = element;
  const id = attribute(element, 'id') || (tagName === 'a' ? attribute(element, 'name') : '');
  if (!id || (GENERATED_ID.test(id) && !linked.has(id))) return [];
  // Astro and rehype-slug give a heading this id themselves.
  if (/^h[1-6]$/.test(tagName) && id === slug(readableText(element))) return [];
  return [mark(h('span', { id }), { as: 'verbatim' })];
}
