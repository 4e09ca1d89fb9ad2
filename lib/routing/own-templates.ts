// next.config.ts imports this file, so it cannot use `@/`.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { ConfigError } from '../config/config-error';
import { singleton, warn } from '../config/process';
import { filesIn } from './site-files';

const FOLDER = 'components/templates';

/** The line that marks a template as one that came with Offprint, and has the fingerprint of the rest. */
const MARK = /^.*@offprint-default (\w+).*$/m;

/** Blind to formatting, as far as white space goes. */
export const fingerprintOf = (code: string): string =>
  createHash('sha1').update(code.replace(MARK, '').replace(/\s+/g, '')).digest('hex').slice(0, 6);

function warnOnce(file: string): void {
  const warned = singleton('edited-templates', () => new Set<string>());
  if (warned.has(file)) return;
  warned.add(file);
  warn(
    `${FOLDER}/${file} is edited, but design: 'wordpress' does not use it. Delete its @offprint-default line to make it yours.`,
  );
}

/** The names of the templates that are the developer's. */
export function findOwnTemplates(): string[] {
  return filesIn(FOLDER).flatMap((file) => {
    if (!/^[^/]+\.tsx$/.test(file)) return [];
    const code = readFileSync(/* turbopackIgnore: true */ `${FOLDER}/${file}`, 'utf8');
    const marked = MARK.exec(code)?.[1];
    if (marked && marked !== fingerprintOf(code)) warnOnce(file);
    return marked ? [] : file.replace(/\.tsx$/, '');
  });
}

/** An upgrade leaves a site's own files alone, and older ones would show the default design in silence. */
export function checkThemeFiles(): void {
  const layout = 'app/layout.tsx';
  const missing = [
    ...(filesIn('app/api/page/[...uri]').length > 0 ? [] : ['app/api/page']),
    ...(existsSync(layout) && !readFileSync(layout, 'utf8').includes('ThemeDocument')
      ? [layout]
      : []),
  ];
  // A server may be deployed with its build alone.
  if (missing.length === 0 || !existsSync('app')) return;
  throw new ConfigError(
    `design: 'wordpress' needs this release's ${missing.join(' and ')}. See docs/upgrading.md.`,
  );
}

/** `withOffprint` lists them as the site is built. In development, files come and go. */
export const ownTemplates = (): string[] =>
  process.env.NODE_ENV === 'development'
    ? findOwnTemplates()
    : (JSON.parse(process.env.OFFPRINT_OWN_TEMPLATES ?? '[]') as string[]);
