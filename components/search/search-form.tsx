import type { ReactNode } from 'react';
import { MAX_SEARCH_LENGTH, type Site, translator } from '@/lib/client';

/** WordPress's own full-text search, which needs no JavaScript. */
export function SearchForm({ site, query }: { site: Site; query?: string }): ReactNode {
  const t = translator(site.language);
  return (
    <form role="search" action={site.base} className="mx-auto mt-8 flex max-w-md gap-2">
      <input
        className="field min-w-0"
        type="search"
        name="s"
        required
        maxLength={MAX_SEARCH_LENGTH}
        defaultValue={query}
        aria-label={t('searchPlaceholder')}
        placeholder={t('searchPlaceholder')}
      />
      <button className="button shrink-0">{t('search')}</button>
    </form>
  );
}
