import { Callout } from './callout';
import { CodeBlock } from './code-block';
import type { Block } from './types';

/**
 * The components that stand in for blocks, by name (`acf/hero`) or by a class on the block's
 * outermost element: `wp-block-quote` for core/quote, `is-style-…` for a style.
 * Where several match, the first entry wins.
 */
export const blocks: Record<string, Block> = {
  'is-style-callout': Callout,
  'code-block': CodeBlock,
};
