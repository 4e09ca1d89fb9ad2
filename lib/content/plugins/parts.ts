// Content that stands on another page than its own: a widget area, or an entry from `getEntry`.
import { FORM_MARK, FORM_PART } from '../../routing/paths';
import { isSameUri } from '../../routing/uri';
import type { PreparedContent } from '..';
import { isLocal } from '../links';
import { attribute, replaceElements, walk } from '../tree';
import type { PluginContent } from './content';

/** From wordpress/plugin/src/Routing/EmptyPage.php. Widgets are rendered there. */
const EMPTY_PAGE = /\/offprint-empty\/?$/;

/** A copy whose forms are answered in its own place, on whichever page shows it. `part` is the area's ID, or the entry's path. */
export function outputAsPart(output: PluginContent, part: string): PluginContent {
  const tree = structuredClone(output.tree);
  walk(tree, (form) => {
    if (form.tagName !== 'form' || attribute(form, 'method').toLowerCase() !== 'post') return;
    const action = attribute(form, 'action');
    if (!/^(?:[?#]|$)/.test(action) && !isLocal(action)) return;
    const { pathname, searchParams, hash } = new URL(action, 'http://site/offprint-empty');
    const isHere = EMPTY_PAGE.test(pathname) || isSameUri(pathname, part);
    searchParams.set(FORM_MARK, '1');
    searchParams.set(FORM_PART, part);
    form.properties.action = `${isHere ? '' : pathname}?${searchParams}${hash}`;
    // WordPress then goes by the browser's own header.
    replaceElements(form, (field) =>
      attribute(field, 'name') === '_wp_http_referer' ? [] : undefined,
    );
  });
  return { ...output, tree, part };
}

export const asPart = (content: PreparedContent, part: string): PreparedContent =>
  content.plugin ? { ...content, plugin: outputAsPart(content.plugin, part) } : content;
