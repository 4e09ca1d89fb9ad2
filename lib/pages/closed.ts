import type { Element, Root } from 'hast';
import { toString } from 'hast-util-to-string';
import { type ContentContext } from '../content';
import { parseHtml } from '../content/parse';
import { rewriteLinks } from '../content/steps/links';
import { sanitise } from '../content/steps/sanitise';
import { readableText } from '../content/text';
import { attribute, find } from '../content/tree';
import { withinLimits } from './within-limits';

/** What WordPress tells a visitor in place of a page that a plugin has closed. */
export interface Closed {
  /** 200 as in WordPress, 404 for any 4xx, or 503 for maintenance. */
  status: 200 | 404 | 503;
  title: string;
  /** Sanitised, and without the plugin's own header, footer, styles or forms. */
  tree: Root;
  isIndexable: boolean;
}

const isNoindex = (element: Element): boolean =>
  attribute(element, 'name') === 'robots' && attribute(element, 'content').includes('noindex');

/** Nothing where WordPress said nothing, which leaves a plain 404. */
export function toClosed(
  { status, notice }: { status: number; notice: string | null },
  context: ContentContext,
): Closed | undefined {
  const page: Root = withinLimits(() => parseHtml(notice ?? '')) ?? { type: 'root', children: [] };
  const title = find(page, ({ tagName }) => tagName === 'title');
  const isIndexable = status === 200 && !find(page, isNoindex);
  const main = find(page, ({ tagName }) => tagName === 'main');
  const part: Root = main && readableText(main) ? { type: 'root', children: main.children } : page;
  rewriteLinks(part, { ...context, path: undefined });
  const tree = sanitise(part, 'notice');
  if (!readableText(tree) && status !== 503) return undefined;
  return {
    status: status === 200 || status === 503 ? status : 404,
    title: title ? toString(title).trim() : '',
    tree,
    isIndexable,
  };
}
