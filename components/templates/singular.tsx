// @offprint-default d1c2a3: design: 'wordpress' uses this template only without this line.
import type { ReactNode } from 'react';
import { translator } from '@/lib/client';
import { Secondary } from '../chrome/secondary';
import { Discussion } from '../discussion/discussion';
import { EntryBody } from '../entry/entry-body';
import { EntryFooter } from '../entry/entry-footer';
import { EntryHeader } from '../entry/entry-header';
import type { EntryProps } from '../hierarchy';
import { Neighbours } from '../navigation/neighbours';
import { Page } from '../navigation/page';
import { PasswordForm } from '../password/password-form';

/** Any one post, page or attachment that has no more specific template. */
export default function Singular({ route, site }: EntryProps): ReactNode {
  return (
    <Page>
      <article data-post-id={route.entry.id}>
        <EntryHeader route={route} site={site} />
        <EntryBody route={route} site={site} />
        {route.content === null && <PasswordForm route={route} site={site} />}
        <EntryFooter route={route} site={site} />
      </article>
      <Neighbours route={route} t={translator(site.language)} />
      <Secondary>
        <Discussion route={route} site={site} />
      </Secondary>
    </Page>
  );
}
