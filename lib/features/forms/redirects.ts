import { getChoices } from '../../config/choices';
import { isLocal } from '../../content/links';
import { ADMIN_PATH, FORM_MARK, isPassedThrough } from '../../routing/paths';

export const isPassed = ({ pathname }: URL): boolean =>
  isPassedThrough(pathname, getChoices().passThrough);

/** A plugin may redirect to a page that says how it went, by its query, a cookie or the reader's address. A cached page would not. */
export function markRedirect(headers: Headers, request: Request): void {
  const location = headers.get('location') ?? '';
  const target = URL.parse(location, request.url);
  if (!target || !isLocal(location) || ADMIN_PATH.test(target.pathname)) return;
  if (isPassed(target)) return;
  const isBack = URL.parse(request.headers.get('referer') ?? '')?.pathname === target.pathname;
  if (!target.search && !isBack && !headers.has('set-cookie')) return;
  const query = `${target.search.replace(`${FORM_MARK}=1`, '').replace(/(?<=[^?&])$/, '&') || '?'}`;
  headers.set('location', `${target.pathname}${query}${FORM_MARK}=1${target.hash}`);
}
