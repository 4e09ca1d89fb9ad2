'use client';

import type { ReactNode } from 'react';
import { KeepOnError } from '@/lib/client';

/** A part that a page can do without. If it fails in the browser, it alone disappears. */
export function Secondary({ children }: { children: ReactNode }): ReactNode {
  return <KeepOnError view={null}>{children}</KeepOnError>;
}
