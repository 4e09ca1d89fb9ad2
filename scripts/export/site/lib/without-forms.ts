import type { Element } from 'hast';
import type { ContentContext } from '@/lib/content/context';
import { pathBelow } from '@/lib/content/links';
import { attribute, find, hasClass, replaceElements } from '@/lib/content/tree';
import type { Route } from '@/lib/wordpress/views';

/** A search and a menu of links work in the browser, and so does a form for another service. */
function needsServer(form: Element, { wordpressUrl }: ContentContext): boolean {
  const action = URL.parse(attribute(form, 'action').replace(/^\/\//, 'https://'));
  if (action) return pathBelow(action, wordpressUrl) !== undefined;
  if (attribute(form, 'method').toLowerCase() === 'post') return true;
  return !find(form, (field) => attribute(field, 'name') === 's' || hasClass(field, 'link-menu'));
}

/** What the pipeline leaves of WordPress's login and comment forms. */
const isDisabled = ({ tagName, properties }: Element): boolean =>
  tagName === 'fieldset' && Boolean(properties.disabled);

/** Takes from a route the forms that only WordPress or the server could answer. */
export function removeForms(route: Route, context: ContentContext): void {
  if (route.kind !== 'entry') return;
  if (route.discussion) route.discussion.isOpen = false;
  if (!route.content || route.content === 'too-large') return;
  replaceElements(route.content.tree, (element) =>
    isDisabled(element) || (element.tagName === 'form' && needsServer(element, context))
      ? []
      : undefined,
  );
}
