import type { Element, ElementContent, Parents, Root } from 'hast';
import { h } from 'hastscript';
import type { ContentContext } from '../context';
import { allowedFrame, frameForPage, webUrl } from '../embed-providers';
import { isLocal, publicUrl } from '../links';
import { attribute, find, hasClass, isBlank, replaceElements, walk } from '../tree';

const SCRIPT_EMBED = /^(?:twitter-tweet|twitter-video|instagram-media|tiktok-embed)$/;

function link(href: string, text = ''): Element[] {
  if (!webUrl(href) && !isLocal(href)) return [];
  return [h('a.embed-link', { href }, text || href)];
}

/** `<iframe>`, `<object>` and `<embed>` become a frame of a listed provider, or a link. */
function frameOrLink(element: Element, context: ContentContext): Element[] {
  // WordPress's embeds of other posts come after a quotation that links to the post.
  if (hasClass(element, 'wp-embedded-content')) return [];
  const written = ['dataSrc', 'src', 'data'].map((name) => attribute(element, name)).find(Boolean);
  const address = publicUrl(written ?? '', context);
  const title = attribute(element, 'title') || attribute(element, 'ariaLabel');
  const src = allowedFrame(address, context.embedHosts);
  if (!src) return link(address, title);
  const { width, height, style } = element.properties;
  const styledHeight = /(?:^|;)\s*height:\s*(\d+)px/.exec(String(style))?.[1];
  return [h('iframe', { src, title, width, height: styledHeight ?? height })];
}

/** The quotation stays readable; the provider's frame is offered in place of its script. */
function withFrame(quote: Element): Element[] {
  const pages = [attribute(quote, 'cite'), attribute(quote, 'dataInstgrmPermalink')];
  walk(quote, (element) => void pages.push(attribute(element, 'href')));
  const src = pages.map(frameForPage).findLast(Boolean);
  return src ? [quote, h('iframe', { src, width: 550, height: 640 })] : [quote];
}

/** WordPress leaves the bare address where it could not reach the provider. */
function fromAddress(element: Element, context: ContentContext): ElementContent[] | undefined {
  const [only, ...others] = element.children.filter((child) => !isBlank(child));
  const address = only?.type === 'text' && others.length === 0 ? only.value.trim() : '';
  if (!/^https?:\/\/\S+$/.test(address) || !webUrl(address)) return undefined;
  const src = frameForPage(address);
  return src ? [h('iframe', { src, title: address })] : link(publicUrl(address, context), address);
}

/** An embed block that only a script could have filled links to what it embeds. */
function fillHole(block: Element, context: ContentContext): void {
  const wrapper = find(block, (child) => hasClass(child, 'wp-block-embed__wrapper')) ?? block;
  const address = attribute(block, 'dataEmbedUrl');
  const shown = find(wrapper, ({ tagName }) => /^(?:a|iframe|img|video|audio)$/.test(tagName));
  if (!shown) wrapper.children.push(...link(publicUrl(address, context)));
}

function replace(
  element: Element,
  parent: Parents,
  context: ContentContext,
): Element[] | undefined {
  const { tagName } = element;
  if (tagName === 'iframe' || tagName === 'embed') return frameOrLink(element, context);
  if (tagName === 'object' && element.properties.data) return frameOrLink(element, context);
  if (tagName === 'blockquote' && hasClass(element, SCRIPT_EMBED)) return withFrame(element);
  if (tagName === 'script') {
    const gist = /^(https:\/\/gist\.github\.com\/[\w/-]+)\.js/.exec(attribute(element, 'src'));
    return link(gist?.[1] ?? '');
  }
  if (hasClass(element, 'wp-block-embed__wrapper') || (tagName === 'p' && parent.type === 'root')) {
    element.children = fromAddress(element, context) ?? element.children;
  }
  if (hasClass(element, 'wp-block-embed')) fillHole(element, context);
  // A frame is shown as a link until it is clicked, and links do not nest.
  const isControl = tagName === 'a' || tagName === 'button';
  if (isControl && find(element, (child) => child.tagName === 'iframe')) element.tagName = 'span';
}

/** Leaves no frame but those of listed providers, and no hole where another embed was. */
export function resolveEmbeds(tree: Root, context: ContentContext): void {
  replaceElements(tree, (element, parent) => {
    const parts = replace(element, parent, context);
    // They are still the same block's output.
    const { dataOffprintBlock } = element.properties;
    for (const part of (dataOffprintBlock && parts) || []) part.properties.dataOffprintBlock = dataOffprintBlock; // prettier-ignore
    return parts;
  });
}
