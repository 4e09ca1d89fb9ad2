// What a browser does by itself between documents, for pages that share one.

const addressOf = ({ pathname, search }: Location): string => pathname + search;

const linksTo = (href: string): HTMLAnchorElement[] =>
  [...document.querySelectorAll('a')].filter((link) => link.href === href && link.offsetParent);

/** For each page, the link by which it was left: its URL, and which of those with that URL. */
const exits = new Map<string, [href: string, index: number]>();
/** By URL, where each page last stood. */
const places = new Map<string, number>();
let shown: string | undefined;
let hasTraversed = false;

/** The router does not tell which fragment it is going to. */
export let lastLink: HTMLAnchorElement | null = null;

function noteExit({ target }: Event): void {
  lastLink = (target as Element).closest('a');
  if (lastLink)
    exits.set(addressOf(location), [lastLink.href, linksTo(lastLink.href).indexOf(lastLink)]);
}

function notePlace(): void {
  if (addressOf(location) === shown) places.set(location.href, scrollY);
}

/** The browser makes the entry for a fragment link, and the router would ignore a return to it. */
function noteTraversal(): void {
  hasTraversed = addressOf(location) !== shown;
  if (history.state) return;
  if (hasTraversed) location.reload();
  else history.replaceState(null, '', location.href);
}

export function watchHistory(): () => void {
  addEventListener('click', noteExit, true);
  addEventListener('popstate', noteTraversal);
  addEventListener('scroll', notePlace);
  return () => {
    removeEventListener('scroll', notePlace);
    removeEventListener('click', noteExit, true);
    removeEventListener('popstate', noteTraversal);
  };
}

/** Has the next Tab start here, even if the element takes no focus itself. */
function startAt(element: HTMLElement): void {
  const takesFocus = element.tabIndex >= 0 || element.hasAttribute('tabindex');
  if (!takesFocus) element.tabIndex = -1;
  element.focus({ preventScroll: true });
  if (!takesFocus) element.removeAttribute('tabindex');
}

/** Call once a page shows. Focus goes to its top or its fragment, or after Back to the link that was followed. */
export function arrive(): void {
  const before = shown;
  shown = addressOf(location);
  if (!before || before === shown) return;
  // The router may show the page before the event has come to this file.
  const isBack = hasTraversed || window.event?.type === 'popstate';
  hasTraversed = false;
  const exit = isBack ? exits.get(shown) : undefined;
  // The browser would take the fragment for the place.
  const top = isBack && location.hash ? places.get(location.href) : undefined;
  if (top !== undefined) requestAnimationFrame(() => scrollTo({ top, behavior: 'instant' }));
  const fragment = [...document.querySelectorAll<HTMLElement>('[id]')].find(
    ({ id, offsetParent }) => offsetParent && `#${encodeURI(id)}` === location.hash,
  );
  startAt((exit && linksTo(exit[0])[exit[1]]) ?? fragment ?? document.body);
}
