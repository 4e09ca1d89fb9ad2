// next.config.ts imports this file, so it cannot use `@/`.
import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';

/** A page or route handler that the developer added to app/. */
export interface OwnRoute {
  /** From the project's root. */
  file: string;
  /** As the folders are named, without groups: `/shop/[id]`. */
  path: string;
}

const ROUTE_FILE = /(?:^|\/)(?:page|route)(?:\.demo)?\.(?:[jt]sx?|mdx?)$/;
const METADATA_FILE = /(?:^|\/)sitemap\.[jt]s$/;

/** Offprint's own routes, and Next.js's private folders. */
const NOT_THEIRS =
  /^(?:\[\[\.\.\.uri\]\]|~[^/]*|wp-content\/uploads|api\/(?:answer|feed|file|health|icon|page\/\[\.\.\.uri\]|preview|query-variables|revalidate|search|sitemap|social-image|wordpress))\/|(?:^|\/)_[^/]*\//;

/** The files below a folder, relative to it and in order. A missing folder has none. */
export function filesIn(folder: string): string[] {
  if (!existsSync(/* turbopackIgnore: true */ folder)) return [];
  return readdirSync(/* turbopackIgnore: true */ folder, { recursive: true, withFileTypes: true })
    .filter((entry) => !entry.isDirectory())
    .map((entry) => path.relative(folder, path.join(entry.parentPath, entry.name)))
    .map((file) => file.replaceAll(path.sep, '/'))
    .sort();
}

export function findOwnRoutes(): OwnRoute[] {
  return filesIn('app').flatMap((file) => {
    const name = file.replace(/(?<=^|\/)(?:\([^/]*\)|@[^/]*)\//g, '');
    if (NOT_THEIRS.test(name) || !(ROUTE_FILE.test(name) || METADATA_FILE.test(name))) return [];
    const route = name.replace(ROUTE_FILE, '').replace(/(?<=sitemap)\.[jt]s$/, '.xml');
    return { file: `app/${file}`, path: `/${route.replaceAll('%5F', '_')}` };
  });
}

const escape = (text: string): string => text.replace(/[^\w/%]/g, '\\$&');

/** A regular expression, with no capturing group, for a route's URLs as browsers send them. */
export function patternOf(route: string): string {
  const segments = route.split('/').filter(Boolean);
  const parts = segments.map((segment) => {
    if (segment.startsWith('[[')) return '(?:/.*)?';
    if (segment.startsWith('[...')) return '/.+';
    return segment.startsWith('[') ? '/[^/]+' : `/${escape(encodeURI(segment))}`;
  });
  return `${parts.join('')}/?`;
}

/** A pattern for each of the developer's routes and public files. */
export function findOwnPatterns(): string[] {
  const files = filesIn('public').filter((file) => file !== '.gitkeep');
  return [
    ...findOwnRoutes().map((route) => patternOf(route.path)),
    ...files.map((file) => `/${escape(encodeURI(file))}`),
  ];
}
