import { notFound, permanentRedirect, redirect } from 'next/navigation';
import { type ReactNode, Suspense } from 'react';
import { HeadTags, KeepOnError, type PageData, StructuredData, WithPlugins } from '@/lib/client';
import { ReaderBar } from './chrome/reader-bar';
import { hasOwnTemplate, renderTemplate, type RouteProps } from './hierarchy';
import { LanguageSwitcher } from './languages/switcher';
import { pluginOutputOf } from './plugins/plugin-content';
import { PreviewBanner } from './preview/banner';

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

function renderPage({ route, site }: RouteProps): ReactNode {
  const { drawing, templates } = route;
  if (drawing && !hasOwnTemplate(templates)) {
    const id = route.kind === 'entry' ? route.entry.id : undefined;
    // WordPress's own page has every plugin's assets already.
    return <WithPlugins site={site}>{renderTemplate(['drawn'], { drawing, id })}</WithPlugins>;
  }
  const content = route.kind === 'entry' && route.content !== 'too-large' && route.content;
  const isBuilt = content && (pluginOutputOf(content)?.layout ?? 'text') !== 'text';
  const names = isBuilt ? templates.toSpliced(-1, 0, 'built') : templates;
  const page = renderTemplate(names, { route, site });
  const hasPlugins = route.siteWide || (content && content.plugin);
  return (
    <>
      <LanguageSwitcher route={route} site={site} />
      {hasPlugins ? (
        <WithPlugins site={site} siteWide={route.siteWide}>
          {page}
        </WithPlugins>
      ) : (
        page
      )}
    </>
  );
}

function renderRoute({ route, site }: PageData): ReactNode {
  if (route.kind === 'not-found' && route.drawing) {
    return <WithPlugins site={site}>{renderTemplate(['drawn'], route)}</WithPlugins>;
  }
  if (route.kind === 'not-found' && (route.closed || site.siteWide)) {
    const { closed } = route;
    const view = renderTemplate([closed ? 'closed' : 'not-found'], { closed, site });
    const page =
      closed?.status === 200 ? (
        view
      ) : (
        <KeepOnError view={view}>{failWith(view, route)}</KeepOnError>
      );
    if (!site.siteWide) return page;
    return (
      <WithPlugins site={site} siteWide={site.siteWide}>
        {page}
      </WithPlugins>
    );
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
          <HeadTags route={route} />
          {renderPage({ route, site })}
        </>
      );
  }
}

export function RouteView({ route, site, reader }: PageData): ReactNode {
  return (
    <>
      <ReaderBar reader={reader} site={site} />
      {renderRoute({ route, site })}
    </>
  );
}
