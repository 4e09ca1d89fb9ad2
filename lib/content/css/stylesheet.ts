import { createHash } from 'node:crypto';
import type { Root } from 'hast';
import { LRUCache } from 'lru-cache';
import type { AtRule, ChildNode, Container, Root as CssRoot, Rule } from 'postcss';
import safeParse from 'postcss-safe-parser';
import type { ContentContext } from '../context';
import { checkLimit } from '../limits';
import { attribute, walk } from '../tree';
import { adaptColours, type Variables } from './colours';
import { isPageRoot, type Names, namesIn, SCOPE, scopeSelectors } from './selectors';
import { type Declaration, printDeclarations, safeDeclarations, safeValue } from './values';

interface Sheet {
  context: ContentContext;
  names: Names;
  /** Absent where colours, and the page's own type, are to stay as written. */
  variables?: Variables;
  animations: Set<string>;
}

/** The classes that carry a colour from the editor's palette. */
const CHOSEN_COLOUR = /\.has-[\w-]+-color\b|\.wp-elements-/;
const DEEPEST_CONDITION = 8;

export function parseCss(css: string): CssRoot {
  // Without `map`, PostCSS reads the file that a source-map comment names. Without `from`, it draws
  // a random number, which Next.js refuses while prerendering.
  return safeParse(css, { map: false, from: '/content.css' }) as CssRoot;
}

function declarationsOf(parent: Container, context: ContentContext): Declaration[] {
  return safeDeclarations(parent.nodes?.filter((node) => node.type === 'decl') ?? [], context);
}

const block = (head: string, body: string): string => (head && body ? `${head}{${body}}` : '');
const isKeyframes = (node: ChildNode): node is AtRule =>
  node.type === 'atrule' && node.name === 'keyframes' && /^[\w-]+$/.test(node.params);
const isRootRule = (node: ChildNode): node is Rule =>
  node.type === 'rule' && node.selectors.every(isPageRoot);

function printRule(rule: Rule, sheet: Sheet): string {
  const selectors = scopeSelectors(rule.selector, sheet.names);
  if (!selectors) return '';
  const declarations = declarationsOf(rule, sheet.context)
    .filter(({ prop }) => !sheet.variables || prop.startsWith('--') || !isRootRule(rule))
    .map((declaration) => {
      if (!declaration.prop.startsWith('animation')) return declaration;
      const value = declaration.value.replace(/[\w-]+/g, (word) =>
        sheet.animations.has(word) ? `${SCOPE}-${word}` : word,
      );
      return { ...declaration, value };
    });
  if (!sheet.variables) return block(selectors, printDeclarations(declarations));
  const chosen = CHOSEN_COLOUR.test(rule.selector.replace(/:not\([^()]*\)/g, ''));
  return block(selectors, printDeclarations(adaptColours(declarations, sheet.variables, chosen)));
}

function printKeyframes({ params, nodes = [] }: AtRule, { context }: Sheet): string {
  const frames = nodes.map((frame) =>
    frame.type === 'rule' && /^[\w\s.,%]+$/.test(frame.selector)
      ? block(frame.selector, printDeclarations(declarationsOf(frame, context)))
      : '',
  );
  return block(`@keyframes ${SCOPE}-${params}`, frames.join(''));
}

/** Writes the style sheet anew from its checked parts. What is not named here is dropped. */
function printRules(nodes: ChildNode[], sheet: Sheet, depth = 0): string {
  const printed = nodes.map((node) => {
    if (node.type === 'rule') return printRule(node, sheet);
    if (node.type !== 'atrule' || depth > DEEPEST_CONDITION) return '';
    const body = (): string => printRules(node.nodes ?? [], sheet, depth + 1);
    if (node.name === 'layer') return body();
    if (node.name === 'font-face' && !sheet.variables) {
      return block('@font-face', printDeclarations(declarationsOf(node, sheet.context)));
    }
    if (!['media', 'supports', 'container'].includes(node.name)) return '';
    const condition = safeValue(node.params, sheet.context);
    return condition ? block(`@${node.name} ${condition}`, body()) : '';
  });
  return printed.join('');
}

/** The rules, and those of the animations that they use. */
function printSheet(nodes: ChildNode[], given: Omit<Sheet, 'animations'>): Omit<Cut, 'variables'> {
  const keyframes = nodes.filter(isKeyframes);
  const sheet: Sheet = { ...given, animations: new Set(keyframes.map(({ params }) => params)) };
  const rules = printRules(nodes, sheet);
  const words = new Set(rules.match(/[\w-]+/g));
  const used = keyframes.filter(({ params }) => words.has(`${SCOPE}-${params}`));
  return { rules, animations: used.map((animation) => printKeyframes(animation, sheet)).join('') };
}

