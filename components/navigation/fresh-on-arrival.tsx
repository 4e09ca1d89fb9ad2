'use client';

import { useRouter } from 'next/navigation';
import { Fragment, type ReactNode } from 'react';

/** Next.js keeps the state of a page that was left. A link gives a new page, as a browser does; Back keeps it. */
export function FreshOnArrival({ children }: { children: ReactNode }): ReactNode {
  return <Fragment key={useRouter().bfcacheId}>{children}</Fragment>;
}
