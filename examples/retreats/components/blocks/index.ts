import { Callout } from './callout';
import { CodeBlock } from './code-block';
import { Praise } from './praise';
import type { Block } from './types';

export const blocks: Record<string, Block> = {
  'acf/praise': Praise,
  'is-style-callout': Callout,
  'code-block': CodeBlock,
};
