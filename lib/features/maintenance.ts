import { h } from 'hastscript';
import { connection } from 'next/server';
import { usesTheme } from '../config/choices';
import { htmlResponse, plainPage } from '../content/plain-page';
import { printDocument } from '../content/plugins/drawing';
import { readableText } from '../content/text';
import { translator } from '../i18n';
import { getRoute } from '../pages/route';
import { getSiteAt } from '../pages/site';
import { redirectResponse } from '../routing/responses';
import { withSlash } from '../routing/theme-paths';
import { getThemePage } from './theme/read';

const CLOSED = { status: 503, headers: { 'retry-after': '600', 'cache-control': 'no-store' } };

/** Two leading slashes would name another host. */
const backTo = (uri: string): Response => redirectResponse(uri.replace(/^\/+/, '/'), 307);

async function themeMaintenance(uri: string): Promise<Response | undefined> {
  // This route's segments have lost the trailing slash.
  const bare = await getThemePage(uri);
  const { status, text, template } =
    bare.status === 301 ? await getThemePage(withSlash(uri)) : bare;
  // The theme's read of such a page ends before the header, where a plugin may close it.
  if (template === 'react') return undefined;
  return status === 503 ? htmlResponse(text, CLOSED) : backTo(uri);
}

/**
 * The only true 503 that Next.js can give is an uncached one from a route handler. Search engines
 * that follow the page's temporary redirect here keep the page in their index.
 */
export async function maintenanceResponse(uri: string): Promise<Response> {
  await connection();
  const themes = usesTheme() && (await themeMaintenance(uri));
  if (themes) return themes;
  const [route, site] = await Promise.all([getRoute(uri), getSiteAt(uri)]);
  const closed = route.kind === 'not-found' ? route.closed : undefined;
  if (closed?.status !== 503) return backTo(uri);

  if ('drawing' in route && route.drawing)
    return htmlResponse(printDocument(route.drawing), CLOSED);
  const unavailable = translator(site.language)('unavailableTitle');
  const content = readableText(closed.tree) ? closed.tree : h('h1', unavailable);
  return plainPage(closed.title || site.title || unavailable, site.language, content, CLOSED);
}
