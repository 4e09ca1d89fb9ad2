import type { ReactNode } from 'react';
import type { Site } from '@/lib/client';
import { Widgets } from '../content/widgets';

/** The sidebar's widgets stand beside the page on a wide screen, and below it on others. */
export function WithSidebar({ site, children }: { site: Site; children: ReactNode }): ReactNode {
  if (!site.widgets?.sidebar) return children;
  return (
    <div className="mx-auto w-full max-w-[calc(var(--container-wide)+2*var(--spacing-gutter))] grow grid-cols-[minmax(0,1fr)_19rem] xl:grid print:block">
      {children}
      <aside className="in-prose pt-12 xl:ms-0 print:hidden">
        <Widgets content={site.widgets.sidebar} site={site} />
      </aside>
    </div>
  );
}
