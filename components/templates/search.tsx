// @offprint-default 6a905a: design: 'wordpress' uses this template only without this line.
import type { ReactNode } from 'react';
import { translator } from '@/lib/client';
import { ArchiveHeader } from '../entry/archive-header';
import { EntryList } from '../entry/entry-list';
import type { ArchiveProps } from '../hierarchy';
import { Page } from '../navigation/page';
import { SearchForm } from '../search/search-form';

export default function Search({ route, site }: ArchiveProps): ReactNode {
  const t = translator(site.language);
  return (
    <Page>
      <ArchiveHeader route={route} site={site}>
        <SearchForm site={site} query={'query' in route.subject ? route.subject.query : ''} />
      </ArchiveHeader>
      {route.entries.length === 0 && (
        <p className="in-prose standfirst pt-16 text-center">{t('noResults')}</p>
      )}
      <EntryList route={route} site={site} />
    </Page>
  );
}
