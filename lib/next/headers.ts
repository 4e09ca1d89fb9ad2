// What Next.js puts in requests, responses and pages, and does not document.

/** On the router's request for React's payload, whose URL then has `RSC_PARAMETER`. */
export const RSC_HEADER = 'rsc';
export const RSC_PARAMETER = '_rsc';

/** On a script's call of a server action. */
export const ACTION_HEADER = 'next-action';

/** In the body of a form that calls one without a script. */
export const ACTION_FIELD = 'name="$ACTION_';
export const DRAFT_MODE_COOKIE = '__prerender_bypass';

/** HIT, MISS or STALE. */
export const CACHE_HEADER = 'x-nextjs-cache';

/** On a page that is cached, and not on a route handler's answer. */
export const PRERENDER_HEADER = 'x-nextjs-prerender';

/** The lifetime in the `Cache-Control` that Next.js sends with whatever it has cached. */
export const cachedSeconds = (cacheControl: string): string | undefined =>
  /^s-maxage=(\d+)(?:, stale-while-revalidate=\d+)?$/.exec(cacheControl)?.[1];

/** Whether a script with this address or text is one that starts React. */
export const isNextScript = (address: string, text: string): boolean =>
  /\/_next\/.*\.js/.test(address) || text.includes('self.__next_f');
