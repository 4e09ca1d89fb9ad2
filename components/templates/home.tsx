// @offprint-default fd53ad: design: 'wordpress' uses this template only without this line.
import type { ReactNode } from 'react';
import { translator } from '@/lib/client';
import { EntryList } from '../entry/entry-list';
import { Teaser } from '../entry/teaser';
import type { ArchiveProps } from '../hierarchy';
import { Page } from '../navigation/page';
import Index from './index';

const CARDS = 3;

/** The blog's first page: a lead story, a row of cards if there are enough, then the rest. */
export default function Home({ route, site }: ArchiveProps): ReactNode {
  const [lead, ...others] = route.entries;
  if (!lead || route.pagination.page > 1) return <Index route={route} site={site} />;
  const cards = others.length < CARDS ? [] : others.slice(0, CARDS);
  const name = 'name' in route.subject && route.subject.name;
  return (
    <Page>
      <div className="in-wide">
        <h1 className={name ? 'headline pt-10 text-center text-title md:pt-16' : 'sr-only'}>
          {name || site.title || translator(site.language)('latest')}
        </h1>
        <Teaser entry={lead} site={site} shape="lead" />
        {cards.length > 0 && (
          <div className="grid-cols-3 gap-x-[3.5%] border-rule md:mb-4 md:grid md:border-b md:py-10">
            {cards.map((entry) => (
              <Teaser key={entry.id} entry={entry} site={site} shape="card" />
            ))}
          </div>
        )}
      </div>
      <EntryList route={route} site={site} entries={others.slice(cards.length)} />
    </Page>
  );
}
