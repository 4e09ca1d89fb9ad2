import type { ReactNode } from 'react';
import { audienceOf, dictionaryFor, previewOf } from '@/lib/client';
import type { RouteProps } from '../hierarchy';

const LINK = 'py-2 font-medium underline underline-offset-4 focus-visible:outline-paper';

/** Floats, so that the page beneath has the layout that readers will get. */
export function PreviewBanner({ route, site }: RouteProps): ReactNode {
  const preview = previewOf(route);
  if (!preview) return null;
  const labels = dictionaryFor(site.language).preview;
  return (
    <section
      aria-label={labels.preview}
      className="fixed inset-x-3 bottom-3 z-50 mx-auto flex w-fit flex-wrap items-center justify-center gap-x-6 rounded-lg bg-ink px-5 py-1.5 font-sans text-sm text-paper shadow-lg print:hidden"
    >
      <p className="py-2">
        <strong className="me-2 font-semibold">{labels.preview}</strong>{' '}
        {audienceOf(preview, labels)}
      </p>
      <p className="flex gap-6">
        <a href={preview.editHref} className={LINK}>
          {labels.edit}
        </a>
        <a href={preview.leaveHref} className={LINK}>
          {labels.leave}
        </a>
      </p>
    </section>
  );
}
