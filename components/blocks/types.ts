import type { Element } from 'hast';
import type { HTMLAttributes, ReactNode } from 'react';
import type { BlockData, BlockNamed, BlockName, ContentLabels } from '@/lib/client';

/** A block inside another. `element` shows it, by its own component if it has one. */
export type InnerBlock = BlockData & { element: ReactNode };

export interface BlockProps {
  /** The block's outermost element, sanitised, for reading its parts. */
  node: Element;
  /** That element's attributes as React props: `id`, `className`, `style` and so on. */
  attributes: HTMLAttributes<HTMLElement>;
  /** What is inside it, already rendered. */
  children?: ReactNode;
  labels: ContentLabels;
  /** Its name and attributes in WordPress, unsanitised. Core's blocks have them only by name. */
  block?: BlockData;
  innerBlocks?: InnerBlock[];
  /** The whole of WordPress's own markup. */
  fallback?: ReactNode;
}

/** As a method, so that `blocks` takes the component of any name. */
type Component<Props> = { render(props: Props): ReactNode | Promise<ReactNode> }['render'];

/** With a name, `block` has the types that `npm run codegen` wrote for it. */
export type Block<Name extends BlockName | undefined = undefined> = Name extends BlockName
  ? Component<Omit<BlockProps, 'block'> & { block: BlockNamed<Name>; innerBlocks: InnerBlock[] }>
  : Component<BlockProps>;
