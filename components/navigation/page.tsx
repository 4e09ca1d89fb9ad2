import { type ReactNode, ViewTransition } from 'react';
import { FreshOnArrival } from './fresh-on-arrival';
import { PageEffects } from './page-effects';

/** Wraps a template: the slide between pages, the progress bar and the menu's current item. */
export function Page({ children }: { children: ReactNode }): ReactNode {
  return (
    <ViewTransition enter="page" exit="page" default="none">
      <div>
        <FreshOnArrival>{children}</FreshOnArrival>
        <PageEffects />
      </div>
    </ViewTransition>
  );
}
