import type { Element, ElementContent, Root } from 'hast';
import { toString } from 'hast-util-to-string';
import { h } from 'hastscript';
import { type BundledLanguage, createCssVariablesTheme, getSingletonHighlighter } from 'shiki';
import { codeLanguage } from '../code-language';
import { attribute, classes, find, hasClass, isBlank, replaceElements, walk } from '../tree';

/** Highlighting is slow; a post's code past this many characters is shown plain. */
const HIGHLIGHTED_CHARACTERS = 50_000;
/** Starting on a listing costs about as much as this many characters. */
const SMALLEST_CHARGE = 100;
const LONGEST_LINE = 500;
const CHOSEN_COLOUR = /^has-(?:text-color|background)$/;

/** Tokens get classes rather than colours, so the style sheet serves both themes. */
const theme = createCssVariablesTheme({ variablePrefix: '--' });

async function highlight(source: string, lang: BundledLanguage): Promise<ElementContent[]> {
  const highlighter = await getSingletonHighlighter({ themes: [theme], langs: [lang] });
  const lines = highlighter.codeToTokensBase(source, {
    lang,
    theme,
    tokenizeMaxLineLength: LONGEST_LINE,
    // A time limit would make the result depend on how busy the server is.
    tokenizeTimeLimit: 0,
  });
  const nodes: ElementContent[] = [];
  const addText = (value: string): void => {
    const last = nodes.at(-1);
    if (last?.type === 'text') last.value += value;
    else nodes.push({ type: 'text', value });
  };
  lines.forEach((tokens, index) => {
    if (index > 0) addText('\n');
    for (const { content, color = '' } of tokens) {
      const kind = /token-[\w-]+/.exec(color)?.[0];
      if (kind) nodes.push(h('span', { className: [kind] }, content));
      else addText(content);
    }
  });
  return nodes;
}

function codeIn(pre: Element): Element | undefined {
  const [only, ...others] = pre.children.filter((child) => !isBlank(child));
  if (only?.type === 'element' && only.tagName === 'code' && others.length === 0) return only;
  const isCode = /wp-block-code|brush:|lang(?:uage)?[-:]|Enlighter/.test(
    attribute(pre, 'className'),
  );
  if (!isCode) return undefined;
  const code = h('code', pre.children);
  pre.children = [code];
  return code;
}

/** Marks code listings with the class `code-block`, and highlights those of a known language. */
export async function highlightCode(tree: Root): Promise<void> {
  const listings: [pre: Element, code: Element][] = [];
  walk(tree, (element) => {
    const code = element.tagName === 'pre' && codeIn(element);
    if (code) listings.push([element, code]);
    return !code;
  });

  let budget = HIGHLIGHTED_CHARACTERS;
  for (const [pre, code] of listings) {
    replaceElements(code, ({ tagName }) =>
      tagName === 'br' ? { type: 'text', value: '\n' } : undefined,
    );
    const source = toString(code);
    // Links, emphasis and colours that the author gave the code are worth more than highlighting.
    const isStyled = find(code, () => true) ?? hasClass(pre, CHOSEN_COLOUR);
    const language = !isStyled && source.length <= budget && codeLanguage([code, pre], source);
    // The site styles the listing, so the theme's rules for the block must not match it.
    const others = classes(pre).filter((name) => name !== 'wp-block-code');
    pre.properties.className = ['code-block', ...others];
    delete pre.properties.lang;
    delete code.properties.lang;
    if (!language) continue;
    budget -= Math.max(source.length, SMALLEST_CHARGE);
    code.children = await highlight(source, language);
  }
}
