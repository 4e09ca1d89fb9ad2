import { toHtml } from 'hast-util-to-html';
import { h } from 'hastscript';
import { connection } from 'next/server';
import { readableText } from '../content/text';
import { translator } from '../i18n';
import { redirectResponse } from '../seo/responses';
import { getRoute } from '../wordpress/route';
import { getSiteAt } from '../wordpress/site';

const RETRY_SECONDS = 600;
const STYLE = `:root{color-scheme:light dark}body{max-width:41rem;margin:15vh auto;padding:0 1.5rem;font:1.2rem/1.6 Georgia,serif;text-align:center}h1,h2{line-height:1.2}`;

/**
 * The only true 503 that Next.js can give is an uncached one from a route handler. Search engines
 * that follow the page's temporary redirect here keep the page in their index.
 */
export async function maintenanceResponse(uri: string): Promise<Response> {
  await connection();
  const [route, site] = await Promise.all([getRoute(uri), getSiteAt(uri)]);
  const closed = route.kind === 'not-found' ? route.closed : undefined;
  // Two leading slashes would name another host.
  if (closed?.status !== 503) return redirectResponse(uri.replace(/^\/+/, '/'), 307);

  const unavailable = translator(site.language)('unavailableTitle');
  const page = h('html', { lang: site.language }, [
    h('head', [
      h('meta', { charset: 'utf-8' }),
      h('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
      h('title', closed.title || site.title || unavailable),
      h('style', STYLE),
    ]),
    h('body', h('main', readableText(closed.tree) ? closed.tree : h('h1', unavailable))),
  ]);
  return new Response(`<!doctype html>${toHtml(page)}`, {
    status: 503,
    headers: {
      'content-type': 'text/html; charset=utf-8',
      'retry-after': String(RETRY_SECONDS),
      'cache-control': 'no-store',
    },
  });
}
