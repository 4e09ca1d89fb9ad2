import type { Element, ElementContent, Parents, Root } from 'hast';
import type { PreparedContent } from '.';
import { type BlockData, blocksOf } from './steps/blocks';
import { hasClass } from './tree';

declare module 'hast' {
  interface ElementData {
    /** On a `slot`: the block that it stands for, and the name or class that has a component. */
    slot?: { original: Element; key: string; block?: BlockData };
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

/** Components are chosen by tag name, so the blocks that have one under `keys` get a tag of their own. */
export function withSlots({ tree, blocks = {} }: PreparedContent, keys: string[]): Root {
  function convert(parent: Parents): ElementContent[] {
    const slots = new Map<string, Element>();
    return (parent.children as ElementContent[]).flatMap((child) => {
      if (child.type !== 'element') return child;
      const numbers = blocksOf(child);
      const named = numbers.find((number) => keys.includes(blocks[number]?.name ?? ''));
      const plain = numbers.length > 0 ? unmarked(child) : child;
      // A component may have a button of its own, and buttons do not nest.
      const inner = child.tagName === 'button' ? plain : { ...plain, children: convert(child) };

      // A block that prints several elements is still one component.
      const earlier = named && slots.get(named);
      if (earlier) return (earlier.children.push(inner), []);

      const byClass = REPLACEABLE.test(child.tagName) && keys.find((key) => hasClass(child, key));
      const block = blocks[named ?? numbers.at(-1) ?? ''];
      const key = named ? block!.name : byClass;
      if (!key) return 'dataOffprintHolder' in child.properties ? inner.children : inner;
      const data = { slot: { original: plain, key, block } } as Element['data'];
      const slot = { ...inner, tagName: 'slot', data };
      if (named) slots.set(named, slot);
      return slot;
    });
  }
  return { ...tree, children: convert(tree) };
}
