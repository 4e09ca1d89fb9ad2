'use client';

import { createContext, type ReactNode } from 'react';
import { englishErrorStrings } from '@/lib/client';

/** Next.js gives an error page no props, so the layout leaves its strings here. */
export const ErrorLabels = createContext({ ...englishErrorStrings, homeHref: '/' });

export function ErrorLabelsProvider({
  labels,
  children,
}: {
  labels: typeof englishErrorStrings & { homeHref: string };
  children: ReactNode;
}): ReactNode {
  return <ErrorLabels value={labels}>{children}</ErrorLabels>;
}
