// Plugins' output as HTML that React does not hydrate, so that their scripts have it to themselves.
import type { Root, RootContent } from 'hast';
import { toHtml } from 'hast-util-to-html';
import { h } from 'hastscript';
import type { PluginContent } from './content';
import type { Drawing } from './drawing';
import { HOLD_LOAD, holdScripts } from './held';

/** Each of the site's layers gives way to the one below, and the last to the browser. The ID outweighs their rules. */
function withoutSiteStyles(selector: string): string {
  const all = ['', '::before', '::after', '::placeholder', '::file-selector-button'];
  const rule = `${all.map((part) => `:is(${selector},#_)${part}`).join()}{all:revert-layer}`;
  const layers = ['base', 'components', 'utilities'].map((layer) => `@layer ${layer}{${rule}}`);
  return `${layers.join('')}:where(${selector}).content{container-type:normal;contain:none}`;
}

/** The build turns `light-dark()` into the two variables. */
const LIGHT = `html:root:not(#_){color-scheme:light;--lightningcss-light:initial;--lightningcss-dark: }[data-theme-toggle]{display:none!important}`;
/** A plugin's dialog must be able to cover the page. */
const TEXT = `[data-plugin-content] .content{contain:none}.content .content-column.plugin-run{margin-block:0 var(--flow);padding:0}`;
const BUILT = `${withoutSiteStyles('.built,.built *')}@layer utilities{:is(.built,#_#_){all:initial;display:flow-root;overflow-x:clip;background:#fff}}`;
const WHOLE_PAGE = `${withoutSiteStyles('html,body,.drawn *')}body>:is(header,footer),body>:has(.drawn)>aside{display:none!important}.drawn,body :has(.drawn),.drawn>.wp-verbatim{display:contents!important}`;

const style = (css: string): string => `<style>${css}</style>`;

/** What comes before plugins' output: the site's own rules, then their styles and scripts. */
export const printHead = (head: Root, css = ''): string =>
  HOLD_LOAD + (css && style(css)) + toHtml(holdScripts(head));

export const printFooter = (footer: Root): string => toHtml(holdScripts(footer));

export function printContentHead({ head, layout, isStyled }: PluginContent): string {
  return printHead(head, (isStyled ? LIGHT : '') + (layout === 'text' ? TEXT : BUILT));
}

/** Some of the content's top-level nodes, in the elements that their styles expect. */
export function printRun({ layout, classes, frame }: PluginContent, nodes: RootContent[]): string {
  if (layout === 'text') return toHtml(h('.content-column.plugin-run.has-global-padding', nodes));
  const column = frame.reduceRight((inside, wrapper) => [h('div', { ...wrapper }, inside)], nodes);
  // Twice, since a theme's rule may begin with `body.home` or with `.home`.
  const inner = h('div', { className: classes.slice(0, -1) }, column);
  return toHtml(h('div', { className: ['built', ...classes] }, inner));
}

/** The whole of it, for a page with no React. */
export function printContent(content: PluginContent): string {
  const run = printRun(content, content.tree.children);
  const inText = `<div class="content"><div class="${content.classes.join(' ')}"><div class="content-column">${run}</div></div></div>`;
  const body = content.layout === 'text' ? inText : run;
  return printContentHead(content) + body + printFooter(content.footer);
}

export function printDrawing({ head, tree, footer, classes }: Drawing): string {
  const onBody = `<script>document.body.className=${JSON.stringify(classes.join(' '))}</script>`;
  const body = toHtml(h('div', { className: classes }, tree, holdScripts(footer)));
  return printHead(head, WHOLE_PAGE) + onBody + body;
}

/** What comes before the theme's own styles, around a page in React. */
export function printFrameStyles(): string {
  const frame = 'html,body,body :not([data-offprint-content] *)';
  return (
    HOLD_LOAD + style(`@layer theme,base,components,utilities;${LIGHT}${withoutSiteStyles(frame)}`)
  );
}
