import type { Element, Parents, Root } from 'hast';
import { h } from 'hastscript';
import type { ContentContext } from '../context';
import { isLocal, isUpload, publicUrl } from '../links';
import { addClass, attribute, classes, find, hasClass, replaceElements, walk } from '../tree';

type Rewrite = (block: Element, context: ContentContext) => void;

const TOGGLE = /^wp-block-navigation(?:__responsive-container-open|-submenu__toggle)$/;

const elementsOf = (parent: Element): Element[] =>
  parent.children.filter((child) => child.type === 'element');

function removeClass(element: Element, name: string): void {
  element.properties.className = classes(element).filter((other) => other !== name);
}

/** Items become `<details>`, which open without a script and for the browser's Find. */
function accordion(block: Element): void {
  const closesOthers = /"autoclose":\s*true/.test(attribute(block, 'dataWpContext'));
  let name: string | undefined;
  for (const item of elementsOf(block)) {
    const [heading, ...panels] = elementsOf(item);
    const toggle = heading && find(heading, ({ tagName }) => tagName === 'button');
    if (!toggle) continue;
    if (closesOthers) name ??= attribute(toggle, 'id');
    toggle.tagName = 'span';
    toggle.properties = { className: classes(toggle), id: toggle.properties.id };
    for (const panel of panels) delete panel.properties.hidden;
    item.tagName = 'details';
    Object.assign(item.properties, { open: hasClass(item, 'is-open'), name });
    removeClass(item, 'is-open');
    item.children = [h('summary', heading), ...panels];
  }
}

/** WordPress sends every panel hidden, for its script to show one. */
function tabs(block: Element): void {
  const active = Number(/"activeTabIndex":(\d+)/.exec(attribute(block, 'dataWpContext'))?.[1] ?? 0);
  const partsOf = (name: string): Element[] => {
    const holder = find(block, (element) => hasClass(element, name));
    return holder ? elementsOf(holder) : [];
  };
  partsOf('wp-block-tab-list').forEach(({ properties }, index) => {
    properties.ariaSelected = String(index === active);
    properties.tabIndex = index === active ? 0 : -1;
  });
  partsOf('wp-block-tab-panels').forEach(({ properties }, index) => {
    properties.hidden = index !== active;
  });
}

/** The image becomes a link to its full-size file, which a script then opens in a dialog. */
function lightbox(block: Element, context: ContentContext): void {
  const full = publicUrl(attribute(block, 'dataFullSrc'), context);
  replaceElements(block, (element) => {
    if (hasClass(element, 'lightbox-trigger')) return [];
    if (element.tagName !== 'img') return undefined;
    return h('a.lightbox-link', { href: isUpload(full) ? full : element.properties.src }, element);
  });
  removeClass(block, 'wp-lightbox-container');
}

/** Each option's value becomes the address that choosing it leads to. */
function dropdown(block: Element, context: ContentContext): void {
  const select = find(block, ({ tagName }) => tagName === 'select');
  if (!select) return;
  const name = attribute(select, 'name');
  addClass(select, 'link-menu');
  for (const option of elementsOf(select)) {
    const value = attribute(option, 'value');
    const query = `/?${encodeURIComponent(name)}=${encodeURIComponent(decodeSlug(value))}`;
    const href = name === 'archive-dropdown' ? publicUrl(value, context) : query;
    option.properties.value = value !== '-1' && isLocal(href) ? href : '';
  }
}

/** WordPress stores slugs percent-encoded. */
const decodeSlug = (slug: string): string => new URLSearchParams(`s=${slug}`).get('s') ?? slug;

/** A field that WordPress's script would slide open is simply shown. */
function search(block: Element): void {
  removeClass(block, 'wp-block-search__searchfield-hidden');
  removeClass(block, 'wp-block-search__button-only');
  walk(block, ({ tagName, properties }) => {
    if (tagName === 'input') delete properties.ariaHidden;
    if (tagName !== 'button') return;
    const label = find(block, (element) => element.tagName === 'label')?.children[0];
    const ariaLabel = label?.type === 'text' ? label.value : properties.ariaLabel;
    Object.assign(properties, { type: 'submit', ariaLabel });
    delete properties.ariaControls;
    delete properties.ariaExpanded;
  });
}

/** The overlay becomes a panel that opens in place, under the button that controls it. */
function navigation(block: Element): void {
  replaceElements(block, (element) => {
    if (hasClass(element, 'wp-block-navigation__responsive-container-close')) return [];
    if (element.tagName === 'button' && hasClass(element, TOGGLE)) {
      element.properties.ariaExpanded = 'false';
    }
  });
}

/** Each track gets the browser's own player. */
function playlistTrack(block: Element, context: ContentContext): void {
  const src = publicUrl(attribute(block, 'dataFullSrc'), context);
  replaceElements(block, (element) => {
    if (element.properties.dataWpText) return [];
    if (element.tagName === 'button') return { ...element, tagName: 'div' };
  });
  block.children.push(h('audio', { src, controls: true, preload: 'none' }));
}

const REWRITES = new Map<string, Rewrite>([
  ['wp-block-accordion', accordion],
  ['wp-block-tabs', tabs],
  ['wp-lightbox-container', lightbox],
  ['wp-block-archives-dropdown', dropdown],
  ['wp-block-categories-dropdown', dropdown],
  ['wp-block-search__button-only', search],
  ['wp-block-navigation', navigation],
  ['wp-block-playlist-track', playlistTrack],
]);

/** Rewrites the blocks that need WordPress's scripts into markup that works without them. */
export function reviveBlocks(
  tree: Root,
  context: ContentContext,
  { keepDirectives = false } = {},
): void {
  const inCoreBlock = new WeakSet<Parents>();
  walk(tree, (element, parent) => {
    for (const name of new Set(classes(element))) REWRITES.get(name)?.(element, context);
    // A plugin's block has its script there to read them.
    const namespace = attribute(element, 'dataWpInteractive');
    if (namespace ? /\bcore\//.test(namespace) : inCoreBlock.has(parent)) inCoreBlock.add(element);
    else if (keepDirectives) return;
    for (const name of Object.keys(element.properties)) {
      if (/^data(?:Wp|-wp-|FullSrc|EmbedUrl)/.test(name)) delete element.properties[name];
    }
  });
}
