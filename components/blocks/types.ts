import type { Element } from 'hast';
import type { HTMLAttributes, ReactNode } from 'react';
import type { BlockData, ContentLabels } from '@/lib/client';

export interface BlockProps {
  /** The block's outermost element, sanitised, for reading its parts. */
  node: Element;
  /** That element's attributes as React props: `id`, `className`, `style` and so on. */
  attributes: HTMLAttributes<HTMLElement>;
  /** What is inside it, already rendered. */
  children?: ReactNode;
  labels: ContentLabels;
  /** Its name and attributes in WordPress, unsanitised. Core's blocks have none. */
  block?: BlockData;
}

export type Block = (props: BlockProps) => ReactNode | Promise<ReactNode>;
