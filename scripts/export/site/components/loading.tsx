import type { ReactNode } from 'react';

/** As tall as the screen, so that the footer does not jump when the page arrives. */
export function Loading({ label, title }: { label: string; title: string }): ReactNode {
  return (
    <p role="status" className="in-prose standfirst min-h-dvh py-20 text-center noscript:hidden">
      <title>{title}</title>
      {label}
    </p>
  );
}
