import type { Element, ElementContent, Parents } from 'hast';
import { attribute, isBlank } from '../tree';

/** A block as WordPress stores it. Its attributes are an editor's input, and not sanitised. */
export interface BlockData {
  name: string;
  attributes: Record<string, unknown>;
  /** An ACF block's, where it or a block around it has a component under its name. */
  fields?: Record<string, unknown>;
}

declare global {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- graphql/generated/blocks.d.ts fills it.
  interface OffprintBlocks {}
}

export type BlockName = keyof OffprintBlocks;
export type BlockNamed<Name extends BlockName> = { name: Name } & OffprintBlocks[Name];

const MARK = /^(\/?)offprint-block (\d+)$/;

/** The numbers of the blocks that an element is the output of, outermost first. */
export const blocksOf = (element: Element): string[] =>
  attribute(element, 'dataOffprintBlock').split(' ').filter(Boolean);

/** Stands in for a block that prints nothing, or holds its bare text. */
function holder(children: ElementContent[]): Element {
  return { type: 'element', tagName: 'div', properties: { dataOffprintHolder: '' }, children };
}

/** The plugin puts comments around each block. Those do not outlive sanitising, and attributes do. */
export function markBlocks(parent: Parents): void {
  const done: ElementContent[] = [];
  const starts = new Map<string, number>();
  for (const child of parent.children as ElementContent[]) {
    const [, isEnd, number] = (child.type === 'comment' && MARK.exec(child.value)) || [];
    if (child.type === 'element') markBlocks(child);
    if (!number) done.push(child);
    else if (!isEnd) starts.set(number, done.length);
    else if (starts.has(number)) {
      const output = done.splice(starts.get(number)!);
      const parts = output.filter((node) => !isBlank(node));
      const isWhole = parts.length > 0 && parts.every((node) => node.type === 'element');
      for (const node of isWhole ? output : [holder(output)]) {
        if (node.type === 'element') {
          node.properties.dataOffprintBlock = [number, ...blocksOf(node)].join(' ');
        }
        done.push(node);
      }
    }
  }
  parent.children = done;
}
