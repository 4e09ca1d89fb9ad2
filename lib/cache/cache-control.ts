import { ServerResponse } from 'node:http';
import { isOwnRoute } from '../routing/own-routes';

/** What Next.js sends with whatever it has cached. */
const FROM_NEXT = /^s-maxage=\d+(?:, stale-while-revalidate=\d+)?$/;
const PAGE = /^text\/(?:html|x-component)/;

/**
 * Next.js's `s-maxage` would let a CDN or a browser keep a purged page. A rule in `headers()` cannot
 * replace it alone: it would also mark private pages and the developer's own answers public.
 */
export function revalidateCachedResponses(): void {
  const { writeHead } = ServerResponse.prototype;
  ServerResponse.prototype.writeHead = function (this: ServerResponse, ...args: unknown[]) {
    if (FROM_NEXT.test(String(this.getHeader('cache-control')))) {
      const isPage =
        PAGE.test(String(this.getHeader('content-type'))) || this.hasHeader('x-nextjs-prerender');
      if (isPage || !isOwnRoute(this.req.url!.split('?')[0]!)) {
        this.setHeader('cache-control', 'public, max-age=0, must-revalidate');
      }
    }
    return Reflect.apply(writeHead, this, args);
  };
}
