// @offprint-default d9d0f7: design: 'wordpress' uses this template only without this line.
import type { ReactNode } from 'react';
import { translator } from '@/lib/client';
import { ArchiveHeader } from '../entry/archive-header';
import { EntryList } from '../entry/entry-list';
import type { ArchiveProps } from '../hierarchy';
import { Page } from '../navigation/page';

/** Any list of posts that has no more specific template. */
export default function Index({ route, site }: ArchiveProps): ReactNode {
  const t = translator(site.language);
  return (
    <Page>
      <ArchiveHeader route={route} site={site} />
      {route.entries.length === 0 && (
        <p className="in-prose standfirst pt-16 text-center">{t('emptyArchive')}</p>
      )}
      <EntryList route={route} site={site} />
    </Page>
  );
}
