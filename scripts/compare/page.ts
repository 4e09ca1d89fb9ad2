// What a page has that a move could lose.
import type { Element, Parents, Root } from 'hast';
import { fromParse5 } from 'hast-util-from-parse5';
import { toString } from 'hast-util-to-string';
import { parse } from 'parse5';
import { toPublicText } from '../../lib/content/addresses';
import { attribute, walk } from '../../lib/content/tree';
import { withSlash } from '../../lib/routing/theme-paths';
import { normaliseUri } from '../../lib/routing/uri';
import { parseJson } from '../../lib/wordpress/find-json';
import type { Answer, Sides } from './sides';

/** Who put something in WordPress's page: the post, plugins at its end, or the theme. */
export type Place = 'content' | 'footer' | 'theme';

export interface Page {
  title: string;
  description: string;
  canonical: string;
  isIndexable: boolean;
  dataTypes: Set<string>;
  words: Map<string, Place>;
  images: Map<string, Place>;
  links: Map<string, Place>;
  /** Each a kind, such as `search`, or else the names of its fields. */
  forms: Map<string, Place>;
  scriptHosts: Set<string>;
  /** How each inline script begins. */
  scripts: Map<string, Place>;
  /** The images, scripts and styles that it loads from its own host. */
  files: Set<string>;
  /** The pages of its own host that it names with a query, in its head too. */
  queries: Set<string>;
}

