// A block keeps some attributes only in its markup. WordPress's editor reads them from there, and so does this.
import type { Element, Root } from 'hast';
import { toHtml } from 'hast-util-to-html';
import { toString } from 'hast-util-to-string';
import { find as findProperty, html } from 'property-information';
import { parseHtml } from '../parse';
import { attribute } from '../tree';
import type { BlockData } from './blocks';

interface Source {
  source: string;
  type?: string;
  selector?: string;
  attribute?: string;
  query?: Record<string, Source>;
}

/** As the plugin sends it (Content/BlockData.php). */
type Sent = BlockData & { markup?: string; sources?: Record<string, Source> };

type SelectAll = (selector: string, tree: Root) => Element[];

function valueOf(source: Source, within: Root | Element, selectAll: SelectAll): unknown {
  const inside: Root = { type: 'root', children: within.children };
  const found = source.selector ? selectAll(source.selector, inside) : [within];
  if (source.source === 'query')
    return found.map((each) => valuesOf(source.query ?? {}, each, selectAll));
  const [node] = found;
  if (!node) return undefined;
  if (source.source === 'text') return toString(node);
  if (/^(?:html|rich-text|raw)$/.test(source.source)) return toHtml(node.children);
  if (node.type !== 'element') return undefined;
  if (source.source === 'tag') return node.tagName;
  const { property } = findProperty(html, source.attribute ?? '');
  if (source.type === 'boolean') return property in node.properties;
  if (source.source !== 'attribute' || !(property in node.properties)) return undefined;
  const text = attribute(node, property);
  return /^(?:number|integer)$/.test(source.type ?? '') ? Number(text) : text;
}

function valuesOf(
  sources: Record<string, Source>,
  within: Root | Element,
  selectAll: SelectAll,
): Record<string, unknown> {
  const values = Object.entries(sources).map(([name, each]) => [name, valueOf(each, within, selectAll)]); // prettier-ignore
  return Object.fromEntries(values.filter(([, value]) => value !== undefined));
}

export async function readBlocks(json: string): Promise<Record<string, BlockData>> {
  const blocks = JSON.parse(json) as Record<string, Sent>;
  for (const [number, { markup, sources, ...block }] of Object.entries(blocks)) {
    blocks[number] = block;
    if (!markup || !sources) continue;
    const { selectAll } = await import('hast-util-select');
    // The library lacks a few of a browser's selectors. Such an attribute keeps its default.
    const tolerant: SelectAll = (selector, tree) => {
      try {
        return selectAll(selector, tree);
      } catch {
        return [];
      }
    };
    Object.assign(block.attributes, valuesOf(sources, parseHtml(markup.trim()), tolerant));
  }
  return blocks;
}