/** The theme defines about a hundred presets; a page uses few. */
function usedVariables(users: string, variables: Variables): Declaration[] {
  const mentioned = (text: string): string[] => text.match(/--[\w-]+/g) ?? [];
  const used = new Set(mentioned(users));
  for (const name of used) mentioned(variables.get(name) ?? '').forEach((other) => used.add(other));
  return [...variables]
    .filter(([prop]) => used.has(prop))
    .map(([prop, value]) => ({ prop, value }));
}

/** Checks each `style` attribute, and returns them all as one text. */
export function cleanInlineStyles(
  tree: Root,
  context: ContentContext,
  variables?: Variables,
): string {
  const cleaned = new Map<string, string>();
  walk(tree, (element) => {
    const written = attribute(element, 'style');
    if (written && !cleaned.has(written)) {
      // React cannot set `!important` in the browser, so no page should depend on it.
      const declarations = declarationsOf(parseCss(written), context).map(({ prop, value }) => ({
        prop,
        value,
      }));
      const adapted = variables ? adaptColours(declarations, variables, true) : declarations;
      cleaned.set(written, printDeclarations(adapted));
    }
    const style = cleaned.get(written);
    if (style) element.properties.style = style;
    else delete element.properties.style;
  });
  return [...cleaned.values()].join(';');
}

/** A style sheet, cut down to some names. */
interface Cut {
  variables: Variables;
  rules: string;
  animations: string;
}

/** Most posts have the same style sheet, and use the same parts of it. The size is in characters. */
const cuts = new LRUCache<string, Cut>({
  maxSize: 2_000_000,
  sizeCalculation: (cut) => JSON.stringify([cut, ...cut.variables]).length,
});

function cutDown(css: string, names: Names, context: ContentContext): Cut {
  const { nodes } = parseCss(css);
  const presets = nodes.filter(isRootRule).flatMap((rule) => declarationsOf(rule, context));
  const variables: Variables = new Map(presets.map(({ prop, value }) => [prop, value]));
  const others = nodes.filter((node) => !isRootRule(node));
  // A copy, since a part of a string keeps all of it in memory.
  return structuredClone({ variables, ...printSheet(others, { context, names, variables }) });
}

function cutFor(tree: Root, css: string, context: ContentContext): Cut {
  // Each post has ids and classes of its own, which no rule names. An unusual name may be escaped there.
  const named = new Set(css.match(/[.#][\w-]+/g));
  const names = [...namesIn(tree)].filter(
    (name) => named.has(name) || !/^[.#][a-z_][\w-]*$/i.test(name),
  );
  const key = createHash('sha256')
    .update(JSON.stringify([names.sort(), { ...context, path: undefined }]))
    .update(css)
    .digest('base64');
  const cut = cuts.get(key) ?? cutDown(css, new Set(names), context);
  if (!cuts.has(key)) cuts.set(key, cut);
  return cut;
}

/**
 * Cleans the tree's inline styles, and cuts `css` down to the rules that can match the tree.
 * They apply only below an element of class `scope`, which differs between style sheets because
 * Next.js keeps the pages that a reader has left in the document.
 */
export function prepareStyles(
  tree: Root,
  css: string,
  context: ContentContext,
): { css: string; scope: string } {
  checkLimit('characters', css.length);
  const { variables, rules, animations } = cutFor(tree, css, context);
  const inline = cleanInlineStyles(tree, context, variables);
  const presets = printDeclarations(usedVariables(inline + rules, variables));
  const whole = block(`.${SCOPE}`, presets) + rules + animations;

  const scope = `wp-${createHash('sha256').update(whole).digest('hex').slice(0, 8)}`;
  return { css: whole.replaceAll(SCOPE, scope).replaceAll('</', '<\\/'), scope };
}

/** A page with plugins' styles is alone in its document, so one class serves all. */
export const VERBATIM_SCOPE = 'wp-verbatim';

/** Confines `css` to `VERBATIM_SCOPE`, which stands for the page's `body`. With `used`, only the rules that can match it stay. */
export function confineStyles(css: string, context: ContentContext, used?: Root): string {
  checkLimit('characters', css.length);
  const names: Names = used ? namesIn(used) : { has: () => true };
  const { rules, animations } = printSheet(parseCss(css).nodes, { context, names });
  return (rules + animations).replaceAll(SCOPE, VERBATIM_SCOPE).replaceAll('</', '<\\/');
}
