import { h } from 'hastscript';
import { unstable_rethrow } from 'next/navigation';
import { usesTheme } from '../config/choices';
import { isBuilding } from '../config/process';
import { ownTemplates } from '../routing/own-templates';
import { maintenanceHref, UNCACHED } from '../routing/paths';
import { uriFromSegments } from '../routing/uri';
import { withOwnList } from './own-list';
import { getRoute } from './route';
import { getSiteAt } from './site';
import type { Reader, Route, Site } from './views';

export interface PageData {
  site: Site;
  /** `unavailable`: WordPress failed, and there is no last good copy. */
  route: Route | { kind: 'unavailable'; error: unknown };
  /** Who is logged in. `unavailable`: someone is, and gets the public page while WordPress is down. */
  reader?: Reader | 'unavailable';
}

export function unavailable(error: unknown): PageData['route'] {
  unstable_rethrow(error);
  if (isBuilding()) throw error;
  return { kind: 'unavailable', error };
}

/** With design: 'wordpress', the developer's template wins over a more specific one that came with Offprint. */
export function withOwnTemplateFirst<Found extends PageData['route']>(route: Found): Found {
  if (!usesTheme() || !('templates' in route)) return route;
  const own = ownTemplates();
  return {
    ...route,
    templates: [...route.templates.filter((name) => own.includes(name)), ...route.templates],
  };
}

/** Next.js's router asks React for any link. The theme's own template may close a page, so it has the browser load that. */
function toThemesPage(route: PageData['route']): PageData['route'] | undefined {
  if (!usesTheme() || !('templates' in route)) return undefined;
  if (route.templates.some((name) => ownTemplates().includes(name))) return undefined;
  const tree = h(null, h('meta', { httpEquiv: 'refresh', content: `0;url=${route.href}` }));
  return { kind: 'not-found', closed: { status: 200, title: '', tree, isIndexable: false } };
}

export function toPageData(uri: string, route: PageData['route'], site: Site): PageData {
  if ('actsAt' in route && route.actsAt) {
    return {
      route: { kind: 'redirect', location: UNCACHED + route.actsAt, isPermanent: false },
      site,
    };
  }
  const isMaintenance = route.kind === 'not-found' && route.closed?.status === 503;
  if (!isMaintenance) return { route: toThemesPage(route) ?? withOwnTemplateFirst(route), site };
  return { route: { kind: 'redirect', location: maintenanceHref(uri), isPermanent: false }, site };
}

/** All that the catch-all route shows for its segments. */
export async function getPage(segments?: string[]): Promise<PageData> {
  const uri = uriFromSegments(segments);
  const [route, site] = await Promise.all([
    withOwnList(uri, getRoute).catch(unavailable),
    getSiteAt(uri),
  ]);
  return toPageData(uri, route, site);
}
