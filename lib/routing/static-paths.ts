/** Such as `/repo`, or empty. Set while the app is built and in its bundles, not in the command. */
export const BASE_PATH = process.env.OFFPRINT_BASE_PATH ?? '';

/** Below each language's base. */
export const SEARCH_PAGE = '~search/';
export const SEARCH_INDEX = `${SEARCH_PAGE}index.json`;

/** Below the base path. */
export const TITLE_INDEX = `/${SEARCH_PAGE}titles.json`;
export const RESIZED_IMAGES = '/_images';
export const INITIAL_ICON = '/icon.svg';
export const FALLBACK_PAGE = '/_fallback.html';

export function withoutBase(address: string, basePath = BASE_PATH): string {
  return address.startsWith(`${basePath}/`) ? address.slice(basePath.length) : address;
}
