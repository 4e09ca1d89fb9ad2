// @offprint-default b4dcb5: design: 'wordpress' uses this template only without this line.
import type { ReactNode } from 'react';
import type { Closed, Site } from '@/lib/client';
import { Html } from '../content/html';
import { Page } from '../navigation/page';
import '../content/prose.css';

/** What WordPress tells a visitor in place of a page that a plugin has closed. */
export default function ClosedPage({ closed }: { closed: Closed; site: Site }): ReactNode {
  return (
    <Page>
      <div className="content-column in-prose py-20 text-center md:py-32">
        <Html tree={closed.tree} />
      </div>
    </Page>
  );
}
