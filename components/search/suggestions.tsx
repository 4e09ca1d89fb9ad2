import { type ReactNode, useEffect, useState } from 'react';
import { type Labels, type Link, suggest } from '@/lib/client';
import { ContentLink } from '../content/content-link';

export type SuggestionLabels = Labels<
  'searchHint' | 'searching' | 'titlesFound' | 'noTitles' | 'searchFailed'
>;

interface Row extends Link {
  isLeaving?: boolean;
}

interface Answer {
  query: string;
  /** Null if the search failed. */
  found: Link[] | null;
  rows: Row[];
}

/** A title that no longer matches keeps its place for one more turn, in which it fades. */
function withLeavers(found: Link[], before: Row[]): Row[] {
  const rows: Row[] = [...found];
  before.forEach((row, place) => {
    const stays = found.some(({ href }) => href === row.href);
    if (!stays && !row.isLeaving) rows.splice(place, 0, { ...row, isLeaving: true });
  });
  return rows;
}

function statusOf(query: string, answer: Answer, labels: SuggestionLabels): string {
  if (!query) return labels.searchHint;
  if (query !== answer.query) return labels.searching;
  if (!answer.found) return labels.searchFailed;
  const count = answer.found.length;
  return count ? labels.titlesFound.replace('{count}', String(count)) : labels.noTitles;
}

export default function Suggestions({
  query,
  labels,
}: {
  query: string;
  labels: SuggestionLabels;
}): ReactNode {
  const [answer, setAnswer] = useState<Answer>({ query: '', found: [], rows: [] });

  useEffect(() => {
    const request = new AbortController();
    function show(found: Link[] | null): void {
      if (request.signal.aborted) return;
      setAnswer(({ rows }) => ({ query, found, rows: withLeavers(found ?? [], rows) }));
    }
    suggest(query, request.signal).then(show, () => show(null));
    return () => request.abort();
  }, [query]);

  return (
    <>
      <p role="status" className="px-5 py-3.5 text-sm text-muted">
        {statusOf(query, answer, labels)}
      </p>
      <ul className="search-suggestions">
        {answer.rows.map(({ href, label, isLeaving }) => (
          <li key={href} inert={isLeaving}>
            <div>
              <ContentLink href={href}>{label}</ContentLink>
            </div>
          </li>
        ))}
      </ul>
    </>
  );
}
