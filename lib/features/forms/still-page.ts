import type { Element, Root } from 'hast';
import { fromParse5 } from 'hast-util-from-parse5';
import { toString } from 'hast-util-to-string';
import { parse } from 'parse5';
import { warn } from '../../config/process';
import { releaseScripts } from '../../content/plugins/held';
import { attribute, replaceElements, walk } from '../../content/tree';
import { isNextScript } from '../../next/headers';
import { fetchOwn } from '../../routing/own-site';

const isReact = (element: Element): boolean =>
  /^(?:script|link)$/.test(element.tagName) &&
  isNextScript(attribute(element, 'src') + attribute(element, 'href'), toString(element));

/** One of the site's own pages, to be changed for one reader. It has no React, which would put the cached content back. */
export async function stillPage(
  url: URL,
  cookie?: string | null,
): Promise<{ page?: Root; status?: number }> {
  const path = url.pathname.replace(/^\/+/, '/') + url.search;
  try {
    const init = { signal: AbortSignal.timeout(15_000), headers: cookie ? { cookie } : undefined };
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
