import { findOwnPatterns, findOwnRoutes, patternOf } from './site-files';

const matcher = (patterns: string[]): RegExp => new RegExp(`^(?:${patterns.join('|') || '(?!)'})$`);

/** `withOffprint` lists them as the site is built. */
const patterns: string[] = JSON.parse(process.env.OFFPRINT_OWN_ROUTES ?? '[]');
const built = matcher(patterns);

/** In development, files come and go. */
const isLive = process.env.NODE_ENV === 'development';

/** Whether a path belongs to the developer's pages, handlers, public files or rewrites, and so not to WordPress. */
export function isOwnRoute(path: string): boolean {
  return (isLive ? matcher([...patterns, ...findOwnPatterns()]) : built).test(path);
}

export function findOwnPagePattern(): string {
  const pages = findOwnRoutes().filter(({ file }) => /\/page\.[^/]*$/.test(file));
  return matcher(pages.map(({ path }) => patternOf(path))).source;
}

/** A regular expression for the developer's pages alone. */
export const ownPagePattern = (): string =>
  isLive ? findOwnPagePattern() : (process.env.OFFPRINT_OWN_PAGES ?? '(?!)');
