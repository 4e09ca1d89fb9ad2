// next.config.ts imports this file, so it cannot use `@/`.
import { ConfigError } from './config-error';
import type { OffprintConfig } from './site-config';

/** What offprint.config.ts and the environment settle as the site is built. */
export interface Choices {
  design: NonNullable<OffprintConfig['design']>;
  /** The plugins whose assets every page gets, or null if no page gets any. */
  plugins: string[] | null;
  /** Whether the developer's own pages get them too. */
  pluginsOnOwnPages: boolean;
  /** Percent-encoded, with no slash at the end. */
  passThrough: string[];
  /** By a path such as those, the filters' allowed values. */
  ownLists?: OffprintConfig['ownLists'];
  adminRedirect: boolean;
  /** Whether readers may log in. */
  accounts: boolean;
  /** What the site's own files are too old to show (older-files.ts). */
  cannotShow?: ('widgetForms' | 'commentFields')[];
}

const RESERVED = /^(?:$|\/(?:api|_next|wp-admin|wp-json|graphql|~[^/]*)(?:\/|$))|\.php(?:\/|$)/i;

function toPrefix(typed: string): string {
  // People paste a whole URL, or a pattern.
  const text = typed.trim().replace(/\/?\*+$/, '');
  const url = URL.parse(text, 'http://site/');
  const path = url?.pathname.replace(/\/+$/, '') ?? '';
  if (!url || url.search || url.hash || RESERVED.test(path)) {
    throw new ConfigError(
      `"${typed.trim()}" cannot be passed through. In OFFPRINT_PASS_THROUGH and passThrough, name paths of WordPress's pages, such as /shop.`,
    );
  }
  return path;
}

function toOwnLists(lists: NonNullable<OffprintConfig['ownLists']>): Choices['ownLists'] {
  const entries = Object.entries(lists).map(([path, filters]) => {
    const isText = (values: unknown): boolean =>
      Array.isArray(values) && values.every((value) => typeof value === 'string' && value !== '');
    if (!/^\/(?!\/)[^?#]*$/.test(path) || !Object.values(filters).every(isText)) {
      throw new ConfigError(
        `ownLists takes paths and their filters' values, such as { '/retreats': { level: ['beginner'] } }. Correct "${path}".`,
      );
    }
    return [new URL(path, 'http://site').pathname.replace(/\/?\**$/, ''), filters];
  });
  return Object.fromEntries(entries);
}

function toDesign(config: OffprintConfig, override = ''): Choices['design'] {
  const design = (override.trim() || config.design || 'offprint').toLowerCase();
  if (design !== 'offprint' && design !== 'wordpress') {
    throw new ConfigError(
      `OFFPRINT_DESIGN and design must be offprint or wordpress, not "${design}".`,
    );
  }
  if (design === 'wordpress' && config.plugins === false) {
    throw new ConfigError(
      "With design: 'wordpress', a page has every plugin's scripts. Remove plugins: false, or use the other design.",
    );
  }
  return design;
}

function toAccounts(config: OffprintConfig, override = ''): boolean {
  const said = override.trim().toLowerCase();
  if (/^(?:1|true|yes|on|0|false|no|off)$/.test(said)) return /^(?:1|true|yes|on)$/.test(said);
  if (said) throw new ConfigError(`OFFPRINT_ACCOUNTS must be 1 or 0, not "${override}".`);
  return config.accounts === true;
}

export function choose(
  config: OffprintConfig,
  passThrough = '',
  designOverride?: string,
  accountsOverride?: string,
): Choices {
  const design = toDesign(config, designOverride);
  const paths = [...(config.passThrough ?? []), ...passThrough.split(/[,\n]/)];
  return {
    design,
    plugins: config.plugins === false ? null : (config.plugins?.everywhere ?? []),
    pluginsOnOwnPages: Boolean(config.plugins && config.plugins.ownPages),
    passThrough: [...new Set(paths.filter((path) => path.trim()).map(toPrefix))],
    ...(config.ownLists && { ownLists: toOwnLists(config.ownLists) }),
    adminRedirect: config.adminRedirect ?? true,
    accounts: toAccounts(config, accountsOverride),
  };
}

/** With the environment's overrides. */
export const chooseHere = (config: OffprintConfig): Choices =>
  choose(
    config,
    process.env.OFFPRINT_PASS_THROUGH,
    process.env.OFFPRINT_DESIGN,
    process.env.OFFPRINT_ACCOUNTS,
  );

/** For a command, which has no build to ask. */
export function adoptChoices(config: OffprintConfig): void {
  process.env.OFFPRINT_CHOICES = JSON.stringify(chooseHere(config));
  process.env.OFFPRINT_DICTIONARIES = JSON.stringify(config.dictionaries ?? {});
}

/** `withOffprint` writes them into the build. */
export function getChoices(): Choices {
  const built = process.env.OFFPRINT_CHOICES;
  return built ? (JSON.parse(built) as Choices) : choose({});
}

/** Whether pages are the theme's own, unless the developer has a template for them. */
export const usesTheme = (): boolean => getChoices().design === 'wordpress';

export const canShow = (feature: NonNullable<Choices['cannotShow']>[number]): boolean =>
  getChoices().plugins !== null && !getChoices().cannotShow?.includes(feature);