const UNREAD = /^(?:script|style|template|noscript|svg|head|iframe|textarea)$/;
/** They lead to the backend, or to the same page. */
const NO_LINK = /^\/wp-(?:admin|login\.php)|[?&](?:replytocom|_wpnonce)=/;
const PAGE_WITH_QUERY = /^\/(?!wp-)[^?.]*\?/;
const SCRIPT_IN_TEXT = /\/\/([\w-]+(?:\.[\w-]+)+)\/[^\s'"<>]*\.js\b/g;
const SCRIPT_START = 40;
const words = new Intl.Segmenter('en', { granularity: 'word' });

export const wordsIn = (text: string): string[] =>
  [...words.segment(text.normalize('NFKC').replaceAll('’', "'").toLowerCase())].flatMap((each) =>
    each.isWordLike ? each.segment : [],
  );

/** A path and query if it is on either side's host, and otherwise whole. */
export function toAddress(written: string, uri: string, sides: Sides): string {
  const { siteUrl, context } = sides;
  const url = URL.parse(toPublicText(written, context), context.siteUrl + uri);
  if (!url || ![siteUrl, context.siteUrl].includes(url.origin))
    return url?.href.replace(/#.*/, '') ?? '';
  const optimised = url.pathname.startsWith('/_next/image') && url.searchParams.get('url');
  return optimised
    ? toAddress(optimised, uri, sides)
    : normaliseUri(url.pathname + url.search.replace('&&query-page=1', ''));
}

/** The same for each of its sizes. */
const imageOf = (address: string): string =>
  address.replace(/\?.*/, '').replace(/(?:-scaled|-\d+x\d+)+(?=\.\w+$)/, '');

/** With the trailing slash that it was written with, or WordPress would only redirect. */
const inSpelling = (address: string, written: string): string =>
  /^[^?]*\/\?/.test(written) ? withSlash(address) : address;

function typesIn(data: unknown): string[] {
  if (typeof data !== 'object' || !data) return [];
  const own = '@type' in data ? [data['@type']].flat().map(String) : [];
  return [...own, ...Object.values(data).flatMap(typesIn)];
}

function formOf(form: Element): string {
  const names: string[] = [];
  let isPassword = false;
  walk(form, (field) => {
    const type = attribute(field, 'type');
    isPassword ||= type === 'password';
    if (/^(?:input|select|textarea)$/.test(field.tagName) && !/^(?:hidden|submit)$/.test(type))
      names.push(attribute(field, 'name'));
  });
  if (names.includes('s')) return 'search';
  if (isPassword && names.length === 1) return 'password';
  // The second is the site's own.
  const isComment =
    attribute(form, 'action').includes('wp-comments-post') ||
    ['text', 'website'].every((name) => names.includes(name));
  // Some plugins give a trap for robots a new name each time.
  return isComment
    ? 'comment'
    : names
        .filter((name) => name && !/[\da-f]{8}/.test(name))
        .sort()
        .join(', ');
}

export function readPage({ text, headers }: Answer, uri: string, sides: Sides): Page {
  const page: Page = {
    ...{ title: '', description: '', canonical: '' },
    isIndexable: !/noindex/i.test(headers.get('x-robots-tag') ?? ''),
    ...{ words: new Map(), images: new Map(), links: new Map(), forms: new Map() },
    ...{ scripts: new Map(), dataTypes: new Set(), scriptHosts: new Set(), files: new Set() },
    queries: new Set(),
  };
  const address = (written: string): string => toAddress(written, uri, sides);
  const add = (all: Map<string, Place>, item: string, place: Place): unknown =>
    item && all.get(item) !== 'content' && all.set(item, place);

  function noteFile(written: string): void {
    const url = URL.parse(written, sides.context.siteUrl + uri);
    if (
      written &&
      url &&
      [sides.siteUrl, sides.context.siteUrl].includes(url.origin) &&
      url.pathname.startsWith('/wp-')
    )
      page.files.add(url.pathname + url.search);
  }

  function noteScript(script: Element, place: Place): void {
    const [src, code] = [attribute(script, 'src'), toString(script)];
    if (attribute(script, 'type') === 'application/ld+json')
      return typesIn(parseJson(code)).forEach((type) => page.dataTypes.add(type));
    const text = toPublicText(code, sides.context);
    if (!attribute(script, 'type').includes('json'))
      add(page.scripts, text.replace(/\s+/g, ' ').trim().slice(0, SCRIPT_START), place);
    const named = [...text.replaceAll('\\/', '/').matchAll(SCRIPT_IN_TEXT)].map(([whole]) => whole);
    for (const each of [src, ...named].filter(Boolean).map(address)) {
      if (/^https?:/.test(each)) page.scriptHosts.add(new URL(each).host);
    }
    noteFile(src);
  }

  function note(element: Element, place: Place): void {
    const { tagName } = element;
    const [name, rel, content, href] = ['name', 'rel', 'content', 'href'].map((each) =>
      attribute(element, each).trim(),
    ) as [string, string, string, string];
    if (tagName === 'title') page.title ||= toString(element).trim();
    if (tagName === 'meta' && name === 'description') page.description ||= content;
    if (tagName === 'meta' && name === 'robots' && /noindex/i.test(content))
      page.isIndexable = false;
    if (tagName === 'link' && rel === 'canonical') page.canonical ||= address(href);
    if (tagName === 'link' && rel === 'stylesheet') noteFile(href);
    if (tagName === 'script') noteScript(element, place);
    if (tagName === 'input' && attribute(element, 'type') === 'submit')
      for (const word of wordsIn(attribute(element, 'value'))) add(page.words, word, place);
    if (tagName === 'form') add(page.forms, formOf(element), place);
    const target = tagName === 'a' && /^[^#]/.test(href) && address(href);
    if (target && target !== address(uri) && !NO_LINK.test(target)) add(page.links, target, place);
    const named = tagName === 'link' && rel !== 'stylesheet' ? address(href) : target;
    if (named && PAGE_WITH_QUERY.test(named) && !NO_LINK.test(named))
      page.queries.add(inSpelling(named, href));
    const src = tagName === 'img' && (attribute(element, 'dataSrc') || attribute(element, 'src'));
    if (!src || src.startsWith('data:')) return;
    add(page.images, imageOf(address(src)), place);
    noteFile(src);
  }

  let isInFooter = false;
  function visit(parent: Parents, outer: Place, isRead: boolean): void {
    let place = outer;
    for (const child of parent.children) {
      if (child.type === 'comment' && child.value === `content-${sides.mark}`) place = 'content';
      if (child.type === 'comment' && child.value === `/content-${sides.mark}`) place = 'theme';
      if (child.type === 'comment' && child.value === sides.mark) isInFooter = !isInFooter;
      const here = isInFooter ? 'footer' : place;
      if (child.type === 'text' && isRead)
        for (const word of wordsIn(toPublicText(child.value, sides.context)))
          add(page.words, word, here);
      if (child.type !== 'element' || child.tagName === 'svg') continue;
      note(child, here);
      visit(child, place, isRead && !UNREAD.test(child.tagName));
    }
  }
  visit(fromParse5(parse(text)) as Root, 'theme', true);
  return page;
}
