// @offprint-default 63a85c: design: 'wordpress' uses this template only without this line.
import type { ReactNode } from 'react';
import { type Site, translator } from '@/lib/client';
import { Notice } from '../chrome/notice';
import { Page } from '../navigation/page';
import { SearchForm } from '../search/search-form';

export default function NotFound({ site }: { site: Site }): ReactNode {
  const t = translator(site.language);
  return (
    <Page>
      <Notice
        title={t('notFoundTitle')}
        text={t('notFoundText')}
        home={{ label: t('goHome'), href: site.homeHref }}
      >
        <SearchForm site={site} />
      </Notice>
    </Page>
  );
}
