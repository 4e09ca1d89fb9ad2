import type { ReactNode } from 'react';
import { type Entry, formatDate, type Site, translator } from '@/lib/client';
import { Anchor } from '../content/elements';

const WORDS_A_MINUTE = 230;

interface BylineProps {
  entry: Entry;
  site: Site;
  words?: number;
  className?: string;
}

/** Author, date and reading time. A page stands outside time, and has none. */
export function Byline({ entry, site, words = 0, className = '' }: BylineProps): ReactNode {
  if (entry.type === 'page') return null;
  const { author, date } = entry;
  const count = Math.max(1, Math.round(words / WORDS_A_MINUTE));
  return (
    <p
      className={`flex flex-wrap items-baseline gap-x-4 text-[0.8125rem]/6 text-muted ${className}`}
    >
      {author?.name && (
        <Anchor
          href={author.href}
          rel="author"
          className="relative z-1 min-w-0 font-medium text-ink hover:text-accent"
        >
          {author.name}
        </Anchor>
      )}
      {date && <time dateTime={date}>{entry.dateText ?? formatDate(date, site)}</time>}
      {words > 0 && <span>{translator(site.language)('readingTime', { count })}</span>}
    </p>
  );
}
