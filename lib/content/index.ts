import type { Root } from 'hast';
import { toHtml } from 'hast-util-to-html';
import type { ContentContext } from './context';
import { cleanInlineStyles, prepareStyles } from './css/stylesheet';
import { parseHtml } from './parse';
import type { PluginContent } from './plugins/content';
import { disableBackendForms } from './steps/accounts';
import { readBlocks } from './steps/block-sources';
import { type BlockData, markBlocks } from './steps/blocks';
import { highlightCode } from './steps/code';
import { resolveEmbeds } from './steps/embeds';
import { markForms } from './steps/forms';
import { type Heading, identifyHeadings } from './steps/headings';
import { chooseImageSources, describeImages, undoLazyLoading } from './steps/images';
import { reviveBlocks } from './steps/interactive';
import { extractStyleElements, moderniseMarkup } from './steps/legacy';
import { rewriteLinks } from './steps/links';
import { tidyFormulas } from './steps/maths';
import { makePortable } from './steps/portable';
import { sanitise } from './steps/sanitise';
import { countWords, readableText } from './text';

export type { BlockData, ContentContext, Heading };
export { ContentLimitError } from './limits';

export interface PreparedContent {
  tree: Root;
  /** The rules that this content needs. They apply below an element of class `scope`. */
  css: string;
  scope: string;
  headings: Heading[];
  words: number;
  /** The blocks that `data-offprint-block` names, by number. */
  blocks?: Record<string, BlockData>;
  /** The same content for its plugins' styles and scripts, where it needs them. */
  plugin?: PluginContent;
}

export type FragmentKind = 'inline' | 'prose' | 'comment';

/** The steps that the site, its feeds and exports share. They run before sanitising, which checks them. */
export function normalise(tree: Root, context: ContentContext): void {
  moderniseMarkup(tree);
  undoLazyLoading(tree);
  rewriteLinks(tree, context);
  resolveEmbeds(tree, context);
  tidyFormulas(tree);
}

/** Prepares a post's body for `<Content>`. It loads grammars, so call it inside `'use cache'`. */
export async function prepareContent(
  html: string,
  context: ContentContext,
  css = '',
  blocksJson?: string | null,
): Promise<PreparedContent> {
  const written = parseHtml(html);
  const blocks = blocksJson ? await readBlocks(blocksJson) : undefined;
  if (blocks) markBlocks(written);
  const ownCss = extractStyleElements(written);
  normalise(written, context);
  disableBackendForms(written, context);
  markForms(written, context);
  chooseImageSources(written, context);
  reviveBlocks(written, context);

  const tree = sanitise(written, 'post');
  const words = countWords(readableText(tree));
  const headings = identifyHeadings(tree);
  describeImages(tree);
  await highlightCode(tree);
  return {
    tree,
    ...prepareStyles(tree, `${css}\n${ownCss}`, context),
    headings,
    words,
    ...(blocks && { blocks }),
  };
}

/** Prepares a title or label (`inline`), an excerpt or biography (`prose`), or a comment. */
export function prepareFragment(html: string, context: ContentContext, kind: FragmentKind): Root {
  const tree = parseHtml(html);
  // A fragment is shown on many pages, so its links are relative to none.
  rewriteLinks(tree, { ...context, path: undefined });
  return sanitise(tree, kind);
}

export function toPlainText(html: string): string {
  return readableText(parseHtml(html));
}

/** Sanitised HTML with absolute public addresses, for feeds and exports. */
export function toPortableHtml(html: string, context: ContentContext): string {
  const written = parseHtml(html);
  normalise(written, context);
  disableBackendForms(written, context);
  reviveBlocks(written, context);
  const tree = sanitise(written, 'post');
  cleanInlineStyles(tree, context);
  makePortable(tree, context);
  return toHtml(tree);
}
