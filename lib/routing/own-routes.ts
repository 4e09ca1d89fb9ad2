import { findOwnPatterns } from './site-files';

const matcher = (patterns: string[]): RegExp => new RegExp(`^(?:${patterns.join('|') || '(?!)'})$`);

/** `withOffprint` lists them as the site is built. */
const patterns: string[] = JSON.parse(process.env.OFFPRINT_OWN_ROUTES ?? '[]');
const built = matcher(patterns);

/** Whether a path belongs to the developer's pages, handlers, public files or rewrites, and so not to WordPress. */
export function isOwnRoute(path: string): boolean {
  // In development, files come and go.
  const isLive = process.env.NODE_ENV === 'development';
  return (isLive ? matcher([...patterns, ...findOwnPatterns()]) : built).test(path);
}
