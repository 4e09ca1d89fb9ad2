import { existsSync, readFileSync } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { findOwnRoutes, type OwnRoute, patternOf } from '../../../lib/routing/site-files';

/** The developer's routes in app/: those that can be files, and the others with a reason each. */
export interface OwnPages {
  pages: OwnRoute[];
  leftOut: string[];
}

const NEEDS_SERVER = /\bsearchParams\b|next\/(?:headers|server)|['"]use (?:server|cache)/;

/** The page and the layouts above it, without the root's. */
function filesOf({ file }: OwnRoute): string[] {
  const folders = path.dirname(file).split('/');
  const above = folders.slice(1).map((_, index) => folders.slice(0, index + 2).join('/'));
  const wrappers = above.flatMap((folder) => [`${folder}/layout.tsx`, `${folder}/template.tsx`]);
  return [file, ...wrappers.filter(existsSync)];
}

function obstacle(route: OwnRoute): string | undefined {
  if (!/\/page\.[jt]sx?$/.test(route.file)) return 'only pages are exported';
  const source = filesOf(route)
    .map((file) => readFileSync(file, 'utf8'))
    .join('\n');
  const [needed] = NEEDS_SERVER.exec(source) ?? [];
  if (needed) return `${needed.replace(/^['"]/, '')} needs a server`;
  if (route.path.includes('[') && !source.includes('generateStaticParams')) {
    return 'it has no generateStaticParams';
  }
}

export function findOwnPages(): OwnPages {
  const own: OwnPages = { pages: [], leftOut: [] };
  for (const route of findOwnRoutes().filter(({ file }) => !file.includes('.demo.'))) {
    const reason = obstacle(route);
    if (reason) own.leftOut.push(`${route.path} (${reason})`);
    else own.pages.push(route);
  }
  return own;
}

export const isOwnPage = ({ pages }: OwnPages, uri: string): boolean =>
  pages.some((page) => new RegExp(`^${patternOf(page.path)}$`).test(uri));

/** Gives the export's app a file for each, which passes on all that the original exports. */
export async function linkOwnPages(pages: OwnRoute[], dir: string): Promise<void> {
  for (const file of pages.flatMap(filesOf)) {
    const link = path.join(dir, path.relative('app', file));
    const original = JSON.stringify(`@/${file}`);
    await mkdir(path.dirname(link), { recursive: true });
    await writeFile(link, `export * from ${original};\nexport { default } from ${original};\n`);
  }
}
