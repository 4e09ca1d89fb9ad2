import { notFound, permanentRedirect, redirect } from 'next/navigation';
import { type ReactNode, Suspense } from 'react';
import type { PageData } from '@/lib/client';
import { KeepOnError } from './chrome/keep-on-error';
import { renderTemplate } from './hierarchy';
import { LanguageSwitcher } from './languages/switcher';
import { PreviewBanner } from './preview/banner';
import { StructuredData } from './seo/structured-data';

function Fail({ route }: Pick<PageData, 'route'>): never {
  if (route.kind === 'unavailable') throw route.error;
  notFound();
}

/** A plain throw sends an empty body. Inside a boundary it sends the fallback, with 404 or 500. */
const failWith = (view: ReactNode, route: PageData['route']): ReactNode => (
  <Suspense fallback={view}>
    <Fail route={route} />
  </Suspense>
);

export function RouteView({ route, site }: PageData): ReactNode {
  if (route.kind === 'not-found' && route.closed) {
    const view = renderTemplate(['closed'], { closed: route.closed, site });
    if (route.closed.status === 200) return view;
    return <KeepOnError view={view}>{failWith(view, route)}</KeepOnError>;
  }
  switch (route.kind) {
    case 'redirect':
      return route.isPermanent ? permanentRedirect(route.location) : redirect(route.location);
    case 'not-found':
    case 'unavailable':
      return failWith(renderTemplate([route.kind], { site }), route);
    default:
      return (
        <>
          <PreviewBanner route={route} site={site} />
          <StructuredData route={route} site={site} />
          <LanguageSwitcher route={route} site={site} />
          {renderTemplate(route.templates, { route, site })}
        </>
      );
  }
}
