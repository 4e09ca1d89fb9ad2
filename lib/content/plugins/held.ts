// A plugin's script that changed the page before React has hydrated it would make React render it
// all again. So scripts are sent inert, and browser/scripts.ts runs them afterwards.
import type { Element, Root } from 'hast';
import { h } from 'hastscript';
import { attribute, replaceElements } from '../tree';
import { HELD, LOAD_HOLDER } from './browser/names';

const RUNS = /^(?:|module|(?:text|application)\/(?:java|ecma)script)$/i;

/** A frame whose document is open keeps the page's `load` event waiting, as the scripts themselves would. */
export const HOLD_LOAD = `<script data-holds-load>if(!document.getElementById('${LOAD_HOLDER}')){const f=document.createElement('iframe');f.id='${LOAD_HOLDER}';f.style.display='none';document.currentScript.after(f);f.contentDocument.open();setTimeout(()=>f.remove(),1e4)}</script>`;

function preload({ properties: { src, crossOrigin, integrity, noModule } }: Element): Element[] {
  const href = noModule ? undefined : src;
  return href ? [h('link', { rel: 'preload', as: 'script', href, crossOrigin, integrity })] : [];
}

/** A copy in which no script runs by itself. */
export function holdScripts(original: Root): Root {
  const tree = structuredClone(original);
  replaceElements(tree, (element) => {
    const type = attribute(element, 'type');
    if (element.tagName !== 'script' || !RUNS.test(type)) return undefined;
    Object.assign(element.properties, { type: HELD, dataHeldType: type });
    return type === 'module' ? element : [...preload(element), element];
  });
  return tree;
}

/** The reverse, for a page with no React. */
export function releaseScripts(tree: Root): void {
  replaceElements(tree, (element) => {
    const { properties } = element;
    if ('dataHoldsLoad' in properties) return [];
    if (properties.type === HELD) properties.type = attribute(element, 'dataHeldType') || undefined;
  });
}
