import type { Wording } from '../i18n/types';

/** The type of offprint.config.ts. */
export interface OffprintConfig {
  /**
   * With `'wordpress'`, a page that has no template of yours is the theme's own, and yours stand in
   * its header and footer. OFFPRINT_DESIGN overrides it.
   */
  design?: 'offprint' | 'wordpress';
  /** Your own pages, to list in the sitemap beside WordPress's: `['/pricing']`. */
  sitemap?: string[];
  /**
   * A page gets the styles and scripts of the plugins whose output it shows. `everywhere` names, by
   * their folders, those that every page gets: `['cookie-notice']`. With `ownPages`, your pages in app/
   * get those too. With `false`, no page gets any.
   */
  plugins?: false | { everywhere?: string[]; ownPages?: boolean };
  /** Paths that stay on WordPress, with all below them: `['/shop', '/cart']`. Also OFFPRINT_PASS_THROUGH. */
  passThrough?: string[];
  /**
   * The archives whose template makes its own list, each with all below it, and the filters that its
   * query string may have: `{ '/retreats': { level: ['beginner', 'advanced'] } }`.
   */
  ownLists?: Record<string, Record<string, string[]>>;
  /** `accept` lists the losses that `npm run compare` passes: a cause, or a cause and a path, as it prints them. */
  compare?: { accept?: string[] };
  /** Whether readers may log in on the site. Editors never can. OFFPRINT_ACCOUNTS overrides it. */
  accounts?: boolean;
  /** Whether /wp-admin/ and /wp-login.php lead to WordPress. By default they do. */
  adminRedirect?: boolean;
  /** The site's own strings, by language, over Offprint's: `{ en: { search: 'Find' } }`. */
  dictionaries?: Record<string, Wording>;
}
