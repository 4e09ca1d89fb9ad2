import type { ReactNode } from 'react';
import { accountStrings, type PageData } from '@/lib/client';

/** For a reader who is logged in. The header is the same for everyone. */
export function ReaderBar({ reader, site }: Omit<PageData, 'route'>): ReactNode {
  if (!reader) return null;
  const labels = accountStrings(site.language);
  return (
    <p role="status" className="in-wide pt-3 text-end font-sans text-sm text-muted print:hidden">
      {reader === 'unavailable' ? (
        labels.publicPage
      ) : (
        <>
          {labels.loggedInAs.replace('{name}', () => reader.name)}{' '}
          <a href={reader.logoutHref} className="ms-2 text-accent underline underline-offset-4">
            {labels.logOut}
          </a>
        </>
      )}
    </p>
  );
}
