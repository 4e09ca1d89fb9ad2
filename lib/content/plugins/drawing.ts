import type { Element, Root } from 'hast';
import { toHtml } from 'hast-util-to-html';
import { toString } from 'hast-util-to-string';
import { h } from 'hastscript';
import { toPublicText } from '../addresses';
import type { ContentContext } from '../context';
import { confineStyles, VERBATIM_SCOPE } from '../css/stylesheet';
import { parseHtml } from '../parse';
import { extractStyleElements } from '../steps/legacy';
import { attribute, classes, find, replaceElements } from '../tree';
import { isJsonBlock } from './json-blocks';
import { cleanMarkup, styleElement, toTrusted } from './markup';

/** A page that a plugin's own template printed. `head` and `footer` hold scripts; `tree` is sanitised. */
export interface Drawing {
  title: string;
  head: Root;
  tree: Root;
  footer: Root;
  /** Those of its `body`. */
  classes: string[];
}

/** Only a head that the document begins with: further on, an author could have written the tags. */
const HEAD = /^(?:\s|<!--[^]*?-->|<!doctype[^>]*>|<html\b[^>]*>)*<head\b[^>]*>([^]*?)<\/head>/i;
const BODY = /^(?:\s|<!--[^]*?-->)*<body\b([^>]*)>/i;

/** A file that came with a plugin, a theme or WordPress, which no author can write. */
function isInstalled(address: string, context: ContentContext): boolean {
  const url = URL.parse(toPublicText(address, context), context.siteUrl);
  const folders =
    /^\/wp-(?:includes|content\/(?:mu-plugins|plugins|themes))\/[\w/.@-]+\.(?:css|js)$/;
  return url?.origin === context.siteUrl && folders.test(url.pathname);
}

/** With only the attributes that say when it applies, since an author may have written the tag. */
function bareAsset(element: Element, address: string): Element {
  const [media, type] = ['media', 'type'].map((name) => attribute(element, name) || undefined);
  return element.tagName === 'link'
    ? h('link', { rel: 'stylesheet', href: address, media })
    : h('script', { src: address, type });
}

/** Takes out the scripts that WordPress printed in the body, and the files that its template names there. */
function takeAssets(body: Root, mark: string, context: ContentContext): string {
  const taken: Element[] = [];
  replaceElements(body, (element) => {
    const { tagName, properties } = element;
    if (tagName !== 'script' && tagName !== 'link') return undefined;
    const address = attribute(element, 'src') || attribute(element, 'href');
    if (properties.dataOffprint === mark) taken.push(element);
    else if (isJsonBlock(element)) return undefined;
    else if (isInstalled(address, context)) taken.push(bareAsset(element, address));
    return [];
  });
  return toHtml(taken);
}

/** `mark` is what WordPress has put around the footer, and on the scripts that it printed itself. */
export function toDrawing(html: string, mark: string, context: ContentContext): Drawing {
  const [opening = '', head = ''] = HEAD.exec(html) ?? [];
  const [before = '', footer = '', ...after] = html.slice(opening.length).split(`<!--${mark}-->`);
  const written = parseHtml(before + after.join(''));
  const assets = takeAssets(written, mark, context);
  const css = confineStyles(extractStyleElements(written), context);
  const trusted = (part: string): Root =>
    toTrusted(part.replaceAll(` data-offprint="${mark}"`, ''), context);

  const body = parseHtml(`<div ${BODY.exec(before)?.[1] ?? ''}>`).children[0]!;
  const title = find(parseHtml(head), ({ tagName }) => tagName === 'title');
  return {
    title: title ? toString(title) : '',
    head: { type: 'root', children: [...trusted(head).children, ...styleElement(css)] },
    tree: cleanMarkup(written, context),
    footer: trusted(assets + footer),
    classes: [...classes(body).filter((name) => /^[\w-]+$/.test(name)), VERBATIM_SCOPE],
  };
}

/** For a route handler, which has no layout around it. */
export function printDocument({ title, head, tree, footer, classes }: Drawing): string {
  const page = h('html', [
    h('head', [
      h('meta', { charset: 'utf-8' }),
      h('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
      h('title', title),
      head,
    ]),
    h('body', { className: classes }, tree, footer),
  ]);
  return `<!doctype html>${toHtml(page)}`;
}
