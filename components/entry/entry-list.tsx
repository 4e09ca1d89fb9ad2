import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import { type Entry, translator } from '@/lib/client';
import type { ArchiveProps } from '../hierarchy';
import { Pagination } from '../navigation/pagination';
import { Teaser } from './teaser';

/** An archive's posts, or some of them, as rows, and the links to its other pages. */
export function EntryList({
  route,
  site,
  entries = route.entries,
}: ArchiveProps & { entries?: Entry[] }): ReactNode {
  // Below a path of `ownLists`, any page reaches a template.
  if (route.filters && route.pagination.page > route.pagination.totalPages) notFound();
  return (
    <div className="in-wide max-w-3xl">
      {entries.map((entry) => (
        <Teaser key={entry.id} entry={entry} site={site} shape="row" />
      ))}
      <Pagination pagination={route.pagination} t={translator(site.language)} />
    </div>
  );
}
