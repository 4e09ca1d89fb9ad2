// Block markup exactly as WordPress 6.5 saves it, which every later editor also accepts.
import { escapeText } from 'entities';
import type { Picture } from './pictures';

function block(name: string, html: string, attributes?: object): string {
  const opener = attributes ? `${name} ${JSON.stringify(attributes)}` : name;
  return `<!-- wp:${opener} -->\n${html}\n<!-- /wp:${name} -->`;
}

/** Joins blocks. A string that is not a block already becomes a paragraph. */
export function body(...parts: string[]): string {
  return parts
    .map((part) => (part.startsWith('<!-- wp:') ? part : block('paragraph', `<p>${part}</p>`)))
    .join('\n\n');
}

export function heading(text: string, level = 2): string {
  const html = `<h${level} class="wp-block-heading">${text}</h${level}>`;
  return block('heading', html, level === 2 ? undefined : { level });
}

const listItems = (items: string[]): string =>
  items.map((item) => block('list-item', `<li>${item}</li>`)).join('\n\n');

export function bullets(...items: string[]): string {
  return block('list', `<ul>${listItems(items)}</ul>`);
}

export function steps(...items: string[]): string {
  return block('list', `<ol>${listItems(items)}</ol>`, { ordered: true });
}

export function quote(text: string, speaker: string): string {
  const html = `<blockquote class="wp-block-quote">${body(text)}<cite>${speaker}</cite></blockquote>`;
  return block('quote', html);
}

export function pullquote(text: string): string {
  const html = `<figure class="wp-block-pullquote"><blockquote><p>${text}</p></blockquote></figure>`;
  return block('pullquote', html);
}

const figcaption = (text: string): string =>
  `<figcaption class="wp-element-caption">${text}</figcaption>`;

export function table(caption: string, head: string[], ...rows: string[][]): string {
  const row = (tag: string, cells: string[]): string =>
    `<tr>${cells.map((cell) => `<${tag}>${cell}</${tag}>`).join('')}</tr>`;
  const cells = `<thead>${row('th', head)}</thead><tbody>${rows.map((r) => row('td', r)).join('')}</tbody>`;
  const html = `<figure class="wp-block-table"><table class="has-fixed-layout">${cells}</table>${figcaption(caption)}</figure>`;
  return block('table', html, { hasFixedLayout: true });
}

export function code(language: string, source: string): string {
  const className = `language-${language}`;
  const escaped = escapeText(source).replaceAll('[', '&#91;');
  return block('code', `<pre class="wp-block-code ${className}"><code>${escaped}</code></pre>`, {
    className,
  });
}

export function image({ id, path, alt }: Picture, caption: string, attributes = {}): string {
  const html = `<figure class="wp-block-image size-full"><img src="${path}" alt="${alt}" class="wp-image-${id}"/>${figcaption(caption)}</figure>`;
  return block('image', html, { ...attributes, id, sizeSlug: 'full', linkDestination: 'none' });
}

export function lightbox(picture: Picture, caption: string): string {
  return image(picture, caption, { lightbox: { enabled: true } });
}

export function gallery(...images: string[]): string {
  const html = `<figure class="wp-block-gallery has-nested-images columns-2 is-cropped">${body(...images)}</figure>`;
  return block('gallery', html, { columns: 2, linkTo: 'none', sizeSlug: 'full' });
}

export function cover({ id, path }: Picture, text: string): string {
  const words = block(
    'paragraph',
    `<p class="has-text-align-center has-large-font-size">${text}</p>`,
    {
      align: 'center',
      fontSize: 'large',
    },
  );
  const dim = `<span aria-hidden="true" class="wp-block-cover__background has-background-dim-70 has-background-dim"></span>`;
  const background = `<img class="wp-block-cover__image-background wp-image-${id}" alt="" src="${path}" data-object-fit="cover"/>`;
  const html = `<div class="wp-block-cover alignwide">${dim}${background}<div class="wp-block-cover__inner-container">${words}</div></div>`;
  return block('cover', html, { url: path, id, dimRatio: 70, align: 'wide' });
}

export function columns(...contents: string[][]): string {
  const inner = contents.map((parts) =>
    block('column', `<div class="wp-block-column">${body(...parts)}</div>`),
  );
  return block('columns', `<div class="wp-block-columns">${body(...inner)}</div>`);
}

export function buttons(...links: [label: string, href: string][]): string {
  const inner = links.map(([label, href]) =>
    block(
      'button',
      `<div class="wp-block-button"><a class="wp-block-button__link wp-element-button" href="${href}">${label}</a></div>`,
    ),
  );
  return block('buttons', `<div class="wp-block-buttons">${body(...inner)}</div>`);
}

export function details(summary: string, ...parts: string[]): string {
  const html = `<details class="wp-block-details"><summary>${summary}</summary>${body(...parts)}</details>`;
  return block('details', html);
}

export function callout(...parts: string[]): string {
  const className = 'is-style-callout';
  return block('group', `<div class="wp-block-group ${className}">${body(...parts)}</div>`, {
    className,
  });
}

export const pageBreak = block('nextpage', '<!--nextpage-->');

/** The mark in the text. The note itself goes in the post's meta, through {@link footnoteMeta}. */
export function note(number: number): string {
  const id = `note-${number}`;
  return `<sup data-fn="${id}" class="fn"><a href="#${id}" id="${id}-link">${number}</a></sup>`;
}

export const footnotes = '<!-- wp:footnotes /-->';

export function footnoteMeta(...notes: string[]): { footnotes: string } {
  return {
    footnotes: JSON.stringify(notes.map((content, i) => ({ content, id: `note-${i + 1}` }))),
  };
}
