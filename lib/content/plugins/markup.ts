// The steps that plugins' output and their pages share.
import type { Element, Root } from 'hast';
import { toString } from 'hast-util-to-string';
import { h } from 'hastscript';
import { FILE_PATH } from '../../routing/paths';
import { toPublicText } from '../addresses';
import type { ContentContext } from '../context';
import { cleanInlineStyles } from '../css/stylesheet';
import { isUpload, publicFile, publicUrl } from '../links';
import { parseHtml } from '../parse';
import { disableBackendForms } from '../steps/accounts';
import { resolveEmbeds } from '../steps/embeds';
import { markForms } from '../steps/forms';
import { undoLazyLoading } from '../steps/images';
import { reviveBlocks } from '../steps/interactive';
import { moderniseMarkup } from '../steps/legacy';
import { rewriteLinks } from '../steps/links';
import { sanitise } from '../steps/sanitise';
import { attribute, replaceElements, walk } from '../tree';
import { packJsonBlocks, unpackJsonBlocks } from './json-blocks';

const EAGER_IMAGES = 3;
const MAX_TEMPLATE_DEPTH = 5;

/** What a `<template>` holds is no part of the tree, so no step would see it. */
function takeTemplates(tree: Root): Map<string, Root | undefined> {
  const templates = new Map<string, Root | undefined>();
  walk(tree, (element) => {
    if (element.tagName !== 'template') return;
    element.properties.dataOffprintTemplate = String(templates.size);
    templates.set(String(templates.size), element.content);
    delete element.content;
  });
  return templates;
}

/** WordPress's URLs, wherever a script may look for them. */
function moveHiddenAddresses(tree: Root, context: ContentContext): void {
  const move = (text: string): string => (text.includes('/') ? toPublicText(text, context) : text);
  walk(tree, (element) => {
    const { tagName, properties, children } = element;
    for (const [name, value] of Object.entries(properties)) {
      if (/^(?:data|value$)/.test(name) && typeof value === 'string')
        properties[name] = move(value);
    }
    // As in a link that shares the page.
    if (attribute(element, 'href').includes('%2F%2F'))
      properties.href = move(attribute(element, 'href'));
    if (properties.srcSet) {
      properties.srcSet = attribute(element, 'srcSet').replace(/https?:\/\/\S+/g, (address) =>
        publicUrl(address, context),
      );
    }
    for (const child of tagName === 'script' || tagName === 'style' ? children : []) {
      if (child.type === 'text') child.value = move(child.value);
    }
  });
}

/** `publicUrl` leaves plugins' files to the backend, since a page without plugins' scripts needs none. */
function moveFiles(tree: Root, context: ContentContext): void {
  walk(tree, ({ properties }) => {
    for (const name of ['src', 'href', 'poster'].filter((each) => properties[each])) {
      const address = String(properties[name]);
      const moved = publicFile(address, context) ?? publicUrl(address, context);
      const isServed = isUpload(moved) || FILE_PATH.test(moved.replace(/[?#].*/, ''));
      if (isServed) properties[name] = moved;
      else if (address.includes('/admin-ajax.php'))
        properties[name] = toPublicText(address, context);
    }
  });
}

/** What authors may have had a hand in, with all that a plugin's styles and scripts go by, and no script of its own. */
export function cleanMarkup(written: Root, context: ContentContext, depth = 0): Root {
  const templates = takeTemplates(written);
  packJsonBlocks(written);
  moderniseMarkup(written);
  undoLazyLoading(written);
  rewriteLinks(written, context);
  resolveEmbeds(written, context);
  disableBackendForms(written, context);
  markForms(written, context);
  reviveBlocks(written, context, { keepDirectives: true });
  moveFiles(written, context);
  moveHiddenAddresses(written, context);

  const tree = sanitise(written, 'plugin');
  // Browsers with and without scripts parse its markup differently, and its text alike.
  walk(tree, (element) => {
    if (element.tagName === 'noscript')
      element.children = [{ type: 'text', value: toString(element) }];
  });
  unpackJsonBlocks(tree);
  cleanInlineStyles(tree, context);
  walk(tree, (element) => {
    if (element.tagName !== 'template') return;
    const inside =
      depth < MAX_TEMPLATE_DEPTH && templates.get(attribute(element, 'dataOffprintTemplate'));
    delete element.properties.dataOffprintTemplate;
    if (inside) element.content = cleanMarkup(inside, context, depth + 1);
  });

  let images = 0;
  walk(tree, ({ tagName, properties }) => {
    if (tagName === 'iframe' || (tagName === 'img' && ++images > EAGER_IMAGES)) {
      properties.loading ??= 'lazy';
    }
  });
  return tree;
}

/** The site writes the page's metadata itself. */
export const isMetadata = (element: Element): boolean =>
  ['meta', 'title', 'base'].includes(element.tagName) ||
  attribute(element, 'type') === 'application/ld+json' ||
  (element.tagName === 'link' && !/stylesheet|preload/.test(attribute(element, 'rel')));

/** What plugins print in the head or the footer. It is not sanitised; parsing only closes what they left open. */
export function toTrusted(html: string, context: ContentContext): Root {
  const tree = parseHtml(html);
  replaceElements(tree, (element, parent) =>
    parent.type === 'root' && isMetadata(element) ? [] : undefined,
  );
  const links: Root = { type: 'root', children: [] };
  walk(tree, (element) => {
    if (/^(?:a|form|img)$/.test(element.tagName)) links.children.push({ ...element, children: [] });
  });
  // They share their properties with the tree's own elements.
  rewriteLinks(links, context);
  markForms(tree, context);
  moveFiles(tree, context);
  moveHiddenAddresses(tree, context);
  return tree;
}

export const styleElement = (css: string): Element[] => (css ? [h('style', css)] : []);
