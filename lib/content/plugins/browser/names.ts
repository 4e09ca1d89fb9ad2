/** The type of a script that waits for React. */
export const HELD = 'offprint/held';

export const LOAD_HOLDER = 'offprint-loading';

/** The ID of the line that says which comment is being replied to. */
export const REPLYING = 'replying';

export const ALERT_STYLE =
  'clear:both;margin:1em 0;padding:.75em 1em;border:2px solid #b32d2e;background:#fff;color:#000;font:1rem/1.5 system-ui';
