import type { Element, ElementContent, Parents, Root } from 'hast';
import type { PreparedContent } from '.';
import { type BlockData, blocksOf } from './steps/blocks';
import { hasClass, walk } from './tree';

declare module 'hast' {
  interface ElementData {
    /** On a `slot`: the block that it stands for, and the name or class that has a component. */
    slot?: {
      original: Element;
      key: string;
      block?: BlockData;
      /** For a name: all of the block's elements, marked only with the blocks inside it. */
      output?: Element[];
    };
  }
}

/** Where these stand, HTML allows whatever a component may render. */
const REPLACEABLE =
  /^(?:article|aside|blockquote|details|div|figure|footer|form|h[1-6]|header|hr|nav|ol|p|pre|section|ul)$/;

function unmarked(element: Element): Element {
  const properties = { ...element.properties };
  delete properties.dataOffprintBlock;
  delete properties.dataOffprintHolder;
  return { ...element, properties };
}

function markedInside(element: Element, number: string): Element {
  const inside = blocksOf(element).slice(blocksOf(element).indexOf(number) + 1);
  return { ...element, properties: { ...element.properties, dataOffprintBlock: inside.join(' ') } };
}

/** The outermost blocks in a slot's output, each with its elements. */
export function innerBlocksOf(
  { blocks = {} }: PreparedContent,
  output: Element[],
): { block: BlockData; nodes: Element[] }[] {
  const found = new Map<string, Element[]>();
  walk({ type: 'root', children: output }, (element) => {
    const number = blocksOf(element).find((each) => each in blocks);
    if (number) found.set(number, [...(found.get(number) ?? []), element]);
    return !number;
  });
  return [...found].map(([number, nodes]) => ({ block: blocks[number]!, nodes }));
}

/** Components are chosen by tag name, so the blocks that have one under `keys` get a tag of their own. */
export function withSlots({ tree, blocks = {} }: PreparedContent, keys: string[]): Root {
  function convert(parent: Parents): ElementContent[] {
    const slots = new Map<string, Element>();
    return (parent.children as ElementContent[]).flatMap((child) => {
      if (child.type !== 'element') return child;
      const numbers = blocksOf(child);
      const named = numbers.find((number) => keys.includes(blocks[number]?.name ?? ''));
      const plain = 'dataOffprintBlock' in child.properties ? unmarked(child) : child;
      // A component may have a button of its own, and buttons do not nest.
      const inner = child.tagName === 'button' ? plain : { ...plain, children: convert(child) };

      // A block that prints several elements is still one component.
      const earlier = named && slots.get(named);
      const output = named ? [markedInside(child, named)] : undefined;
      if (earlier) {
        earlier.data!.slot!.output!.push(...output!);
        earlier.children.push(inner);
        return [];
      }

      const byClass = REPLACEABLE.test(child.tagName) && keys.find((key) => hasClass(child, key));
      const block = blocks[named ?? numbers.at(-1) ?? ''];
      const key = named ? block!.name : byClass;
      if (!key) return 'dataOffprintHolder' in child.properties ? inner.children : inner;
      const data = { slot: { original: plain, key, block, output } } as Element['data'];
      const slot = { ...inner, tagName: 'slot', data };
      if (named) slots.set(named, slot);
      return slot;
    });
  }
  return { ...tree, children: convert(tree) };
}
