import type { Element } from 'hast';
import { h } from 'hastscript';

const STYLE =
  'position:fixed;inset:auto 12px 12px auto;z-index:2147483646;padding:6px 12px;border-radius:6px;background:#1d1b18;color:#fff;font:12px/1.8 monospace';

/** For development: the template that drew a page, and the names that would take its place. */
export const templateNote = (used: string, names: string[]): Element =>
  h('details', { dataTemplate: used, style: STYLE }, [
    h('summary', used),
    names.length > 0 ? 'In components/templates, these come first:' : 'No other name comes first.',
    ...names.map((name) => h('div', `${name}.tsx`)),
  ]);
