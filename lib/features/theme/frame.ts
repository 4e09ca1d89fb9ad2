import type { Element, ElementContent, Properties, Root } from 'hast';
import { fromParse5 } from 'hast-util-from-parse5';
import { toString } from 'hast-util-to-string';
import { h } from 'hastscript';
import { parse } from 'parse5';
import { getConfig } from '../../config';
import { isBuilding, warn } from '../../config/process';
import type { ContentContext } from '../../content/context';
import { holdScripts } from '../../content/plugins/held';
import { isMetadata } from '../../content/plugins/markup';
import { attribute, find, replaceElements } from '../../content/tree';
import { isWordPressError } from '../../wordpress/errors';
import { keepBriefly, readWithFallback } from '../../wordpress/read';
import { askTheme, themeClaims, toThemePage } from './read';

/** The theme's document around an empty page. It holds scripts. */
export interface Frame {
  html: Properties;
  head: ElementContent[];
  body: Element;
}

/** From wordpress/plugin/src/Theme/Frame.php. */
export const isContent = ({ properties }: Element): boolean => 'dataOffprintContent' in properties;

/** Above Tailwind's reset, and below the developer's own classes. */
const LAYER = 'components.wordpress';

/** On Vercel it shares a page's 128 with the content and the menus. */
const maxTags = (): string => (getConfig().onVercel ? '6' : '116');

/** Outside a layer, a theme's `* { margin: 0 }` would outweigh every class of Tailwind's. */
function inLayer(element: Element): Element | undefined {
  const { href, rel, ...rest } = element.properties;
  if (element.tagName === 'link' && String(rel) === 'stylesheet') {
    return h(
      'style',
      rest,
      `@import url(${JSON.stringify(href).replaceAll('<', '%3C')}) layer(${LAYER});`,
    );
  }
  const css = element.tagName === 'style' && toString(element);
  // An import cannot stand inside a layer.
  return css && !css.includes('@import') ? h('style', rest, `@layer ${LAYER}{${css}}`) : undefined;
}

function toFrame(text: string): Frame | undefined {
  const page = holdScripts(fromParse5(parse(text)) as Root);
  const [html, head, body] = ['html', 'head', 'body'].map((name) =>
    find(page, ({ tagName }) => tagName === name),
  );
  if (!html || !head || !body || !find(body, isContent)) return undefined;
  replaceElements(page, (element, parent) => {
    const isOfPage =
      attribute(element, 'type') === 'application/ld+json' ||
      (parent === head && isMetadata(element));
    return isOfPage ? [] : inLayer(element);
  });
  return { html: html.properties, head: head.children, body };
}

/** As JSON, which Next.js decodes faster than a tree. */
async function readFrame(home: string, context: ContentContext): Promise<string> {
  'use cache';
  const claims = { ...themeClaims([]), frame: '1', tags: maxTags() } as const;
  try {
    const { text, status } = await readWithFallback({
      name: `Frame ${home}`,
      ask: async () => toThemePage(await askTheme(home, claims, context), context),
      tags: ({ cacheTags }) => cacheTags,
    });
    const frame = toFrame(text);
    if (frame) return JSON.stringify(frame);
    warn(
      `WordPress gave no header and footer for your own pages (HTTP ${status}). The site may be closed, or its Offprint plugin too old.`,
    );
  } catch (error) {
    if (!isWordPressError(error) || isBuilding()) throw error;
    warn('Your own pages have no header and footer until WordPress is back.', error);
    keepBriefly();
  }
  return 'null';
}

/** The frame in the language whose addresses begin with `home`. Null while WordPress gives none, and there is no copy. */
export async function getFrame(home: string, context: ContentContext): Promise<Frame | null> {
  return JSON.parse(await readFrame(home, context)) as Frame | null;
}
