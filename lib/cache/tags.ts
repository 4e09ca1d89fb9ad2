// The plugin makes all other tags: see wordpress/plugin/src/Cache/Tags.php.

/** On every page. */
export const ALL = 'all';

/** The plugin sends it with every change. */
export const ANY_CHANGE = 'any';

/** On a page made from a last good copy. It is purged when WordPress is back. */
export const FALLBACK = 'fallback';

/** The plugin's, on an answer that saw a maintenance page. That can end with no write, and so with no purge. */
export const PASSING = 'passing';

/** On what any stranger can multiply: 404s, redirects, searches. They never push out real pages. */
export const EXPENDABLE = 'expendable';

/** The purge log's name for the moment when WordPress stopped showing what a tag stands for. */
export const withdrawal = (tag: string): string => `gone:${tag}`;

/** Stands for a plugin's option or table. One that is withdrawn may have closed whatever read it. */
export const isDataTag = (tag: string): boolean => /^(?:d\d+|any-data)$/.test(tag);
