import type { Element } from 'hast';
import { toString } from 'hast-util-to-string';
import { warn } from '../../config/process';
import type { ContentContext } from '../../content';
import { absoluteUrl, withPublicAddresses } from '../../content/addresses';
import { parseHtml } from '../../content/parse';
import { attribute, walk } from '../../content/tree';
import { withinLimits } from '../within-limits';

export interface PluginHead {
  title?: string;
  canonical?: string;
  /** The content of each `<meta>`, by its name or property. */
  meta: Record<string, string | undefined>;
  /** Each JSON-LD script. */
  structuredData: unknown[];
}

function readJson(text: string, context: ContentContext): unknown[] {
  const makePublic = (_key: string, value: unknown): unknown =>
    typeof value === 'string' ? withPublicAddresses(value, context) : value;
  try {
    return [JSON.parse(text, makePublic)];
  } catch (error) {
    warn('A WordPress plugin printed JSON-LD that is not JSON. It is left out.', error);
    return [];
  }
}

function addMeta({ meta }: PluginHead, element: Element, context: ContentContext): void {
  const name = (attribute(element, 'property') || attribute(element, 'name')).toLowerCase();
  const content = withPublicAddresses(attribute(element, 'content').trim(), context);
  if (!name || !content) return;
  // Search engines obey every robots tag. Of any other, the first counts.
  if (name === 'robots' && meta.robots) meta.robots += `, ${content}`;
  else meta[name] ??= content;
}

/** Takes the metadata from the HTML of `wp_head`. Nothing of it reaches a page as markup. */
export function readHead(html: string, context: ContentContext): PluginHead | undefined {
  const head: PluginHead = { meta: {}, structuredData: [] };
  const read = (element: Element): boolean => {
    const { tagName } = element;
    if (tagName === 'meta') addMeta(head, element, context);
    if (tagName === 'title') head.title ||= toString(element).trim();
    if (tagName === 'link' && attribute(element, 'rel') === 'canonical') {
      head.canonical ??= absoluteUrl(attribute(element, 'href'), context);
    }
    if (tagName === 'script' && attribute(element, 'type') === 'application/ld+json') {
      head.structuredData.push(...readJson(toString(element), context));
    }
    // An SVG has titles of its own.
    return tagName !== 'svg';
  };
  const tree = withinLimits(() => parseHtml(html), "The SEO plugin's metadata is not used.");
  if (tree) walk(tree, read);
  return tree && head;
}
