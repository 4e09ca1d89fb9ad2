import type { ReactNode } from 'react';
import { formatPeriod, type Translate, translator } from '@/lib/client';
import { Html } from '../content/html';
import type { ArchiveProps } from '../hierarchy';
import { Breadcrumbs } from '../navigation/breadcrumbs';

function describe(
  { route: { subject }, site }: ArchiveProps,
  t: Translate,
): { title: string; kind?: string } {
  switch (subject.type) {
    case 'search':
      return {
        title: subject.query ? t('searchResultsFor', { query: subject.query }) : t('search'),
      };
    case 'date':
      return { title: formatPeriod(subject, site), kind: t('archive') };
    case 'term':
      return { title: subject.name, kind: subject.taxonomyLabel };
    case 'author':
      return { title: subject.name, kind: t('author') };
    default:
      return { title: subject.name || t('latest') };
  }
}

export function ArchiveHeader({
  route,
  site,
  children,
}: ArchiveProps & { children?: ReactNode }): ReactNode {
  const t = translator(site.language);
  const { title, kind } = describe({ route, site }, t);
  const { page, totalPages: total } = route.pagination;
  const count = t(route.subject.type === 'search' ? 'resultCount' : 'entryCount', {
    count: route.total,
  });
  return (
    <header className="in-wide max-w-3xl pt-10 text-center md:pt-16">
      {(!route.isFrontPage || page > 1) && <Breadcrumbs links={route.breadcrumbs} site={site} />}
      <h1 className="headline text-title">{title}</h1>
      {route.description.text && (
        <div className="standfirst rich-text mt-4">
          <Html tree={route.description.tree} />
        </div>
      )}
      {children}
      <p className="eyebrow mt-10 flex flex-wrap justify-between gap-x-4 border-b border-ink pb-3 md:mt-14">
        {kind && <span>{kind}</span>}
        <span>{count}</span>
        {total > 1 && <span>{t('pageOf', { page, total })}</span>}
      </p>
    </header>
  );
}
