import type { Element, Root } from 'hast';
import { fromParse5 } from 'hast-util-from-parse5';
import { toString } from 'hast-util-to-string';
import { parse } from 'parse5';
import { warn } from '../../config/process';
import { releaseScripts } from '../../content/plugins/held';
import { attribute, replaceElements, walk } from '../../content/tree';
import { isNextScript } from '../../next/headers';
import { fetchOwn, onBehalfOf } from '../../routing/own-site';
import { hasOnlyCoreVariables } from '../../routing/query-variables';
import { localPath } from '../../routing/uri';
import { hasReaderCookie } from '../../security/session';

const isReact = (element: Element): boolean =>
  /^(?:script|link)$/.test(element.tagName) &&
  isNextScript(attribute(element, 'src') + attribute(element, 'href'), toString(element));

/** One of the site's own pages, to be changed for one reader. It has no React, which would put the cached content back. */
export async function stillPage(
  url: URL,
  reader: Headers,
): Promise<{ page?: Root; status?: number }> {
  // For a reader who is logged in, a plugin's query would go to WordPress a second time, and lead here again.
  const isRepeated = hasReaderCookie(reader) && !hasOnlyCoreVariables(url.searchParams);
  const path = localPath(url) + (isRepeated ? '' : url.search);
  try {
    const init = { signal: AbortSignal.timeout(15_000), headers: onBehalfOf(reader) };
    const response = await fetchOwn(path, init, url.origin);
    if (!response.ok && response.status !== 404) return {};
    const page = fromParse5(parse(await response.text())) as Root;
    replaceElements(page, (element) => (isReact(element) ? [] : undefined));
    releaseScripts(page);
    // The site's own forms would post to the browser's URL, which leads to WordPress.
    walk(page, (element) => {
      const action = attribute(element, 'action');
      if (element.tagName === 'form' && /^(?:#|$)/.test(action))
        element.properties.action = path + action;
    });
    return { page, status: response.status };
  } catch (error) {
    warn(`A form's answer is shown without the page around it, ${url.pathname}.`, error);
    return {};
  }
}
