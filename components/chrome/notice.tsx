import type { ReactNode } from 'react';
import type { Link } from '@/lib/client';

interface NoticeProps {
  title: string;
  text: string;
  home: Link;
  /** Another way on. */
  children: ReactNode;
}

/** A page that has only a message: not found, unavailable or failed. */
export function Notice({ title, text, home, children }: NoticeProps): ReactNode {
  return (
    <div className="in-prose py-20 text-center md:py-32">
      <h1 className="headline text-title">{title}</h1>
      <p className="standfirst mt-5">{text}</p>
      {children}
      <p className="mt-8 text-sm">
        {/* A full load also clears a failed router. */}
        <a href={home.href} className="text-link">
          {home.label}
        </a>
      </p>
    </div>
  );
}
