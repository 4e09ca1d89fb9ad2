import type { Element, Parents } from 'hast';
import { toString } from 'hast-util-to-string';
import { attribute, classes, find, hasClass, isBlank } from '../../../../lib/content/tree';
import { elementsOf, holdsBlocks } from './marks';

/** These say nothing themselves, and give way to what they hold. */
const WRAPPERS = /^(?:div|section|figure|header|footer|hgroup|center|nav|search|span|picture)$/;
const PHRASES = /^(?:h[1-6]|a|em|i|strong|b|del|s|strike)$/;
const INVISIBLE = /(?:^|;)(?:display:none|visibility:hidden)/;
/** An image shown narrower than this may be an icon drawn from a large file. */
const WIDEST_ICON = 100;

export function alignmentOf(cell: Element): string | undefined {
  const written = `${attribute(cell, 'className')};${attribute(cell, 'style')};text-align:${attribute(cell, 'align')}`;
  return /text-align[-:](left|center|right)/.exec(written)?.[1];
}

/** One row of headings, then a plain grid of text. */
function isPlainTable(table: Element): boolean {
  if (elementsOf(table).some(({ tagName }) => !/^t(?:head|body)$/.test(tagName))) return false;
  const rows = elementsOf(table).flatMap(elementsOf);
  const width = rows[0] ? elementsOf(rows[0]).length : 0;
  const fits = (cell: Element, row: number): boolean =>
    cell.tagName === (row === 0 ? 'th' : 'td') &&
    !(Number(cell.properties.colSpan) > 1 || Number(cell.properties.rowSpan) > 1) &&
    !holdsBlocks(cell) &&
    !needsItsTag(cell);
  return (
    width > 0 &&
    rows.every((row, index) => {
      const cells = elementsOf(row);
      return (
        !needsItsTag(row) && cells.length === width && cells.every((cell) => fits(cell, index))
      );
    })
  );
}

function isPlainList(list: Element): boolean {
  const { reversed, type = '1', start = 1 } = list.properties;
  const isNumbered = list.tagName === 'ol';
  if (isNumbered && (reversed || type !== '1' || !/^\d{1,8}$/.test(String(start)))) return false;
  return list.children.every((child) =>
    child.type === 'element'
      ? child.tagName === 'li' && child.properties.value === undefined && !needsItsTag(child)
      : isBlank(child),
  );
}

/** Without its tag, it would show what was hidden, or read in the wrong language or direction. */
function needsItsTag(element: Element): boolean {
  const { hidden, lang, dir } = element.properties;
  const isHidden = hidden || hasClass(element, 'screen-reader-text');
  return Boolean(isHidden || lang || dir === 'rtl') || INVISIBLE.test(attribute(element, 'style'));
}

function isIcon(image: Element): boolean {
  const isResizedFile = /-\d+x\d+\.\w+$/.test(attribute(image, 'src'));
  const width = Number(image.properties.width);
  // WordPress writes 1 where it does not know.
  return width > 1 && width < WIDEST_ICON && !isResizedFile;
}

/** Code, or preformatted text with no links or emphasis. A highlighter's spans do not count. */
export function isListing(pre: Element): boolean {
  const isMarkup = ({ tagName }: Element): boolean => !/^(?:code|span|br)$/.test(tagName);
  return pre.tagName === 'pre' && !hasClass(pre, 'wp-block-verse') && !find(pre, isMarkup);
}

/** Whether Markdown can say what the element means. How it looks is another matter. */
export function fitsMarkdown(element: Element, parent: Parents): boolean {
  const { tagName, properties } = element;
  if (needsItsTag(element)) return false;
  if (/^(?:li|thead|tbody|tr|th|td)$/.test(tagName)) {
    const isPart =
      parent.type === 'element' && /^(?:[ou]l|table|thead|tbody|tr)$/.test(parent.tagName);
    return isPart && !parent.data?.mark;
  }
  if (tagName === 'table') return isPlainTable(element);
  if (tagName === 'ul' || tagName === 'ol') return isPlainList(element);
  if (tagName === 'code' || tagName === 'tt') {
    return elementsOf(element).length === 0 && toString(element).trim() !== '';
  }
  if (tagName === 'img') {
    const isEmoji = classes(element).includes('emoji');
    return Boolean(properties.src) && !properties.useMap && !isEmoji && !isIcon(element);
  }
  if (PHRASES.test(tagName)) return !holdsBlocks(element);
  return WRAPPERS.test(tagName) || /^(?:p|blockquote|hr|br)$/.test(tagName);
}
