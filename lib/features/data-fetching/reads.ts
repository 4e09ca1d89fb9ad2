// What the kit needs of a server. reads.static.ts stands in for it in a static export.
import { getChoices } from '../../config/choices';
import { toWidgets } from '../../pages/to-site';

export { getRoute as routeAt } from '../../pages/route';
export { getSite } from '../../pages/site';
export { query, queryFor } from './query';

/** Cached, since preparing content loads files, which a page may wait for only in here. */
export async function prepareWidgets(
  ...args: Parameters<typeof toWidgets>
): ReturnType<typeof toWidgets> {
  'use cache';
  return toWidgets(...args);
}

export const runsPlugins = (): boolean => getChoices().plugins !== null;

/** A view with the URLs that readers get, and one such URL as WordPress knows it. A server's are the same. */
export const published = <View>(view: View): View => view;
export const unpublished = (href: string): string => href;
