/** Vercel refuses a body of 4.5 MB before the site sees it. */
export const maxBodyMegabytes = (): number => (process.env.VERCEL ? 4 : 10);

export const maxBodyBytes = (): number => maxBodyMegabytes() * 2 ** 20;

/** A Node server sets this header on a request for a page, if its body is past the limit. */
export const TOO_LARGE = 'x-offprint-too-large';

export const MAX_SEARCH_LENGTH = 200;

/** Sending mail, asking a spam service and taking a payment are slower than rendering a page. */
export const FORM_TIMEOUT_MS = 55_000;
