// @offprint-default a1114e: design: 'wordpress' uses this template only without this line.
import type { ReactNode } from 'react';
import { translator } from '@/lib/client';
import { ArchiveHeader } from '../entry/archive-header';
import { Teaser } from '../entry/teaser';
import type { ArchiveProps } from '../hierarchy';
import { Page } from '../navigation/page';
import { Pagination } from '../navigation/pagination';

/** An example, safe to delete: the demo's custom post type `walk`, as a grid of cards. */
export default function Walks({ route, site }: ArchiveProps): ReactNode {
  return (
    <Page>
      <ArchiveHeader route={route} site={site} />
      <div className="in-wide max-w-3xl">
        <div className="grid-cols-2 gap-10 md:mt-10 md:grid">
          {route.entries.map((entry) => (
            <Teaser key={entry.id} entry={entry} site={site} shape="card" />
          ))}
        </div>
        <Pagination pagination={route.pagination} t={translator(site.language)} />
      </div>
    </Page>
  );
}
