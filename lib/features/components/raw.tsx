import type { ReactNode } from 'react';
import { OwnDocument } from './own-document';

/** HTML that React leaves alone, so that plugins' scripts can change it. */
export function Raw({ html, className }: { html: string; className?: string }): ReactNode {
  return (
    <>
      <div
        data-plugins=""
        className={className}
        // Not Tailwind's class, which it makes only for the site's own files.
        style={className ? undefined : { display: 'contents' }}
        dangerouslySetInnerHTML={{ __html: html }}
        suppressHydrationWarning
      />
      <OwnDocument />
    </>
  );
}
