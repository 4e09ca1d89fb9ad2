import type { Root } from 'hast';
import { h } from 'hastscript';
import type { PluginAssetsFragment, RenderedContentFragment } from '@/graphql/generated/graphql';
import type { ContentContext } from '../context';
import { confineStyles, prepareStyles, VERBATIM_SCOPE } from '../css/stylesheet';
import { parseHtml } from '../parse';
import { markBlocks } from '../steps/blocks';
import { highlightCode } from '../steps/code';
import { identifyHeadings } from '../steps/headings';
import { extractStyleElements } from '../steps/legacy';
import { find } from '../tree';
import type { Wrapper } from './frame';
import { cleanMarkup, styleElement, toTrusted } from './markup';

/** A post's content with what its plugins need. `head` and `footer` hold scripts; `tree` is sanitised. */
export interface PluginContent {
  head: Root;
  tree: Root;
  footer: Root;
  /** `text`: in the site's own column. Otherwise a builder made it, in the theme's column or with none. */
  layout: 'text' | 'blocks' | 'canvas';
  /** For the element around the tree. */
  classes: string[];
  /** The theme's own elements around a builder's work. */
  frame: Wrapper[];
  /** Plugins' styles expect a light page. */
  isStyled: boolean;
  /** Whether the content has a title of its own. */
  hasTitle: boolean;
  /** The plugins' blocks. Null if a shortcode or a filter adds output too. */
  blocks: string[] | null;
  /** Where it is not the page's own content: its widget area, or its entry's path. */
  part?: string;
}

/** What a block theme puts around a post's content. */
const COLUMN: Wrapper = {
  className: [
    'entry-content',
    'wp-block-post-content',
    'has-global-padding',
    'is-layout-constrained',
  ],
};

const hasStyles = (tree: Root): boolean =>
  Boolean(find(tree, ({ tagName }) => tagName === 'style' || tagName === 'link'));

export async function preparePluginContent(
  { html, css, blocks }: Omit<RenderedContentFragment, 'withdrawnBy'>,
  assets: PluginAssetsFragment,
  context: ContentContext,
  frame = assets.layout === 'blocks' ? [COLUMN] : [],
): Promise<PluginContent> {
  const written = parseHtml(html);
  if (blocks) markBlocks(written);
  const ownCss = extractStyleElements(written);
  const tree = cleanMarkup(written, context);
  const layout = assets.layout as PluginContent['layout'];
  if (layout === 'text') {
    identifyHeadings(tree);
    await highlightCode(tree);
  }

  const head = toTrusted(assets.head, context);
  const footer = toTrusted(assets.footer, context);
  const isStyled = layout !== 'text' || hasStyles(head) || hasStyles(footer);
  // The site's utility classes share names with WordPress's.
  const classes = assets.bodyClasses.filter((name) => /^[\w-]+$/.test(name) && name !== 'hidden');
  if (isStyled) {
    const around = [{ className: classes }, ...frame].map((wrapper) => h('div', { ...wrapper }));
    const used: Root = { type: 'root', children: [...around, ...tree.children] };
    head.children.unshift(...styleElement(confineStyles(css + assets.themeCss, context, used)));
    // Whole, since scripts add classes that the tree does not have yet.
    head.children.push(...styleElement(confineStyles(ownCss, context)));
    classes.push(VERBATIM_SCOPE);
  } else {
    const styles = prepareStyles(tree, `${css}\n${ownCss}`, context);
    head.children.unshift(...styleElement(styles.css));
    classes.push(styles.scope);
  }
  const hasTitle = Boolean(find(tree, ({ tagName }) => tagName === 'h1'));
  return { head, tree, footer, layout, classes, frame, isStyled, hasTitle, blocks: assets.blocks };
}
