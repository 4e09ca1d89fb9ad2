import type { Root } from 'hast';
import { toString } from 'hast-util-to-string';
import { h } from 'hastscript';
import { LOGIN_PATH } from '../../routing/paths';
import type { ContentContext } from '../context';
import { pathBelow } from '../links';
import { attribute, replaceElements, walk } from '../tree';

/**
 * Readers comment through the site's own form, and log in only with `accounts`. So what WordPress's Login
 * and Comments Form blocks show keeps its text, and does not name the backend.
 */
export function disableBackendForms(
  tree: Root,
  { wordpressUrl, hasAccounts }: ContentContext,
): void {
  const scripts = ['/wp-comments-post.php', ...(hasAccounts ? [] : [LOGIN_PATH])];
  const isScript = (address: string): boolean => {
    const url = URL.parse(address);
    return url !== null && scripts.includes(pathBelow(url, wordpressUrl) ?? '');
  };
  walk(tree, (element) => {
    if (isScript(attribute(element, 'href'))) delete element.properties.href;
    if (element.tagName !== 'form' || !isScript(attribute(element, 'action'))) return;
    const isLogin = attribute(element, 'action').includes(LOGIN_PATH);
    element.tagName = 'fieldset';
    element.properties = { className: element.properties.className, disabled: true };
    replaceElements(element, (field) => {
      const type = attribute(field, 'type');
      // The site sends that path on to the backend.
      if (isLogin && type === 'submit')
        return h('a', { href: LOGIN_PATH }, attribute(field, 'value') || toString(field));
      return type === 'hidden' ? [] : undefined;
    });
    return false;
  });
}
