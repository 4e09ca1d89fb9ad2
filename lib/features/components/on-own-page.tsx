'use client';

import { usePathname } from 'next/navigation';
import type { ReactNode } from 'react';

/** A layout gets no address. `pattern` matches those of the developer's pages. */
export function OnOwnPage({
  pattern,
  children,
}: {
  pattern: string;
  children: ReactNode;
}): ReactNode {
  return new RegExp(pattern).test(usePathname()) && children;
}
