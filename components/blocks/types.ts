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

type PropsOf<Name> = Name extends BlockName
  ? BlockProps & { block: BlockNamed<Name>; innerBlocks: InnerBlock[] }
  : BlockProps;

/** With a name, `block` has the types that `npm run codegen` wrote for it. It is a method, so that `blocks` takes any. */
export type Block<Name extends BlockName | undefined = undefined> = {
  component(props: PropsOf<Name>): ReactNode | Promise<ReactNode>;
}['component'];
