// Archives whose template makes its own list (`ownLists` in offprint.config.ts). next.config.ts imports this file, so it cannot use `@/`.
import { readFileSync } from 'node:fs';
import { type Choices, getChoices } from '../config/choices';
import { ConfigError } from '../config/config-error';
import { isPassedThrough } from './paths';

export type Filters = Record<string, string>;

const LATER_PAGE = /\/page\/([1-9]\d{0,3})(\/?)$/;

/** The filters that are declared at a path, each with its values. Undefined where no list is. */
function declaredAt(path: string): Record<string, string[]> | undefined {
  const lists = Object.entries(getChoices().ownLists ?? {});
  const here = lists.filter(([prefix]) => (prefix ? isPassedThrough(path, [prefix]) : /^\/?$/.test(path.replace(LATER_PAGE, '')))); // prettier-ignore
  return here.length > 0 ? Object.assign({}, ...here.map(([, filters]) => filters)) : undefined;
}

interface Split {
  /** What WordPress is asked: it knows nothing of the filters. */
  uri: string;
  /** Those with an allowed value, in the order of their declaration. */
  filters?: Filters;
  /** For a later page, which WordPress's own list may be too short to have. */
  later?: { page: number; firstUri: string };
}

export function splitOwnList(uri: string): Split {
  const [path = '', search] = uri.split(/\?(.*)/s);
  const declared = declaredAt(path);
  if (!declared) return { uri };
  const query = new URLSearchParams(search);
  const filters = Object.entries(declared).flatMap(([name, allowed]) => {
    const value = query.getAll(name).find((each) => allowed.includes(each));
    query.delete(name);
    return value === undefined ? [] : [[name, value]];
  });
  const rest = query.size > 0 ? `?${query}` : '';
  const page = Number(LATER_PAGE.exec(path)?.[1]);
  const firstUri = (path.replace(LATER_PAGE, '$2') || '/') + rest;
  return {
    uri: path + rest,
    filters: Object.fromEntries(filters),
    later: page > 1 ? { page, firstUri } : undefined,
  };
}

/** `first` is the first page's address. */
export function pageHref(first: string, page: number, filters: Filters = {}): string {
  const [path = '', search] = first.split('?');
  const query = new URLSearchParams([...new URLSearchParams(search), ...Object.entries(filters)]);
  if (page > 1 && search) query.set('paged', String(page));
  const later = page > 1 && !search && path.replace(/(\/?)$/, `/page/${page}$1`);
  return (later || path) + (query.size > 0 ? `?${query}` : '');
}

/** Vercel runs middleware only for the names that its matcher has. */
export function checkMatcher({ ownLists = {} }: Choices): void {
  const names = Object.values(ownLists).flatMap(Object.keys);
  const code =
    names.length > 0
      ? readFileSync(/* turbopackIgnore: true */ 'middleware.ts', 'utf8').replaceAll('"', "'")
      : '';
  const lacking = names.find((name) => !code.includes(`key: '${name}'`));
  if (lacking) {
    throw new ConfigError(
      `On Vercel, a filter needs a matcher in middleware.ts: { source: '/:path*', has: [{ type: 'query', key: '${lacking}' }] },`,
    );
  }
}
