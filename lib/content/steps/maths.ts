import type { Root } from 'hast';
import { addClass, attribute, hasClass, walk } from '../tree';

const FORMULA = /^(?:ql-img-|quicklatex-|latex$)/;

/** Marks formulas that are images of black ink, and drops QuickLaTeX's oversized line heights. */
export function tidyFormulas(tree: Root): void {
  walk(tree, (element) => {
    if (element.tagName === 'img' && hasClass(element, FORMULA)) {
      addClass(element, 'formula');
    } else if (hasClass(element, /^ql-/)) {
      element.properties.style = attribute(element, 'style')
        .split(';')
        .filter((declaration) => !/^\s*line-height\s*:/i.test(declaration))
        .join(';');
    }
  });
}
