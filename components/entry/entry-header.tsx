import type { ReactNode } from 'react';
import { translator } from '@/lib/client';
import type { EntryProps } from '../hierarchy';
import { Breadcrumbs } from '../navigation/breadcrumbs';
import { Byline } from './byline';
import { Title } from './title';

export function EntryHeader({ route, site }: EntryProps): ReactNode {
  const t = translator(site.language);
  const { entry, content, pagination } = route;
  const { page, totalPages: total } = pagination;
  // Only this page's words are known, which would understate a post of several.
  const words = content && content !== 'too-large' && total === 1 ? content.words : 0;
  return (
    <header className="in-wide max-w-3xl pt-10 pb-8 text-center md:pt-16 md:pb-12">
      {!route.isFrontPage && <Breadcrumbs links={route.breadcrumbs} site={site} />}
      <h1 className="headline text-title">
        <Title entry={entry} t={t} />
      </h1>
      {entry.hasManualExcerpt && <p className="standfirst mt-4">{entry.excerpt}</p>}
      <Byline entry={entry} site={site} words={words} className="mt-6 justify-center" />
      {total > 1 && <p className="eyebrow mt-4">{t('pageOf', { page, total })}</p>}
    </header>
  );
}
