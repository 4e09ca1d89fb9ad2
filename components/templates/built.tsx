// @offprint-default ab41cd: design: 'wordpress' uses this template only without this line.
import type { ReactNode } from 'react';
import { translator } from '@/lib/client';
import { Secondary } from '../chrome/secondary';
import { Content } from '../content/content';
import { contentLabels } from '../content/labels';
import { Discussion } from '../discussion/discussion';
import { EntryFooter } from '../entry/entry-footer';
import { EntryHeader } from '../entry/entry-header';
import type { EntryProps } from '../hierarchy';
import { Page } from '../navigation/page';
import { Pagination } from '../navigation/pagination';

/** A post or page that was laid out in a page builder, at the full width. */
export default function Built({ route, site }: EntryProps): ReactNode {
  const { entry, content, pagination } = route;
  if (!content || content === 'too-large') return null;
  const t = translator(site.language);
  const { hasTitle, layout } = content.plugin!;
  const isWhole = route.isFrontPage || (entry.type === 'page' && layout === 'canvas');
  return (
    <Page>
      <article data-post-id={entry.id}>
        {!hasTitle && isWhole && <h1 className="sr-only">{entry.title.text}</h1>}
        {!hasTitle && !isWhole && <EntryHeader route={route} site={site} />}
        <Content content={content} labels={contentLabels(t)} />
        <div className="in-prose">
          <Pagination pagination={pagination} t={t} />
        </div>
        <EntryFooter route={route} site={site} />
      </article>
      <Secondary>
        <Discussion route={route} site={site} />
      </Secondary>
    </Page>
  );
}
